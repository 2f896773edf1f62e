// `properties`. A name also gets what the other parts apply to it through a pattern or `additionalProperties`.
import { subschemasByName } from '../core/common-resolvers.js'
import { readMap } from '../core/keyword-values.js'
import type { SchemaObject } from '../core/schema.js'
import type { Resolver, Walk } from '../core/walk.js'
import { get, has, set, type JsonObject } from '../json/objects.js'

/** Whether the part says something about names that it does not declare. */
export function coversOtherNames(part: SchemaObject): boolean {
  return part.patternProperties !== undefined || part.additionalProperties !== undefined
}

export function declared(part: SchemaObject, walk: Walk): JsonObject {
  return readMap('properties', part.properties, walk)
}

export function patternsOf(part: SchemaObject, walk: Walk): JsonObject {
  return readMap('patternProperties', part.patternProperties, walk)
}

export function matches(pattern: string, name: string, walk: Walk): boolean {
  return (walk.regex(pattern) ?? walk.invalid('patternProperties', 'a regular expression', pattern)).test(name)
}

export function matchingPatterns(part: SchemaObject, name: string, walk: Walk): unknown[] {
  const schemas: unknown[] = []
  if (part.patternProperties === undefined) return schemas
  const patterns = patternsOf(part, walk)
  for (const pattern of Object.keys(patterns)) {
    if (patterns[pattern] !== undefined && matches(pattern, name, walk)) schemas.push(patterns[pattern])
  }
  return schemas
}

/** Adds to `schemas` what a part applies to a name that it does not declare. */
export type Apply<W = Walk> = (part: SchemaObject, name: string, schemas: unknown[], walk: W) => void

/** Each declared name with the schemas that meet there: its first declaration, then the other parts' in their order. */
export function propertiesOf<W extends Walk>(parts: SchemaObject[], walk: W, apply: Apply<W>): Map<string, unknown[]> {
  const found = new Map<string, unknown[]>()
  const covering: SchemaObject[] = []
  // A name drops out of these once a part forbids it, so that many closed parts do not cost parts × names.
  let open: string[] = []
  const staysOpen = (part: SchemaObject, name: string, schemas: unknown[]): boolean => {
    const { length } = schemas
    apply(part, name, schemas, walk)
    return !schemas.includes(false, length)
  }

  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]
    const own = declared(part, walk)
    const names = Object.keys(own)
    for (let n = 0; n < names.length; n++) {
      const name = names[n]
      const schema = own[name]
      if (schema === undefined) continue
      const known = found.get(name)
      // A part that is given twice does not meet itself.
      if (known && (known[0] !== schema || parts.find((other) => has(declared(other, walk), name)) !== part)) {
        known.push(schema)
      }
      if (known) continue
      const schemas = [schema]
      found.set(name, schemas)
      let covered = 0
      while (covered < covering.length && staysOpen(covering[covered], name, schemas)) covered++
      if (covered === covering.length) open.push(name)
    }
    if (!coversOtherNames(part)) continue
    open = open.filter((name) => get(own, name) !== undefined || staysOpen(part, name, found.get(name)!))
    covering.push(part)
  }
  return found
}

/** An approximation: of several matching patterns only the first applies, and none where the part declares the name. */
const applyFirst: Apply = (part, name, schemas, walk) => {
  const matching = matchingPatterns(part, name, walk)
  const schema = matching.length > 0 ? matching[0] : part.additionalProperties
  if (schema !== undefined) schemas.push(schema)
}

export const defaultProperties: Resolver = (keyword, values, merged, parts, walk) => {
  // Mostly no part has a say on the names of another, and the maps merge like any others.
  const covers = (part: SchemaObject): boolean =>
    coversOtherNames(part) && (values.length > 1 || part.properties === undefined)
  if (
    keyword === 'properties' &&
    !parts.some(covers) &&
    (values.length === 1 || new Set(parts).size === parts.length)
  ) {
    return subschemasByName(keyword, values, merged, parts, walk)
  }

  const result: JsonObject = {}
  propertiesOf(parts, walk, applyFirst).forEach((schemas, name) => set(result, name, schemas))
  // By the object's own order, in which integer names come first, so that the first conflict is the original's.
  for (const name of Object.keys(result)) set(result, name, walk.descend(result[name] as unknown[], keyword, name))
  merged[keyword] = result
}
