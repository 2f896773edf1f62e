import type { SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'

/** While conflicts are sought, each schema object carries its `Origin` under this key. */
export const ORIGIN = /* @__PURE__ */ Symbol() as unknown as string

export interface Origin {
  input: number
  /** The caller's own object. */
  node: SchemaObject
  /** The top of the document that holds it, and how a reference names that document if it is no input. */
  top: SchemaObject
  address: string
}

/** Whether the schema is `true` or `{}`. */
export function isBlank(schema: unknown): boolean {
  if (!isObject(schema)) return schema === true
  for (const key in schema) if (schema[key] !== undefined) return false
  return Object.getOwnPropertySymbols(schema).length === 0
}

/** Whether the schema is `false`, or `{ not: {} }`. Beside `$ref` a `not` may be ignored. */
export function isFalse(schema: unknown): boolean {
  return schema === false || (isObject(schema) && isBlank(schema.not) && schema.$ref === undefined)
}

/** The AND of the schemas, without merging them. */
export function asAllOf(schemas: SchemaObject[]): SchemaObject {
  return schemas.length === 1 ? schemas[0] : { allOf: schemas }
}

/** Whether the schema is a `$ref` and nothing else. */
export function isReference(schema: unknown): schema is { $ref: unknown } {
  return isObject(schema) && schema.$ref !== undefined && Object.keys(schema).length === 1
}
