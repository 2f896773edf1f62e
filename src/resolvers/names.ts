// Keywords that list names, or map names to subschemas, and merge the same way in both modes.
import { collect, isArray, set, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { isSchema } from '../schema.js'
import type { Resolver } from './context.js'
import { readMaps, readNames } from './read.js'

export const allNames: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = union(readNames(keyword, values, walk))
}

export const subschema: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = walk.descend(values, keyword)
}

export const subschemasByName: Resolver = (keyword, values, merged, _parts, walk) => {
  const result: JsonObject = {}
  for (const [name, schemas] of collect(readMaps(keyword, values, walk))) {
    set(result, name, walk.descend(schemas, keyword, name))
  }
  merged[keyword] = result
}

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
