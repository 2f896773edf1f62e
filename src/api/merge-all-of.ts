/* eslint-disable @typescript-eslint/no-explicit-any -- results are as loosely typed as those of mergeSchemas */
import { explain } from '../conflicts/explain.js'
import { equal } from '../json/equal.js'
import { ExactMode } from '../merge/exact-mode.js'
import { mergeInputs } from '../merge/merge-inputs.js'
import { readInputs } from '../references/inputs.js'
import { checkArguments, checkFlags } from './options.js'
import type { MergeAllOfOptions, ValueResolver } from './types.js'
import { builtIns, overridesFor } from './value-resolvers.js'

const MAX_PASSES = 4

export interface MergeAllOf {
  (schema: unknown, options?: MergeAllOfOptions): any
  /** `resolvers` has the built-in resolvers by keyword, in the form that the `resolvers` option takes. */
  readonly options: { readonly resolvers: Record<string, ValueResolver> }
}

function flatten(schema: unknown, options: MergeAllOfOptions = {}): any {
  const inputs = [schema]
  checkArguments(inputs, options)
  checkFlags(options, ['deep', 'ignoreAdditionalProperties', 'parentNullable'])
  const { dialect, annotations, deep = true, ignoreAdditionalProperties, parentNullable } = options
  const root = options.root === schema ? undefined : options.root
  const settings = { exact: true, dialect, annotations, root, deep, ignoreAdditionalProperties, parentNullable }

  // A pass can bring out more to fold, such as two conditions that turn out equal once their own `allOf`s are gone.
  let current = inputs[0]
  for (let pass = 1; ; pass++) {
    const mode = new ExactMode(readInputs([current], settings), settings)
    const overrides = (mode.hooks.overrides = overridesFor(mode.walk, options))
    if (!mode.inputs.scan.hasAllOf && !mode.inputs.links) return current
    const flat = mergeInputs(mode, () => explain([current], settings, true))
    if (mode.counts.rewritten === 0) return current
    const isRepeatable = deep && !root && !parentNullable && !overrides && mode.planner.budget > 0
    if (!isRepeatable || mode.counts.withAllOf === 0 || pass === MAX_PASSES || equal(flat, current)) return flat
    current = flat
  }
}

/**
 * Gives the same schema with its `allOf`s folded in, following local references. The result accepts exactly what the
 * input does; what cannot be flat stays in `allOf`. The input is not changed; the result may share subschemas with it.
 *
 * @throws {MergeError} if the members contradict each other so that no instance fits the schema.
 * @example
 * mergeAllOf({ allOf: [{ required: ['id'] }, { required: ['name'] }] })
 * // { required: ['id', 'name'] }
 */
export const mergeAllOf: MergeAllOf = /* @__PURE__ */ Object.assign(flatten, {
  options: { resolvers: /* @__PURE__ */ builtIns() }
})
