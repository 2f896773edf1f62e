import { getOrAdd, isArray, isPlainObject } from './objects.js'

/** The numbers that have been given out. */
export class ContentTable {
  /** For scalars, functions and instances. */
  readonly values = new Map<unknown, number>()
  /** For what is written as a text: the members of an object, or a regular expression. */
  readonly texts = new Map<unknown, number>()
}

/**
 * Returns a function that gives one number for values that are written alike, with their keys in the same order.
 * Regular expressions are compared by their text, and functions and instances by identity. Functions that share a
 * table give the same numbers, and each looks at an object only once.
 */
export function contentIds({ values, texts } = new ContentTable()): (value: unknown) => number {
  const objects = new Map<unknown, number | undefined>()
  const next = (): number => values.size + texts.size
  return function idOf(value): number {
    if (value instanceof RegExp) return getOrAdd(texts, String(value), next)
    if (!isArray(value) && !isPlainObject(value)) return getOrAdd(values, value, next)
    // An object that a cycle leads back to counts by its identity there.
    if (objects.has(value)) return objects.get(value) ?? getOrAdd(values, value, next)
    objects.set(value, undefined)
    let content = isArray(value) ? '[' : '{'
    for (const [key, member] of Object.entries(value as object)) content += `${idOf(key)}:${idOf(member)},`
    const id = getOrAdd(texts, content, next)
    objects.set(value, id)
    return id
  }
}
