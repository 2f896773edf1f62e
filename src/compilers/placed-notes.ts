// The notes of one call of a compiler. Each is made once, however many ways lead to its place.
import { where } from '../core/errors.js'
import { list, show } from '../json/show.js'
import type { Note, NoteKind } from '../messages/notes.js'
import { pathOf, type Union } from '../reader/reader.js'
import type { DiscriminatorTags } from '../reader/tags.js'

export class PlacedNotes {
  readonly notes = new Map<string, Note>()

  /** `text` goes on after the place. A place gets one note on each `topic`. */
  note(kind: NoteKind, path: string, text: string, topic = text): void {
    const key = `${kind} ${path} ${topic}`
    if (!this.notes.has(key)) this.notes.set(key, { kind, path, message: `At ${where(path)}, ${text}` })
  }

  discriminator({ holder }: Union, tags?: DiscriminatorTags): void {
    const say = (text: string): void => this.note('lenient', pathOf(holder), text)
    if (!tags && holder.schema.discriminator !== undefined)
      say(
        'the discriminator names no branch, so the union is chosen as if it had none. Give each branch its tag as a "const".'
      )
    if (tags?.contradicted.length)
      say(
        `${list(tags.contradicted.map(show))} picks no branch: the one of that name lists other values for "${tags.name}", and those count.`
      )
  }
}
