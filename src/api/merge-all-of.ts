/* eslint-disable @typescript-eslint/no-explicit-any -- results are as loosely typed as those of mergeSchemas */
import { explain } from '../contracts/conflicts/explain.js'
import { flatten } from '../exact/flatten.js'
import { report } from '../exact/report.js'
import type { Settings } from '../exact/settings.js'
import { builtIns, overridesFor } from './allof-stand-in/value-resolvers.js'
import { checkArguments, checkFlag, notesFor, readSettings } from './options.js'
import type { MergeAllOfOptions, Named, ValueResolver } from './public-types.js'

/** The type of `mergeAllOf`. */
export interface MergeAllOf {
  /** Folds the schema's `allOf`s in. `T` is the type to give the result, and is not checked. */
  <T = any>(schema: unknown, options?: MergeAllOfOptions): Named<T>
  <_T>(schema: unknown, options?: MergeAllOfOptions): any
  /** `resolvers` has the built-in resolvers by keyword, in the form that the `resolvers` option takes. */
  readonly options: { readonly resolvers: Record<string, ValueResolver> }
}

/** `mergeAllOf`, with further settings. */
export function foldAllOf(schema: unknown, options: MergeAllOfOptions, habits?: Settings): unknown {
  const inputs = [schema]
  checkArguments(inputs, options)
  const { deep = true, root, onNote } = options
  checkFlag('deep', deep)
  const settings = {
    ...readSettings(options, 1),
    deep,
    root: root === schema ? undefined : root,
    original: schema,
    ...habits
  }
  const notes = notesFor(schema, options)

  const result = flatten(inputs[0], settings, {
    notes,
    overridesFor: (walk) => overridesFor(walk, options),
    onEmpty(current) {
      // The message points into what the caller wrote, unless only a later pass has seen the contradiction.
      for (const input of new Set([inputs[0], current])) explain([input], settings, true)
    }
  })
  if (notes) report(result, { notes, onNote: onNote!, reading: settings, input: schema })
  return result
}

function withResolvers(): MergeAllOf {
  const mergeAllOf = (schema: unknown, options: MergeAllOfOptions = {}): any => foldAllOf(schema, options)
  return Object.assign(mergeAllOf, { options: { resolvers: builtIns() } })
}

/**
 * Gives the same schema with its `allOf`s folded in, following local references. The result accepts exactly what the
 * input does; what cannot be flat stays in `allOf`. The input is not changed; the result may share subschemas with it.
 *
 * @throws {MergeError} if the members contradict each other so that no instance fits the schema.
 * @example
 * mergeAllOf({ allOf: [{ required: ['id'] }, { required: ['name'] }] })
 * // → { required: ['id', 'name'] }
 */
export const mergeAllOf: MergeAllOf = /* @__PURE__ */ withResolvers()
