// Finds the schemas for each property name. Both modes use it, each with its own idea of what applies.
import { get, type JsonObject } from '../json/objects.js'
import type { SchemaObject } from '../schema/schema.js'
import type { Context } from './keyword.js'
import { matches, readMap } from './read.js'

/** Whether the part says something about names that it does not declare. */
export function coversOtherNames(part: SchemaObject): boolean {
  return part.patternProperties !== undefined || part.additionalProperties !== undefined
}

export function declared(part: SchemaObject, walk: Context): JsonObject {
  return readMap('properties', part.properties, walk)
}

export function patternsOf(part: SchemaObject, walk: Context): JsonObject {
  return readMap('patternProperties', part.patternProperties, walk)
}

export function matchingPatterns(part: SchemaObject, name: string, walk: Context): unknown[] {
  const schemas: unknown[] = []
  if (part.patternProperties === undefined) return schemas
  const patterns = patternsOf(part, walk)
  for (const pattern of Object.keys(patterns)) {
    if (patterns[pattern] !== undefined && matches(pattern, name, walk)) schemas.push(patterns[pattern])
  }
  return schemas
}

/** The schemas that a part applies to a name which it does not declare. */
export function undeclared(part: SchemaObject, name: string, walk: Context): unknown[] {
  const schemas = matchingPatterns(part, name, walk)
  return schemas.length > 0 || part.additionalProperties === undefined ? schemas : [part.additionalProperties]
}

export interface Property {
  declarer: SchemaObject
  /** The first declaration, then what the other parts apply, in their order. */
  schemas: unknown[]
}

export function propertiesOf(parts: SchemaObject[], walk: Context, applied: typeof undeclared): Map<string, Property> {
  const found = new Map<string, Property>()
  const covering: SchemaObject[] = []
  // A name drops out once it is false, so that many closed parts do not cost parts × names.
  let open: string[] = []
  const cover = (part: SchemaObject, name: string): boolean => {
    const schemas = applied(part, name, walk)
    found.get(name)!.schemas.push(...schemas)
    return !schemas.includes(false)
  }

  for (const part of parts) {
    const own = declared(part, walk)
    for (const name of Object.keys(own)) {
      const schema = own[name]
      if (schema === undefined) continue
      const property = found.get(name)
      if (!property) {
        found.set(name, { declarer: part, schemas: [schema] })
        if (covering.length === 0 || covering.every((earlier) => cover(earlier, name))) open.push(name)
      } else if (property.declarer !== part) property.schemas.push(schema)
    }
    if (coversOtherNames(part)) {
      open = open.filter((name) => get(own, name) !== undefined || cover(part, name))
      covering.push(part)
    }
  }
  return found
}

/** In exact mode, what a part applies to a name that it does not declare. */
export const applied: typeof undeclared = (part, name, walk) =>
  (walk.options.ignoreAdditionalProperties ? matchingPatterns : undeclared)(part, name, walk)

/** All that a part applies to a name. */
export function schemasFor(part: SchemaObject, name: string, walk: Context): unknown[] {
  const own = get(declared(part, walk), name)
  return own === undefined ? applied(part, name, walk) : [own, ...matchingPatterns(part, name, walk)]
}
