// Resolvers that serve keywords of several families.
import { allEqual } from '../json/equal.js'
import { columnsOf, set, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { readMap, readMaps, readNames, readNumber } from './keyword-values.js'
import type { Resolver } from './walk.js'

export const skip: Resolver = () => {}

export const sameValue: Resolver = (keyword, values, merged, _parts, walk) => {
  if (allEqual(values)) merged[keyword] = values[0]
  else walk.conflict(keyword, values)
}

export const largest: Resolver = (keyword, values, merged, _parts, walk) => {
  let bound = readNumber(keyword, values[0], walk)
  for (let i = 1; i < values.length; i++) bound = Math.max(bound, readNumber(keyword, values[i], walk))
  merged[keyword] = bound
}

export const smallest: Resolver = (keyword, values, merged, _parts, walk) => {
  let bound = readNumber(keyword, values[0], walk)
  for (let i = 1; i < values.length; i++) bound = Math.min(bound, readNumber(keyword, values[i], walk))
  merged[keyword] = bound
}

export const allNames: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = union(readNames(keyword, values, walk))
}

export const subschema: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = walk.descend(values, keyword)
}

/** For a map from names to subschemas. The result is always a new map, which the caller may edit. */
export const subschemasByName: Resolver = (keyword, values, merged, parts, walk) => {
  if (values.length === 1) merged[keyword] = copyMap(readMap(keyword, values[0], walk))
  else mergeByName(keyword, values, merged, parts, walk)
}

export const mergeByName: Resolver = (keyword, values, merged, _parts, walk) => {
  const result: JsonObject = {}
  const { keys: names, values: schemas } = columnsOf(readMaps(keyword, values, walk))
  for (let i = 0; i < names.length && !walk.failed; i++) {
    set(result, names[i], walk.descend(schemas[i], keyword, names[i]))
  }
  merged[keyword] = result
}

/** From this many names on, V8 keeps a parsed object as a hash table, which a loop copies twice as fast as a spread. */
const MANY_NAMES = 128

function copyMap(map: JsonObject): JsonObject {
  const names = Object.keys(map)
  if (names.length < MANY_NAMES) return { ...map }
  const copy: JsonObject = {}
  for (const name of names) set(copy, name, map[name])
  return copy
}
