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
import type { Dialect } from '../../keywords/shared/entry.js'
import { Document, type DocumentOptions } from '../resolve/document.js'
import { Library, type Reading } from '../resolve/library.js'
import { readDialects, type Dialects } from './dialects.js'
import { Embedded } from './embed.js'
import { Linker, type LinkerOptions } from './linker.js'
import { pinnedIn, pinsOf, referencesInto, type Pins } from './pinned.js'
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

export function readInputs(originals: Schema[], reading: Reading, options: LinkerOptions = {}): Inputs {
  const root = reading.root ?? reading.roots?.[0]
  const scan = new Scan(originals)
  const dialects = readDialects(originals, reading, scan)
  const { dialect } = dialects
  const inputs: Inputs = {
    dialect,
    scan,
    originals,
    schemas: originals,
    start: identifiersOfResult(originals, dialects),
    canDefine: !root || !!options.mark,
    hasOthers: !!(root ?? reading.schemas)
  }

  scan.needsRewriting ||=
    !!reading.lenient && originals.some((input) => isObject(input) && hasSlips(new Document(input, dialect)))
  const isInOneDialect = scan.declaring.length === 0 && dialects.ofInputs.every((from) => from === dialect)
  const hasOnlyPointers = isInOneDialect && !options.mark && !scan.needsRewriting
  const needsLinking = !hasOnlyPointers || hasLiveRefs(scan, originals, root)
  if (!needsLinking && !reading.schemas) return inputs

  const documents = new InputLinking(inputs, dialects.ofInputs, { ...reading, root }, options)
  return needsLinking || documents.hasPins() ? documents.link(hasOnlyPointers) : inputs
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
  for (const ofInput of refs) {
    for (const ref of ofInput) {
      if (deadStart && ref.startsWith(deadStart)) continue
      // Only a plain pointer is known to lead nowhere, when no input has its first step.
      const step = /^#\/([\w$]+)\//.exec(ref)?.[1]
      if (root || step === undefined || inputs.some((input) => has(Object(input), step))) return true
      deadStart = `#/${step}/`
    }
  }
  return false
}

/** The inputs as documents, among the others that their references may lead into. */
class InputLinking {
  private readonly libraries: Library[] = []
  private readonly documents: Document[]
  /** What other documents point to in a lone input, whose place the result takes. */
  private readonly pins?: Pins

  constructor(
    private readonly inputs: Inputs,
    private readonly dialects: Dialect[],
    private readonly reading: Reading,
    private readonly options: LinkerOptions
  ) {
    const overrulesMembers = reading.dialect !== undefined
    this.documents = inputs.originals.map((input, i) => {
      const base = this.libraryOf(reading.roots ? i : 0).baseOf(input)
      return new Document(isObject(input) ? input : {}, dialects[i], { base, overrulesMembers })
    })
    if (reading.schemas && this.documents.length === 1 && !options.mark)
      this.pins = pinsOf(this.documents[0], this.libraryOf(0))
  }

  hasPins(): boolean {
    return !!this.pins?.passed.size
  }

  link(hasOnlyPointers: boolean): Inputs {
    const { inputs, documents, options, pins } = this
    const { originals, dialect, scan } = inputs
    const isSeveral = originals.length > 1
    // A merge of several cannot take the place of each, so what points back into one of them is copied into the result.
    const bundles = isSeveral && this.isPointedBackTo()
    const linker = new Linker(dialect, { bundles, ...options, isSeveral, lenient: this.reading.lenient })
    const embedded = new Embedded()
    const schemas = originals.map((input, i) => {
      if (!isObject(input)) return input
      // To know its origin or its way back, each input needs its own copy of what it reaches in the other documents.
      const library = this.libraryOf(options.mark || bundles ? i : 0)
      // The scan lists the references in a shared object only once.
      const pointers = hasOnlyPointers && (i === 0 || !scan.hasShared) ? scan.refs[i] : undefined
      const linked = linker.add(documents[i], i, library, pointers)
      if (!linker.unsettled.has(documents[i]) || options.mark) return linked

      // The input stays whole, with its id, and a reference to it takes its place.
      delete inputs.start[dialect.id]
      const reference = new Document(embedded.add(documents[i], i), dialect, { base: library.baseOf(true) })
      return linker.add(reference, i, library)
    })
    const base = this.libraryOf(0).baseOf(originals.length === 1 && originals[0])
    const pinned = pins && pinnedIn(documents[0], pins, linker)
    return { ...inputs, schemas, linker, embedded, pinned, place: { base } }
  }

  /** The other documents as one input sees them. Mostly all inputs share those of the first. */
  private libraryOf(input: number): Library {
    const { roots, root } = this.reading
    const dialect = roots ? this.dialects[input] : this.inputs.dialect
    return (this.libraries[input] ??= new Library({ ...this.reading, root: roots?.[input] ?? root }, dialect))
  }

  /** Whether a document in `schemas` refers to an input that is not among them. */
  private isPointedBackTo(): boolean {
    if (!this.reading.schemas || this.reading.root) return false
    const library = this.libraryOf(0)
    const references = this.documents.flatMap((document) => referencesInto(document, library))
    return references.some(({ resource }) => !library.resolve(resource.address, ''))
  }
}
