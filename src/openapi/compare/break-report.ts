// Collects the entries and the notes of `findOpenApiBreaks`. What many operations share is listed once.
import { getOrAdd } from '../../json/objects.js'
import type { Note, NoteKind } from '../../messages/notes.js'
import { isComponent, pointerOf } from './api-nodes.js'

interface Identified {
  /** The same in every run and after unrelated edits. To accept a break on purpose, list its id. */
  id: string
  /** The operations that it affects, such as `'GET /orders/{id}'`. */
  operations: string[]
  /** The break, and what to do about it. */
  message: string
}

/** What an entry also has if it is about a schema. `findBreaks` has the same fields. */
interface InSchema {
  /** `'request'` for what clients send, and `'response'` for what the server sends. */
  direction?: 'request' | 'response'
  path?: string
  /** Where the receiver's keyword is written: for a request in the new document, and for a response in the old one. */
  schemaPath?: string
  keyword?: string
  name?: string
  counterexample?: unknown
}

/** One entry of `findOpenApiBreaks`: something that breaks old clients, or a change that could not be decided. */
export type OpenApiBreak = Identified & InSchema & { answer: 'no' | 'unknown' }

/** A place in an operation, to tell of. */
export interface Spot {
  /** The operation's label. */
  operation: string
  /** Such as `query parameter "limit"` or `200 response`. */
  part: string
}

/** A component is known by where it stands. All else goes by its operation, since indexes in a list may shift. */
export function idOf({ operation, part }: Spot, location: string, below = ''): string {
  return isComponent(location) ? location + below : `${operation} ${part.replaceAll('"', '')}${below && ` ${below}`}`
}

export class BreakReport {
  private readonly entries = new Map<string, { entry: Omit<OpenApiBreak, 'operations'>; operations: Set<string> }>()
  private readonly noted = new Set<string>()

  constructor(readonly onNote?: (note: Note) => void) {}

  add(operations: string[], entry: Omit<OpenApiBreak, 'operations'>): void {
    const known = getOrAdd(this.entries, entry.id, () => ({ entry, operations: new Set<string>() }))
    // Another operation may prove what was in doubt.
    if (known.entry.answer === 'unknown' && entry.answer === 'no') known.entry = entry
    for (const operation of operations) known.operations.add(operation)
  }

  /** `location` is in the form of a `schemaPath`. A place gets one note of each kind. */
  note(kind: NoteKind, location: string, message: string): void {
    if (this.noted.has(kind + location)) return
    this.noted.add(kind + location)
    this.onNote?.({ kind, path: pointerOf(location), message })
  }

  list(): OpenApiBreak[] {
    return Array.from(this.entries.values(), ({ entry: { id, answer, ...rest }, operations }) => ({
      id,
      answer,
      operations: [...operations],
      ...rest
    }))
  }
}
