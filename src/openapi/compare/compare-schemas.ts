// Asks `findBreaks` about two schemas of an API, and turns its entries into those of `findOpenApiBreaks`. Most schemas
// have not changed, and cost one look. The others share a search for each direction, since they share components.
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import { entryAtRoot, type Break } from '../../contracts/breaks/entries.js'
import { listBreaks } from '../../contracts/breaks/list.js'
import { Projector } from '../../contracts/breaks/projection.js'
import { notKnown } from '../../contracts/breaks/words.js'
import { changedFaults, type ChangedFault } from '../../contracts/unseen/changed-faults.js'
import { unseenChanges } from '../../contracts/unseen/changes.js'
import { idleConsumer } from '../../contracts/unseen/unread-inputs.js'
import type { Unseen } from '../../contracts/unseen/unseen.js'
import { LimitError } from '../../core/errors.js'
import { isStackOverflow } from '../../core/limits.js'
import { getOrAdd, isObject, type JsonObject } from '../../json/objects.js'
import { escapeForUri, parseFragment } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { ALL_TYPES } from '../../json/types.js'
import { isExtension } from '../../keywords/annotations.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { valueAt } from '../../references/resolve/document.js'
import type { Direction } from '../../search/compile/direction.js'
import type { Compiled } from '../../search/compile/rule.js'
import { targetOf, type Placed } from '../../references/resolve/places.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { answer, pose, sessionFor, type Question, type Session } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import { typesOf } from '../../search/terms.js'
import type { ApiDocument, ApiNode } from './api-nodes.js'
import { idOf, type BreakReport, type OpenApiBreak, type Spot } from './break-report.js'

export const SIDES = { request: ['an old client', 'the new server'], response: ['the new server', 'an old client'] }

const ADVICE = {
  request: ' Go on accepting that until no client sends it.',
  response: ' Keep to the old schema until all clients can read that.'
}

/** The schema of the side that sends a value, and that of the side that receives it. */
export interface Exchange extends Spot {
  direction: Direction
  schemas: [ApiNode, ApiNode]
  /** For a value that travels as text. */
  tolerance?: Tolerance
}

interface Findings {
  breaks: Break[]
  faults: ChangedFault[]
  notes: Unseen[]
}

export class SchemaComparer {
  private readonly sessions = new Map<Direction, Session>()
  /** By the two schemas, for the many operations that only refer to a component. */
  private readonly known = new Map<Placed, Map<Placed, Partial<Record<Direction, Findings>>>>()

  /** `documents` are the old one and the new one. */
  constructor(
    private readonly documents: ApiDocument[],
    private readonly settings: Omit<Question, 'inputs'>,
    private readonly report: BreakReport
  ) {}

  compare(exchange: Exchange): void {
    const { direction, operation, part, schemas } = exchange
    const { breaks, faults, notes } = this.findingsFor(exchange)
    const documents = direction === 'request' ? this.documents : [...this.documents].reverse()
    const inOwnWords = (text: string): string => documents[1].withOwnPointers(text)
    const inPart = (message: string): string =>
      `In the ${part}, ${message[0].toLowerCase()}${message.slice(1)}`.replace(', at the root,', ',')

    for (const entry of breaks.filter((found) => !faults.some(({ explains }) => explains(found)))) {
      const { location } = schemas[1]
      // What is written for the question alone stands for the schema's own place.
      const schemaPath = inOwnWords(
        entry.schemaPath.replace(/^#(?=$|\/(type|required|format|properties)\b)/, () => location)
      )
      const isOwn = `${schemaPath}/`.startsWith(`${location}/`)
      // A field of a Swagger form goes by its name, and not by its index among the parameters.
      const below = schemaPath.slice(location.length).replace(/^\/\d+(?=\/)/, () => entry.path)
      const place = isOwn ? idOf(exchange, location, below) : schemaPath
      const id = [direction, place, ...(entry.name === undefined ? [] : [entry.name])].join(' ')
      const message = inOwnWords(inPart(entry.message)) + (entry.answer === 'no' ? ADVICE[direction] : '')
      this.report.add([operation], { ...entry, id, direction, schemaPath, message })
    }
    for (const { side, pointer, value, message } of faults) {
      // A new property may refer to a component that has always been malformed.
      if (isSameFault(valueAt(documents[1 - side].top.value, parseFragment(pointer) ?? []), value)) continue
      const document = documents[side]
      const schemaPath = document.withOwnPointers(`#${escapeForUri(pointer)}`)
      this.report.add([operation], {
        ...this.unreadable(document, schemaPath, document.withOwnPointers(message)),
        schemaPath
      })
    }
    for (const { kind, schemaPath, message } of notes) {
      const location = inOwnWords(schemaPath === '#' ? schemas[1].location : schemaPath)
      this.report.note(kind, location, `${operation}: ${inPart(message)}`)
    }
  }

  /** The entry for a place that has changed, and is malformed. */
  unreadable(document: ApiDocument, location: string, problem: string): Omit<OpenApiBreak, 'operations'> {
    const which = document === this.documents[0] ? 'old' : 'new'
    const message = `A changed place in the ${which} document cannot be read, so it is not known whether the new server still suits old clients. ${problem} Correct it, and compare again.`
    return { id: `unreadable ${which} ${location}`, answer: 'unknown', message }
  }

  /** The types that the sender may send and the receiver takes, in the value or in one of its properties. */
  sharedTypes(exchange: Exchange, name?: string): number {
    const question = this.questionFor(exchange)
    const { search, compiled } = pose(question, this.sessionFor(question, exchange.direction))
    const typesIn = (schema: Compiled): number =>
      typesOf(name === undefined ? schema.term : new Projector(search).project(schema.term, { name }))
    const types = search.within(MAX_STEPS, () => typesIn(compiled[0]) & typesIn(compiled[1]))
    return typeof types === 'number' ? types : ALL_TYPES
  }

  private questionFor({ direction, schemas }: Exchange): Question {
    // As a reference, a schema has its place in the document in each `schemaPath`.
    const inputOf = ({ value, place, location }: ApiNode): Placed => {
      const reference = place.at({ $ref: location })
      return isObject(value) && targetOf(reference)?.node === value
        ? reference
        : place.at(value === undefined ? true : value)
    }
    return { ...this.settings, direction, inputs: schemas.map(inputOf), keepsFaults: true }
  }

  private sessionFor(question: Question, direction: Direction): Session {
    return getOrAdd(this.sessions, direction, () => sessionFor(question))
  }

  private findingsFor(exchange: Exchange): Findings {
    const { direction, schemas, tolerance } = exchange
    const [sender, receiver] = schemas.map(({ value, place }) => {
      const placed = place.enter(value === undefined ? true : value, '')
      return (isReference(value) && targetOf(placed)) || placed
    })
    const byReceiver = getOrAdd(this.known, sender, () => new Map())
    // What is tolerated depends on the parameter's style, so its findings are not shared.
    const known = tolerance ? {} : getOrAdd(byReceiver, receiver, () => ({}))
    try {
      return (known[direction] ??= this.ask(exchange, [sender, receiver]))
    } catch (error) {
      if (!(error instanceof LimitError) && !isStackOverflow(error)) throw error
      this.sessions.delete(direction)
      const doubt = (error as Error).message.replace(/\.$/, '')
      return { breaks: [entryAtRoot(notKnown(doubt, SIDES[direction]))], faults: [], notes: [] }
    }
  }

  private ask(exchange: Exchange, inputs: Placed[]): Findings {
    const { direction, tolerance } = exchange
    const { reader } = this.settings
    const names = SIDES[direction]
    const idle = idleConsumer({ ...this.settings, inputs }, names, {
      isEqual: (a, b) => this.holdAlikeSchemas(a, b),
      adviceFor: () => 'If those are its properties, put them under "properties"'
    })
    const wantsNotes = !!this.report.onNote
    // A note may tell of what only `lenient` sees.
    const { sameness } = wantsNotes ? reader.lenient() : reader
    if (idle.length === 0 && sameness.areAlike(inputs[0], inputs[1])) return { breaks: [], faults: [], notes: [] }

    const question = this.questionFor(exchange)
    const outcome = answer(question, this.sessionFor(question, direction))
    // In a request, what `undeclared` hides is only a new optional property.
    const unseen = [...idle, ...unseenChanges(question, outcome, names, wantsNotes)]
    const notes = unseen.filter(({ kind, told }) => told === 'note' && (kind !== 'lenient' || direction === 'response'))
    const breaks = outcome.areAlike && idle.length === 0 ? [] : listBreaks(question, outcome, names, unseen, tolerance)
    const { faults, doubt } = changedFaults(outcome, reader.sameness)
    return { breaks: doubt ? [...breaks, entryAtRoot(notKnown(doubt, names))] : breaks, faults, notes }
  }

  /** For two objects that hold schemas under keys that are no keywords, such as a bare map of properties. */
  private holdAlikeSchemas(a: Placed, b: Placed): boolean {
    const keys = union([a, b].map(({ node }) => Object.keys(node as object))).filter(
      (key) => !isExtension(key) && !/^(default|examples?)$/.test(key)
    )
    const heldAt = ({ node, place }: Placed, key: string): Placed =>
      place.enter([(node as JsonObject)[key]].find(isObject) ?? true, '')
    return keys.every((key) => this.settings.reader.sameness.areAlike(heldAt(a, key), heldAt(b, key)))
  }
}
