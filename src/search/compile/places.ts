// Where a schema stands, as far as its meaning depends on that.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import { readDialects } from '../../references/read/dialects.js'
import type { Linker } from '../../references/read/linker.js'
import { Scan } from '../../references/read/scan.js'
import { Document, dynamicAnchorOf, type Located, type Scope } from '../../references/resolve/document.js'
import { Library, type Reading } from '../../references/resolve/library.js'
import { Links } from '../../references/resolve/links.js'

export interface Target {
  /** References with the same key mean the same. */
  key: string
  /** Nothing if the reference resolves nowhere. */
  node?: Schema
  place: Place
}

export interface Place {
  readonly dialect: Dialect
  /** The place inside a subschema. */
  enter(node: SchemaObject, keyword: string): Place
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
  const links = new Links()
  const places = new Map<Anchors, Map<Scope, Place>>()
  let count = 0

  const anchorsIn = ({ document, dialect, node: top }: Scope, outer: Anchors): Anchors => {
    let anchors = outer
    for (const [name, holders] of dialect.besideRef ? document.index().dynamic : []) {
      const own = holders.find(({ node, scope }) => scope.node === top && (name !== true || node === top))
      if (own && !anchors.has(name)) anchors = new Map(anchors).set(name, own)
    }
    return anchors
  }

  const placeOf = (scope: Scope, outer: Anchors): Place => {
    if (!places.has(outer)) places.set(outer, new Map())
    const known = places.get(outer)!.get(scope)
    if (known) return known
    const anchors = anchorsIn(scope, outer)
    const id = count++
    const place: Place = {
      dialect: scope.dialect,
      enter(node, keyword) {
        const inner = scope.document.scopeOf(node, scope, keyword)
        return inner === scope ? place : placeOf(inner, anchors)
      },
      follow(keyword, ref) {
        const link = links.keyed('$ref', ref, scope)
        const found = (keyword !== '$ref' && anchors.get(dynamicAnchorOf(keyword, ref, link.found))) || link.found
        // Under dynamic anchors, targets that look equal may differ.
        const isDynamic = anchors.size > 0 || scope.document.dynamic.size > 0
        const key = isDynamic ? `${id}${keyword} ${ref}` : ` ${link.key}`
        return { key, node: found?.node, place: found ? placeOf(found.scope, anchors) : place }
      }
    }
    places.get(outer)!.set(scope, place)
    if (anchors !== outer) places.set(anchors, new Map([[scope, place]]))
    return place
  }

  const none: Anchors = new Map()
  return inputs.map((input, i) => {
    const [dialect] = readDialects([input], reading, new Scan([input])).own
    const library = new Library(reading, dialect)
    const options = { base: library.baseOf(input), overrulesMembers: reading.dialect !== undefined }
    const document = new Document(isObject(input) ? input : {}, dialect, options)
    links.addInput(document, i, library)
    return placeOf(document.top, none)
  })
}
