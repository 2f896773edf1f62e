import { report } from '../exact/report.js'
import { dialectNamed } from '../keywords/index.js'
import { inDraft } from '../keywords/shared/drafts.js'
import { dialectOfDocument } from '../references/resolve/library.js'
import { simplifySchema } from '../simplify/rounds.js'
import {
  checkArguments,
  checkChoice,
  checkFlag,
  notesFor,
  READ_OPTIONS,
  readSettings,
  refuseUnknown,
  RESULT_OPTIONS
} from './options.js'
import type { JsonSchema, SimplifyOptions } from './public-types.js'

/**
 * Gives the plainest schema that accepts the same: it folds `allOf` as `mergeAllOf` does, and then takes away what has
 * no effect. A schema that nothing fits gives `false`. The input is not changed; the result may share subschemas
 * with it.
 *
 * @typeParam T - The type to give the result, such as `JSONSchema7`. It is not checked.
 * @example
 * simplify({ type: 'string', anyOf: [{ minLength: 1 }, { type: 'null' }] })
 * // → { type: 'string', minLength: 1 }
 */
export function simplify<T = JsonSchema>(schema: unknown, options?: SimplifyOptions): NonNullable<T>
// Here and in the other calls, a second signature gives `ReturnType` the default. It is generic like the first, so that
// a wrapper that is declared as `typeof simplify` still gets the types of its parameters.
export function simplify<_T>(schema: unknown, options?: SimplifyOptions): JsonSchema
export function simplify(schema: unknown, options: SimplifyOptions = {}): JsonSchema {
  const inputs = [schema]
  checkArguments(inputs, options)
  refuseUnknown(options, [...READ_OPTIONS, ...RESULT_OPTIONS, 'refs', 'unions', 'compact'])
  const { refs, unions, compact, onNote } = options
  checkChoice('refs', refs, ['keep', 'inline'])
  checkChoice('unions', unions, ['keep', 'distribute', 'widen'])
  checkFlag('compact', compact)

  const settings = { ...readSettings(options, 1), original: schema }
  if (settings.root === schema) settings.root = undefined
  // The root may be left behind on the way, and its dialect must not be.
  if (settings.root && !dialectOfDocument(schema)) settings.dialect ??= dialectOfDocument(settings.root)
  const notes = notesFor(schema, options)
  const simple = simplifySchema(inputs[0], settings, { refs, unions, compact, notes })
  const result = inDraft(simple, dialectNamed(settings.dialect ?? dialectOfDocument(schema))) as JsonSchema
  if (notes) report(result, { notes, onNote: onNote!, reading: settings, input: schema })
  return result
}
