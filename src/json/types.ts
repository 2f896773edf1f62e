// Sets of JSON types as bits. "number" is the integers and the fractions.
import { isArray } from './objects.js'

export const NULL = 1
export const BOOLEAN = 2
export const OBJECT = 4
export const ARRAY = 8
export const STRING = 16
export const INTEGER = 32
export const FRACTION = 64
export const NUMBER = 96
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
  if (typeof value === 'object') return value === null ? NULL : isArray(value) ? ARRAY : OBJECT
  return typeof value === 'boolean' ? BOOLEAN : ALL_TYPES
}
