// The keywords for numbers.
import { largest, smallest } from '../../core/common-resolvers.js'
import { readFactor } from '../../core/keyword-values.js'
import type { SchemaObject } from '../../core/schema.js'
import { leastCommonMultiple } from '../../json/decimal.js'
import { typeBits } from '../../json/types.js'
import { BOUNDS } from '../../keywords/facts.js'
import { allowedTypes } from '../../keywords/values.js'
import { exclusiveMaximum, exclusiveMinimum } from '../../resolvers/number-resolvers.js'
import { addToAllOf, asBound } from './generic.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './merging.js'

export const numberResolvers = (): Family => ({
  minimum: { ...probed(largest), rejects: isTooLow },
  exclusiveMinimum: { ...probed(exclusiveMinimum), rejects: isTooLow },
  maximum: { ...probed(smallest), rejects: isTooHigh, clashes: crossedBounds },
  exclusiveMaximum: {
    ...probed(exclusiveMaximum),
    rejects: isTooHigh,
    clashes: (schema, found, walk) => schema.maximum === undefined && crossedBounds(schema, found, walk)
  },
  multipleOf: { ...probed(multipleOf), rejects: isNoMultiple }
})

/** A factor goes to `allOf` if no JavaScript number holds its common multiple with the others. */
const multipleOf: ExactResolver = (keyword, values, merged, _parts, walk) => {
  let multiple: number | undefined
  for (const value of new Set(values)) {
    const factor = readFactor(keyword, value, walk)
    const [common, isExact] = leastCommonMultiple(multiple ?? factor, factor)
    if (isExact) multiple = common
    else addToAllOf(merged, { [keyword]: factor })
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
