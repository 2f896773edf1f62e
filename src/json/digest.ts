// Users store digests, so nothing in this file may ever change its results.
import { isArray, isObject } from './objects.js'
import { isContainer } from './types.js'

/** A value may lead into all of a dereferenced document, so only this many of its objects and arrays are read. */
const MAX_CONTAINERS = 1000

/** A JSON value as a text that does not depend on the order of its keys. */
export function canonical(value: unknown, read = { containers: 0 }): string {
  if (isContainer(value) && ++read.containers > MAX_CONTAINERS) return '…'
  const inside = (member: unknown): string => canonical(member, read)
  if (isArray(value)) return `[${value.map(inside)}]`
  if (value instanceof Date) return JSON.stringify(value)
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value)
  const keys = Object.keys(value).sort()
  return `{${keys.map((key) => `${JSON.stringify(key)}:${inside(value[key])}`)}}`
}

/** Twelve hexadecimal digits for a set of texts, by the 64-bit FNV-1a hash. */
export function digest(texts: Iterable<string>): string {
  const text = JSON.stringify([...new Set(texts)].sort())
  let hash = 0xcbf29ce484222325n
  for (let i = 0; i < text.length; i++) hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n)
  return BigInt.asUintN(48, hash ^ (hash >> 48n))
    .toString(16)
    .padStart(12, '0')
}
