import { has, isArray, isPlainObject, set, type JsonObject } from './objects.js'

/** A deep copy. Objects that are not plain JSON, such as a `Date`, are kept. `onObject` is told of each copied one. */
export function deepCopy<T>(value: T, maxUnshared = Infinity, onObject?: () => void): T {
  // While an object is in here, it is not copied again. That ends cycles, and past `maxUnshared` any blow-up.
  const copies = new Map<unknown, unknown>()
  let count = 0
  const copy = (source: unknown): unknown => {
    if (!isArray(source) && !isPlainObject(source)) return source
    if (copies.has(source)) return copies.get(source)
    const result = (isArray(source) ? [] : { ...(source as object) }) as JsonObject
    copies.set(source, result)
    onObject?.()
    // Builders hide keys that their own checkers read.
    for (const key of isArray(source) ? [] : Object.getOwnPropertyNames(source)) {
      if (!has(result, key)) Object.defineProperty(result, key, Object.getOwnPropertyDescriptor(source, key)!)
    }
    for (const key of Object.keys(source as object)) set(result, key, copy((source as JsonObject)[key]))
    if (++count < maxUnshared) copies.delete(source)
    return result
  }
  return copy(value) as T
}
