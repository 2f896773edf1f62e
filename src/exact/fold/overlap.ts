// Ajv's strict mode refuses a name in `properties` beside a pattern that matches it.
import type { SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { isConstraint } from '../../keywords/index.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { addToAllOf } from '../resolvers/generic.js'
import { allTrue, OBJECT_KEYWORDS } from '../resolvers/merge-properties.js'
import type { Context } from '../resolvers/merging.js'

/** Ajv does not look at patterns of which none constrains anything. */
function constrains({ patternProperties }: SchemaObject): boolean {
  return Object.values(patternProperties ?? {}).some((schema) => !schema || Object.keys(schema).some(isConstraint))
}

function isMatched(name: string, schema: SchemaObject, walk: Context): boolean {
  return Object.keys(schema.patternProperties ?? {}).some((pattern) => walk.regex(pattern)?.test(name))
}

/** Whether a member of the parent's `allOf` is what `separateOverlap` would leave there. */
export function isSeparated(member: unknown, parent: SchemaObject, walk: Context): boolean {
  return (
    isObject(member) &&
    Object.keys(member).every((keyword) => OBJECT_KEYWORDS.includes(keyword)) &&
    Object.values(member.properties ?? {}).every(isBlank) &&
    Object.keys(parent.properties ?? {}).some((name) => isMatched(name, member, walk))
  )
}

/** Moves the patterns to `allOf` where the merge has brought them together with such a name. */
export function separateOverlap(merged: SchemaObject, parts: SchemaObject[], walk: Context): void {
  const { properties, patternProperties: patterns, additionalProperties = true } = merged
  if (!isObject(patterns) || !isObject(properties) || walk.options.likeMergeAllOf) return
  // No Ajv looks at patterns that only tell `additionalProperties` which names to leave alone.
  if (merged.additionalProperties !== undefined && Object.values(patterns).every(isBlank)) return
  const overlaps = (schema: SchemaObject): boolean =>
    Object.keys(schema.properties ?? {}).some((name) => isMatched(name, schema, walk))
  // If an input has the overlap, its author does not use that mode.
  const isRefused = (part: SchemaObject): boolean => overlaps(part) && constrains(part) === constrains(merged)
  if (!overlaps(merged) || parts.some(isRefused)) return

  const moved: SchemaObject = { patternProperties: patterns }
  if (!isBlank(additionalProperties)) {
    // It has to see the patterns, and to know the other names.
    const others = Object.keys(properties).filter((name) => !isMatched(name, merged, walk))
    if (others.length > 0) moved.properties = allTrue(others, walk)
    moved.additionalProperties = additionalProperties
    delete merged.additionalProperties
  }
  delete merged.patternProperties
  addToAllOf(merged, moved)
}
