// Makes the entries and the notes for one body, parameter or header, from what was found in the pairs that it leads to.
import { entryAtRoot, type BreakData } from '../../contracts/breaks/entries.js'
import { identityOf } from '../../contracts/breaks/list.js'
import { notKnown } from '../../contracts/breaks/words.js'
import { joined } from '../../contracts/pairs/findings.js'
import { PairCheck } from '../../contracts/pairs/pair-check.js'
import type { Pair } from '../../contracts/pairs/pair.js'
import type { ChangedFault } from '../../contracts/unseen/changed-faults.js'
import { emptyProvider } from '../../contracts/unseen/empty-places.js'
import { withUnseen, type Unseen } from '../../contracts/unseen/unseen.js'
import { where } from '../../core/errors.js'
import { orDoubt } from '../../core/limits.js'
import { getOrAdd, isArray } from '../../json/objects.js'
import { parseFragment, toPointer } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { splitUri } from '../../json/uri.js'
import { valueAt } from '../../references/resolve/document.js'
import { isSameFault } from '../../search/context/same-fault.js'
import type { Question } from '../../search/questions.js'
import { unreadable } from './api-faults.js'
import { ApiDocument } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { BreakReport, describePart } from './break-report.js'
import type { ApiFindings } from './examine-pair.js'
import { Referrers } from './referrers.js'
import { leadsInto, type RemovedProperty } from './removed-properties.js'
import { changeFor, inPart, placeInId, SIDES, type Exchange } from './schema-changes.js'

/** What is known of an exchange before the pairs are examined. Without a root, the schemas are alike or too large. */
export interface Prepared {
  idle: Unseen[]
  check?: PairCheck<ApiFindings>
  root?: Pair
  doubt?: string
}

export class SchemaReport {
  /** By where the property was written, since operations may refer into one another's schemas. */
  private readonly removalIds = new Map<string, string>()
  private readonly referrers = new Referrers()

  /** `documents` are the old one and the new one. */
  constructor(
    private readonly documents: ApiDocument[],
    private readonly report: BreakReport,
    private readonly references: ApiReferences
  ) {}

  tell(exchange: Exchange, { idle, check, root, doubt }: Prepared, question: Question): void {
    const { direction, operation, schemas } = exchange
    const names = SIDES[direction]
    const outcome = orDoubt(() => (check && root ? check.findingsFor(root) : []))
    const [told, limit] = isArray(outcome) ? [outcome, doubt] : [[], outcome.doubt]
    const found = joined(told)
    const details = new Map(told.flatMap(({ breaks, own }) => breaks.map((entry, i) => [entry, own.details[i]])))
    const unseen = [...idle, ...found.unseen]
    const isEmptied = check && root && found.breaks.length === 0 && found.unseen.some(({ kind }) => kind === 'empty')
    const breaks = isEmptied ? emptyProvider(question, check.problemOf(root), names) : found.breaks
    if (limit) breaks.push(entryAtRoot(notKnown(limit, names)))

    const removals = told.flatMap(({ own, pair, path }) =>
      own.removed.filter(({ goneFrom }) => root && goneFrom().has(root)).map((property) => ({ property, pair, path }))
    )
    // An open object may hold anything in the place of a property that is gone. The removal says that once.
    const isInRemoved = (entry: BreakData): boolean =>
      this.report.removed === 'break' && removals.some(({ property, path }) => leadsInto(entry.path, path, property))

    const causes = this.referrers.causesIn(told, exchange, root)
    for (const entry of withUnseen(breaks, unseen).filter((entry) => !isInRemoved(entry)))
      this.report.add([operation], changeFor(entry, details.get(entry), exchange, causes.get(identityOf(entry))))
    for (const { kind, schemaPath, wording } of unseen.filter((one) => one.told === 'note'))
      this.report.note(
        kind,
        schemaPath === '#' ? schemas[1].location : schemaPath,
        `${operation}: ${inPart(exchange, wording)}`
      )
    for (const fault of told.flatMap(({ own }) => own.faults)) this.reportFault(fault, exchange)
    for (const { property, pair, path } of removals)
      if (!property.isTold)
        this.reportRemoval(property, path, exchange, this.referrers.placesOf(pair, exchange, root, property.at[0]))
  }

  private reportFault({ side, location, value, message }: ChangedFault, { direction, operation }: Exchange): void {
    const [document, other] =
      (direction === 'request') === (side === 0) ? this.documents : [...this.documents].reverse()
    // A new property may refer to a component that has always been malformed.
    const [file, fragment] = splitUri(location)
    const twin = valueAt(other.top.place.follow('$ref', `${file}#`).found?.node, parseFragment(fragment) ?? [])
    if (isSameFault(twin, value) || this.references.isToMissingFile(value)) return
    this.report.add([operation], { ...unreadable(document, location, message, value), schemaPath: location })
  }

  private reportRemoval(
    { name, at, deprecated, path: inside }: RemovedProperty,
    outside: string,
    exchange: Exchange,
    causes: string[]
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
      causes,
      deprecated: deprecated || isDeprecated,
      message
    }
    // In a response, it is `undeclared` that keeps this from being a break.
    this.report.addRemoval(operation, change, direction === 'response' ? 'lenient' : 'dropped')
  }
}
