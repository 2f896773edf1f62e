// Collects what a call loses, guesses or leaves undone. A note is attached to the result object that it is about, so
// that it moves with that object, is repeated where the object is, and vanishes if the object is not used.
import { append, isObject } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'

/** What a note is about. */
export type NoteKind = 'empty' | 'forbidden' | 'kept' | 'unresolved' | 'renamed' | 'dropped' | 'lenient' | 'invalid'

/** Something that was lost, guessed or left undone. */
export type Note = {
  kind: NoteKind
  /** JSON Pointer to where the thing stands in the result, or would have stood. */
  path: string
  /** Why, and the option that helps if one does. */
  message: string
}

/** Makes a note about the schema at hand, or about what `steps` lead to from it. */
export type Notify = (kind: NoteKind, message: string, ...steps: Step[]) => void

export class Notes {
  /** Notes that wait for the object around them to be finished. Their paths start at the top. */
  readonly pending: Note[] = []
  /** Their paths start at the object. */
  private readonly attached = new Map<unknown, Note[]>()

  add(kind: NoteKind, path: Step[], message: string): void {
    this.pending.push({ kind, path: toPointer(path), message })
  }

  /** Why nothing fits the subschema that `steps` lead to from `path`, where `holder` stands, as a further sentence. */
  reasonAt(path: Step[], steps: Step[], holder?: unknown): string {
    const pointer = toPointer([...path, ...steps])
    const at = (notes: Note[], wanted: string): Note | undefined =>
      notes.filter((note) => note.path === wanted && /empty|forbidden/.test(note.kind)).at(-1)
    const note = at(this.pending, pointer) ?? at(this.of(holder), toPointer(steps))
    return note ? ` At ${pointer}: ${note.message}` : ''
  }

  /** Hands the notes that were added since `pending` had the length `mark` to `result`, which stands at `path`. */
  settle(result: object, mark: number, path: Step[]): void {
    if (this.pending.length === mark) return
    const { length } = toPointer(path)
    for (const note of this.pending.splice(mark)) this.attach(result, { ...note, path: note.path.slice(length) })
  }

  attach(schema: object, note: Note): void {
    const isRepeat = ({ path, message }: Note): boolean => path === note.path && message === note.message
    if (!this.of(schema).some(isRepeat)) append(this.attached, schema, note)
  }

  /** Gives `to` the notes of `from`, whose place it takes: all, or those of some kinds. */
  carry(from: unknown, to: unknown, kinds?: NoteKind[]): void {
    if (from === to || !isObject(to)) return
    for (const note of this.of(from)) if (kinds?.includes(note.kind) ?? true) this.attach(to, note)
  }

  of(schema: unknown): Note[] {
    return this.attached.get(schema) ?? []
  }
}
