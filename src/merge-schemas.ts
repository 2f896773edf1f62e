/* eslint-disable @typescript-eslint/no-explicit-any -- the original's signature */
import { mergeNested, withCustom } from './custom-resolvers.js'
import { InvalidOnConflictOptionError, InvalidOptionError } from './errors.js'
import { ExactWalk } from './exact/exact-walk.js'
import { mergeExactly } from './exact/merge-exactly.js'
import { collect } from './json/objects.js'
import { checkArguments } from './options.js'
import type { Schema, SchemaObject } from './schema.js'
import type { MergeOptions } from './types.js'
import { Walk } from './walk.js'

/**
 * Builds the logical AND of JSON Schemas. The inputs are not changed; the result may share subschemas with them.
 *
 * By default the results are those of `@fastify/merge-json-schemas`, approximations included. With `exact: true`
 * the result accepts an instance if and only if every input does, and what cannot be flat stays in `allOf`.
 *
 * @throws {MergeError} if the inputs contradict each other.
 * @example
 * mergeSchemas([{ type: 'number', minimum: 1 }, { type: 'integer', minimum: 5 }], { exact: true })
 * // { type: 'integer', minimum: 5 }
 */
export function mergeSchemas(schemas: readonly any[], options: MergeOptions = {}): any {
  checkArguments(schemas, options)
  const nested = mergeNested(schemas, options)
  if (nested !== undefined) return nested
  if (options.exact) return exact(schemas, options)
  return withCustom(new Walk(options, schemas), options).merge(schemas)
}

function exact(schemas: Schema[], options: MergeOptions): Schema {
  if (options.exact !== true) throw new InvalidOptionError('exact', 'a boolean', options.exact)
  const { dialect, annotations, root, onConflict } = options
  if (onConflict != null && !['throw', 'skip', 'ignore', 'first', 'allOf'].includes(onConflict)) {
    throw new InvalidOnConflictOptionError(onConflict)
  }
  const walk = new ExactWalk(schemas, { exact: true, dialect, annotations, root, onConflict })
  useResolvers(walk, options)
  return mergeExactly(walk)
}

function useResolvers(walk: ExactWalk, options: MergeOptions): void {
  const { custom } = withCustom(walk, options)
  if (!custom) return
  walk.overrides = {
    keywords: Object.keys(options.resolvers ?? {}),
    take(parts) {
      const values = collect(parts)
      const taken = [...values.keys()].filter(custom)
      const resolve = (merged: SchemaObject): void => {
        for (let i = 0; i < taken.length; i++) custom(taken[i])!(taken[i], values.get(taken[i])!, merged, parts, walk)
      }
      return { taken, resolve }
    }
  }
}
