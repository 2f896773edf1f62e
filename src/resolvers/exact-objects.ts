// `properties`, `patternProperties` and `additionalProperties` in exact mode.
import { collect, get, isObject, set, type JsonObject } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { isBlank, isFalse, type SchemaObject } from '../schema.js'
import { keepApart, type ExactContext, type ExactResolver } from './context.js'
import { coversOtherNames, declared, matchingPatterns, patternsOf, propertiesOf, undeclared } from './properties.js'
import { matches, readMaps } from './read.js'

export function allTrue(names: Iterable<string>, walk: ExactContext): JsonObject {
  return Object.fromEntries(Array.from(names, (name) => [name, walk.dialect.booleans || {}]))
}

/** The text that every match of the pattern starts with. */
function prefixOf(pattern: string): string {
  return pattern.includes('|') ? '' : (/^\^((?:[\w-](?![*?{]))*)/.exec(pattern)?.[1] ?? '')
}

function mayOverlap(a: string, b: string): boolean {
  return prefixOf(a).startsWith(prefixOf(b)) || prefixOf(b).startsWith(prefixOf(a))
}

function limitsOtherNames(part: SchemaObject, walk: ExactContext): boolean {
  const schema = part.additionalProperties
  return schema !== undefined && !isBlank(schema) && !walk.options.ignoreAdditionalProperties
}

/**
 * The parts whose `additionalProperties` cannot stand in the result. Another part's pattern takes names away from it;
 * that is made up for by merging it into the pattern, which is right only if all the pattern's names were additional.
 */
function displaced(parts: SchemaObject[], walk: ExactContext): Set<SchemaObject> | undefined {
  if (!parts.some((part) => part.patternProperties !== undefined)) return undefined
  const patterns = [...collect(parts.map((part) => patternsOf(part, walk))).keys()]
  const isDisplaced = (part: SchemaObject): boolean => {
    const own = patternsOf(part, walk)
    return patterns.some(
      (pattern) =>
        get(own, pattern) === undefined &&
        (Object.keys(own).some((other) => mayOverlap(pattern, other)) ||
          Object.keys(declared(part, walk)).some((name) => matches(pattern, name, walk)))
    )
  }
  return new Set(parts.filter((part) => limitsOtherNames(part, walk) && isDisplaced(part)))
}

/** What a part applies to a name that it does not declare. */
export const applied: typeof undeclared = (part, name, walk) =>
  (walk.options.ignoreAdditionalProperties ? matchingPatterns : undeclared)(part, name, walk)

export const properties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const isCovered = parts.some(coversOtherNames)
  if (values.length === 1 && !isCovered)
    return set(merged, keyword, walk.alone(keyword, readMaps(keyword, values, walk)[0]))

  const found = propertiesOf(parts, walk, applied)
  const patterned = isCovered ? parts.filter((part) => part.patternProperties !== undefined) : []
  for (const part of patterned) {
    for (const name of Object.keys(declared(part, walk))) {
      // A part's own patterns stay in force anyway; they join in where there is a merge, to expose contradictions.
      const schemas = found.get(name)?.schemas ?? []
      if (schemas.length > 1) schemas.push(...matchingPatterns(part, name, walk))
    }
  }

  const apart = isCovered ? displaced(parts, walk) : undefined
  const isClosed = isCovered && parts.some((part) => isFalse(part.additionalProperties) && !apart?.has(part))
  const result: JsonObject = {}
  for (const [name, { schemas }] of found) {
    const schema = walk.descend(schemas, keyword, name)
    const isImplied =
      isClosed && isFalse(schema) && patterned.every((part) => !matchingPatterns(part, name, walk).length)
    if (!isImplied) set(result, name, schema)
  }
  merged[keyword] = result
}

export const patternProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const apart = displaced(parts, walk)
  const limiting = parts.filter((part) => limitsOtherNames(part, walk) && !apart?.has(part))
  const result: JsonObject = {}
  for (const [pattern, schemas] of collect(readMaps(keyword, values, walk))) {
    for (const part of limiting)
      if (get(patternsOf(part, walk), pattern) === undefined) schemas.push(part.additionalProperties)
    set(result, pattern, walk.descend(schemas, keyword, pattern))
  }
  merged[keyword] = result
}

export const additionalProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const apart = displaced(parts, walk)
  const inPlace = apart
    ? parts.filter((part) => part[keyword] !== undefined && !apart.has(part)).map((part) => part[keyword])
    : values
  if (inPlace.length > 0) merged[keyword] = walk.descend(inPlace, keyword)

  const restate = (part: SchemaObject): SchemaObject => {
    // The subschemas are in the result already; here the names only say what is not additional.
    const shell: SchemaObject = {}
    for (const key of ['properties', 'patternProperties']) {
      if (isObject(part[key])) shell[key] = allTrue(Object.keys(part[key]), walk)
    }
    return { ...shell, [keyword]: walk.alone(keyword, part[keyword]) }
  }
  if (apart) for (const shell of distinct([...apart].map(restate))) keepApart(merged, shell)
}
