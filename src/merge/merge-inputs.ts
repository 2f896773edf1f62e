// The last step of an exact merge: the references in the result get their texts back.
import { isObject } from '../json/objects.js'
import { writeBack } from '../references/write-back.js'
import { inDraft } from '../schema/drafts.js'
import type { Schema } from '../schema/schema.js'
import type { ExactMode } from './exact-mode.js'

/** Merges the inputs. `onEmpty` is called if nothing fits them together, though none is `false`. */
export function mergeInputs(mode: ExactMode, onEmpty: () => void): Schema {
  const { originals, dialect, links, embedded } = mode.inputs
  // Dynamic references with several possible targets keep a document as it is.
  if (embedded?.resources.length && originals.length === 1) return originals[0]

  const result = mode.run()
  if (result === false && !originals.includes(false)) onEmpty()
  if (!isObject(result) || !links) return inDraft(result, dialect) as Schema
  const resultOf = (source: Schema): Schema => mode.resultOf(source)
  return writeBack(result, { dialect, links, embedded: embedded!, shared: mode.memo!.shared, resultOf })
}
