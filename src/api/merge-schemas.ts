/* eslint-disable @typescript-eslint/no-explicit-any -- the original's signature */
import { explain } from '../contracts/conflicts/explain.js'
import { InvalidOnConflictOptionError, InvalidOptionError } from '../core/errors.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import type { Walk } from '../core/walk.js'
import { mergeNested, withCustom } from '../drop-in/custom-resolvers.js'
import { mergeInDefaultMode } from '../drop-in/default-mode.js'
import type { DropInOptions } from '../drop-in/drop-in-types.js'
import { ExactMode } from '../exact/exact-mode.js'
import type { Overrides } from '../exact/hooks.js'
import { mergeInputs } from '../exact/merge-inputs.js'
import { report } from '../exact/report.js'
import { collect } from '../json/objects.js'
import { Notes } from '../messages/notes.js'
import { readInputs } from '../references/read/inputs.js'
import { checkArguments, readSettings } from './options.js'
import type { MergeOptions, Named } from './public-types.js'

/**
 * Builds the logical AND of JSON Schemas. The inputs are not changed; the result may share subschemas with them.
 *
 * By default the results are those of `@fastify/merge-json-schemas`, approximations included. With `exact: true`
 * the result accepts an instance if and only if every input does, and what cannot be flat stays in `allOf`.
 *
 * @typeParam T - The type to give the result. It is not checked.
 * @throws {MergeError} if the inputs contradict each other.
 * @example
 * mergeSchemas([{ type: 'number', minimum: 1 }, { type: 'integer', minimum: 5 }], { exact: true })
 * // → { type: 'integer', minimum: 5 }
 */
export function mergeSchemas<T = any>(schemas: readonly any[], options?: MergeOptions): Named<T>
export function mergeSchemas<_T>(schemas: readonly any[], options?: MergeOptions): any
export function mergeSchemas(schemas: readonly any[], options: MergeOptions = {}): any {
  checkArguments(schemas, options)
  if (!options.exact) return mergeInDefaultMode(schemas, options as DropInOptions)
  return mergeNested(schemas, options as DropInOptions) ?? exact(schemas, options)
}

function exact(schemas: Schema[], options: MergeOptions): Schema {
  if (options.exact !== true) throw new InvalidOptionError('exact', 'a boolean', options.exact)
  const { onConflict, onNote } = options
  if (onConflict != null && !['throw', 'skip', 'ignore', 'first', 'allOf'].includes(onConflict)) {
    throw new InvalidOnConflictOptionError(onConflict)
  }
  const settings = readSettings(options, schemas.length)
  settings.onConflict = onConflict
  const notes = onNote && new Notes()
  const inputs = readInputs(schemas, settings, { notes })
  const mode = new ExactMode(inputs, settings, { notes, overridesFor: (walk) => customOverrides(walk, options) })
  const result = mergeInputs(inputs, mode, () => explain(schemas, settings, false))
  if (notes) report(result, { notes, onNote, reading: settings, input: schemas.length === 1 && schemas[0] })
  return result
}

/** The caller's resolvers, for an exact walk. */
function customOverrides(walk: Walk, options: MergeOptions): Overrides | undefined {
  const { custom } = withCustom(walk, options as DropInOptions)
  if (!custom) return undefined
  return {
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
