// `dependencies` and `dependentRequired`.
import { readMaps, readNames } from '../core/keyword-values.js'
import { isSchema } from '../core/schema.js'
import type { Resolver } from '../core/walk.js'
import { collect, isArray, set, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'

export const dependencies: Resolver = (keyword, values, merged, _parts, walk) => {
  const result: JsonObject = {}
  for (const [name, needs] of collect(readMaps(keyword, values, walk))) {
    if (keyword === 'dependentRequired' || needs.every(isArray)) {
      set(result, name, union(readNames(keyword, needs, walk)))
    } else {
      const schemas = needs.map((need) => {
        if (isArray(need)) return need.length === 0 || { required: need }
        return isSchema(need) ? need : walk.invalid(keyword, 'a schema or an array of names', need)
      })
      set(result, name, walk.descend(schemas, keyword, name))
    }
  }
  merged[keyword] = result
}
