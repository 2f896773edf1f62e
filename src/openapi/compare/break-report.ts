// Collects the entries and the notes of `findOpenApiBreaks`. What many operations share is listed once.
import { digest } from '../../json/digest.js'
import { getOrAdd, pick } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { splitUri } from '../../json/uri.js'
import type { Note, NoteKind } from '../../messages/notes.js'
import { capitalized } from '../../messages/wording.js'
import { isComponent, pointerOf } from './api-nodes.js'

/** What an entry is about. A team's policy can be a filter on this. */
export type OpenApiBreakKind =
  'removed' | 'required' | 'new-value' | 'new-property' | 'schema' | 'encoding' | 'security' | 'unreadable'

/** One entry of `findOpenApiBreaks`: something that breaks old clients, or a change that could not be decided. */
export type OpenApiBreak = {
  /** Names the place. It is the same in every run and after unrelated edits. */
  id: string
  /** The id, and a digest of what breaks there. To accept a break on purpose, list this: a further break changes it. */
  fingerprint: string
  answer: 'no' | 'unknown'
  kind: OpenApiBreakKind
  /** The operations that it affects, such as `'GET /orders/{id}'`. */
  operations: string[]
  /** Whether the old version marked this thing, or each of the operations, as deprecated. */
  deprecated: boolean
  /** Where the thing is written in each version that has it, in the form of `schemaPath`. */
  locations: { before?: string; after?: string }
  /** The break, and what to do about it. */
  message: string
  /** For an entry about a schema: `'request'` for what clients send, and `'response'` for what the server sends. */
  direction?: 'request' | 'response'
  /** This and the following are as in `findBreaks`. */
  path?: string
  /** Where the receiver's keyword is written: for a request in the new document, and for a response in the old one. */
  schemaPath?: string
  keyword?: string
  name?: string
  counterexample?: unknown
  values?: unknown[]
}

/** An entry as one operation finds it. */
export interface Change extends Omit<OpenApiBreak, 'fingerprint' | 'operations' | 'deprecated' | 'locations'> {
  /** Its locations in the old version and in the new. */
  at: (string | undefined)[]
  deprecated?: boolean
  /** What breaks, beyond what the id says. The fingerprint is made from those of all operations, so they may never change. */
  causes?: string[]
  /** For an id that two breaks may share: what tells them apart, and what the later one adds to the id. */
  distinction?: { identity: string; suffix: string }
}

/** A place in an operation, to tell of. */
export interface Spot {
  /** The operation's label. */
  operation: string
  part: OperationPart
}

/** Such as `query parameter "limit"` or `200 response`: what it is, its name, and the status of the response that has it. */
export interface OperationPart {
  noun: string
  name?: string
  status?: string
}

function joinPart({ noun, name, status }: OperationPart, write: (name: string) => string): string {
  if (name === undefined) return status === undefined ? noun : `${status} ${noun}`
  return `${noun} ${write(name)}${status === undefined ? '' : ` of the ${status} response`}`
}

export const describePart = (part: OperationPart): string => joinPart(part, show)

/** Teams have stored these ids, so their form is fixed: a name is JSON without quotes, and is cut after 79 characters. */
function partInId(part: OperationPart): string {
  return joinPart(part, (name) => {
    const text = JSON.stringify(name)
    return (text.length > 80 ? `${text.slice(0, 80)}…` : text).replaceAll('"', '')
  })
}

/** A component is known by where it stands. All else goes by its operation, since indexes in a list may shift. */
export function idOf({ operation, part }: Spot, location: string, below = ''): string {
  return isComponent(location) ? location + below : `${operation} ${partInId(part)}${below && ` ${below}`}`
}

export class BreakReport {
  readonly deprecatedOperations = new Set<string>()
  private readonly entries = new Map<
    string,
    { change: Change; operations: Set<string>; causes: Set<string>; deprecated: boolean }
  >()
  private readonly noted = new Set<string>()
  /** Schemas are compared once all are known. So everything waits its turn, which keeps the order of the document. */
  private readonly tasks: (() => void)[] = []
  private isFinishing = false

  constructor(
    readonly removed: 'note' | 'break',
    readonly onNote?: (note: Note) => void
  ) {}

  inTurn(task: () => void): void {
    if (this.isFinishing) task()
    else this.tasks.push(task)
  }

  add(operations: string[], change: Change): void {
    this.inTurn(() => {
      const first = this.entries.get(change.id)?.change.distinction
      if (first && change.distinction && first.identity !== change.distinction.identity)
        change = { ...change, id: `${change.id} ${change.distinction.suffix}` }
      const known = getOrAdd(this.entries, change.id, () => ({
        change,
        operations: new Set<string>(),
        causes: new Set<string>(),
        deprecated: true
      }))
      // Another operation may prove what was in doubt.
      if (known.change.answer === 'unknown' && change.answer === 'no') known.change = change
      for (const operation of operations) known.operations.add(operation)
      for (const cause of change.causes ?? []) known.causes.add(cause)
      const areDeprecated = operations.length > 0 && operations.every((label) => this.deprecatedOperations.has(label))
      known.deprecated &&= !!change.deprecated || areDeprecated
    })
  }

  /** A parameter, a body, a header or a property that is gone. The option `removed` says whether that is a break. */
  addRemoval(operation: string, change: Omit<Change, 'answer' | 'kind'>, kind: NoteKind = 'dropped'): void {
    if (this.removed === 'note') return this.note(kind, change.at[0] ?? '#', `${operation}: ${change.message}`)
    const message = `${capitalized(change.message)} Keep it until no client needs it.`
    this.add([operation], { ...change, answer: 'no', kind: 'removed', message })
  }

  /** `location` is in the form of a `schemaPath`. A place gets one note of each kind. */
  note(kind: NoteKind, location: string, message: string): void {
    this.inTurn(() => {
      if (this.noted.has(kind + location)) return
      this.noted.add(kind + location)
      const [file] = splitUri(location)
      this.onNote?.({
        kind,
        path: pointerOf(location),
        message: file ? `${message} The place is in ${file}.` : message
      })
    })
  }

  list(): OpenApiBreak[] {
    this.isFinishing = true
    for (const task of this.tasks) task()
    return Array.from(this.entries.values(), ({ change, operations, causes, deprecated }) => {
      const { id, answer, kind, at, distinction: _distinction, causes: _causes, ...rest } = change
      const locations = pick({ before: at[0], after: at[1] }, ['before', 'after'])
      return {
        id,
        fingerprint: `${id} ${digest(causes)}`,
        answer,
        kind,
        operations: [...operations],
        ...rest,
        deprecated,
        locations
      }
    })
  }
}
