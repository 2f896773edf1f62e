// `properties`, `patternProperties` and `additionalProperties`, which share out an object's names among them.
import { collect, get, has, isObject, set, startsWithIndex, type JsonObject } from '../json/objects.js'
import { distinct, hasRepeat } from '../json/sets.js'
import { list, show } from '../json/show.js'
import { isBlank, isFalse, type SchemaObject } from '../schema/schema.js'
import { addToAllOf, skip, subschema, subschemasByName } from './common.js'
import type { Context, Family, Keyword, Resolver } from './keyword.js'
import {
  applied,
  coversOtherNames,
  declared,
  matchingPatterns,
  patternsOf,
  propertiesOf,
  undeclared
} from './property-schemas.js'
import { matches, NOTHING, readMap, readMaps } from './read.js'

export const FORBIDDEN =
  'This is declared, but another schema forbids it. If that one is closed, the option "ignoreAdditionalProperties" unites their properties.'

/** The three that only make sense together. */
export const OBJECT_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties']

export function propertyKeywords(): Family {
  // The probe reads them through `required`, since only a required property can leave a schema empty.
  const applicator: Keyword = { type: 'object', evaluates: 'object', probe: skip }
  return {
    properties: { ...applicator, holds: 'map', default: defaultProperties, exact: properties, plain: 'byName' },
    // An approximation in default mode: a pattern escapes another part's `additionalProperties`.
    patternProperties: { ...applicator, holds: 'map', default: subschemasByName, exact: patternProperties },
    additionalProperties: { ...applicator, holds: 'schemas', default: subschema, exact: additionalProperties },
    // By the time that it is resolved, at most one part has it; see merge/unevaluated.ts.
    unevaluatedProperties: { since: 2019, type: 'object', evaluates: 'object', holds: 'schemas', exact: subschema }
  }
}

/** An approximation: of several matching patterns only the first applies, and none where the part declares the name. */
const defaultProperties: Resolver = (keyword, values, merged, parts, walk) => {
  // A part that is given twice declares its names once.
  const isRepeated = values.length > 1 && hasRepeat(parts)
  const covers = values.length === 1 ? coversWithoutDeclaring : coversOtherNames
  if (keyword === 'properties' && !isRepeated && !parts.some(covers))
    return subschemasByName(keyword, values, merged, parts, walk)

  const result: JsonObject = {}
  const maps = parts.map((part) => declared(part, walk))
  if (parts.length <= FEW_PARTS && !isRepeated && !maps.some(startsWithIndex))
    mergeFew(keyword, parts, maps, result, walk)
  else {
    for (const [name, { schemas }] of propertiesOf(parts, walk, firstApplied)) set(result, name, schemas)
    // By the object's own order, in which integer names come first, so that the first conflict is the original's.
    for (const name of Object.keys(result)) set(result, name, walk.descend(result[name] as unknown[], keyword, name))
  }
  merged[keyword] = result
}

/** The only part that declares names has none to cover. */
const coversWithoutDeclaring = (part: SchemaObject): boolean => part.properties === undefined && coversOtherNames(part)

/** Up to this many parts need no index of their names. */
const FEW_PARTS = 4

function mergeFew(keyword: string, parts: SchemaObject[], maps: JsonObject[], result: JsonObject, walk: Context): void {
  const covers = parts.map((part) => coverOf(part, walk))
  for (let i = 0; i < maps.length; i++) {
    const map = maps[i]
    for (const name in map) {
      let schemas = map[name] === undefined || !has(map, name) ? undefined : [map[name]]
      for (let j = 0; schemas && j < maps.length; j++) {
        if (j === i) continue
        const own = maps[j] === NOTHING ? undefined : get(maps[j], name)
        const other = own === undefined ? covers[j]?.(name) : own
        // An earlier part's turn has dealt with the name.
        if (own !== undefined && j < i) schemas = undefined
        // A literal has no room to spare, and growing it is dear.
        else if (other !== undefined) schemas = schemas.length === 1 ? [schemas[0], other] : [...schemas, other]
      }
      if (schemas) set(result, name, walk.descend(schemas, keyword, name))
    }
  }
}

/** What the part first applies to a name that it does not declare. The part is read once for all names. */
function coverOf(part: SchemaObject, walk: Context): ((name: string) => unknown) | undefined {
  const { patternProperties, additionalProperties } = part
  if (patternProperties === undefined)
    return additionalProperties === undefined ? undefined : () => additionalProperties
  let patterns: [string, unknown][] | undefined
  return (name) => {
    let first: unknown
    for (const [pattern, schema] of (patterns ??= Object.entries(patternsOf(part, walk)))) {
      if (schema !== undefined && matches(pattern, name, walk) && first === undefined) first = schema
    }
    return first === undefined ? additionalProperties : first
  }
}

const firstApplied: typeof undeclared = (part, name, walk) => {
  const schemas = undeclared(part, name, walk)
  return schemas.length > 1 ? [schemas[0]] : schemas
}

export function allTrue(names: Iterable<string>, walk: Context): JsonObject {
  return Object.fromEntries(Array.from(names, (name) => [name, walk.dialect.booleans || {}]))
}

/** The text that every match of the pattern starts with. */
function prefixOf(pattern: string): string {
  return pattern.includes('|') ? '' : (/^\^((?:[\w-](?![*?{]))*)/.exec(pattern)?.[1] ?? '')
}

function mayOverlap(a: string, b: string): boolean {
  return prefixOf(a).startsWith(prefixOf(b)) || prefixOf(b).startsWith(prefixOf(a))
}

function limitsOtherNames(part: SchemaObject, walk: Context): boolean {
  const schema = part.additionalProperties
  return schema !== undefined && !isBlank(schema) && !walk.options.ignoreAdditionalProperties
}

interface Layout {
  /** The result's patterns. */
  patterns: string[]
  /** The parts whose `additionalProperties` cannot stand in the result. */
  inAllOf: SchemaObject[]
}

const PLAIN: Layout = { patterns: [], inAllOf: [] }

/**
 * Another part's pattern takes names away from a part's `additionalProperties`. Merging that into the pattern makes
 * up for it, but only if all the pattern's names were additional there.
 */
function layoutOf(parts: SchemaObject[], walk: Context): Layout {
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
    walk.note!('lenient', `Another schema's "additionalProperties" is not applied to ${list(freed.map(show))}.`)
}

const properties: Resolver = (keyword, values, merged, parts, walk) => {
  if (!parts.some(coversOtherNames)) {
    if (values.length === 1) merged[keyword] = walk.flatten(keyword, readMap(keyword, values[0], walk))
    else subschemasByName(keyword, values, merged, parts, walk)
    return
  }

  const found = propertiesOf(parts, walk, applied)
  if (walk.note && walk.options.ignoreAdditionalProperties) noteUnited([...found.keys()], parts, walk)
  const patterned = parts.filter((part) => part.patternProperties !== undefined)
  for (const part of patterned) {
    for (const name of Object.keys(declared(part, walk))) {
      // A part's own patterns stay in force anyway; they join in where there is a merge, to expose contradictions.
      const schemas = found.get(name)?.schemas ?? []
      if (schemas.length > 1) schemas.push(...matchingPatterns(part, name, walk))
    }
  }

  const { patterns, inAllOf } = layoutOf(parts, walk)
  const isClosed = parts.some((part) => isFalse(part.additionalProperties) && !inAllOf.includes(part))
  const result: JsonObject = {}
  let kept = 0
  for (const [name, { schemas }] of found) {
    const schema = walk.descend(schemas, keyword, name)
    if (isClosed && isFalse(schema) && !patterns.some((pattern) => matches(pattern, name, walk))) continue
    set(result, name, schema)
    kept++
  }
  if (kept > 0 || found.size === 0) merged[keyword] = result
}

const patternProperties: Resolver = (keyword, values, merged, parts, walk) => {
  const { patterns, inAllOf } = layoutOf(parts, walk)
  const limiting = parts.filter((part) => limitsOtherNames(part, walk) && !inAllOf.includes(part))
  const found = collect(readMaps(keyword, values, walk))
  for (const pattern of walk.note ? found.keys() : []) {
    if (!patterns.includes(pattern)) walk.note!('forbidden', FORBIDDEN, keyword, pattern)
  }
  const result: JsonObject = {}
  for (const pattern of patterns) {
    const others = limiting.filter((part) => get(patternsOf(part, walk), pattern) === undefined)
    const schemas = [...found.get(pattern)!, ...others.map((part) => part.additionalProperties)]
    set(result, pattern, walk.descend(schemas, keyword, pattern))
  }
  if (patterns.length > 0 || found.size === 0) merged[keyword] = result
}

const additionalProperties: Resolver = (keyword, values, merged, parts, walk) => {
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
