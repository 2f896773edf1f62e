import type { Note } from '../../messages/notes.js'

/** Something that a check cannot see, and that its caller has to hear of. */
export interface Unseen extends Note {
  /** Where the consumer has the place, in the form of Ajv's `schemaPath`. */
  schemaPath: string
  /** How `findBreaks` tells of it. `checkSubset` always gives a note. */
  told: 'note' | 'entry' | 'both'
}
