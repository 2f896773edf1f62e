// Where a schema stands, as far as its meaning depends on that. The same `{ $ref: '#/$defs/A' }` means one thing in the
// provider's document and another in the consumer's, and below an `$id` it means a third. The search never copies or
// rewrites a schema, so it carries the place along, and asks the place where a reference leads.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { getOrAdd, isObject, isPlainObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { escapeForUri, parseFragment, toPointer } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { TYPE_BITS } from '../../json/types.js'
import { relativeAddress, splitUri } from '../../json/uri.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { pointerTo } from '../../keywords/shared/subschemas.js'
import { readDialects } from '../read/dialects.js'
import type { Linker } from '../read/linker.js'
import { Scan } from '../read/scan.js'
import { Document, dynamicAnchorOf, valueAt, type Located, type Scope } from './document.js'
import { Library, type InputSettings } from './library.js'
import { Links } from './links.js'

/** What stands where a schema should, with the place inside it. There is one such object for each pair. */
export interface Placed {
  readonly node: unknown
  readonly place: Place
}

export interface Target {
  /** Nothing if the reference resolves nowhere. */
  found?: Placed
  /** The reference as text. Two that resolve nowhere are taken to mean the same if this is equal. */
  key: string
  /** The document that it names, if that was not given. */
  missingFile?: string
  /** Where the target stands, in the form of Ajv's `schemaPath`. */
  location?: () => string
}

export abstract class Place {
  private readonly placed = new Map<unknown, Placed>()

  constructor(readonly dialect: Dialect) {}

  /** The node, which is in this very place. */
  at(node: unknown): Placed {
    return getOrAdd(this.placed, node, () => ({ node, place: this }))
  }

  /** A subschema that stands here under `keyword`. An `$id` or a `$schema` may give it a place of its own. */
  abstract enter(node: unknown, keyword: string): Placed

  abstract follow(keyword: string, ref: string): Target

  /** The tops of the documents whose named schemas are neighbours of the schemas here. */
  abstract homes(): Placed[]
}

/** The one place of schemas that have been linked for a merge, and so have keys for references. */
export class LinkedPlace extends Place {
  constructor(
    dialect: Dialect,
    private readonly linker?: Linker
  ) {
    super(dialect)
  }

  enter(node: unknown): Placed {
    return this.at(node)
  }

  follow(keyword: string, key: string): Target {
    const node = keyword === '$ref' ? this.linker?.target(key) : undefined
    return { key: keyword + key, found: node === undefined ? node : this.at(node) }
  }

  homes(): Placed[] {
    return []
  }
}

/** The dynamic scope: for each name of a dynamic anchor, the outermost schema that has it. */
type Anchors = Map<unknown, Located>

/** The anchors, with those that a resource adds. */
function anchorsIn(resource: Scope, outer: Anchors): Anchors {
  const { document, dialect, node: top } = resource
  let anchors = outer
  if (dialect.besideRef) document.indexFrom(resource)
  for (const [name, holders] of dialect.besideRef ? document.dynamic : []) {
    const holder = holders.find(({ node, scope }) => scope.node === top && (name !== true || node === top))
    if (holder && !anchors.has(name)) anchors = new Map(anchors).set(name, holder)
  }
  return anchors
}

/** One input with the documents that it may lead into. A reference is resolved only when it is met. */
class InputDocuments {
  readonly links = new Links()
  readonly library: Library
  readonly top: Placed
  /** The top of `root`, if that is the outermost resource on every path. Its anchors are sought only when needed. */
  readonly outermost?: Scope
  private readonly places = new Map<Anchors, Map<Scope, DocumentPlace>>()
  private readonly noAnchors: Anchors = new Map()

  constructor(
    private readonly input: Schema,
    settings: InputSettings
  ) {
    const [dialect] = readDialects([input], settings, new Scan([input])).ofInputs
    const library = (this.library = new Library(settings, dialect))
    const options = { base: library.baseOf(input), overrulesMembers: settings.dialect !== undefined }
    const document = new Document(isObject(input) ? input : {}, dialect, options)
    this.links.addInput(document, 0, library)
    if (library.root) this.links.addInput(library.root, 0, library, false)
    if (!settings.schemas && document.top.address === library.root?.top.address) this.outermost = library.root.top
    this.top = this.placeOf(document.top).at(input)
  }

  placeOf(scope: Scope, outer = this.noAnchors): DocumentPlace {
    const placesUnder = (anchors: Anchors): Map<Scope, DocumentPlace> => getOrAdd(this.places, anchors, () => new Map())
    return getOrAdd(placesUnder(outer), scope, () => {
      const anchors = scope === this.outermost ? outer : anchorsIn(scope, outer)
      const place = new DocumentPlace(scope, anchors, this)
      placesUnder(anchors).set(scope, place)
      return place
    })
  }

  locationOf({ node, scope }: Located, ref: string): string {
    const { top } = scope.document
    if (isObject(node) && node === this.input) return '#'
    const tokens = scope.node === top.node && parseFragment(splitUri(ref)[1])
    const pointer = tokens && valueAt(top.node, tokens) === node ? toPointer(tokens) : pointerTo(node, top.node)
    if (pointer === undefined) return ref
    const { root, settings } = this.library
    if (top.document === root) return `#${escapeForUri(settings.ownPointer?.(pointer) ?? pointer)}`
    return `${this.links.ownerOf(top.document).isInput ? '' : this.nameOf(top.address)}#${escapeForUri(pointer)}`
  }

  nameOf(address: string): string {
    const { root, settings } = this.library
    return root && settings.rootPath ? relativeAddress(address, root.top.address) : address
  }
}

class DocumentPlace extends Place {
  private readonly targets = new Map<string, Target>()
  private readonly equal = new Map<unknown, Placed>()
  private readonly passed = new Map<Scope, DocumentPlace>()
  private tops?: Placed[]

  constructor(
    private readonly scope: Scope,
    private readonly anchors: Anchors,
    private readonly documents: InputDocuments,
    /** Where the serializer looks for a fragment, if it has come here past an `$id` and not by a reference. */
    private readonly outer?: Scope
  ) {
    super(scope.dialect)
  }

  enter(node: unknown, keyword: string): Placed {
    if (!isObject(node)) return this.at(node)
    const { contentOf } = this.documents.library.settings
    const key = keyword === '' ? undefined : contentOf ? contentOf(node) : this.plainKeyOf(node)
    const placed = (): Placed => this.placeInside(node, keyword).at(node)
    return key === undefined ? placed() : getOrAdd(this.equal, key, placed)
  }

  private placeInside(node: SchemaObject, keyword: string): DocumentPlace {
    const { scope, documents } = this
    const inside = scope.document.scopeOf(node, scope, keyword)
    if (inside === scope) return this
    const place = documents.placeOf(inside, this.anchors)
    // The serializer heeds an `$id` only in what it merges.
    const isPassed = documents.library.settings.isLiteral && !KEYWORDS.get(keyword)?.inPlace && keyword !== ''
    return isPassed ? getOrAdd(place.passed, this.outer ?? scope, () => place.seenFrom(this.outer ?? scope)) : place
  }

  private seenFrom(outer: Scope): DocumentPlace {
    return new DocumentPlace(this.scope, this.anchors, this.documents, outer)
  }

  follow(keyword: string, ref: string): Target {
    return keyword === '$ref'
      ? getOrAdd(this.targets, ref, () => this.resolve(keyword, ref))
      : this.resolve(keyword, ref)
  }

  /** Half the schemas of a large API are a bare reference or a bare type. Those that are equal are read once. */
  private plainKeyOf(node: SchemaObject): string | undefined {
    if (Reflect.ownKeys(node).length !== 1 || !isPlainObject(node)) return undefined
    if (typeof node.$ref === 'string') return this.follow('$ref', node.$ref).found && `$ref ${node.$ref}`
    return TYPE_BITS.has(node.type) ? `type ${node.type}` : undefined
  }

  private resolve(keyword: string, ref: string): Target {
    const { documents } = this
    const link = documents.links.link('$ref', ref, this.scope)
    const first = (keyword === '$ref' && documents.library.settings.isLiteral && this.literally(ref)) || link.found
    const anchor = keyword !== '$ref' && dynamicAnchorOf(keyword, ref, first)
    const found = (anchor && this.dynamicScope().get(anchor)) || first
    if (!found) {
      const file = link.address === undefined ? undefined : documents.nameOf(link.address)
      const isMissing = file !== undefined && ref[0] !== '#' && !documents.library.resolve(link.address ?? '', '')
      return { key: `${file} ${ref}`, missingFile: isMissing ? file : undefined }
    }
    return {
      key: ref,
      found: documents.placeOf(found.scope, this.anchors).at(found.node),
      location: once(() => documents.locationOf(found, ref))
    }
  }

  /** Fastify's serializer resolves no address against a base, and decodes no pointer. */
  private literally(ref: string): Located | undefined {
    const { links, library, top } = this.documents
    const [address, fragment] = splitUri(ref.replace(/#.*/s, (text) => text.replaceAll('%', '%25')))
    const input = (top.place as DocumentPlace).scope.document
    if (!address) {
      const { outer } = this
      return outer?.document.within(outer, fragment) ?? links.link('$ref', `#${fragment}`, this.scope).found
    }
    const own = input.resource(address)
    const found = own ? input.within(own, fragment) : library.resolve(address, fragment)
    if (found && found.scope.document !== input) links.addInput(found.scope.document, 0, library, false)
    return found
  }

  homes(): Placed[] {
    return (this.tops ??= this.findHomes())
  }

  private findHomes(): Placed[] {
    const { documents } = this
    const { root } = documents.library
    const tops = union([[this.scope.document.top], root ? [root.top] : []])
    return tops.map((top) => documents.placeOf(top).at(top.node))
  }

  private dynamicScope(): Anchors {
    const { top } = this.scope.document
    if (top !== this.documents.outermost) return this.anchors
    // The top's own anchors beat those of the resources inside it.
    const ofInput = new Map([...this.anchors].filter(([, { scope }]) => scope.document !== top.document))
    return new Map([...this.anchors, ...anchorsIn(top, ofInput)])
  }
}

/** Each input, in the place that `root`, `roots` and `schemas` give it. */
export function placeInputs(inputs: Schema[], settings: InputSettings): Placed[] {
  return inputs.map(
    (input, i) =>
      new InputDocuments(input, { ...settings, root: settings.roots?.[i] ?? settings.root, roots: undefined }).top
  )
}

/** What the schema's `$ref` leads to, if it has one that resolves. */
export function targetOf({ node, place }: Placed): Placed | undefined {
  return isObject(node) && typeof node.$ref === 'string' ? place.follow('$ref', node.$ref).found : undefined
}

/** The top of a document that is no schema itself, such as an API's. */
export function placeDocument(root: object, settings: InputSettings): Placed {
  const [input] = placeInputs([true], { ...settings, root })
  return input.place.homes()[1]
}
