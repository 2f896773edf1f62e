// Prepares the inputs of an exact merge. Two of them may use one text for different things:
//
//   { properties: { a: { $ref: '#/$defs/Id' } }, $defs: { Id: { type: 'string' } } }
//   { properties: { b: { $ref: '#/$defs/Id' } }, $defs: { Id: { type: 'integer' } } }
//
// They may also be in different drafts. The linker mends both, but it costs time, and most inputs have neither problem.
// So a scan comes first, and what is plain goes to the merge as it is.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { has, isObject } from '../../json/objects.js'
import { splitUri } from '../../json/uri.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { Document, type DocumentOptions } from '../resolve/document.js'
import { Library, type InputSettings } from '../resolve/library.js'
import { readDialects, type Dialects } from './dialects.js'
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

export function readInputs(originals: Schema[], settings: InputSettings, options: LinkerOptions = {}): Inputs {
  const root = settings.root ?? settings.roots?.[0]
  const scan = new Scan(originals)
  const dialects = readDialects(originals, settings, scan)
  const { dialect } = dialects
  const inputs: Inputs = {
    dialect,
    scan,
    originals,
    schemas: originals,
    start: identifiersOfResult(originals, dialects),
    canDefine: !root || !!options.mark,
    hasOthers: !!(root ?? settings.schemas)
  }

  scan.needsRewriting ||=
    !!settings.mend && originals.some((input) => isObject(input) && hasSlips(new Document(input, dialect)))
  const isInOneDialect = scan.declaring.length === 0 && dialects.ofInputs.every((from) => from === dialect)
  const hasOnlyPointers = isInOneDialect && !options.mark && !scan.needsRewriting
  const needsLinking = !hasOnlyPointers || hasLiveRefs(scan, originals, root)
  if (!needsLinking && !settings.schemas) return inputs

  const opened = asDocuments(inputs, dialects.ofInputs, { ...settings, root })
  const [document, another] = opened.documents
  // The result takes the place of a lone input, so what other documents point to in that has to stay put.
  const isLone = document && !another && !options.mark
  const pins = isLone && settings.schemas ? pinsOf(document, opened.libraryOf(0)) : undefined
  if (!needsLinking && !pins?.passed.size) return inputs

  // A merge of several cannot take the place of each, so what points back into one of them is copied into the result.
  const bundles = !!another && !!settings.schemas && !root && isPointedBackTo(opened)
  const linker = new Linker(dialect, { bundles, ...options, isSeveral: !!another, mend: settings.mend })
  const linked = linkInputs(inputs, opened, linker, hasOnlyPointers)
  return { ...linked, pinned: pins && pinnedIn(document, pins, linker) }
}

/** The result has the `$schema` of its dialect, and an id if all inputs have the same. */
function identifiersOfResult(inputs: Schema[], { dialect, ofInputs, $schema }: Dialects): SchemaObject {
  const identifiers: SchemaObject = {}
  if ($schema !== undefined) identifiers.$schema = $schema
  const idOf = (input: Schema, i: number): unknown => (input as SchemaObject)[ofInputs[i].id]
  const id = inputs.length > 0 ? idOf(inputs[0], 0) : undefined
  if (id === undefined || inputs.some((input, i) => idOf(input, i) !== id)) return identifiers
  // A fragment in an id is an anchor, which the newer drafts write in another way.
  const isTranslated = typeof id === 'string' && ofInputs.some((from) => from !== dialect)
  identifiers[dialect.id] = isTranslated ? splitUri(id)[0] || undefined : id
  return identifiers
}

/** Whether some reference may resolve, or have to be written anew. Fragments cut from a document often have none. */
function hasLiveRefs({ refs }: Scan, inputs: Schema[], root?: object): boolean {
  // Most such references start alike, as with `#/components/`.
  let deadStart: string | undefined
  const mayResolve = (ref: string): boolean => {
    if (deadStart && ref.startsWith(deadStart)) return false
    // Only a plain pointer is known to lead nowhere, when no input has its first step.
    const step = /^#\/([\w$]+)\//.exec(ref)?.[1]
    deadStart = `#/${step}/`
    return !!root || step === undefined || inputs.some((input) => has(Object(input), step))
  }
  return refs.some((ofInput) => ofInput.some(mayResolve))
}

/** The inputs as documents, among the others that their references may lead into. */
interface Opened {
  documents: Document[]
  /** The other documents as one input sees them. Mostly all inputs share those of the first. */
  libraryOf(input: number): Library
}

function asDocuments({ originals, dialect }: Inputs, dialects: Dialect[], settings: InputSettings): Opened {
  const { root, roots } = settings
  const libraries: Library[] = []
  const libraryOf = (i: number): Library =>
    (libraries[i] ??= new Library({ ...settings, root: roots?.[i] ?? root }, roots ? dialects[i] : dialect))
  const overrulesMembers = settings.dialect !== undefined
  const documents = originals.map((input, i) => {
    const base = libraryOf(roots ? i : 0).baseOf(input)
    return new Document(isObject(input) ? input : {}, dialects[i], { base, overrulesMembers })
  })
  return { documents, libraryOf }
}

/** Whether a document in `schemas` refers to an input that is not among them. */
function isPointedBackTo({ documents, libraryOf }: Opened): boolean {
  const references = documents.flatMap((document) => referencesInto(document, libraryOf(0)))
  return references.some(({ resource }) => !libraryOf(0).resolve(resource.address, ''))
}

function linkInputs(
  inputs: Inputs,
  { documents, libraryOf }: Opened,
  linker: Linker,
  hasOnlyPointers: boolean
): Inputs {
  const { originals, dialect, scan } = inputs
  const { mark, bundles } = linker.options
  const embedded = new Embedded()
  const schemas = originals.map((input, i) => {
    if (!isObject(input)) return input
    // To know its origin or its way back, each input needs its own copy of what it reaches in the other documents.
    const library = libraryOf(mark || bundles ? i : 0)
    // The scan lists the references in a shared object only once.
    const pointers = hasOnlyPointers && (i === 0 || !scan.hasShared) ? scan.refs[i] : undefined
    const linked = linker.add(documents[i], i, library, pointers)
    if (!linker.unsettled.has(documents[i]) || mark) return linked

    // The input stays whole, with its id, and a reference to it takes its place.
    delete inputs.start[dialect.id]
    return linker.add(new Document(embedded.add(documents[i], i), dialect, { base: library.baseOf(true) }), i, library)
  })
  const base = libraryOf(0).baseOf(originals.length === 1 && originals[0])
  return { ...inputs, schemas, linker, embedded, place: { base } }
}
