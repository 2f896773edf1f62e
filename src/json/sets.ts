import { equal } from './equal.js'
import { append, type JsonObject } from './objects.js'

/** Lists up to this long are scanned; building an index costs more. */
export const SHORT = 8

/** Bounds the work on cyclic graphs. Values that differ only deeper share a bucket. */
const HASH_DEPTH = 8

function hashText(text: string): number {
  let sum = 0
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 16777619) + 1
  return sum
}

function hash(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return hashText(String(value))
  let sum = 0
  if (depth < HASH_DEPTH) {
    for (const key of Object.keys(value)) {
      const entry = Math.imul(hashText(key) ^ hash((value as JsonObject)[key], depth + 1), 0x9e3779b1)
      // Addition ignores key order.
      sum = (sum + (entry ^ (entry >>> 15))) | 0
    }
  }
  return sum
}

/** Returns a function that maps equal values to the first one it saw, so they can be `Map` keys. */
export function interner(): <T>(value: T) => T {
  const buckets = new Map<number, unknown[]>()
  let count = 0
  return <T>(value: T): T => {
    if (typeof value !== 'object' || value === null) return value
    const matches = (other: unknown): boolean => equal(value, other)
    // The first few objects wait unhashed in bucket -0.5, which no hash can name.
    const early = buckets.get(-0.5)?.find(matches)
    if (early) return early as T
    const key = count++ < SHORT ? -0.5 : hash(value, 0)
    const known = count > SHORT && buckets.get(key)?.find(matches)
    if (!known) append(buckets, key, value)
    return (known || value) as T
  }
}

/** The values without repeats, compared as JSON. */
export function distinct<T>(values: T[]): T[] {
  if (values.length > SHORT) return [...new Set(values.map(interner()))]
  return values.length < 2 ? values : values.filter((a, i) => values.findIndex((b) => equal(a, b)) === i)
}

/** The members of the first list that every other list has too, compared as JSON. */
export function intersection(lists: unknown[][]): unknown[] {
  let common = lists[0]
  for (let i = 1; i < lists.length; i++) {
    const list = lists[i]
    if (list.length > SHORT && common.length > SHORT) {
      const intern = interner()
      const members = new Set(list.map(intern))
      common = common.filter((value) => members.has(intern(value)))
    } else {
      common = common.filter((value) => list.some((other) => equal(value, other)))
    }
  }
  return common
}

/** The members of all lists, once each, compared by identity. */
export function union<T>(lists: T[][]): T[] {
  const members: T[] = []
  let seen: Set<T> | undefined
  for (const list of lists) {
    for (const value of list) {
      if (seen) seen.add(value)
      else if (!members.includes(value) && members.push(value) > 2 * SHORT) seen = new Set(members)
    }
  }
  return seen ? [...seen] : members
}
