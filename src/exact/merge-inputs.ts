// Runs an exact merge from the inputs that were read to the result with its references in order.
import type { Schema } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import { inDraft } from '../keywords/shared/drafts.js'
import type { Inputs } from '../references/read/inputs.js'
import { writeBack } from '../references/write/write-back.js'
import type { ExactMode } from './exact-mode.js'

const DYNAMIC = 'The schema stays as written, because its dynamic references or embedded dialects cannot be settled.'

/** `onEmpty` is called if nothing fits the inputs together, though none is `false`. */
export function mergeInputs(inputs: Inputs, mode: ExactMode, onEmpty?: () => void): Schema {
  const { originals, dialect, linker, embedded, place, scan } = inputs
  if (embedded?.resources.length && originals.length === 1) {
    mode.notes?.add('kept', [], DYNAMIC)
    return originals[0]
  }

  const result = mode.run(inputs)
  if (result === false && !originals.includes(false)) onEmpty?.()
  if (!isObject(result) || !linker) return inDraft(result, dialect) as Schema
  const resultOf = (source: Schema): Schema => mode.resultOf(source)
  return writeBack(result, { linker, scan, embedded, place, shared: mode.definitions, resultOf })
}
