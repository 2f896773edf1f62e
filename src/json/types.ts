// Sets of JSON types as bits. "number" is the integers and the fractions.
import { isDate } from './dates.js'
import { isArray, isPlainObject } from './objects.js'

export const NULL = 1
export const BOOLEAN = 2
export const OBJECT = 4
export const ARRAY = 8
export const STRING = 16
export const INTEGER = 32
export const FRACTION = 64
export const NUMBER = 96
/** Objects and arrays. */
export const CONTAINERS = 12
export const ALL_TYPES = 127

export const TYPE_BITS = /* @__PURE__ */ new Map<unknown, number>([
  ['null', NULL],
  ['boolean', BOOLEAN],
  ['object', OBJECT],
  ['array', ARRAY],
  ['string', STRING],
  ['integer', INTEGER],
  ['number', NUMBER]
])

/** The bits of a type name or a list of them. A name that we do not know may stand for anything. */
export function typeBits(type: unknown): number {
  return isArray(type)
    ? type.reduce((bits: number, name) => bits | typeBits(name), 0)
    : (TYPE_BITS.get(type) ?? ALL_TYPES)
}

export function valueBit(value: unknown): number {
  if (typeof value === 'string') return STRING
  if (typeof value === 'number') return Number.isInteger(value) ? INTEGER : FRACTION
  if (typeof value === 'object') return value === null ? NULL : isArray(value) ? ARRAY : isDate(value) ? STRING : OBJECT
  return typeof value === 'boolean' ? BOOLEAN : ALL_TYPES
}

/** Whether JSON can hold the value as it is. Such a value has no cycle, and nests at most 500 deep. */
export function isJson(value: unknown): boolean {
  const checked = new Set<unknown>()
  const check = (own: unknown, depth: number): boolean => {
    if (own === null || typeof own === 'string' || typeof own === 'boolean' || checked.has(own)) return true
    if (!isArray(own) && !isPlainObject(own)) return Number.isFinite(own)
    const members = isArray(own) ? [...own] : Object.values(own as object)
    return depth < 500 && members.every((member) => check(member, depth + 1)) && !!checked.add(own)
  }
  return check(value, 0)
}

export function isContainer(value: unknown): value is object {
  return valueBit(value) === ARRAY || valueBit(value) === OBJECT
}

const TYPE_NAMES = ['null', 'boolean', 'number', 'integer', 'array', 'string', 'object']

/** The value for `type`. Fastify's serializer tries the names in this order, and would take an array for a string. */
export function typeNames(types: number): string | string[] {
  const isCovered = (name: string): boolean => name === 'integer' && !!(types & FRACTION)
  const names = TYPE_NAMES.filter((name) => types & (name === 'number' ? FRACTION : typeBits(name)) && !isCovered(name))
  return names.length === 1 ? names[0] : names
}
