// Pairs up the operations of two API documents: those under `paths`, the webhooks, and the callbacks of each.
import type { SchemaObject } from '../../core/schema.js'
import { append, isObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { isExtension } from '../../keywords/annotations.js'
import type { Note } from '../../messages/notes.js'
import type { Reading } from '../../references/resolve/library.js'
import type { Question } from '../../search/questions.js'
import { describeFault, faultsOnlyIn, type ApiFault } from './api-faults.js'
import { ApiDocument, childOf, type ApiNode, type ApiObject, type OnFault } from './api-nodes.js'
import { BreakReport, type OpenApiBreak } from './break-report.js'
import { OperationComparer, type Comparers } from './compare-operation.js'
import { SchemaComparer } from './compare-schemas.js'
import { Operation } from './operation.js'

/** The fields of a path item that hold an operation, in any version. */
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

/** Where some path items stand. */
interface Section {
  labelOf(method: string, key: string): string
  /** Whether the server makes the calls. */
  isSwapped: boolean
  /** The operations whose callbacks these are, since those may lead back to one. */
  around: unknown[]
}

/** `/orders/{id}` and `/orders/{number}` are one path. */
const shapeOf = (path: string): string => path.replace(/\{.*?\}/g, '{}')

class DocumentComparer {
  private readonly context: Comparers

  constructor(
    private readonly documents: ApiDocument[],
    settings: Omit<Question, 'inputs'>,
    report: BreakReport
  ) {
    this.context = { report, schemas: new SchemaComparer(documents, settings, report) }
  }

  run(): void {
    const sections: [string, Section][] = [
      ['paths', { labelOf: (method, path) => `${method} ${path}`, isSwapped: false, around: [] }],
      ['webhooks', { labelOf: (method, name) => `${method} ${name} (webhook)`, isSwapped: true, around: [] }]
    ]
    for (const [field, section] of sections) {
      const { results, areWhole } = this.readBoth([], (document, onFault) => {
        document.object(document.top, onFault)
        return document
          .entries(childOf(document.top, field), onFault)
          .filter(([key]) => field !== 'paths' || !isExtension(key))
      })
      this.compareItems(results[0], results[1], section, areWhole)
    }
  }

  /** Reads the same part of both documents. A fault that only one has becomes an entry for the `operations`. */
  private readBoth<T>(
    operations: string[],
    read: (document: ApiDocument, onFault: OnFault, side: number) => T
  ): { results: T[]; areWhole: boolean } {
    const faults: ApiFault[][] = [[], []]
    const results = this.documents.map((document, side) =>
      read(
        document,
        ({ location }, problem, essence) => faults[side].push({ part: '', location, problem, essence }),
        side
      )
    )
    const changed = faults.map((ofSide, side) => faultsOnlyIn(ofSide, faults[1 - side]))
    changed.forEach((ofSide, side) => {
      for (const fault of ofSide) {
        const entry = this.context.schemas.unreadable(this.documents[side], fault.location, describeFault(fault))
        this.context.report.add(operations, entry)
      }
    })
    return { results, areWhole: changed[1].length === 0 }
  }

  /** With `areWhole`, what the new version lacks is surely gone. */
  private compareItems(
    before: [string, ApiNode][],
    after: [string, ApiNode][],
    section: Section,
    areWhole: boolean
  ): void {
    const byShape = new Map<string, [string, ApiNode][]>()
    for (const entry of after) append(byShape, shapeOf(entry[0]), entry)
    for (const [key, node] of before) {
      // A document may spread the methods of one path over several spellings of it.
      const candidates = [...(byShape.get(shapeOf(key)) ?? [])].sort(
        ([a], [b]) => Number(b === key) - Number(a === key)
      )
      this.compareItem([[[key, node]], candidates], section, areWhole)
    }
  }

  private compareItem(sides: [string, ApiNode][][], section: Section, isWhole: boolean): void {
    const labels: string[] = []
    const { results, areWhole } = this.readBoth(labels, (document, onFault, side) => {
      const found = sides[side].flatMap(([key, node]) => operationsIn(document, key, node, onFault))
      if (side === 0) labels.push(...found.map(({ method, key }) => section.labelOf(method, key)))
      return found
    })
    results[0].forEach((old, i) => {
      const recent = results[1].find(({ method }) => method === old.method)
      if (recent) this.compareOperations(labels[i], [old, recent], section)
      else if (isWhole && areWhole) {
        const message = section.isSwapped
          ? `Old clients wait for ${labels[i]}, which the new server no longer sends. Keep it until no client needs it.`
          : `Old clients may call ${labels[i]}, which the new server no longer has. Keep it until no client calls it.`
        this.context.report.add([labels[i]], { id: `${labels[i]} removed`, answer: 'no', message })
      }
    })
  }

  private compareOperations(label: string, sides: FoundOperation[], { isSwapped, around }: Section): void {
    if (around.includes(sides[0].node.value)) return
    const [before, after] = sides.map(
      ({ node, holder, key }, side) => new Operation(this.documents[side], node, holder, key)
    )
    new OperationComparer(label, before, after, isSwapped, this.context).run()

    const { results, areWhole } = this.readBoth([label], (document, onFault, side) =>
      document
        .entries(childOf(sides[side].node, 'callbacks'), onFault)
        .flatMap(([name, callback]) =>
          document.entries(callback, onFault).flatMap(([url, node]) => (isExtension(url) ? [] : { name, url, node }))
        )
    )
    for (const callback of results[0]) {
      const { name, url, node } = callback
      const candidates = successorsOf(callback, results[0], results[1]).map((other): [string, ApiNode] => [
        url,
        other.node
      ])
      const labelOf = (method: string): string => `${method} ${url} (callback ${name} of ${label})`
      this.compareItem(
        [[[url, node]], candidates],
        { labelOf, isSwapped: !isSwapped, around: [...around, sides[0].node.value] },
        areWhole
      )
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

interface FoundOperation {
  /** The path, the name of the webhook or the expression of the callback. */
  key: string
  method: string
  node: ApiObject
  holder: ApiObject
}

function operationsIn(document: ApiDocument, key: string, item: ApiNode, onFault: OnFault): FoundOperation[] {
  const target = document.object(item, onFault)
  // Beside a path item's `$ref`, its other fields count too.
  const beside = isObject(item.value) && item.value.$ref !== undefined ? [{ ...item, value: item.value }] : []
  return [...beside, ...(target ? [target] : [])].flatMap((holder) => {
    const fixed = METHODS.map((method): [string, ApiNode] => [method.toUpperCase(), childOf(holder, method)])
    return [...fixed, ...document.entries(childOf(holder, 'additionalOperations'), onFault)].flatMap(
      ([method, child]) => {
        const node = document.object(child, onFault)
        return node ? { key, method, node, holder } : []
      }
    )
  })
}

export function compareDocuments(
  documents: SchemaObject[],
  reading: Reading,
  settings: Omit<Question, 'inputs'>,
  onNote?: (note: Note) => void
): OpenApiBreak[] {
  const report = new BreakReport(onNote)
  new DocumentComparer(
    documents.map((document) => new ApiDocument(document, reading)),
    settings,
    report
  ).run()
  return report.list()
}
