// Reads keyword values, and refuses those of the wrong shape.
import { isArray, isObject, type JsonObject } from '../json/objects.js'

/** What it takes to read a keyword's value. */
export interface KeywordContext {
  /** Whether to let pass what the original coerces, such as the string "5" as a bound. */
  readonly coerces?: boolean
  invalid(keyword: string | undefined, expected: string, value: unknown): never
}

export function readLists(keyword: string, values: unknown[], reader: KeywordContext): unknown[][] {
  for (const value of values) if (!isArray(value)) reader.invalid(keyword, 'an array', value)
  return values as unknown[][]
}

export function readNames(keyword: string, values: unknown[], reader: KeywordContext): string[][] {
  for (const list of readLists(keyword, values, reader)) {
    if (!reader.coerces && list.some((name) => typeof name !== 'string')) {
      reader.invalid(keyword, 'an array of strings', list)
    }
  }
  return values as string[][]
}

const NO_ENTRIES: JsonObject = {}

/** An absent map is read as an empty one. */
export function readMap(keyword: string, value: unknown, reader: KeywordContext): JsonObject {
  if (isObject(value)) return value
  // Some serializers write an empty object as [].
  const isEmpty = value === undefined || (reader.coerces && isArray(value) && value.length === 0)
  return isEmpty ? NO_ENTRIES : reader.invalid(keyword, 'an object', value)
}

export function readMaps(keyword: string, values: unknown[], reader: KeywordContext): JsonObject[] {
  return values.every(isObject) ? values : values.map((value) => readMap(keyword, value, reader))
}

export function readNumber(keyword: string, value: unknown, reader: KeywordContext): number {
  const number = typeof value === 'string' && value.trim() && reader.coerces ? Number(value) : value
  return typeof number === 'number' && !Number.isNaN(number) ? number : reader.invalid(keyword, 'a number', value)
}

export function readFactor(keyword: string, value: unknown, reader: KeywordContext): number {
  const factor = readNumber(keyword, value, reader)
  return factor > 0 && factor < Infinity ? factor : reader.invalid(keyword, 'a number above 0', value)
}

export function readBooleans(keyword: string, values: unknown[], reader: KeywordContext): boolean[] {
  for (const value of values) if (typeof value !== 'boolean') reader.invalid(keyword, 'a boolean', value)
  return values as boolean[]
}

export function readStrings(keyword: string, values: unknown[], reader: KeywordContext): string[] {
  for (const value of values) if (typeof value !== 'string') reader.invalid(keyword, 'a string', value)
  return values as string[]
}
