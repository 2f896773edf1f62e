// The keywords for numbers.
import { leastCommonMultiple } from '../json/decimal.js'
import { typeBits } from '../json/types.js'
import type { SchemaObject } from '../schema/schema.js'
import { addToAllOf, largest, smallest } from './common.js'
import { always, type Clash, type Context, type Family, type Resolver } from './keyword.js'
import { asBound, readFactor, readNumber } from './read.js'
import { allowedTypes } from './values.js'

/** Each inclusive bound with its exclusive twin. */
export const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum']
]

export const numberKeywords = (): Family => ({
  minimum: {
    type: 'number',
    companions: ['exclusiveMinimum'],
    ...always(largest),
    plain: 'largest',
    rejects: isTooLow
  },
  exclusiveMinimum: { type: 'number', ...always(exclusive('minimum', largest, Math.max)), rejects: isTooLow },
  maximum: {
    type: 'number',
    companions: ['exclusiveMaximum'],
    ...always(smallest),
    plain: 'smallest',
    rejects: isTooHigh,
    clashes: crossedBounds
  },
  exclusiveMaximum: {
    type: 'number',
    ...always(exclusive('maximum', smallest, Math.min)),
    rejects: isTooHigh,
    clashes: (schema, found, walk) => schema.maximum === undefined && crossedBounds(schema, found, walk)
  },
  multipleOf: { type: 'number', ...always(multipleOf), rejects: isNoMultiple }
})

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

const multipleOf: Resolver = (keyword, values, merged, _parts, walk) => {
  let multiple: number | undefined
  for (const value of new Set(values)) {
    const factor = readFactor(keyword, value, walk)
    const [common, isExact] = leastCommonMultiple(multiple ?? factor, factor)
    if (!isExact && walk.options.exact) addToAllOf(merged, { [keyword]: factor })
    else if (common < Infinity) multiple = common
    else walk.invalid(keyword, 'numbers with a finite common multiple', values)
  }
  merged[keyword] = multiple
}

function isTooLow({ minimum, exclusiveMinimum }: SchemaObject, value: number): boolean {
  return value < asBound(minimum) || value <= asBound(exclusiveMinimum === true ? minimum : exclusiveMinimum)
}

function isTooHigh({ maximum, exclusiveMaximum }: SchemaObject, value: number): boolean {
  return value > asBound(maximum) || value >= asBound(exclusiveMaximum === true ? maximum : exclusiveMaximum)
}

/** Validators disagree on fractional factors and on huge numbers, so those reject nothing here. */
function isNoMultiple(schema: SchemaObject, value: number): boolean {
  const factor = asBound(schema.multipleOf)
  return Number.isSafeInteger(factor) && factor > 0 && Math.abs(value) < 2 ** 53 && value % factor !== 0
}

function crossedBounds(schema: SchemaObject, found: Clash[], walk: Context): void {
  const lows = [schema.minimum, schema.exclusiveMinimum].filter((bound) => typeof bound === 'number')
  if (lows.length === 0) return
  const keywords = BOUNDS.flat()
  const low = Math.max(...lows)
  const highs = [schema.maximum, schema.exclusiveMaximum].map(asBound)
  const firstInteger = Math.ceil(low) + Number(isTooLow(schema, Math.ceil(low)))
  const needsInteger = (allowedTypes(schema, walk.dialect) & typeBits('number')) === typeBits('integer')

  if (isTooHigh(schema, low) || highs.some((high) => isTooLow(schema, high))) found.push({ keywords, type: 'number' })
  else if (needsInteger && isTooHigh(schema, firstInteger))
    found.push({ keywords: [...keywords, 'type'], type: 'number' })
}
