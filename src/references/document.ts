// Resolves references within one document.
import { append, get, isObject, type JsonObject } from '../json/objects.js'
import { parseFragment } from '../json/pointer.js'
import { resolveAddress, splitUri } from '../json/uri.js'
import { keywordsWhere, type Dialect } from '../resolvers/keyword.js'
import { KEYWORDS } from '../resolvers/keywords.js'
import { eachSubschema } from '../resolvers/subschemas.js'
import { isSchema, type Schema, type SchemaObject } from '../schema/schema.js'

/** A schema resource: the document's top, or a subschema with its own `$id`. */
export interface Scope {
  node: SchemaObject
  address: string
  document: Document
}

export interface Located {
  node: Schema
  scope: Scope
  /** Whether the pointer passed through a schema with an `allOf`, so that flattening may move or change the node. */
  isUnderAllOf?: boolean
}

/** The keywords of dynamic references, and of the anchors that they look for. */
export const DYNAMIC_REFS = /* @__PURE__ */ keywordsWhere(KEYWORDS, ({ anchor }) => anchor)
export const DYNAMIC_ANCHORS = /* @__PURE__ */ DYNAMIC_REFS.map((keyword) => KEYWORDS.get(keyword)!.anchor!)

/** The value at the end of `tokens`, telling `pass` of each object on the way down. */
export function valueAt(start: unknown, tokens: string[], pass?: (node: JsonObject, isLast: boolean) => void): unknown {
  let value = start
  for (let i = 0; i < tokens.length; i++) {
    if (typeof value !== 'object' || value === null) return undefined
    value = get(value as JsonObject, tokens[i])
    if (pass && isObject(value)) pass(value, i === tokens.length - 1)
  }
  return value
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
    readonly dialect: Dialect,
    base = ''
  ) {
    const id = node[dialect.id]
    this.top = { node, address: typeof id === 'string' ? resolveAddress(splitUri(id)[0], base) : base, document: this }
    this.scopes.set(node, this.top)
  }

  private idOf(node: SchemaObject): string | undefined {
    const id = node[this.dialect.id]
    const counts = this.dialect.besideRef || node.$ref === undefined || node === this.top.node
    return typeof id === 'string' && counts ? id : undefined
  }

  /** The scope that applies inside `node`. */
  scopeOf(node: SchemaObject, outer: Scope): Scope {
    const id = this.idOf(node)
    if (id === undefined) return outer
    let scope = this.scopes.get(node)
    if (!scope) {
      const address = resolveAddress(splitUri(id)[0], outer.address)
      if (address === outer.address) return outer
      this.scopes.set(node, (scope = { node, address, document: this }))
    }
    return scope
  }

  /** The URIs that a node's identifiers give it, each with its keyword. */
  namesOf(node: SchemaObject, scope: Scope): [keyword: string, uri: string][] {
    const names: [string, string][] = []
    for (const keyword of this.dialect.identifiers) {
      const value = keyword === this.dialect.id ? this.idOf(node) : node[keyword]
      if (typeof value !== 'string') continue
      const anchor = keyword === this.dialect.id ? splitUri(value)[1] : value
      names.push([keyword, anchor ? `${scope.address}#${anchor}` : scope.address])
    }
    return names
  }

  register(node: SchemaObject, scope: Scope): void {
    const uris = this.namesOf(node, scope).map(([, uri]) => uri)
    if (node === scope.node) uris.push(scope.address)
    for (const uri of uris) if (!this.named.has(uri)) this.named.set(uri, { node, scope })
    for (const keyword of DYNAMIC_ANCHORS) {
      if (node[keyword] && this.dialect.identifiers.includes(keyword))
        append(this.dynamic, node[keyword], { node, scope })
    }
  }

  /** Finds every resource and anchor. Plain pointers do without, which keeps a large `root` cheap. */
  index(): this {
    if (this.isIndexed) return this
    this.isIndexed = true
    const nodes = new Map([[this.top.node, this.top]])
    for (const [node, scope] of nodes) {
      this.register(node, scope)
      eachSubschema(node, (child) => nodes.has(child) || nodes.set(child, this.scopeOf(child, scope)))
    }
    return this
  }

  resolve(ref: string, from: Scope): Located | undefined {
    const [written, fragment] = splitUri(ref)
    const address = resolveAddress(written, from.address)
    const tokens = parseFragment(fragment)
    if (!tokens) return this.index().named.get(`${address}#${fragment}`)

    let scope = address === from.address ? from : this.index().named.get(address)?.scope
    if (!scope) return undefined
    let isUnderAllOf = tokens.length > 0 && scope.node.allOf !== undefined
    const node = valueAt(scope.node, tokens, (passed, isLast) => {
      scope = this.scopeOf(passed, scope!)
      isUnderAllOf ||= !isLast && Array.isArray(passed.allOf)
    })
    return isSchema(node) ? { node, scope, isUnderAllOf } : undefined
  }

  /** Where a dynamic reference leads, if that is the same along every evaluation path. */
  settle(keyword: string, ref: string, from: Scope): Located | undefined {
    const first = this.resolve(ref, from)
    const anchor = keyword === '$recursiveRef' || splitUri(ref)[1]
    if (!first || !isObject(first.node) || first.node[KEYWORDS.get(keyword)!.anchor!] !== anchor) return first
    const holders = this.index().dynamic.get(anchor) ?? []
    // The top resource is outermost on every path.
    const outermost = holders.find(({ node, scope }) => scope === this.top && (anchor !== true || node === scope.node))
    return outermost ?? (holders.length > 1 ? undefined : first)
  }
}
