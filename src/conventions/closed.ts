// By the letter, `additionalProperties` knows only the names beside it. Authors mean the names of the whole object:
//
//   { properties: { fuel }, additionalProperties: false, allOf: [{ if, then: { properties: { bar } } }] }
//
// So closed members unite their properties, and also take what their conditionals declare, here `bar`.
import type { SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { isBlank } from '../keywords/shared/shapes.js'

/** Whether the schema says something of the properties that it does not declare. */
export function limitsUndeclared(schema: SchemaObject): boolean {
  return !isBlank(schema.additionalProperties ?? schema.unevaluatedProperties ?? true)
}

/** The subschemas that apply under a condition, and whose properties a closed object takes too. */
export function conditionalSchemas(schema: SchemaObject, dialect: Dialect): unknown[] {
  const read = (keyword: string): unknown => (dialect.lacks.has(keyword) ? undefined : schema[keyword])
  const branches = read('if') === undefined ? [] : [schema.then, schema.else]
  const dependent = [read('dependentSchemas'), read('dependencies')].filter(isObject).flatMap(Object.values)
  return [...branches, ...dependent].filter(isObject)
}
