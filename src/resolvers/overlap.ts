// Ajv's strict mode refuses a name in `properties` beside a pattern that matches it.
import { isObject } from '../json/objects.js'
import { isBlank, type SchemaObject } from '../schema/schema.js'
import { addToAllOf } from './common.js'
import type { Context } from './keyword.js'
import { isConstraint } from './keywords.js'
import { allTrue } from './properties.js'

/** Ajv does not look at patterns of which none constrains anything. */
function constrains({ patternProperties }: SchemaObject): boolean {
  return Object.values(patternProperties!).some((schema) => !schema || Object.keys(schema).some(isConstraint))
}

/** Moves the patterns to `allOf` where the merge has brought them together with such a name. */
export function separateOverlap(merged: SchemaObject, parts: SchemaObject[], walk: Context): void {
  const { properties, patternProperties: patterns, additionalProperties = true } = merged
  if (!isObject(patterns) || !isObject(properties) || walk.options.likeMergeAllOf) return
  const isMatched = (name: string, schema: SchemaObject): boolean =>
    Object.keys(schema.patternProperties ?? {}).some((pattern) => walk.regex(pattern)?.test(name))
  const overlaps = (schema: SchemaObject): boolean =>
    Object.keys(schema.properties ?? {}).some((name) => isMatched(name, schema))
  // If an input has the overlap, its author does not use that mode.
  const isRefused = (part: SchemaObject): boolean => overlaps(part) && constrains(part) === constrains(merged)
  if (!overlaps(merged) || parts.some(isRefused)) return

  const moved: SchemaObject = { patternProperties: patterns }
  if (!isBlank(additionalProperties)) {
    // It has to see the patterns, and to know the other names.
    const others = Object.keys(properties).filter((name) => !isMatched(name, merged))
    if (others.length > 0) moved.properties = allTrue(others, walk)
    moved.additionalProperties = additionalProperties
    delete merged.additionalProperties
  }
  delete merged.patternProperties
  addToAllOf(merged, moved)
}
