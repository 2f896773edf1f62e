// Identifiers, references and definitions. `references/` does the work on them, before and after the merge.
import { skip } from '../../core/common-resolvers.js'
import { readMaps } from '../../core/keyword-values.js'
import { collect, isObject, set, type JsonObject } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { each } from '../../keywords/facts.js'
import { flattenedUnknown } from './generic.js'
import type { Context, ExactResolver, Family } from './merging.js'

export const definitionResolvers = (): Family => ({
  // A URI belongs to one schema, not to its merge with others. The merge puts back those that are still right.
  ...each(['$schema', '$id', 'id', '$anchor', '$dynamicAnchor', '$recursiveAnchor'], { exact: skip }),
  // The target is among the parts already; see exact/expand/expand.ts.
  $ref: { exact: skip },
  ...each(['$defs', 'definitions'], { exact: definitions }),
  components: { exact: components }
})

/** Definitions constrain nothing, so they are collected, not merged. Another under a taken name gets a suffix. */
function unite(maps: JsonObject[], walk: Context, ...steps: string[]): JsonObject {
  if (maps.length === 1) return maps[0]
  const found = collect(maps)
  const united: JsonObject = {}
  for (const [name, schemas] of found) {
    let suffix = 1
    for (const schema of distinct(schemas)) {
      while (suffix > 1 && found.has(`${name}_${suffix}`)) suffix++
      set(united, suffix > 1 ? `${name}_${suffix}` : name, schema)
      if (suffix > 1) {
        walk.note?.('renamed', `Another definition is named "${name}" too.`, ...steps, `${name}_${suffix}`)
      }
      suffix++
    }
  }
  return united
}

const definitions: ExactResolver = (keyword, values, merged, _parts, walk) => {
  const maps = readMaps(keyword, values, walk).map((map) => walk.flatten(keyword, map) as JsonObject)
  merged[keyword] = unite(maps, walk, keyword)
}

/** OpenAPI's definitions, when a schema carries them along. */
const components: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (!values.every((value) => isObject(value) && isObject(value.schemas)))
    return flattenedUnknown(keyword, values, merged, parts, walk)
  const all = values.map((value) => walk.flatten(keyword, value) as JsonObject)
  const maps = all.map((sections) => sections.schemas as JsonObject)
  const schemas = unite(maps, walk, keyword, 'schemas')
  merged[keyword] = { ...all.reduce((first, later) => ({ ...later, ...first })), schemas }
}
