// Finds the contradictions among a merged schema's keywords. Most rule out one type only: a schema with
// crossed bounds still accepts strings.
import { leastCommonMultiple } from '../json/decimal.js'
import { get, isArray, isObject } from '../json/objects.js'
import { ALL_TYPES, typeBits, valueBit } from '../json/types.js'
import type { ExactContext } from '../resolvers/context.js'
import { ITEM_KEYWORDS, itemsOf } from '../resolvers/exact-arrays.js'
import { allowedTypes } from '../resolvers/exact-values.js'
import { declared, matchingPatterns } from '../resolvers/properties.js'
import { isFalse, type SchemaObject } from '../schema.js'

export interface Clash {
  /** The keywords that may be involved, the most telling first. */
  keywords: string[]
  /** The type that it rules out; all types if there is none. */
  type?: string
  /** The required property that cannot be there. */
  name?: string
}

const BOUNDS = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum']
const MEMBERS = ['const', 'enum', 'type', ...BOUNDS, 'multipleOf', 'minLength', 'maxLength', 'pattern']

/** Comparisons with `NaN` are false, so a bound that is absent or no number rules out nothing. */
function number(value: unknown): number {
  return typeof value === 'number' ? value : NaN
}

function isTooLow({ minimum, exclusiveMinimum }: SchemaObject, value: number): boolean {
  return value < number(minimum) || value <= number(exclusiveMinimum === true ? minimum : exclusiveMinimum)
}

function isTooHigh({ maximum, exclusiveMaximum }: SchemaObject, value: number): boolean {
  return value > number(maximum) || value >= number(exclusiveMaximum === true ? maximum : exclusiveMaximum)
}

function rejects(schema: SchemaObject, value: unknown, walk: ExactContext): boolean {
  if (typeof value === 'number') {
    const factor = number(schema.multipleOf)
    const size = Math.abs(value)
    const isOff =
      Number.isSafeInteger(factor) && size > 0 && size < 2 ** 53 && leastCommonMultiple(size, factor)[0] !== size
    return isOff || isTooLow(schema, value) || isTooHigh(schema, value)
  }
  if (typeof value !== 'string') return false
  const { minLength, maxLength, pattern } = schema
  const length = (minLength ?? maxLength) === undefined ? NaN : [...value].length
  if (length < number(minLength) || length > number(maxLength)) return true
  return typeof pattern === 'string' && walk.regex(pattern)?.test(value) === false
}

function numberClashes(schema: SchemaObject): Clash[] {
  const lows = [schema.minimum, schema.exclusiveMinimum].filter((bound) => typeof bound === 'number')
  if (lows.length === 0) return []
  const low = Math.max(...lows)
  const highs = [schema.maximum, schema.exclusiveMaximum].map(number)
  if (isTooHigh(schema, low) || highs.some((high) => isTooLow(schema, high)))
    return [{ keywords: BOUNDS, type: 'number' }]

  const firstInteger = Math.ceil(low) + Number(isTooLow(schema, Math.ceil(low)))
  const hasGap = (allowedTypes(schema) & typeBits('number')) === typeBits('integer') && isTooHigh(schema, firstInteger)
  return hasGap ? [{ keywords: [...BOUNDS, 'type'], type: 'number' }] : []
}

function needsImpossibleItem(schema: SchemaObject, walk: ExactContext): boolean {
  const { tuple, rest = true } = itemsOf(schema, walk)
  const needed = [...tuple, rest].slice(0, Math.max(number(schema.minItems), 0))
  return needed.some((item) => item !== true && (isFalse(item) || walk.isEmpty([item])))
}

/** The keyword by which the schema forbids a property, if it does. */
export function forbiddenBy(schema: SchemaObject, name: string, walk: ExactContext): string | undefined {
  const own = get(declared(schema, walk), name)
  if (isFalse(own)) return 'properties'
  const matching = matchingPatterns(schema, name, walk)
  if (matching.some(isFalse)) return 'patternProperties'
  if (own === undefined && matching.length === 0 && isFalse(schema.additionalProperties)) return 'additionalProperties'

  const { not, propertyNames } = schema
  if (propertyNames !== undefined && !walk.dialect.lacks.includes('propertyNames')) {
    if (walk.isEmpty([propertyNames, { enum: [name] }])) return 'propertyNames'
  }
  const requiresOnlyName = (inner: unknown): boolean =>
    isObject(inner) &&
    Object.keys(inner).length === 1 &&
    isArray(inner.required) &&
    inner.required.every((other) => other === name)
  const isBanned =
    isObject(not) &&
    (requiresOnlyName(not) || (Object.keys(not).length === 1 && isArray(not.anyOf) && not.anyOf.some(requiresOnlyName)))
  return isBanned ? 'not' : undefined
}

function membersOf(schema: SchemaObject, walk: ExactContext): unknown[] | undefined {
  if (isArray(schema.enum)) return schema.enum
  return schema.const === undefined || walk.dialect.lacks.includes('const') ? undefined : [schema.const]
}

function rejectsAllMembers(schema: SchemaObject, walk: ExactContext): boolean {
  return membersOf(schema, walk)?.every((member) => rejects(schema, member, walk)) ?? false
}

/** Each keyword that can take part in a clash looks for it; most merged schemas have few of them. */
export function clashesIn(schema: SchemaObject, walk: ExactContext): Clash[] {
  const found: Clash[] = []
  for (const keyword in schema) {
    const value = schema[keyword]
    switch (keyword) {
      case 'type':
      case 'anyOf':
      case 'oneOf':
        if (isArray(value) && value.length === 0) found.push({ keywords: [keyword] })
        break
      case 'enum':
      case 'const':
        if (keyword === 'const' && schema.enum !== undefined) break
        if (rejectsAllMembers(schema, walk)) found.push({ keywords: MEMBERS })
        break
      case 'not':
        if (isFalse(schema)) found.push({ keywords: [keyword] })
        break
      case 'maximum':
      case 'exclusiveMaximum':
        if (keyword === 'maximum' || schema.maximum === undefined) found.push(...numberClashes(schema))
        break
      case 'maxLength':
        if (number(schema.minLength) > number(value)) found.push({ keywords: ['minLength', keyword], type: 'string' })
        break
      case 'minItems':
        if (number(value) > number(schema.maxItems)) found.push({ keywords: [keyword, 'maxItems'], type: 'array' })
        if (needsImpossibleItem(schema, walk)) found.push({ keywords: [keyword, ...ITEM_KEYWORDS], type: 'array' })
        break
      case 'maxProperties':
        if (
          Math.max(number(schema.minProperties ?? 0), isArray(schema.required) ? schema.required.length : 0) >
          number(value)
        ) {
          found.push({ keywords: ['minProperties', keyword, 'required'], type: 'object' })
        }
        break
      case 'required':
        for (const name of isArray(value) ? (value as string[]) : []) {
          if (forbiddenBy(schema, name, walk)) found.push({ keywords: [keyword], type: 'object', name })
        }
    }
  }
  return found
}

/** The types that an instance could have, were it not for the clashes. */
function possibleTypes(schema: SchemaObject, walk: ExactContext): number {
  const listed = membersOf(schema, walk)?.reduce((bits: number, value) => bits | valueBit(value), 0)
  return allowedTypes(schema) & (listed ?? ALL_TYPES)
}

/** Whether the clashes rule out every type that the schema allows. */
export function leavesNothing(schema: SchemaObject, clashes: Clash[], walk: ExactContext): boolean {
  return (
    clashes.length > 0 &&
    clashes.reduce((types, { type }) => types & ~typeBits(type), possibleTypes(schema, walk)) === 0
  )
}
