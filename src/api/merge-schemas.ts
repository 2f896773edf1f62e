/* eslint-disable @typescript-eslint/no-explicit-any -- the original's signature */
import { explain } from '../conflicts/explain.js'
import { defaultWalk } from '../merge/default-mode.js'
import { ExactMode } from '../merge/exact-mode.js'
import { mergeInputs } from '../merge/merge-inputs.js'
import { mergePlainPair } from '../merge/plain-pair.js'
import { report } from '../merge/report.js'
import { readInputs } from '../references/inputs.js'
import { InvalidOnConflictOptionError, InvalidOptionError } from '../schema/errors.js'
import { Notes } from '../schema/notes.js'
import type { Schema } from '../schema/schema.js'
import { customOverrides, mergeNested, withCustom } from './custom-resolvers.js'
import { checkArguments, readSettings } from './options.js'
import type { MergeOptions } from './types.js'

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
  const walk = withCustom(defaultWalk(options, schemas), options)
  return walk.strategy.merge(schemas, walk)
}

function hasOnlyExact(options: MergeOptions): boolean {
  for (const option in options) if (option !== 'exact') return false
  return true
}

function exact(schemas: Schema[], options: MergeOptions): Schema {
  if (options.exact !== true) throw new InvalidOptionError('exact', 'a boolean', options.exact)
  const plain = schemas.length === 2 && hasOnlyExact(options) && mergePlainPair(schemas[0], schemas[1])
  if (plain) return plain

  const { onConflict, onNote } = options
  if (onConflict != null && !['throw', 'skip', 'ignore', 'first', 'allOf'].includes(onConflict)) {
    throw new InvalidOnConflictOptionError(onConflict)
  }
  const settings = readSettings(options, schemas.length)
  settings.onConflict = onConflict
  const notes = onNote && new Notes()
  const inputs = readInputs(schemas, settings, { notes })
  const mode = new ExactMode(inputs, settings, { notes, overrides: undefined })
  mode.hooks.overrides = customOverrides(mode.walk, options)
  const result = mergeInputs(inputs, mode, () => explain(schemas, settings, false))
  if (notes) report(result, { notes, onNote, reading: settings, input: schemas.length === 1 && schemas[0] })
  return result
}
