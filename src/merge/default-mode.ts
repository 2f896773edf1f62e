// Default mode: the results of @fastify/merge-json-schemas. Some of its resolvers are no true AND, on purpose, because
// fast-json-stringify depends on those shapes. Their comments call them approximations.
import { isObject } from '../json/objects.js'
import { dialectNamed, tableOf } from '../resolvers/keywords.js'
import { unknownKeyword } from '../resolvers/unknown.js'
import { MergeError } from '../schema/errors.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'
import { Walk, type Strategy } from './walk.js'

const BY_SHAPE = /* @__PURE__ */ dialectNamed()
const RESOLVERS = /* @__PURE__ */ tableOf('default')

const defaultMode: Strategy = {
  merge(schemas, walk) {
    let objects = 0
    for (const schema of schemas) {
      if (isObject(schema)) objects++
      else if (schema === false) return false
      else if (schema !== true) walk.notASchema(schema)
    }
    if (schemas.length === 1) return schemas[0] as Schema
    if (objects === 0 && schemas.length > 0) return true
    // `true` has no keys, and custom resolvers see it in its position.
    return walk.combine(schemas as SchemaObject[], {})
  },

  resolverFor: (keyword, walk) => walk.custom?.(keyword) ?? RESOLVERS.get(keyword) ?? unknownKeyword,

  mergeBranch(schemas, keyword, index, walk) {
    const { inBranch } = walk
    const { length } = walk.path
    walk.inBranch = true
    try {
      const merged = walk.descend(schemas, keyword, index)
      return walk.failed ? undefined : merged
    } catch (error) {
      // A custom resolver can only report a conflict by throwing.
      if (!(error instanceof MergeError)) throw error
      walk.path.length = length
      return undefined
    } finally {
      walk.inBranch = inBranch
      walk.failed = false
    }
  }
}

export function defaultWalk(options: Settings, inputs?: unknown[]): Walk {
  const walk = new Walk(defaultMode, options, BY_SHAPE)
  walk.inputs = inputs
  return walk
}
