// Resolves references within one document. What one means depends on where it stands:
//
//   { $id: 'https://a.example/x', $defs: { B: { $id: 'y', items: { $ref: '#' } } } }     here `#` is B, and not the top
//
// So each schema comes with its scope, which changes at an `$id` or a `$schema`.
import { isSchema, type Schema, type SchemaObject } from '../../core/schema.js'
import { append, get, isArray, isObject, type JsonObject } from '../../json/objects.js'
import { parseFragment } from '../../json/pointer.js'
import { normalizeEscapes, resolveAddress, splitUri } from '../../json/uri.js'
import { dialectNamed, KEYWORDS } from '../../keywords/index.js'
import { declaredName, isNewer, isOpenApiDraft } from '../../keywords/shared/drafts.js'
import { keywordsWhere, type Dialect } from '../../keywords/shared/keyword.js'
import { mapSubschemas, type Visitor } from '../../keywords/shared/subschemas.js'

/** Where one base URI and one dialect hold: a schema resource, or an `allOf` member with a `$schema` of its own. */
export interface Scope {
  /** The resource's top. */
  node: SchemaObject
  address: string
  dialect: Dialect
  document: Document
}

export interface Located {
  node: Schema
  scope: Scope
  /** Whether the pointer passed through a schema with an `allOf`, so that flattening may move or change the node. */
  isUnderAllOf?: boolean
}

/** Maps the schemas in the top of a document that is no schema itself, such as an OpenAPI file. */
export type Layout = (top: SchemaObject, visit: Visitor) => SchemaObject

export interface DocumentOptions {
  /** What its `$id` is resolved against. */
  base?: string
  layout?: Layout
  /** Whether the option `dialect` overrules the `$schema` of `allOf` members. */
  overrulesMembers?: boolean
}

/** The keywords of dynamic references, and of the anchors that they look for. */
export const DYNAMIC_REFS = /* @__PURE__ */ keywordsWhere(KEYWORDS, ({ anchor }) => anchor)
export const DYNAMIC_ANCHORS = /* @__PURE__ */ DYNAMIC_REFS.map(anchorKeywordOf)

function anchorKeywordOf(keyword: string): string {
  return KEYWORDS.get(keyword)?.anchor ?? ''
}

/** The value at the end of `tokens`, telling `pass` of each object on the way down. */
export function valueAt(start: unknown, tokens: string[], pass?: (node: JsonObject, index: number) => void): unknown {
  let value = start
  for (let i = 0; i < tokens.length; i++) {
    if (typeof value !== 'object' || value === null) return undefined
    value = get(value as JsonObject, tokens[i])
    if (pass && isObject(value)) pass(value, i)
  }
  return value
}

/** The dialect that a subschema's `$schema` switches to. It counts on a resource, and on an `allOf` member. */
export function nestedDialect(node: SchemaObject, outer: Dialect, isMember: boolean): Dialect | undefined {
  const name = node.$schema !== undefined && !isOpenApiDraft(outer) && declaredName(node)
  return name && (isMember || typeof (node.$id ?? node[dialectNamed(name).id]) === 'string')
    ? dialectNamed(name)
    : undefined
}

/** The URIs that a node's identifiers give it, each with its keyword. */
export function namesOf(node: SchemaObject, scope: Scope): [keyword: string, uri: string][] {
  const { dialect, address } = scope
  const names: [string, string][] = []
  for (const keyword of dialect.identifiers) {
    const value = keyword === dialect.id ? scope.document.idOf(node, dialect) : node[keyword]
    if (typeof value !== 'string') continue
    const anchor = keyword === dialect.id ? splitUri(value)[1] : value
    names.push([keyword, anchor ? `${address}#${normalizeEscapes(anchor)}` : address])
  }
  return names
}

export class Document {
  readonly top: Scope
  /** Resources by address, and anchors by `address#name`. */
  readonly named = new Map<string, Located>()
  /** Dynamic anchors by their value. */
  readonly dynamic = new Map<unknown, Located[]>()
  readonly scopes = new Map<object, Scope>()
  isIndexed = false

  constructor(
    node: SchemaObject,
    dialect: Dialect,
    private readonly options: DocumentOptions = {}
  ) {
    const { base = '' } = options
    // OpenAPI 3.2 names a document with `$self`.
    const id = node[dialect.id] ?? node.$self
    const address = typeof id === 'string' ? resolveAddress(splitUri(id)[0], base) : base
    this.top = { node, address, dialect, document: this }
    this.scopes.set(node, this.top)
  }

  /** Maps a node's direct subschemas. It copies only what changes. */
  mapChildren(node: SchemaObject, visit: Visitor): SchemaObject {
    return ((node === this.top.node && this.options.layout) || mapSubschemas)(node, visit)
  }

  idOf(node: SchemaObject, dialect: Dialect): string | undefined {
    const id = node[dialect.id]
    const counts = dialect.besideRef || node.$ref === undefined || node === this.top.node
    return typeof id === 'string' && counts ? id : undefined
  }

  /** The scope that applies inside `node`, which stands under `keyword`. */
  scopeOf(node: SchemaObject, outer: Scope, keyword?: string): Scope {
    if (node === this.top.node) return this.top
    const { layout, overrulesMembers } = this.options
    // In OpenAPI 3.1, any Schema Object may declare its dialect.
    const isMember = layout !== undefined || (keyword === 'allOf' && !overrulesMembers)
    const dialect = nestedDialect(node, outer.dialect, isMember) ?? outer.dialect
    // A resource that switches dialects may still be named as the outer dialect does, with `id` or `$id`.
    const id = this.idOf(node, dialect) ?? (dialect === outer.dialect ? undefined : this.idOf(node, outer.dialect))
    if (id === undefined && dialect === outer.dialect) return outer
    let scope = this.scopes.get(node)
    if (!scope) {
      const address = resolveAddress(splitUri(id ?? '')[0], outer.address)
      if (address === outer.address && dialect === outer.dialect) return outer
      scope = { node: address === outer.address ? outer.node : node, address, dialect, document: this }
      this.scopes.set(node, scope)
    }
    return scope
  }

  register(node: SchemaObject, scope: Scope): void {
    const uris = namesOf(node, scope).map(([, uri]) => uri)
    if (node === scope.node) uris.push(scope.address)
    for (const uri of uris) if (!this.named.has(uri)) this.named.set(uri, { node, scope })
    for (const keyword of DYNAMIC_ANCHORS) {
      if (node[keyword] && scope.dialect.keywords.has(keyword)) append(this.dynamic, node[keyword], { node, scope })
    }
  }

  /** Each schema object from `node` down, with its scope. */
  nodesFrom(node: SchemaObject, scope: Scope): Map<SchemaObject, Scope> {
    const nodes = new Map([[node, scope]])
    for (const [parent, outer] of nodes) {
      this.mapChildren(parent, (child, keyword) => {
        if (!nodes.has(child)) nodes.set(child, this.scopeOf(child, outer, keyword))
        return child
      })
    }
    return nodes
  }

  /** Finds every resource and anchor. Plain pointers do without, which keeps a large `root` cheap. */
  index(): this {
    if (this.isIndexed) return this
    this.isIndexed = true
    for (const [node, scope] of this.nodesFrom(this.top.node, this.top)) this.register(node, scope)
    return this
  }

  /** The index with a resource that may stand where no schema keyword leads, such as under an API's `paths`. */
  indexFrom(resource: Scope): void {
    if (this.index().named.has(resource.address)) return
    for (const [node, scope] of this.nodesFrom(resource.node, resource)) this.register(node, scope)
  }

  resolve(ref: string, from: Scope): Located | undefined {
    const [written, fragment] = splitUri(ref)
    const address = resolveAddress(written, from.address)
    const resource = address === from.address ? this.scopes.get(from.node) : this.resource(address)
    return resource && this.within(resource, fragment)
  }

  resource(address: string): Scope | undefined {
    return address === this.top.address ? this.top : this.index().named.get(address)?.scope
  }

  /** What a fragment leads to in one of this document's resources. */
  within(resource: Scope, fragment: string): Located | undefined {
    const tokens = parseFragment(fragment)
    if (!tokens) return this.index().named.get(`${resource.address}#${normalizeEscapes(fragment)}`)
    let scope = resource
    let isUnderAllOf = tokens.length > 0 && resource.node.allOf !== undefined
    const node = valueAt(resource.node, tokens, (passed, i) => {
      scope = this.scopeOf(passed, scope, tokens[i - 1])
      isUnderAllOf ||= i < tokens.length - 1 && isArray(passed.allOf)
    })
    return isSchema(node) ? { node, scope, isUnderAllOf } : undefined
  }

  /** Where a dynamic reference leads, if that is the same along every evaluation path. */
  settle(keyword: string, ref: string, from: Scope): Located | undefined {
    const first = this.resolve(ref, from)
    const anchor = dynamicAnchorOf(keyword, ref, first)
    if (!anchor) return first
    const holders = this.index().dynamic.get(anchor) ?? []
    // The top resource is outermost on every path.
    const outermost = holders.find(({ node, scope }) => scope === this.top && (anchor !== true || node === scope.node))
    return outermost ?? (holders.length > 1 ? undefined : first)
  }
}

/** The anchor that a dynamic reference looks for. It has none, and acts as `$ref`, unless `first` has that anchor. */
export function dynamicAnchorOf(keyword: string, ref: string, first?: Located): string | true | undefined {
  const anchor = keyword === '$recursiveRef' || normalizeEscapes(splitUri(ref)[1])
  return isObject(first?.node) && first.node[anchorKeywordOf(keyword)] === anchor ? anchor : undefined
}

/**
 * Whether a schema means the same when it is copied out of its resource. It does not if it takes part in a dynamic
 * scope, or is in another dialect; with `translates`, only a newer dialect counts.
 */
export function canMove(node: SchemaObject, scope: Scope, dialect: Dialect, translates: boolean): boolean {
  const { document } = scope
  let leavesResource = false
  for (const [schema, { dialect: written }] of document.nodesFrom(node, scope)) {
    if (translates ? isNewer(written, dialect) : written !== dialect) return false
    if (DYNAMIC_REFS.some((keyword) => schema[keyword] !== undefined && written.keywords.has(keyword))) return false
    const { $ref, $id } = schema
    leavesResource ||= written.besideRef && typeof $ref === 'string' && ($ref[0] !== '#' || $id !== undefined)
  }
  // A dynamic reference in the next resource would no longer see this one's anchors.
  return !leavesResource || document.index().dynamic.size === 0
}
