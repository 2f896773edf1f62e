// Identifiers, references and definitions. `references/` does the work on them, before and after the merge.
import { allEqual } from '../json/equal.js'
import { collect, isObject, set, type JsonObject } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { skip, subschemasByName } from './common.js'
import type { Context, Family, Keyword, Resolver } from './keyword.js'
import { readMaps } from './read.js'
import { flattenedUnknown } from './unknown.js'

export function coreKeywords(): Family {
  // A URI belongs to one schema, not to its merge with others. The merge puts back those that are still right.
  const identifier: Keyword = { role: 'identifier', exact: skip }
  // An approximation in default mode: definitions that share a name are merged, which changes what references mean.
  const collected: Keyword = { role: 'definitions', holds: 'map', default: subschemasByName, exact: definitions }
  return {
    $schema: { role: 'annotation', exact: skip },
    $id: { ...identifier, default: sharedRootId },
    id: identifier,
    $anchor: { ...identifier, since: 2019 },
    $dynamicAnchor: { ...identifier, since: 2020 },
    $recursiveAnchor: { ...identifier, since: 2019, until: 2019 },
    // The target is among the parts already; see merge/expand.ts.
    $ref: { exact: skip },
    $dynamicRef: { role: 'dynamicReference', since: 2020, anchor: '$dynamicAnchor' },
    $recursiveRef: { role: 'dynamicReference', since: 2019, until: 2019, anchor: '$recursiveAnchor' },
    $defs: collected,
    definitions: collected,
    components: { role: 'definitions', holds: 'components', exact: components }
  }
}

const sharedRootId: Resolver = (keyword, values, merged, parts, walk) => {
  const isShared = keyword === '$id' && parts === walk.inputs && values.length === parts.length && allEqual(values)
  if (isShared) merged.$id = values[0]
}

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

const definitions: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = unite(
    readMaps(keyword, values, walk).map((map) => walk.flatten(keyword, map) as JsonObject),
    walk,
    keyword
  )
}

/** OpenAPI's definitions, when a schema carries them along. */
const components: Resolver = (keyword, values, merged, parts, walk) => {
  if (!values.every((value) => isObject(value) && isObject(value.schemas)))
    return flattenedUnknown(keyword, values, merged, parts, walk)
  const all = values.map((value) => walk.flatten(keyword, value) as JsonObject)
  const schemas = unite(
    all.map((sections) => sections.schemas as JsonObject),
    walk,
    keyword,
    'schemas'
  )
  merged[keyword] = { ...all.reduce((first, later) => ({ ...later, ...first })), schemas }
}
