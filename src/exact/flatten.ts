// Folds the `allOf`s of one schema, until none that can go is left.
import { AS_MEANT, BY_THE_LETTER } from '../conventions/reading.js'
import type { Schema } from '../core/schema.js'
import { equal } from '../json/equal.js'
import { readInputs } from '../references/read/inputs.js'
import { Scan } from '../references/read/scan.js'
import type { InputSettings } from '../references/resolve/library.js'
import { ExactMode } from './exact-mode.js'
import type { Hooks } from './hooks.js'
import { mergeInputs } from './merge-inputs.js'
import type { Settings } from './settings.js'

/** Past these, an `allOf` stays that a further pass might have folded. It gets a note like any other. */
const MAX_PASSES = 4

export interface Flattening extends Pick<Hooks, 'notes' | 'overridesFor'> {
  /** Called with the schema of the pass that finds that nothing fits. */
  onEmpty?(schema: Schema): void
}

/** Gives the schema itself if there is nothing to fold. */
export function flatten(
  schema: Schema,
  settings: Settings & InputSettings,
  { notes, overridesFor, onEmpty }: Flattening
): Schema {
  // The merge never looks at its own results, so a pass can bring out more to fold: two conditions may turn out
  // equal once their own `allOf`s are gone.
  for (let pass = 1; ; pass++) {
    const inputs = readInputs([schema], settings, { notes })
    if (inputs.linker && inputs.pinned?.size && !settings.absorbed) {
      // If the result has taken in the documents that point back, it stands alone, and their targets are free to move.
      const absorbed = Array.from(inputs.linker.links.byKey.values(), ({ found }) => found?.scope.document.top.node)
      const { refs } = new Scan([flatten(schema, { ...settings, absorbed }, { overridesFor })])
      const standsAlone = refs[0].every((ref) => ref[0] === '#')
      if (standsAlone) return flatten(schema, { ...settings, absorbed }, { notes, overridesFor, onEmpty })
    }
    const mode = new ExactMode(inputs, settings, { notes, overridesFor })
    if (!inputs.scan.hasAllOf && !inputs.linker && mode.walk.reading !== AS_MEANT) return schema
    const flat = mergeInputs(inputs, mode, () => onEmpty?.(schema))
    if (mode.counts.rewritten === 0 && !inputs.linker?.hasMended) return schema

    const { deep, root } = settings
    const isRepeatable =
      deep && !root && mode.walk.reading === BY_THE_LETTER && !mode.overrides && mode.planner.budget > 0
    if (!isRepeatable || mode.counts.withAllOf === 0 || pass === MAX_PASSES || equal(flat, schema)) return flat
    schema = flat
  }
}
