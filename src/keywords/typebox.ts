// TypeBox 1 has its kind, its refinements and the like in keys that are not enumerable.
import type { SchemaObject } from '../core/schema.js'
import { has } from '../json/objects.js'

export const REFINE = '~refine'

/** A copy in which the refinements are enumerable, and so take part in the merge, or are hidden again. */
export function withRefinements(schema: SchemaObject, value: unknown, enumerable: boolean): SchemaObject {
  return Object.defineProperty(schema, REFINE, { value, enumerable, writable: true, configurable: true })
}

export const HIDDEN_KIND = '~kind'

/** A shallow copy that still has the keys which version 1 hides. */
export function copySchema(schema: SchemaObject): SchemaObject {
  const copy = { ...schema }
  for (const key of schema[HIDDEN_KIND] === undefined ? [] : Object.getOwnPropertyNames(schema))
    if (!has(copy, key)) hide(copy, key, schema[key])
  return copy
}

export function hide(schema: SchemaObject, key: string, value: unknown): void {
  Object.defineProperty(schema, key, { value, writable: true, configurable: true })
}
