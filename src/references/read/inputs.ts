// Reads the inputs for an exact merge: their dialect, and their references if they have any.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { has, isObject } from '../../json/objects.js'
import { splitUri } from '../../json/uri.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import { Document, type DocumentOptions } from '../resolve/document.js'
import { Library, type Reading } from '../resolve/library.js'
import { readDialects } from './dialects.js'
import { Embedded } from './embed.js'
import { Linker, type LinkerOptions } from './linker.js'
import { pinnedIn, pinsOf, referencesInto } from './pinned.js'
import { Scan } from './scan.js'
import { hasSlips } from './yaml.js'

/** What a merge has to know about the schemas that it may meet. */
export interface Sources {
  dialect: Dialect
  scan: Scan
  /** Whether the result can refer to definitions of its own. One that goes into another document cannot. */
  canDefine: boolean
  /** Whether references may lead into other documents, which are not scanned. */
  hasOthers: boolean
  /** Without it, no reference leads anywhere. */
  linker?: Linker
  /** The schemas that have to stay as they are written, because another document points through them. */
  pinned?: Set<unknown>
}

export interface Inputs extends Sources {
  originals: Schema[]
  /** The inputs in the result's dialect, with keys for references. */
  schemas: Schema[]
  /** The `$schema` and the `$id` that the result starts with. */
  start: SchemaObject
  embedded?: Embedded
  /** Where the result is taken to be. */
  place?: DocumentOptions
}

/** Whether some reference may resolve, or have to be written anew. Fragments cut from a document often have none. */
function hasLiveRefs({ refs }: Scan, inputs: Schema[], root?: object): boolean {
  let deadStart: string | undefined
  // Only a plain pointer is known to lead nowhere, when no input has its first step.
  const mayResolve = (ref: string): boolean => {
    if (deadStart && ref.startsWith(deadStart)) return false
    const step = /^#\/([\w$]+)\//.exec(ref)?.[1]
    if (root || step === undefined || inputs.some((input) => has(Object(input), step))) return true
    deadStart = `#/${step}/`
    return false
  }
  return refs.some((own) => own.some(mayResolve))
}

export function readInputs(originals: Schema[], reading: Reading, options: LinkerOptions = {}): Inputs {
  const { roots, root = roots?.[0], lenient } = reading
  const { mark } = options
  const scan = new Scan(originals)
  const { dialect, own, $schema } = readDialects(originals, reading, scan)
  const start: SchemaObject = {}
  if ($schema !== undefined) start.$schema = $schema
  const idOf = (input: Schema, i: number): unknown => (input as SchemaObject)[own[i].id]
  const id = originals.length > 0 ? idOf(originals[0], 0) : undefined
  if (id !== undefined && originals.every((input, i) => idOf(input, i) === id)) {
    // A fragment in an id is an anchor, which the newer drafts write in another way.
    start[dialect.id] =
      typeof id === 'string' && own.some((from) => from !== dialect) ? splitUri(id)[0] || undefined : id
  }

  const hasOthers = !!(root ?? reading.schemas)
  const inputs: Inputs = { dialect, scan, originals, schemas: originals, start, canDefine: !root || !!mark, hasOthers }
  scan.needsRewriting ||=
    !!lenient && originals.some((input) => isObject(input) && hasSlips(new Document(input, dialect)))
  const isPlain = !mark && !scan.needsRewriting && scan.declaring.length === 0 && own.every((from) => from === dialect)
  const isLinked = !isPlain || hasLiveRefs(scan, originals, root)
  if (!isLinked && !reading.schemas) return inputs

  const libraries: Library[] = []
  const libraryFor = (i: number): Library =>
    (libraries[i] ??= new Library({ ...reading, root: roots?.[i] ?? root }, roots ? own[i] : dialect))
  const shared = libraryFor(0)
  const overrulesMembers = reading.dialect !== undefined
  const documents = originals.map(
    (input, i) =>
      new Document(isObject(input) ? input : {}, own[i], {
        base: (roots ? libraryFor(i) : shared).baseOf(input),
        overrulesMembers
      })
  )
  const isSeveral = originals.length > 1
  const pins = reading.schemas && originals.length === 1 && !mark ? pinsOf(documents[0], shared) : undefined
  if (!isLinked && !pins?.passed.size) return inputs

  // A merge of several cannot take the place of each, so what points back into one of them is copied into the result.
  const isPointedTo = (document: Document): boolean =>
    referencesInto(document, shared).some(([{ address }]) => !shared.resolve(address, ''))
  const pointsBack = isSeveral && !!reading.schemas && !root && documents.some(isPointedTo)
  const linker = new Linker(dialect, { bundles: pointsBack, ...options, isSeveral, lenient })
  const embedded = new Embedded()
  const schemas = originals.map((input, i) => {
    if (!isObject(input)) return input
    // To know its origin or its way back, each input needs its own copy of what it reaches in the other documents.
    const library = (mark || pointsBack) && i > 0 ? libraryFor(i) : shared
    const document = documents[i]
    // The scan lists the references in a shared object only once.
    const linked = linker.add(document, i, library, isPlain && (i === 0 || !scan.hasShared) ? scan.refs[i] : undefined)
    if (!linker.unsettled.has(document) || mark) return linked
    delete start[dialect.id]
    return linker.add(new Document(embedded.add(document, i), dialect, { base: library.baseOf(true) }), i, library)
  })
  const base = shared.baseOf(originals.length === 1 && originals[0])
  const pinned = pins && pinnedIn(documents[0], pins, linker)
  return { ...inputs, schemas, linker, embedded, pinned, place: { base } }
}
