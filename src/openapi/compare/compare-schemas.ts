// Compares the schemas of an API, and makes entries of what is found. Most schemas have not changed, and cost one look.
// The others share one graph of pairs for each direction, since they share components.
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import { entryAtRoot, type BreakData } from '../../contracts/breaks/entries.js'
import { listBreaks } from '../../contracts/breaks/list.js'
import { Projector } from '../../contracts/breaks/projection.js'
import type { Written } from '../../contracts/breaks/site.js'
import { notKnown } from '../../contracts/breaks/words.js'
import { joined, unseenChanges } from '../../contracts/pairs/findings.js'
import { PairCheck, type Findings, type Told } from '../../contracts/pairs/pair-check.js'
import { waysTo } from '../../contracts/pairs/pair-graph.js'
import type { Pair, PairLink, PairProblem } from '../../contracts/pairs/pair.js'
import { changedFaults, type ChangedFault } from '../../contracts/unseen/changed-faults.js'
import { emptyProvider } from '../../contracts/unseen/empty-places.js'
import { idleConsumer, type IdleRules } from '../../contracts/unseen/unread-inputs.js'
import { withUnseen, type Unseen } from '../../contracts/unseen/unseen.js'
import { LimitError, where } from '../../core/errors.js'
import { isStackOverflow } from '../../core/limits.js'
import { getOrAdd, isArray, isObject, type JsonObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { parseFragment, toPointer } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { ALL_TYPES } from '../../json/types.js'
import { splitUri } from '../../json/uri.js'
import { isExtension } from '../../keywords/annotations.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { valueAt } from '../../references/resolve/document.js'
import { targetOf, type Placed } from '../../references/resolve/places.js'
import type { Direction } from '../../search/compile/direction.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { compileInput, sessionFor, type Outcome, type Question } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import { typesOf } from '../../search/terms.js'
import { unreadable } from './api-faults.js'
import { ApiDocument, schemaAt, type ApiNode } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { detailsOf, type BreakDetails } from './break-details.js'
import { BreakReport, describePart } from './break-report.js'
import { migrations } from './migrations.js'
import { isDeclaredBeside, leadsInto, removedProperties, type RemovedProperty } from './removed-properties.js'
import { changeFor, inPart, placeInId, type Exchange } from './schema-changes.js'

export const SIDES = { request: ['an old client', 'the new server'], response: ['the new server', 'an old client'] }

interface ApiFindings extends Findings {
  /** One for each of the breaks. */
  details: BreakDetails[]
  faults: ChangedFault[]
  /** Each with the pairs that it is gone from. */
  removed: (RemovedProperty & { isTold: boolean; goneFrom: () => Map<Pair, unknown> })[]
}

/** What is known of an exchange before the pairs are examined. Without a root, the schemas are alike or too large. */
interface Prepared {
  idle: Unseen[]
  check?: PairCheck<ApiFindings>
  root?: Pair
  doubt?: string
}

export class SchemaComparer {
  private readonly checks = new Map<Direction, PairCheck<ApiFindings>>()
  /** By the two locations, for the many operations that share a parameter or a response. */
  private readonly roots = new Map<string, Prepared>()

  /** By where the property was written, since operations may refer into one another's schemas. */
  private readonly removalIds = new Map<string, string>()

  /** `documents` are the old one and the new one. */
  constructor(
    private readonly documents: ApiDocument[],
    private readonly settings: Omit<Question, 'inputs'>,
    private readonly report: BreakReport,
    private readonly references: ApiReferences
  ) {}

  compare(exchange: Exchange): void {
    const prepared = this.prepare(exchange)
    if (prepared.root || prepared.doubt || prepared.idle.length > 0)
      this.report.inTurn(() => this.tell(exchange, prepared))
  }

  /** The types that the sender may send and the receiver takes, in the value or in one of its properties. */
  typesOn({ direction, schemas }: Exchange, name?: string): number[] {
    const { search } = this.checkFor(direction).session
    const typesIn = (node: ApiNode): number => {
      const { term } = this.written(node, direction).compiled
      return typesOf(name === undefined ? term : new Projector(search).project(term, { name }))
    }
    const types = search.within(MAX_STEPS, () => schemas.map(typesIn))
    return isArray(types) ? types : [ALL_TYPES, ALL_TYPES]
  }

  private questionFor(direction: Direction): Question {
    const inputs = this.documents.map(({ top }) => top.place.at(true))
    return {
      ...this.settings,
      direction,
      inputs,
      keepsFaults: true,
      trustsFormats: true,
      wantsNotes: !!this.report.onNote
    }
  }

  private checkFor(direction: Direction): PairCheck<ApiFindings> {
    return getOrAdd(this.checks, direction, () => {
      const question = this.questionFor(direction)
      return new PairCheck(question, sessionFor(question), SIDES[direction], (outcome) =>
        this.examine(outcome, question, direction)
      )
    })
  }

  private written(node: ApiNode, direction: Direction): Written {
    const { session } = this.checkFor(direction)
    return { compiled: compileInput(schemaAt(node), { direction }, session, node.location), path: node.location }
  }

  private prepare({ direction, schemas, text }: Exchange): Prepared {
    const { reader } = this.settings
    const inputs = schemas.map(schemaAt).map((placed) => (isReference(placed.node) && targetOf(placed)) || placed)
    const rules: IdleRules = {
      isEqual: (a, b) => this.holdAlikeSchemas(a, b),
      adviceFor: () => 'If those are its properties, put them under "properties"'
    }
    try {
      const idle = idleConsumer({ reader, inputs }, SIDES[direction], rules)
      // A note may tell of what only `lenient` sees.
      const { sameness } = this.report.onNote ? reader.lenient() : reader
      if (sameness.areAlike(inputs[0], inputs[1])) return { idle }
      return getOrAdd(this.roots, `${direction} ${schemas.map(({ location }) => location)} ${text?.key()}`, () => {
        const check = this.checkFor(direction)
        const [sender, receiver] = schemas.map((node) => this.written(node, direction))
        return { idle, check, root: check.addRoot(sender, receiver, text?.tolerance) }
      })
    } catch (error) {
      // What has been compiled so far may be unfinished.
      this.checks.delete(direction)
      return { idle: [], doubt: doubtIn(error) }
    }
  }

  private examine(outcome: Outcome & PairProblem, question: Question, direction: Direction): ApiFindings | undefined {
    const { search, pair } = outcome
    const { sameness } = question.reader
    const names = SIDES[direction]
    const tolerance: Tolerance = (site) => {
      const all = [pair.tolerance, migrations].flatMap((tolerates) => tolerates?.(site, search) ?? [])
      return all.length > 0 ? search.terms.any(all) : undefined
    }
    const { faults, doubt } = changedFaults(outcome, sameness)
    const listed = listBreaks(outcome, names, tolerance)
    const breaks = listed.filter((entry) => !faults.some(({ explains }) => explains(entry)))
    const unseen = unseenChanges(question, outcome, names)

    const oldSide = direction === 'request' ? 0 : 1
    const isWanted = this.report.removed === 'break' || question.wantsNotes
    const gone = isWanted ? search.within(MAX_STEPS, () => removedProperties(outcome, oldSide, sameness)) : []
    for (const reason of [doubt, isArray(gone) ? undefined : gone.doubt])
      if (reason) breaks.push(entryAtRoot(notKnown(reason, names)))
    // A property that the receiver requires, or now refuses, has its entry already.
    const isTold = ({ name, path }: RemovedProperty): boolean =>
      breaks.some((entry) => entry.name === name && entry.path.split('/').length === path.split('/').length)
    const removed = (isArray(gone) && faults.length === 0 ? gone : []).map((one) => {
      const isOpen = (link: PairLink): boolean =>
        link.to !== pair ||
        one.path !== '' ||
        search.within(MAX_STEPS, () => isDeclaredBeside(link, one.name, 1 - oldSide, search)) !== true
      return { ...one, isTold: isTold(one), goneFrom: once(() => waysTo(pair, isOpen)) }
    })

    const details = breaks.map((entry): BreakDetails => {
      const found = search.within(MAX_STEPS, () => detailsOf(entry, outcome, direction))
      return 'kind' in found ? found : { kind: 'schema', senderLocation: pair.provider.path, deprecated: false }
    })
    const isEmpty = breaks.length + unseen.length + faults.length + removed.length === 0
    return isEmpty ? undefined : { breaks, unseen, details, faults, removed }
  }

  private tell(exchange: Exchange, { idle, check, root, doubt }: Prepared): void {
    const { direction, operation, schemas } = exchange
    const names = SIDES[direction]
    let told: Told<ApiFindings>[] = []
    try {
      told = check && root ? check.tell(root) : []
    } catch (error) {
      doubt = doubtIn(error)
    }
    const found = joined(told)
    const details = new Map(told.flatMap(({ breaks, own }) => breaks.map((entry, i) => [entry, own.details[i]])))
    const unseen = [...idle, ...found.unseen]
    const isEmptied = check && root && found.breaks.length === 0 && found.unseen.some(({ kind }) => kind === 'empty')
    const breaks = isEmptied ? emptyProvider(this.questionFor(direction), check.problemOf(root), names) : found.breaks
    if (doubt) breaks.push(entryAtRoot(notKnown(doubt, names)))

    const removals = told.flatMap(({ own, path }) =>
      own.removed.filter(({ goneFrom }) => root && goneFrom().has(root)).map((property) => ({ property, path }))
    )
    // An open object may hold anything in the place of a property that is gone. The removal says that once.
    const isInRemoved = (entry: BreakData): boolean =>
      this.report.removed === 'break' && removals.some(({ property, path }) => leadsInto(entry.path, path, property))

    for (const entry of withUnseen(breaks, unseen).filter((entry) => !isInRemoved(entry)))
      this.report.add([operation], changeFor(entry, details.get(entry), exchange))
    for (const { kind, schemaPath, wording } of unseen.filter((one) => one.told === 'note'))
      this.report.note(
        kind,
        schemaPath === '#' ? schemas[1].location : schemaPath,
        `${operation}: ${inPart(exchange, wording)}`
      )
    for (const fault of told.flatMap(({ own }) => own.faults)) this.reportFault(fault, exchange)
    for (const { property, path } of removals) if (!property.isTold) this.reportRemoval(property, path, exchange)
  }

  private reportFault({ side, location, value, message }: ChangedFault, { direction, operation }: Exchange): void {
    const [document, other] =
      (direction === 'request') === (side === 0) ? this.documents : [...this.documents].reverse()
    // A new property may refer to a component that has always been malformed.
    const [file, fragment] = splitUri(location)
    const twin = valueAt(other.top.place.follow('$ref', `${file}#`).found?.node, parseFragment(fragment) ?? [])
    if (isSameFault(twin, value) || this.references.isToMissingFile(value)) return
    this.report.add([operation], { ...unreadable(document, location, message), schemaPath: location })
  }

  private reportRemoval(
    { name, at, deprecated, path: inside }: RemovedProperty,
    outside: string,
    exchange: Exchange
  ): void {
    const { direction, operation, part, schemas, isDeprecated } = exchange
    const path = outside + inside
    const place = placeInId(
      exchange,
      schemas[direction === 'request' ? 0 : 1].location,
      at[0],
      path + toPointer([name])
    )
    const consequence =
      direction === 'request'
        ? 'Old clients may send it, but the new server no longer declares it.'
        : 'Old clients may read it, but the new server no longer declares it.'
    const message = `in the ${describePart(part)}, ${path && `at ${where(path)}, `}${show(name)} is gone. ${consequence}`
    const change = {
      id: getOrAdd(this.removalIds, `${direction} ${at[0]}`, () => `${direction} ${place} removed`),
      direction,
      path,
      name,
      at,
      deprecated: deprecated || isDeprecated,
      message
    }
    // In a response, it is `undeclared` that keeps this from being a break.
    this.report.addRemoval(operation, change, direction === 'response' ? 'lenient' : 'dropped')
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

/** A limit leaves the schemas at hand undecided, and the others can still be compared. */
function doubtIn(error: unknown): string {
  if (error instanceof LimitError) return error.message.slice(0, -1)
  if (isStackOverflow(error)) return 'the schemas nest too deeply'
  throw error
}
