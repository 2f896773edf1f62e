// The keywords for numbers.
import { largest, smallest } from '../core/common-resolvers.js'
import { readFactor, readNumber } from '../core/keyword-values.js'
import type { Resolver } from '../core/walk.js'
import { leastCommonMultiple } from '../json/decimal.js'

/** An exclusive bound is a number or, in draft-04 and OpenAPI 3.0, a flag on the bound beside it. */
function exclusive(inclusive: string, tightest: Resolver, tighter: (a: number, b: number) => number): Resolver {
  return (keyword, values, merged, parts, walk) => {
    const numbers = values.filter((value) => typeof value !== 'boolean')
    const bounded = numbers.length < values.length ? parts.filter((part) => part[inclusive] !== undefined) : []
    if (numbers.length > 0) {
      // One keyword cannot hold both forms, so the flags become numbers.
      for (const part of bounded) if (part[keyword] === true) numbers.push(part[inclusive])
      return tightest(keyword, numbers, merged, parts, walk)
    }
    const bounds = bounded.map((part) => readNumber(inclusive, part[inclusive], walk))
    const winner = bounds.reduce((a, b) => tighter(a, b), bounds[0])
    const flags = bounds.length ? bounded.filter((_, i) => bounds[i] === winner).map((part) => part[keyword]) : values
    if (flags.some((flag) => flag !== undefined)) merged[keyword] = flags.includes(true)
  }
}

export const exclusiveMinimum = /* @__PURE__ */ exclusive('minimum', largest, Math.max)
export const exclusiveMaximum = /* @__PURE__ */ exclusive('maximum', smallest, Math.min)

/** An approximation where no JavaScript number holds the common multiple: it gives the nearest one. */
export const nearestCommonMultiple: Resolver = (keyword, values, merged, _parts, walk) => {
  let multiple: number | undefined
  for (const value of new Set(values)) {
    const factor = readFactor(keyword, value, walk)
    multiple = leastCommonMultiple(multiple ?? factor, factor)[0]
    if (multiple === Infinity) walk.invalid(keyword, 'numbers with a finite common multiple', values)
  }
  merged[keyword] = multiple
}
