// Where a schema stands, as far as its meaning depends on that.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { escapeForUri, parseFragment, toPointer, type Step } from '../../json/pointer.js'
import { splitUri } from '../../json/uri.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import { pointerTo } from '../../keywords/shared/subschemas.js'
import { readDialects } from '../../references/read/dialects.js'
import type { Linker } from '../../references/read/linker.js'
import { Scan } from '../../references/read/scan.js'
import { Document, dynamicAnchorOf, valueAt, type Located, type Scope } from '../../references/resolve/document.js'
import { Library, type Reading } from '../../references/resolve/library.js'
import { Links } from '../../references/resolve/links.js'

export interface Target {
  /** References with the same key mean the same. */
  key: string
  /** Nothing if the reference resolves nowhere. */
  node?: Schema
  place: Place
  /** Where the target stands, in the form of Ajv's `schemaPath`. */
  location?: () => string
}

export interface Place {
  readonly dialect: Dialect
  /** What is not sent here, if a direction is asked about. */
  readonly unsent?: { names: string[]; inBranches: string[] }
  /** The place inside a subschema. */
  enter(node: SchemaObject, keyword: string, name?: Step): Place
  follow(keyword: string, ref: string): Target
}

/** The one place of schemas that have been linked, and so have keys for references. */
export function linkedPlace(dialect: Dialect, linker?: Linker): Place {
  const place: Place = {
    dialect,
    enter: () => place,
    follow: (keyword, key) => ({
      key: keyword + key,
      node: keyword === '$ref' ? linker?.target(key) : undefined,
      place
    })
  }
  return place
}

/** The outermost resource's anchor for each name: what the dynamic scope comes down to. */
type Anchors = Map<unknown, Located>

/** The top places of the caller's own documents. Nothing is copied, and a reference is resolved when it is met. */
export function documentPlaces(inputs: Schema[], reading: Reading): Place[] {
  const links = new Links('all')
  const places = new Map<Anchors, Map<Scope, Place>>()
  let count = 0

  /** The tops of roots that are outermost on every path. Their anchors are sought only for a dynamic reference. */
  const outermost = new Set<Scope | undefined>()

  const anchorsIn = ({ document, dialect, node: top }: Scope, outer: Anchors): Anchors => {
    let anchors = outer
    for (const [name, holders] of dialect.besideRef ? document.index().dynamic : []) {
      const own = holders.find(({ node, scope }) => scope.node === top && (name !== true || node === top))
      if (own && !anchors.has(name)) anchors = new Map(anchors).set(name, own)
    }
    return anchors
  }

  const rootless = (anchors: Anchors, { document }: Scope): Anchors =>
    new Map([...anchors].filter(([, { scope }]) => scope.document !== document))

  const locationOf = ({ node, scope }: Located, ref: string): string => {
    const { top } = scope.document
    const { input, isInput, library } = links.ownerOf(top.document)
    if (isObject(node) && node === inputs[input]) return '#'
    const tokens = scope.node === top.node && parseFragment(splitUri(ref)[1])
    const pointer = tokens && valueAt(top.node, tokens) === node ? toPointer(tokens) : pointerTo(node, top.node)
    if (pointer === undefined) return ref
    return `${isInput || top.document === library.root ? '' : top.address}#${escapeForUri(pointer)}`
  }

  const placeOf = (scope: Scope, outer: Anchors): Place => {
    if (!places.has(outer)) places.set(outer, new Map())
    const known = places.get(outer)!.get(scope)
    if (known) return known
    const anchors = outermost.has(scope) ? outer : anchorsIn(scope, outer)
    const id = count++
    const place: Place = {
      dialect: scope.dialect,
      enter(node, keyword) {
        const inner = scope.document.scopeOf(node, scope, keyword)
        return inner === scope ? place : placeOf(inner, anchors)
      },
      follow(keyword, ref) {
        const link = links.keyed('$ref', ref, scope)
        const { top } = scope.document
        const name = keyword !== '$ref' && dynamicAnchorOf(keyword, ref, link.found)
        const found =
          (name && (outermost.has(top) ? anchorsIn(top, rootless(anchors, top)) : anchors).get(name)) || link.found
        // Under dynamic anchors, targets that look equal may differ.
        const isDynamic = anchors.size > 0 || [scope, found?.scope].some((own) => own?.document.dynamic.size)
        const key = isDynamic ? `${id}${keyword} ${ref}` : ` ${link.key}`
        return {
          key,
          node: found?.node,
          place: found ? placeOf(found.scope, anchors) : place,
          location: () => locationOf(found!, ref)
        }
      }
    }
    places.get(outer)!.set(scope, place)
    if (anchors !== outer) places.set(anchors, new Map([[scope, place]]))
    return place
  }

  const none: Anchors = new Map()
  return inputs.map((input, i) => {
    const own = { ...reading, root: reading.roots?.[i] ?? reading.root, roots: undefined }
    const [dialect] = readDialects([input], own, new Scan([input])).own
    const library = new Library(own, dialect)
    const options = { base: library.baseOf(input), overrulesMembers: reading.dialect !== undefined }
    const document = new Document(isObject(input) ? input : {}, dialect, options)
    links.addInput(document, i, library)
    if (!reading.schemas && document.top.address === library.root?.top.address) outermost.add(library.root.top)
    return placeOf(document.top, none)
  })
}
