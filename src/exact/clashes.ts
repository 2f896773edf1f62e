// Finds the contradictions among a merged schema's keywords. Most rule out one type only: a schema with
// crossed bounds still accepts strings.
import { leastCommonMultiple } from '../json/decimal.js'
import { get, isArray, isObject } from '../json/objects.js'
import { ALL_TYPES, typeBits, valueBit } from '../json/types.js'
import type { ExactContext } from '../resolvers/context.js'
import { itemsOf } from '../resolvers/exact-arrays.js'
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
const SIZES = [
  ['string', 'minLength', 'maxLength'],
  ['array', 'minItems', 'maxItems'],
  ['object', 'minProperties', 'maxProperties']
]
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

function numberClash(schema: SchemaObject, types: number): Clash | undefined {
  const { minimum, exclusiveMinimum } = schema
  if (minimum === undefined && exclusiveMinimum === undefined) return undefined
  const low = Math.max(...[minimum, exclusiveMinimum].filter((bound) => typeof bound === 'number'))
  const highs = [schema.maximum, schema.exclusiveMaximum].map(number)
  if (isTooHigh(schema, low) || highs.some((high) => isTooLow(schema, high)))
    return { keywords: BOUNDS, type: 'number' }

  const first = Math.ceil(low) + Number(isTooLow(schema, Math.ceil(low)))
  const hasGap = (types & typeBits('number')) === typeBits('integer') && isTooHigh(schema, first)
  return hasGap ? { keywords: [...BOUNDS, 'type'], type: 'number' } : undefined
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

export function clashesIn(schema: SchemaObject, walk: ExactContext): Clash[] {
  const found: Clash[] = []
  const types = allowedTypes(schema)
  if (types === 0) found.push({ keywords: ['type'] })
  if (membersOf(schema, walk)?.every((value) => rejects(schema, value, walk))) found.push({ keywords: MEMBERS })
  if (isFalse(schema)) found.push({ keywords: ['not'] })

  const amongNumbers = numberClash(schema, types)
  if (amongNumbers) found.push(amongNumbers)
  for (const [type, min, max] of SIZES) {
    if (schema[min] !== undefined && number(schema[min]) > number(schema[max]))
      found.push({ keywords: [min, max], type })
  }

  const { required, minItems, anyOf, oneOf } = schema
  if (isArray(required)) {
    for (const name of required as string[]) {
      if (forbiddenBy(schema, name, walk)) found.push({ keywords: ['required'], type: 'object', name })
    }
    if (required.length > number(schema.maxProperties))
      found.push({ keywords: ['maxProperties', 'required'], type: 'object' })
  }
  if (number(minItems) > 0) {
    const { tuple, rest = true } = itemsOf(schema, walk)
    if ([...tuple, rest].slice(0, number(minItems)).some((item) => isFalse(item) || walk.isEmpty([item]))) {
      found.push({ keywords: ['minItems', 'prefixItems', 'items', 'additionalItems'], type: 'array' })
    }
  }
  if (isArray(anyOf) && anyOf.length === 0) found.push({ keywords: ['anyOf'] })
  if (isArray(oneOf) && oneOf.length === 0) found.push({ keywords: ['oneOf'] })
  return found
}

/** The types that an instance could have, were it not for the clashes. */
export function possibleTypes(schema: SchemaObject, walk: ExactContext): number {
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
