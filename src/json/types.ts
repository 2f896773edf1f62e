// Sets of JSON types as bits. "number" is the integers and the fractions.
import { isArray } from './objects.js'

const FRACTION = 64
export const ALL_TYPES = 127

export const TYPE_BITS = new Map<unknown, number>([
  ['null', 1],
  ['boolean', 2],
  ['object', 4],
  ['array', 8],
  ['string', 16],
  ['integer', 32],
  ['number', 96]
])

/** The bits of a type name or a list of them. A name that we do not know may stand for anything. */
export function typeBits(type: unknown): number {
  return isArray(type)
    ? type.reduce((bits: number, name) => bits | typeBits(name), 0)
    : (TYPE_BITS.get(type) ?? ALL_TYPES)
}

export function valueBit(value: unknown): number {
  if (typeof value === 'number') return Number.isInteger(value) ? 32 : FRACTION
  return TYPE_BITS.get(value === null ? 'null' : isArray(value) ? 'array' : typeof value) ?? ALL_TYPES
}
