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

/** Shorter first, so that "item9" comes before "item10". */
function precedes(a: string, b: string): boolean {
  return a.length === b.length ? a < b : a.length < b.length
}

function isAscending(list: unknown[]): list is string[] {
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] !== 'string' || (i > 0 && !precedes(list[i - 1] as string, list[i] as string))) return false
  }
  return true
}

function commonTo(first: unknown[], second: unknown[]): unknown[] {
  if (first.length <= SHORT || second.length <= SHORT) {
    return first.filter((value) => second.some((other) => equal(value, other)))
  }
  if (isAscending(first) && isAscending(second)) {
    // Generated lists are often in order, and then one pass over both beats an index.
    let at = 0
    return first.filter((value) => {
      while (at < second.length && second[at] !== value && precedes(second[at], value)) at++
      return second[at] === value && ++at
    })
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
  if (lists.length === 1 && !hasRepeat(lists[0])) return lists[0].slice()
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

/** Whether some member stands twice, by identity. */
export function hasRepeat(list: unknown[]): boolean {
  if (list.length > 2 * SHORT) return new Set(list).size < list.length
  for (let i = 1; i < list.length; i++) for (let j = 0; j < i; j++) if (list[i] === list[j]) return true
  return false
}
