import { getOrAdd } from '../../json/objects.js'
import type { Note, NoteKind } from '../../messages/notes.js'
import { inWords, type Wording } from '../../messages/wording.js'
import { entryAtRoot, type BreakData } from '../breaks/entries.js'

/** Something that a check cannot see, and that its caller has to hear of. */
export interface Unseen {
  kind: NoteKind
  wording: Wording
  /** Where the consumer has the place, in the form of Ajv's `schemaPath`. */
  schemaPath: string
  /** How `findBreaks` tells of it. The last is a note where it lies further in. `checkSubset` always gives a note. */
  told: 'note' | 'entry' | 'both' | 'entry at the root'
}

export const asNote = ({ kind, wording }: Unseen): Note => ({ kind, path: wording.at ?? '', message: inWords(wording) })

/** The breaks, and after them an unknown entry for each of the `unseen` things that is to be one. */
export function withUnseen(breaks: BreakData[], unseen: Unseen[]): BreakData[] {
  const entries = breaks.map((entry) => (entry.keyword ? entry : { ...entry }))
  // A place has one entry, which says all that there is to say of it.
  const byPlace = new Map(entries.filter(({ keyword }) => !keyword).map((entry) => [entry.schemaPath, entry]))
  for (const { kind, schemaPath, wording } of unseen.filter(({ told }) => told !== 'note')) {
    const earlier = byPlace.get(schemaPath)
    const added = (): BreakData => ({ ...entryAtRoot(''), path: wording.at ?? '', schemaPath, wording })
    if (!earlier) entries.push(getOrAdd(byPlace, schemaPath, added))
    else if (kind !== 'empty')
      earlier.wording = { ...earlier.wording, text: `${earlier.wording.text} ${inWords(wording)}` }
  }
  return entries
}
