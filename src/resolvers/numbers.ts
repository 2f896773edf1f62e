import { leastCommonMultiple } from '../json/decimal.js'
import { keepApart, type Resolver } from './context.js'
import { readNumber } from './read.js'

type Choice = (a: number, b: number) => number

const tightest =
  (choose: Choice): Resolver =>
  (keyword, values, merged, _parts, walk) => {
    let bound = readNumber(keyword, values[0], walk)
    for (let i = 1; i < values.length; i++) bound = choose(bound, readNumber(keyword, values[i], walk))
    merged[keyword] = bound
  }

export const lowerBound = tightest(Math.max)
export const upperBound = tightest(Math.min)

/** An exclusive bound is a number or, in draft-04 and OpenAPI 3.0, a flag on the bound beside it. */
const exclusive =
  (inclusive: string, choose: Choice): Resolver =>
  (keyword, values, merged, parts, walk) => {
    const numbers = values.filter((value) => typeof value !== 'boolean')
    const bounded = numbers.length < values.length ? parts.filter((part) => part[inclusive] !== undefined) : []
    if (numbers.length > 0) {
      // One keyword cannot hold both forms, so the flags become numbers.
      for (const part of bounded) if (part[keyword] === true) numbers.push(part[inclusive])
      return tightest(choose)(keyword, numbers, merged, parts, walk)
    }
    const bounds = bounded.map((part) => readNumber(inclusive, part[inclusive], walk))
    const winner = bounds.reduce((a, b) => choose(a, b), bounds[0])
    const flags = bounds.length ? bounded.filter((_, i) => bounds[i] === winner).map((part) => part[keyword]) : values
    if (flags.some((flag) => flag !== undefined)) merged[keyword] = flags.includes(true)
  }

export const exclusiveMinimum = exclusive('minimum', Math.max)
export const exclusiveMaximum = exclusive('maximum', Math.min)

export const multipleOf: Resolver = (keyword, values, merged, _parts, walk) => {
  let multiple: number | undefined
  for (const value of new Set(values)) {
    const factor = readNumber(keyword, value, walk)
    if (factor <= 0 || factor === Infinity) walk.invalid(keyword, 'a number above 0', value)
    const [common, isExact] = leastCommonMultiple(multiple ?? factor, factor)
    if (!isExact && walk.options.exact) keepApart(merged, { [keyword]: factor })
    else if (common < Infinity) multiple = common
    else walk.invalid(keyword, 'numbers with a finite common multiple', values)
  }
  merged[keyword] = multiple
}
