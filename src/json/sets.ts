import { equal } from './equal.js'
import { append, type JsonObject } from './objects.js'

/** Lists up to this long are scanned; building an index costs more. */
const SHORT = 8

/** Bounds the work on cyclic graphs. Values that differ only deeper share a bucket. */
const HASH_DEPTH = 8

function isComposite(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

function hashText(text: string): number {
  let sum = 0
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 16777619) + 1
  return sum
}

function hash(value: unknown, depth: number): number {
  if (!isComposite(value)) return hashText(String(value))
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
  const unhashed: object[] = []
  const buckets = new Map<number, object[]>()
  return <T>(value: T): T => {
    if (!isComposite(value)) return value
    const isEqual = (other: object): boolean => equal(value, other)
    // Hashing reads all of a value, while most comparisons end early; it pays only among many.
    if (unhashed.length <= SHORT) {
      const known = unhashed.find(isEqual)
      if (!known && unhashed.push(value) > SHORT) for (const early of unhashed) append(buckets, hash(early, 0), early)
      return (known ?? value) as T
    }
    const key = hash(value, 0)
    const known = buckets.get(key)?.find(isEqual)
    if (!known) append(buckets, key, value)
    return (known ?? value) as T
  }
}

/** The values without repeats, compared as JSON. */
export function distinct<T>(values: T[]): T[] {
  if (values.length > SHORT) return [...new Set(values.map(interner()))]
  return values.length < 2 ? values : values.filter((a, i) => values.findIndex((b) => equal(a, b)) === i)
}

function commonTo(first: unknown[], second: unknown[]): unknown[] {
  if (first.length <= SHORT || second.length <= SHORT) {
    return first.filter((value) => second.some((other) => equal(value, other)))
  }
  // Primitives are their own keys, which spares them the interner.
  const intern = second.some(isComposite) ? interner() : undefined
  const members = new Set(intern ? second.map(intern) : second)
  return first.filter((value) => members.has(intern ? intern(value) : value))
}

/** The members of the first list that every other list has too, compared as JSON. */
export function intersection(lists: unknown[][]): unknown[] {
  return lists.reduce(commonTo)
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

export const areDistinct = (values: unknown[]): boolean => distinct(values).length === values.length
