import { getOrAdd, isArray, isPlainObject } from './objects.js'

/**
 * Returns a function that gives one number for values that are written alike, with their keys in the same order.
 * Regular expressions are compared by their text, and functions and instances by identity.
 */
export function contentIds(): (value: unknown) => number {
  const byValue = new Map<unknown, number>()
  const byContent = new Map<string, number>()
  let count = 0
  const next = (): number => count++
  return function idOf(value): number {
    let id = byValue.get(value)
    if (id !== undefined) return id
    // A cycle that leads back here meets this number, which nothing else has.
    byValue.set(value, (id = next()))
    let content = value instanceof RegExp ? String(value) : isArray(value) ? '[' : isPlainObject(value) && '{'
    if (!content) return id
    for (const [key, member] of Object.entries(value as object)) content += `${idOf(key)}:${idOf(member)},`
    byValue.set(value, (id = getOrAdd(byContent, content, next)))
    return id
  }
}
