import { get, isArray, type JsonObject } from './objects.js'

/** Comparisons smaller than this skip the bookkeeping that cycles and shared objects need. */
const UNTRACKED_PAIRS = 64

/** JSON equality: key order is ignored. It is a loop, so any depth and cycles are safe. */
export function equal(left: unknown, right: unknown): boolean {
  if (left === right) return true
  if (typeof left !== 'object') return Object.is(left, right)

  const pending = [left, right]
  let visited: Map<object, Set<object>> | undefined
  for (let pairs = 0; pending.length > 0;) {
    const b = pending.pop()
    const a = pending.pop()
    if (a === b || Object.is(a, b)) continue
    if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false

    if (++pairs > UNTRACKED_PAIRS) {
      const partners = (visited ??= new Map()).get(a) ?? new Set()
      if (partners.has(b)) continue
      visited.set(a, partners.add(b))
    }

    if (isArray(a) !== isArray(b)) return false
    const keys = Object.keys(a)
    if (keys.length !== Object.keys(b).length) return false
    if (keys.length === 0) pending.push(hiddenContent(a), hiddenContent(b))
    for (const key of keys) pending.push((a as JsonObject)[key], get(b as JsonObject, key))
  }
  return true
}

/** A `default` written in JavaScript may hold objects whose content is not in their keys. */
function hiddenContent(value: object): unknown {
  if (value instanceof Date) return value.getTime()
  if (value instanceof RegExp) return String(value)
  if (value instanceof Map || value instanceof Set) return [value.size, ...value]
  return undefined
}

export function allEqual(values: unknown[]): boolean {
  for (let i = 1; i < values.length; i++) if (!equal(values[0], values[i])) return false
  return true
}
