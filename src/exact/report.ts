// Goes through a finished result, and hands each note to the caller with its final path.
import { leave } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { hasAny, isArray, isObject } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'
import { union } from '../json/sets.js'
import { list, show } from '../json/show.js'
import type { Note, Notes } from '../messages/notes.js'
import { hasMergeKey, UNAPPLIED_MERGE_KEY } from '../references/read/yaml.js'
import type { Layout, Scope } from '../references/resolve/document.js'
import type { InputSettings } from '../references/resolve/library.js'
import { openResult } from '../references/resolve/links.js'

/** A shared subschema's notes are repeated at each place that uses it, until there are this many. Then once. */
const MAX_REPEATS = 10_000

const REASONS: [keywords: string[], reason: string][] = [
  [
    ['$ref'],
    'a reference cannot be merged in: it does not resolve, is recursive, or has keywords beside it that validators read differently'
  ],
  [
    ['unevaluatedProperties', 'unevaluatedItems'],
    '"unevaluatedProperties" or "unevaluatedItems" would see the other keywords'
  ],
  [['readOnly', 'writeOnly'], 'OpenAPI 3.0 forbids "readOnly" beside "writeOnly"'],
  [['anyOf', 'oneOf'], 'crossing the unions would make more branches, or part one from its discriminator'],
  [['properties', 'patternProperties'], 'names, patterns and "additionalProperties" would change each other\'s meaning']
]

function whyKept(members: unknown[]): string {
  const objects = members.filter(isObject)
  const reason = REASONS.find(([keywords]) => objects.some((member) => hasAny(member, keywords)))?.[1]
  const keywords = union(objects.map(Object.keys)).map(show)
  return `An "allOf" stays, because ${reason ?? `one schema cannot hold every value of ${list(keywords)}`}.`
}

export interface Report {
  notes: Notes
  onNote(note: Note): void
  reading: InputSettings
  /** The one input, whose place the result takes. */
  input?: unknown
  layout?: Layout
  /** Whether an `allOf` is there by the caller's choice, and needs no note. */
  isWanted?(schema: SchemaObject): boolean
}

export function report(result: unknown, { notes, onNote, reading, input, layout, isWanted }: Report): void {
  notes.pending.forEach((note) => onNote(note))
  if (!isObject(result)) return
  const { document, links } = openResult(result, reading, input, layout)

  const notesAt = (node: SchemaObject, scope: Scope): Note[] => {
    const found = [...notes.of(node)]
    const { allOf, $ref } = node
    const isExplained = found.some(({ kind, path }) => path === '' && ['kept', 'empty', 'invalid'].includes(kind))
    if (isArray(allOf) && !isExplained && !isWanted?.(node))
      found.push({ kind: 'kept', path: '', message: whyKept(allOf) })
    if (typeof $ref === 'string' && !links.link('$ref', $ref, scope).found) {
      const message = `The reference ${show($ref)} resolves nowhere. The option "schemas" takes the documents that it may lead to.`
      found.push({ kind: 'unresolved', path: '', message })
    }
    if (hasMergeKey(node)) found.push({ kind: 'invalid', path: '', message: `In this schema, ${UNAPPLIED_MERGE_KEY}.` })
    return found
  }

  let count = 0
  const path: Step[] = []
  /** The schemas that need no second visit: they have no notes, or are being visited. */
  const settled = new Set<unknown>()
  const visit = (node: SchemaObject, scope: Scope): void => {
    if (settled.has(node)) return
    settled.add(node)
    const before = count
    for (const note of notesAt(node, scope)) {
      count++
      onNote({ ...note, path: toPointer(path) + note.path })
    }
    document.mapChildren(node, (child, keyword, name) => {
      path.push(keyword, name)
      visit(child, document.scopeOf(child, scope, keyword))
      leave(path)
      return child
    })
    if (count > before && count < MAX_REPEATS) settled.delete(node)
  }
  visit(result, document.top)
}
