export type JsonObject = Record<string, unknown>

export const isArray = Array.isArray as (value: unknown) => value is unknown[]

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !isArray(value)
}

export function has(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key)
}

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
export function mayBeIndex(key: string): boolean {
  return key.charCodeAt(0) <= 57 && key.charCodeAt(0) >= 48
}

/** Each key's defined values across the objects, with the keys in the order in which an object would list them. */
export function collect(objects: readonly JsonObject[]): Map<string, unknown[]> {
  const found = new Map<string, unknown[]>()
  let hasIndex = false
  for (const object of objects) {
    const keys = Object.keys(object)
    hasIndex ||= keys.length > 0 && mayBeIndex(keys[0])
    for (const key of keys) if (object[key] !== undefined) append(found, key, object[key])
  }
  return hasIndex ? new Map(Object.entries(Object.fromEntries(found))) : found
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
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
