// Pairs up the operations of two API documents: those under `paths`, the webhooks, and the callbacks of each.
import { AS_MEANT } from '../../conventions/reading.js'
import { LimitError } from '../../core/errors.js'
import { MAX_DEPTH } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { append, type JsonObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { isExtension } from '../../keywords/facts.js'
import { Readers } from '../../reader/readers.js'
import type { InputSettings } from '../../references/resolve/library.js'
import type { Question } from '../../search/questions.js'
import { mayReferToFiles } from '../each-reference.js'
import { faultsOnlyIn, reportFault, type ApiFault } from './api-faults.js'
import { ApiDocument, childOf, pointerOf, type ApiNode, type OnFault } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { BreakReport, type OpenApiBreak } from './break-report.js'
import { compareOperation } from './compare-operation.js'
import { SchemaComparer } from './compare-schemas.js'
import type { Comparers } from './comparers.js'
import { OperationPair } from './operation-pair.js'
import { Operation } from './operation.js'
import { operationsIn, shapeOf, WholePaths, type FoundOperation } from './path-items.js'
import { UnjudgedFields } from './unjudged-fields.js'

/** Where some path items stand. */
interface Section {
  labelOf(method: string, key: string): string
  /** Whether the server makes the calls. */
  isSwapped: boolean
  /** The operations whose callbacks these are. */
  around: unknown[]
  /** The callbacks further in that the outermost of those has led to. Each is compared once for it. */
  nested?: Set<unknown>
  isDeprecated?: boolean
}

/** The operations of one path item, and what is malformed in it. */
interface PathItem {
  key: string
  node: ApiNode
  operations: FoundOperation[]
  faults: ApiFault[]
}

const collecting =
  (faults: ApiFault[]): OnFault =>
  ({ location }, problem, essence) =>
    faults.push({ part: '', location, problem, essence })

class DocumentComparer {
  private readonly context: Comparers

  constructor(
    private readonly documents: ApiDocument[],
    settings: Omit<Question, 'inputs'>,
    report: BreakReport
  ) {
    const references = new ApiReferences(!!report.onNote || documents.some(({ top }) => mayReferToFiles(top.value)))
    const schemas = new SchemaComparer(documents, settings, report, references)
    const unjudged = report.onNote && new UnjudgedFields(documents, new Readers(AS_MEANT), report)
    this.context = { report, schemas, references, unjudged, readers: new Readers(settings.catalog.reading) }
  }

  run(): void {
    const { report, references, unjudged } = this.context
    const sections: [string, Section][] = [
      ['paths', { labelOf: (method, path) => `${method} ${path}`, isSwapped: false, around: [] }],
      ['webhooks', { labelOf: (method, name) => `${method} ${name} (webhook)`, isSwapped: true, around: [] }]
    ]
    for (const [field, section] of sections) {
      const { results, isWhole } = this.readBoth([], (document, onFault) => {
        document.object(document.top, onFault)
        return document
          .entries(childOf(document.top, field), onFault)
          .filter(([key]) => field !== 'paths' || !isExtension(key))
      })
      const [before, after] = results.map((entries, side) =>
        entries.map(([key, node]) => this.pathItem(side, key, node))
      )
      const byShape = new Map<string, PathItem[]>()
      for (const item of after) append(byShape, shapeOf(item.key), item)
      const moved =
        field === 'paths'
          ? new WholePaths(
              after.flatMap(({ operations }) => operations),
              this.documents
            )
          : undefined
      for (const item of before) {
        // A document may spread the methods of one path over several spellings of it.
        const candidates = [...(byShape.get(shapeOf(item.key)) ?? [])].sort(
          (a, b) => Number(b.key === item.key) - Number(a.key === item.key)
        )
        this.compareItem(item, candidates, section, isWhole, moved)
      }
      // New operations may use components and files too, and a path item may be in a file that is missing.
      for (const [side, items] of [before, after].entries()) {
        for (const { node, operations } of items) {
          for (const part of operations.length > 0 && !(node.value as JsonObject).$ref
            ? operations.map((found) => found.node)
            : [node])
            references.visit(part, side)
        }
      }
    }
    references.reportMissingFiles(report)
    unjudged?.inObjects(
      'document',
      this.documents.map(({ top }) => top),
      ''
    )
    unjudged?.inUnusedComponents(references)
  }

  private pathItem(side: number, key: string, node: ApiNode): PathItem {
    const faults: ApiFault[] = []
    return { key, node, operations: operationsIn(this.documents[side], key, node, collecting(faults)), faults }
  }

  /** Reads the same part of both documents. With `isWhole`, what the new version lacks there is surely gone. */
  private readBoth<T>(
    operations: string[],
    read: (document: ApiDocument, onFault: OnFault) => T
  ): { results: T[]; isWhole: boolean } {
    const faults: ApiFault[][] = [[], []]
    const results = this.documents.map((document, side) => read(document, collecting(faults[side])))
    return { results, isWhole: this.reportChanged(faults, operations) }
  }

  /** A fault that only one version has becomes an entry. It says whether the new one has none such. */
  private reportChanged(faults: ApiFault[][], operations: string[]): boolean {
    const changed = faults.map((ofSide, side) => faultsOnlyIn(ofSide, faults[1 - side]))
    changed.forEach((ofSide, side) =>
      ofSide.forEach((fault) => reportFault(fault, this.documents[side], operations, this.context))
    )
    return changed[1].length === 0
  }

  private compareItem(
    item: PathItem,
    candidates: PathItem[],
    section: Section,
    isWhole: boolean,
    paths?: WholePaths
  ): void {
    const { report } = this.context
    const labels = item.operations.map(({ method, key }) => section.labelOf(method, key))
    isWhole = this.reportChanged([item.faults, candidates.flatMap(({ faults }) => faults)], labels) && isWhole
    item.operations.forEach((old, i) => {
      const label = labels[i]
      if (section.isDeprecated || old.node.value.deprecated === true) report.deprecatedOperations.add(label)
      const namesake = candidates.flatMap(({ operations }) => operations).find(({ method }) => method === old.method)
      const recent = paths ? paths.successorOf(old, namesake) : namesake
      if (!recent && isWhole) {
        const now = namesake ? ` It has moved from ${paths?.describe(old, 0)} to ${paths?.describe(namesake, 1)}.` : ''
        const message = section.isSwapped
          ? `Old clients wait for ${label}, which the new server no longer sends. Keep it until no client needs it.`
          : `Old clients may call ${label}, which the new server no longer has.${now} Keep it until no client calls it.`
        report.add([label], { id: `${label} removed`, answer: 'no', kind: 'removed', at: [old.node.location], message })
      }
      // Clients that follow it to its new address still meet what has changed in it.
      const twin = recent ?? namesake
      if (twin) this.compareOperations(label, [old, twin], section)
    })
  }

  private compareOperations(label: string, sides: FoundOperation[], section: Section): void {
    const { isSwapped, around, nested = new Set() } = section
    const { report, references, unjudged } = this.context
    const { value, location } = sides[0].node
    if (around.includes(value) || (around.length > 1 && nested.has(value))) return
    if (around.length > 1) nested.add(value)
    if (around.length > MAX_DEPTH)
      throw new LimitError(`callbacks nest deeper than ${MAX_DEPTH} levels`, pointerOf(location))
    sides.forEach(({ node, holders }, side) => {
      for (const part of [node, ...holders.map((holder) => childOf(holder, 'parameters'))])
        references.visit(part, side, label)
    })
    const [before, after] = sides.map((found, side) => new Operation(this.documents[side], found))
    compareOperation(new OperationPair(label, before, after, isSwapped, this.context))
    unjudged?.inObjects(
      'pathItem',
      sides.map(({ holders }) => holders[holders.length - 1]),
      label
    )

    const { results, isWhole } = this.readBoth([label], (document, onFault) =>
      document
        .entries(childOf(sides[document.side].node, 'callbacks'), onFault)
        .flatMap(([name, callback]) =>
          document.entries(callback, onFault).flatMap(([url, node]) => (isExtension(url) ? [] : { name, url, node }))
        )
    )
    for (const callback of results[0]) {
      const { name, url, node } = callback
      const candidates = successorsOf(callback, results[0], results[1]).map((other) =>
        this.pathItem(1, url, other.node)
      )
      const labelOf = (method: string): string => `${method} ${url} (callback ${name} of ${label})`
      const isDeprecated = report.deprecatedOperations.has(label)
      const inside = { labelOf, isSwapped: !isSwapped, around: [...around, value], nested, isDeprecated }
      this.compareItem(this.pathItem(0, url, node), candidates, inside, isWhole)
    }
  }
}

interface Callback {
  name: string
  /** The expression that says which URL is called. */
  url: string
  node: ApiNode
}

/**
 * What a callback may have become, the likeliest first. Its name is only a label. But several may call one URL, and then
 * it is the one with the same name, or else those that have been renamed pair off in order.
 */
function successorsOf(callback: Callback, before: Callback[], after: Callback[]): Callback[] {
  const [old, recent] = [before, after].map((all) => all.filter(({ url }) => url === callback.url))
  const onlyIn = (ours: Callback[], theirs: Callback[]): Callback[] =>
    ours.filter(({ name }) => !theirs.some((other) => other.name === name))
  const twin = recent.find(({ name }) => name === callback.name)
  const likeliest = twin ?? onlyIn(recent, old)[onlyIn(old, recent).indexOf(callback)]
  // The methods of one callback may also have been spread over several, or joined.
  return likeliest ? union([[likeliest], recent]) : recent
}

export function compareDocuments(
  documents: SchemaObject[],
  reading: InputSettings,
  settings: Omit<Question, 'inputs'>,
  report: BreakReport
): OpenApiBreak[] {
  new DocumentComparer(
    documents.map((document, side) => new ApiDocument(document, side, reading)),
    settings,
    report
  ).run()
  return report.list()
}
