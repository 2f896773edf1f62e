// Compares the schemas of an API. Most schemas have not changed, and cost one look.
// The others share one graph of pairs for each direction, since they share components.
import { Projector } from '../../contracts/breaks/projection.js'
import type { Written } from '../../contracts/breaks/site.js'
import { PairCheck } from '../../contracts/pairs/pair-check.js'
import { idleConsumer, type IdleRules } from '../../contracts/unseen/unread-inputs.js'
import { orDoubt } from '../../core/limits.js'
import { getOrAdd, isArray, isObject, type JsonObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ALL_TYPES } from '../../json/types.js'
import { isExtension } from '../../keywords/facts.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { targetOf, type Placed } from '../../references/resolve/places.js'
import type { Direction } from '../../search/compile/direction.js'
import { compileInput, sessionFor, type Question } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import { typesOf } from '../../search/terms.js'
import { ApiDocument, schemaAt, type ApiNode } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { BreakReport } from './break-report.js'
import { examinePair, type ApiFindings } from './examine-pair.js'
import { SIDES, type Exchange } from './schema-changes.js'
import { SchemaReport, type Prepared } from './schema-report.js'

export class SchemaComparer {
  private readonly checks = new Map<Direction, PairCheck<ApiFindings>>()
  /** By the two locations, for the many operations that share a parameter or a response. */
  private readonly roots = new Map<string, Prepared>()

  private readonly teller: SchemaReport

  /** `documents` are the old one and the new one. */
  constructor(
    private readonly documents: ApiDocument[],
    private readonly settings: Omit<Question, 'inputs'>,
    private readonly report: BreakReport,
    references: ApiReferences
  ) {
    this.teller = new SchemaReport(documents, report, references)
  }

  compare(exchange: Exchange): void {
    const prepared = this.prepare(exchange)
    if (prepared.root || prepared.doubt || prepared.idle.length > 0)
      this.report.inTurn(() => this.teller.tell(exchange, prepared, this.questionFor(exchange.direction)))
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
        examinePair(outcome, question, direction, this.report.removed === 'break')
      )
    })
  }

  private written(node: ApiNode, direction: Direction): Written {
    const { session } = this.checkFor(direction)
    return { compiled: compileInput(schemaAt(node), { direction }, session, node.location), path: node.location }
  }

  private prepare({ direction, schemas, text }: Exchange): Prepared {
    const { catalog } = this.settings
    const inputs = schemas.map(schemaAt).map((placed) => (isReference(placed.node) && targetOf(placed)) || placed)
    const rules: IdleRules = {
      isEqual: (a, b) => this.holdAlikeSchemas(a, b),
      adviceFor: () => 'If those are its properties, put them under "properties"'
    }
    const prepared = orDoubt((): Prepared => {
      const idle = idleConsumer({ catalog, inputs }, SIDES[direction], rules)
      // A note may tell of what only `lenient` sees.
      const { sameness } = this.report.onNote ? catalog.asMeant() : catalog
      if (sameness.areAlike(inputs[0], inputs[1])) return { idle }
      return getOrAdd(this.roots, `${direction} ${schemas.map(({ location }) => location)} ${text?.key()}`, () => {
        const check = this.checkFor(direction)
        const [sender, receiver] = schemas.map((node) => this.written(node, direction))
        return { idle, check, root: check.addRoot(sender, receiver, text?.tolerance) }
      })
    })
    if ('idle' in prepared) return prepared
    // What has been compiled so far may be unfinished.
    this.checks.delete(direction)
    return { idle: [], ...prepared }
  }

  /** For two objects that hold schemas under keys that are no keywords, such as a bare map of properties. */
  private holdAlikeSchemas(a: Placed, b: Placed): boolean {
    const keys = union([a, b].map(({ node }) => Object.keys(node as object))).filter(
      (key) => !isExtension(key) && !/^(default|examples?)$/.test(key)
    )
    const heldAt = ({ node, place }: Placed, key: string): Placed =>
      place.enter([(node as JsonObject)[key]].find(isObject) ?? true, '')
    return keys.every((key) => this.settings.catalog.sameness.areAlike(heldAt(a, key), heldAt(b, key)))
  }
}
