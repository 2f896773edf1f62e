// Checks on keyword values. Default mode is lenient where the original's result makes sense.
import { isArray, isObject, type JsonObject } from '../json/objects.js'
import type { Context } from './keyword.js'

/** What it takes to read a keyword's value. */
export type Reader = Pick<Context, 'options' | 'dialect' | 'invalid'>

/** What an absent map is read as. */
export const NOTHING: JsonObject = {}

export function readLists(keyword: string, values: unknown[], walk: Reader): unknown[][] {
  for (const value of values) if (!isArray(value)) walk.invalid(keyword, 'an array', value)
  return values as unknown[][]
}

export function readNames(keyword: string, values: unknown[], walk: Reader): string[][] {
  for (const list of readLists(keyword, values, walk)) {
    if (walk.options.exact && list.some((name) => typeof name !== 'string')) {
      walk.invalid(keyword, 'an array of strings', list)
    }
  }
  return values as string[][]
}

export function readMap(keyword: string, value: unknown, walk: Reader): JsonObject {
  if (value === undefined) return NOTHING
  if (isObject(value)) return value
  // Some serializers write an empty object as [].
  const lenient = !walk.options.exact && isArray(value) && value.length === 0
  return lenient ? NOTHING : walk.invalid(keyword, 'an object', value)
}

export function readMaps(keyword: string, values: unknown[], walk: Reader): JsonObject[] {
  return values.every(isObject) ? values : values.map((value) => readMap(keyword, value, walk))
}

export function readNumber(keyword: string, value: unknown, walk: Reader): number {
  const number = typeof value === 'string' && value.trim() && !walk.options.exact ? Number(value) : value
  return typeof number === 'number' && number === number ? number : walk.invalid(keyword, 'a number', value)
}

export function readFactor(keyword: string, value: unknown, walk: Reader): number {
  const factor = readNumber(keyword, value, walk)
  return factor > 0 && factor < Infinity ? factor : walk.invalid(keyword, 'a number above 0', value)
}

export function readBooleans(keyword: string, values: unknown[], walk: Reader): boolean[] {
  for (const value of values) if (typeof value !== 'boolean') walk.invalid(keyword, 'a boolean', value)
  return values as boolean[]
}

export function matches(pattern: string, name: string, walk: Context): boolean {
  return (walk.regex(pattern) ?? walk.invalid('patternProperties', 'a regular expression', pattern)).test(name)
}

export function readStrings(keyword: string, values: unknown[], walk: Reader): string[] {
  for (const value of values) if (typeof value !== 'string') walk.invalid(keyword, 'a string', value)
  return values as string[]
}

/** Comparisons with `NaN` are false, so a bound that is absent or no number rules out nothing. */
export function asBound(value: unknown): number {
  return typeof value === 'number' ? value : NaN
}
