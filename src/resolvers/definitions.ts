// Definitions constrain nothing, so they are collected, not merged. References find their targets afterwards.
import { collect, isObject, set, type JsonObject } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import type { ExactResolver } from './context.js'
import { unknown } from './exact-groups.js'
import { readMaps } from './read.js'

function unite(maps: JsonObject[]): JsonObject {
  if (maps.length === 1) return maps[0]
  const found = collect(maps)
  const united: JsonObject = {}
  for (const [name, schemas] of found) {
    let suffix = 1
    for (const schema of distinct(schemas)) {
      while (suffix > 1 && found.has(`${name}_${suffix}`)) suffix++
      set(united, suffix > 1 ? `${name}_${suffix}` : name, schema)
      suffix++
    }
  }
  return united
}

export const definitions: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = unite(readMaps(keyword, values, walk).map((map) => walk.alone(keyword, map) as JsonObject))
}

/** OpenAPI's definitions, when a schema carries them along. */
export const components: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (!values.every((value) => isObject(value) && isObject(value.schemas)))
    return unknown(keyword, values, merged, parts, walk)
  const all = values.map((value) => walk.alone(keyword, value) as JsonObject)
  const schemas = unite(all.map((sections) => sections.schemas as JsonObject))
  merged[keyword] = { ...all.reduce((first, later) => ({ ...later, ...first })), schemas }
}
