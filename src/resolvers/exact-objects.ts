// `properties`, `patternProperties` and `additionalProperties` in exact mode.
import { collect, get, isObject, set, type JsonObject } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { isBlank, isFalse, type SchemaObject } from '../schema.js'
import { keepApart, type ExactContext, type ExactResolver } from './context.js'
import {
  coversOtherNames,
  declared,
  matchingPatterns,
  mergeProperties,
  patternsOf,
  propertiesOf,
  undeclared
} from './properties.js'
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

interface Layout {
  /** The result's patterns. */
  patterns: string[]
  /** The parts whose `additionalProperties` cannot stand in the result. */
  apart: SchemaObject[]
}

const PLAIN: Layout = { patterns: [], apart: [] }

/**
 * Another part's pattern takes names away from a part's `additionalProperties`. Merging that into the pattern makes
 * up for it, but only if all the pattern's names were additional there.
 */
function layoutOf(parts: SchemaObject[], walk: ExactContext): Layout {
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
  return { patterns, apart: limiting.filter((part) => patterns.some((pattern) => losesNamesTo(part, pattern))) }
}

/** What a part applies to a name that it does not declare. */
const applied: typeof undeclared = (part, name, walk) =>
  (walk.options.ignoreAdditionalProperties ? matchingPatterns : undeclared)(part, name, walk)

/** All that a part applies to a name. */
export function schemasFor(part: SchemaObject, name: string, walk: ExactContext): unknown[] {
  const own = get(declared(part, walk), name)
  return own === undefined ? applied(part, name, walk) : [own, ...matchingPatterns(part, name, walk)]
}

export const properties: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (!parts.some(coversOtherNames)) {
    merged[keyword] =
      values.length === 1
        ? walk.alone(keyword, readMaps(keyword, values, walk)[0])
        : mergeProperties(keyword, parts, walk, applied)
    return
  }

  const found = propertiesOf(parts, walk, applied)
  const patterned = parts.filter((part) => part.patternProperties !== undefined)
  for (const part of patterned) {
    for (const name of Object.keys(declared(part, walk))) {
      // A part's own patterns stay in force anyway; they join in where there is a merge, to expose contradictions.
      const schemas = found.get(name)?.schemas ?? []
      if (schemas.length > 1) schemas.push(...matchingPatterns(part, name, walk))
    }
  }

  const { patterns, apart } = layoutOf(parts, walk)
  const isClosed = parts.some((part) => isFalse(part.additionalProperties) && !apart.includes(part))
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

export const patternProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const { patterns, apart } = layoutOf(parts, walk)
  const limiting = parts.filter((part) => limitsOtherNames(part, walk) && !apart.includes(part))
  const found = collect(readMaps(keyword, values, walk))
  const result: JsonObject = {}
  for (const pattern of patterns) {
    const others = limiting.filter((part) => get(patternsOf(part, walk), pattern) === undefined)
    const schemas = [...found.get(pattern)!, ...others.map((part) => part.additionalProperties)]
    set(result, pattern, walk.descend(schemas, keyword, pattern))
  }
  if (patterns.length > 0 || found.size === 0) merged[keyword] = result
}

export const additionalProperties: ExactResolver = (keyword, values, merged, parts, walk) => {
  const { apart } = layoutOf(parts, walk)
  const holders = apart.length > 0 && parts.filter((part) => part[keyword] !== undefined && !apart.includes(part))
  const inPlace = holders ? holders.map((part) => part[keyword]) : values
  if (inPlace.length > 0) merged[keyword] = walk.descend(inPlace, keyword)

  const restate = (part: SchemaObject): SchemaObject => {
    // The subschemas are in the result already; here the names only say what is not additional.
    const shell: SchemaObject = {}
    for (const key of ['properties', 'patternProperties']) {
      if (isObject(part[key])) shell[key] = allTrue(Object.keys(part[key]), walk)
    }
    return { ...shell, [keyword]: walk.alone(keyword, part[keyword]) }
  }
  for (const shell of distinct(apart.map(restate))) keepApart(merged, shell)
}
