// `properties`, `patternProperties` and `additionalProperties`, which share out an object's names among them.
import { mergeByName, skip, subschema } from '../../core/common-resolvers.js'
import { readMap, readMaps } from '../../core/keyword-values.js'
import type { SchemaObject } from '../../core/schema.js'
import { collect, get, has, isObject, set, type JsonObject } from '../../json/objects.js'
import { mayOverlap } from '../../json/patterns.js'
import { distinct } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import {
  coversOtherNames,
  declared,
  matches,
  matchingPatterns,
  patternsOf,
  propertiesOf,
  type Apply
} from '../../resolvers/properties-resolver.js'
import { addToAllOf } from './generic.js'
import type { Context, ExactResolver, Family } from './merging.js'

export const FORBIDDEN =
  'This is declared, but another schema forbids it. If that one is closed, the option "ignoreAdditionalProperties" or "lenient" unites their properties.'

/** The three that only make sense together. */
export const OBJECT_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties']

// The probe reads these through `required`, since only a required property can leave a schema empty.
export const propertyResolvers = (): Family => ({
  properties: { exact: properties, probe: skip },
  patternProperties: { exact: patternProperties, probe: skip },
  additionalProperties: { exact: additionalProperties, probe: skip },
  // By the time that it is resolved, at most one part has it; see exact/plan/protect-unevaluated.ts.
  unevaluatedProperties: { exact: subschema }
})

export function allTrue(names: Iterable<string>, walk: Context): JsonObject {
  return Object.fromEntries(Array.from(names, (name) => [name, walk.dialect.booleans || {}]))
}

function limitsOtherNames(part: SchemaObject, walk: Context): boolean {
  const schema = part.additionalProperties
  return schema !== undefined && !isBlank(schema) && !walk.options.ignoreAdditionalProperties
}

interface PatternLayout {
  /** The result's patterns. */
  patterns: string[]
  /** The parts whose `additionalProperties` cannot stand in the result. */
  inAllOf: SchemaObject[]
}

const PLAIN: PatternLayout = { patterns: [], inAllOf: [] }

/**
 * Another part's pattern takes names away from a part's `additionalProperties`. Merging that into the pattern makes
 * up for it, but only if all the pattern's names were additional there.
 */
function layoutOf(parts: SchemaObject[], walk: Context): PatternLayout {
  if (!parts.some((part) => part.patternProperties !== undefined)) return PLAIN
  const limiting = parts.filter((part) => limitsOtherNames(part, walk))
  const overlaps = (part: SchemaObject, pattern: string): boolean =>
    Object.keys(patternsOf(part, walk)).some((own) => mayOverlap(pattern, own))
  // If a closed part allows only names that it declares, those get the pattern's schema and the pattern can go.
  const patterns = [...collect(parts.map((part) => patternsOf(part, walk))).keys()].filter((pattern) =>
    limiting.every((part) => !isFalse(part.additionalProperties) || overlaps(part, pattern))
  )
  const losesNamesTo = (part: SchemaObject, pattern: string): boolean =>
    get(patternsOf(part, walk), pattern) === undefined &&
    (overlaps(part, pattern) || Object.keys(declared(part, walk)).some((name) => matches(pattern, name, walk)))
  return { patterns, inAllOf: limiting.filter((part) => patterns.some((pattern) => losesNamesTo(part, pattern))) }
}

function noteUnited(names: string[], parts: SchemaObject[], walk: Context): void {
  const limiting = parts.filter(({ additionalProperties = true }) => !isBlank(additionalProperties))
  const isAdditional = (name: string) => (part: SchemaObject) =>
    !has(declared(part, walk), name) && matchingPatterns(part, name, walk).length === 0
  const freed = names.filter((name) => limiting.some(isAdditional(name)))
  if (freed.length > 0)
    walk.note?.('lenient', `Another schema's "additionalProperties" is not applied to ${list(freed.map(show))}.`)
}

/** The schema for a name is more specific than that of a pattern which matches it, and the most specific goes last. */
function namedLast(schemas: unknown[], name: string, parts: SchemaObject[], walk: Context): unknown[] {
  if (schemas.length < 2) return schemas
  const named = parts.map((part) => get(declared(part, walk), name)).filter((schema) => schema !== undefined)
  return [...parts.flatMap((part) => matchingPatterns(part, name, walk)), ...named]
}

const properties: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (!parts.some(coversOtherNames)) {
    if (values.length === 1) merged[keyword] = walk.flatten(keyword, readMap(keyword, values[0], walk))
    else mergeByName(keyword, values, merged, parts, walk)
    return
  }

  const found = propertiesOf(parts, walk, applyAll)
  if (walk.note && walk.options.ignoreAdditionalProperties) noteUnited([...found.keys()], parts, walk)
  const patterned = parts.filter((part) => part.patternProperties !== undefined)
  for (const part of patterned) {
    for (const name of Object.keys(declared(part, walk))) {
      // A part's own patterns stay in force anyway; they join in where there is a merge, to expose contradictions.
      const schemas = found.get(name) ?? []
      if (schemas.length > 1) schemas.push(...matchingPatterns(part, name, walk))
    }
  }

  const { patterns, inAllOf } = layoutOf(parts, walk)
  const isClosed = parts.some((part) => isFalse(part.additionalProperties) && !inAllOf.includes(part))
  const result: JsonObject = {}
  let kept = 0
  for (const [name, schemas] of found) {
    const schema = walk.descend(
      walk.reading.prefersSpecific ? namedLast(schemas, name, parts, walk) : schemas,
      keyword,
      name
    )
    if (isClosed && isFalse(schema) && !patterns.some((pattern) => matches(pattern, name, walk))) continue
    set(result, name, schema)
    kept++
  }
  if (kept > 0 || found.size === 0) merged[keyword] = result
}

const patternProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const { patterns, inAllOf } = layoutOf(parts, walk)
  const limiting = parts.filter((part) => limitsOtherNames(part, walk) && !inAllOf.includes(part))
  const found = collect(readMaps(keyword, values, walk))
  for (const pattern of walk.note ? found.keys() : []) {
    if (!patterns.includes(pattern)) walk.note?.('forbidden', FORBIDDEN, keyword, pattern)
  }
  const result: JsonObject = {}
  for (const pattern of patterns) {
    const others = limiting.filter((part) => get(patternsOf(part, walk), pattern) === undefined)
    const schemas = [...(found.get(pattern) ?? []), ...others.map((part) => part.additionalProperties)]
    set(result, pattern, walk.descend(schemas, keyword, pattern))
  }
  if (patterns.length > 0 || found.size === 0) merged[keyword] = result
}

const additionalProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const { inAllOf } = layoutOf(parts, walk)
  const holders = inAllOf.length > 0 && parts.filter((part) => part[keyword] !== undefined && !inAllOf.includes(part))
  const inPlace = holders ? holders.map((part) => part[keyword]) : values
  if (inPlace.length > 0) merged[keyword] = walk.descend(inPlace, keyword)

  const restate = (part: SchemaObject): SchemaObject => {
    // The subschemas are in the result already; here the names only say what is not additional.
    const shell: SchemaObject = {}
    for (const key of ['properties', 'patternProperties']) {
      if (isObject(part[key])) shell[key] = allTrue(Object.keys(part[key]), walk)
    }
    return { ...shell, [keyword]: walk.flatten(keyword, part[keyword]) }
  }
  for (const shell of distinct(inAllOf.map(restate))) addToAllOf(merged, shell)
}

/** Every matching pattern applies to an undeclared name, or else `additionalProperties`. */
const applyAll: Apply<Context> = (part, name, schemas, walk) => {
  const matching = matchingPatterns(part, name, walk)
  const isAdditional = matching.length === 0 && !walk.options.ignoreAdditionalProperties
  if (isAdditional && part.additionalProperties !== undefined) schemas.push(part.additionalProperties)
  else schemas.push(...matching)
}

/** All that a part applies to a name. */
export function schemasFor(part: SchemaObject, name: string, walk: Context): unknown[] {
  const own = get(declared(part, walk), name)
  if (own !== undefined) return [own, ...matchingPatterns(part, name, walk)]
  const schemas: unknown[] = []
  applyAll(part, name, schemas, walk)
  return schemas
}
