// Finds the schemas for each property name. Both modes use it, each with its own idea of what applies.
import { get, has, mayBeIndex, set, type JsonObject } from '../json/objects.js'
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
  if (part.patternProperties === undefined) return []
  return Object.entries(patternsOf(part, walk))
    .filter(([pattern, schema]) => schema !== undefined && matches(pattern, name, walk))
    .map(([, schema]) => schema)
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

/** The merged `properties` of the parts. */
export function mergeProperties(
  keyword: string,
  parts: SchemaObject[],
  walk: Context,
  applied: typeof undeclared
): JsonObject {
  if (isPlainPair(parts, walk)) return mergePair(keyword, parts[0], parts[1], walk, applied)
  const result: JsonObject = {}
  for (const [name, { schemas }] of propertiesOf(parts, walk, applied)) set(result, name, schemas)
  // By the object's own order, in which integer names come first, so that the first conflict is the original's.
  for (const name of Object.keys(result)) set(result, name, walk.descend(result[name] as unknown[], keyword, name))
  return result
}

/** Two different parts, of which the second has no integer name that would have to be merged first. */
function isPlainPair(parts: SchemaObject[], walk: Context): boolean {
  if (parts.length !== 2 || parts[0] === parts[1]) return false
  if (coversOtherNames(parts[0])) for (const name in declared(parts[1], walk)) return !mayBeIndex(name)
  return true
}

/** The same for two parts, without an index of the names. */
function mergePair(
  keyword: string,
  a: SchemaObject,
  b: SchemaObject,
  walk: Context,
  applied: typeof undeclared
): JsonObject {
  const first = declared(a, walk)
  const second = declared(b, walk)
  const isCoveredByA = coversOtherNames(a)
  const isCoveredByB = coversOtherNames(b)
  if (b.properties === undefined && !isCoveredByB) return { ...first }
  if (a.properties === undefined && !isCoveredByA) return { ...second }

  const result: JsonObject = {}
  for (const name in first) {
    const schema = first[name]
    if (schema === undefined || !has(first, name)) continue
    const other = second[name]
    const schemas =
      other !== undefined && has(second, name)
        ? [schema, other]
        : isCoveredByB
          ? [schema, ...applied(b, name, walk)]
          : [schema]
    set(result, name, walk.descend(schemas, keyword, name))
    if (walk.failed) return result
  }
  for (const name in second) {
    const schema = second[name]
    if (schema === undefined || !has(second, name) || (first[name] !== undefined && has(first, name))) continue
    set(result, name, walk.descend(isCoveredByA ? [schema, ...applied(a, name, walk)] : [schema], keyword, name))
  }
  return result
}

/** In exact mode, what a part applies to a name that it does not declare. */
export const applied: typeof undeclared = (part, name, walk) =>
  (walk.options.ignoreAdditionalProperties ? matchingPatterns : undeclared)(part, name, walk)

/** All that a part applies to a name. */
export function schemasFor(part: SchemaObject, name: string, walk: Context): unknown[] {
  const own = get(declared(part, walk), name)
  return own === undefined ? applied(part, name, walk) : [own, ...matchingPatterns(part, name, walk)]
}
