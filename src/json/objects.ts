export type JsonObject = Record<string, unknown>

export const isArray = Array.isArray as (value: unknown) => value is unknown[]

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !isArray(value)
}

/** Whether it is an object whose content is in its keys, unlike a promise, a Map or a Buffer. */
export function isPlainObject(value: unknown): boolean {
  // The first test is only the quicker one.
  return (
    Object.getPrototypeOf(value ?? 0) === Object.prototype ||
    Object.prototype.toString.call(value) === '[object Object]'
  )
}

export const has: (object: object, key: PropertyKey) => boolean = Object.hasOwn

/** Reads an own key, so that `constructor` and `toString` are ordinary names. */
export function get<T>(object: Record<string, T>, key: string): T | undefined {
  return has(object, key) ? object[key] : undefined
}

/** Writes an own key; plain assignment to `__proto__` would swap the prototype. */
export function set(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

/** `Object.assign` that keeps `__proto__` an own key. */
export function fill(object: JsonObject, source: JsonObject): JsonObject {
  return Object.defineProperties(object, Object.getOwnPropertyDescriptors({ ...source }))
}

export function hasAny(object: JsonObject, keys: readonly string[]): boolean {
  return keys.some((key) => get(object, key) !== undefined)
}

export function pick(object: JsonObject, keys: readonly string[]): JsonObject {
  const picked: JsonObject = {}
  for (const key of keys) if (get(object, key) !== undefined) set(picked, key, object[key])
  return picked
}

/** Gives the object itself when it has none of the keys. */
export function omit<T extends JsonObject>(object: T, keys: readonly string[]): T {
  if (!hasAny(object, keys)) return object
  const rest = { ...object }
  for (const key of keys) delete rest[key]
  return rest
}

/** Whether the key may be an array index. An object lists those first, whenever they were added. */
function mayBeIndex(key: string): boolean {
  return key.charCodeAt(0) <= 57 && key.charCodeAt(0) >= 48
}

/** Up to this many keys, looking through a list beats an index. */
const FEW_KEYS = 24

/** Keys, each with its values. */
export interface Columns {
  keys: string[]
  values: unknown[][]
}

/**
 * Each key's defined values across the objects, with the keys in the order in which an object would list them. It
 * never asks an object for a key that it may lack, which is slow on objects of many shapes.
 */
export function columnsOf(objects: readonly JsonObject[]): Columns {
  const keys: string[] = []
  const values: unknown[][] = []
  let index: Map<string, number> | undefined
  let hasIndexKey = false
  for (let i = 0; i < objects.length; i++) {
    const object = objects[i]
    const earlier = keys.length
    if (!index && earlier > FEW_KEYS) index = new Map(keys.map((key, at) => [key, at]))
    for (const key in object) {
      const value = object[key]
      if (value === undefined || !has(object, key)) continue
      const at = earlier === 0 ? -1 : index ? (index.get(key) ?? -1) : keys.lastIndexOf(key, earlier - 1)
      if (at >= 0) {
        // A literal has no room to spare, and growing it is dear. Most keys have two values at most.
        if (values[at].length === 1) values[at] = [values[at][0], value]
        else values[at].push(value)
      } else {
        hasIndexKey ||= i > 0 && mayBeIndex(key)
        if (i < objects.length - 1) index?.set(key, keys.length)
        keys.push(key)
        values.push([value])
      }
    }
  }
  if (!hasIndexKey) return { keys, values }
  const ordered = Object.fromEntries(keys.map((key, at) => [key, values[at]]))
  return { keys: Object.keys(ordered), values: Object.values(ordered) }
}

/** The same as a map. */
export function collect(objects: readonly JsonObject[]): Map<string, unknown[]> {
  const { keys, values } = columnsOf(objects)
  return new Map(keys.map((key, at) => [key, values[at]]))
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

/** The map's value for the key, which is made if there is none yet. */
export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key)
  if (value === undefined && !map.has(key)) map.set(key, (value = make()))
  return value as V
}

/** A copy with only the keys that pass the test. */
export function pickWhere(object: JsonObject, test: (key: string) => unknown): JsonObject {
  return pick(object, Object.keys(object).filter(test))
}

/** Maps an object's values. It gives the object itself when none changes. */
export function mapValues(object: JsonObject, map: (value: unknown, key: string) => unknown): JsonObject {
  let copy: JsonObject | undefined
  for (const key of Object.keys(object)) {
    const mapped = map(object[key], key)
    if (!Object.is(mapped, object[key])) set((copy ??= shallowCopy(object)), key, mapped)
  }
  return copy ?? object
}

export function shallowCopy(value: object): JsonObject {
  return (isArray(value) ? [...value] : { ...value }) as JsonObject
}
