// What a schema's own keywords say, for code that reads them without merging.
import { readLists, type KeywordContext } from '../core/keyword-values.js'
import type { SchemaObject } from '../core/schema.js'
import { isArray } from '../json/objects.js'
import { ALL_TYPES, NULL, typeBits } from '../json/types.js'
import type { Dialect } from './shared/keyword.js'

/** The types that `type` and `nullable` let through. */
export function allowedTypes(schema: SchemaObject, dialect: Dialect): number {
  const bits = schema.type === undefined ? ALL_TYPES : typeBits(schema.type)
  return bits && isNullable(schema, dialect) ? bits | NULL : bits
}

export function isNullable(schema: SchemaObject, { nullable = 'nullable' }: Dialect): boolean {
  return schema.nullable === true || schema[nullable] === true
}

/** The values that `enum` or `const` lists. */
export function membersOf(schema: SchemaObject, dialect: Dialect): unknown[] | undefined {
  if (isArray(schema.enum)) return schema.enum
  return schema.const === undefined || dialect.lacks.has('const') ? undefined : [schema.const]
}

/** The names that a schema requires. */
export function requiredNames({ required }: SchemaObject): string[] {
  return isArray(required) ? (required as string[]) : []
}

/** Whether the value is one of Ajv's `$data` references, which only an instance gives a value. */
export function isDataReference(value: unknown): boolean {
  return typeof (value as SchemaObject | null | undefined)?.$data === 'string'
}

export interface Items {
  /** The keyword of the tuple, then that of the items after it. */
  keywords: [string, string]
  tuple: unknown[]
  rest: unknown
}

export function itemsOf(part: SchemaObject, walk: KeywordContext & { dialect: Dialect }): Items {
  const { items, prefixItems, additionalItems } = part
  if (prefixItems !== undefined && !walk.dialect.lacks.has('prefixItems')) {
    if (isArray(items)) walk.invalid('items', 'one schema beside "prefixItems"', items)
    return { keywords: ['prefixItems', 'items'], tuple: readLists('prefixItems', [prefixItems], walk)[0], rest: items }
  }
  if (isArray(items)) return { keywords: ['items', 'additionalItems'], tuple: items, rest: additionalItems }
  // Without a tuple, `additionalItems` does nothing.
  return { keywords: ['items', 'items'], tuple: [], rest: items }
}

export function itemAt({ tuple, rest }: Items, index: number): unknown {
  return index < tuple.length ? tuple[index] : rest
}

export function longest(all: Items[]): Items {
  const none: Items = { keywords: ['items', 'items'], tuple: [], rest: undefined }
  return all.reduce((a, b) => (b.tuple.length > a.tuple.length ? b : a), none)
}
