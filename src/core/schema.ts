import { isObject, type JsonObject } from '../json/objects.js'

export type SchemaObject = JsonObject
export type Schema = boolean | SchemaObject

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'boolean' || isObject(value)
}
