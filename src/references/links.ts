// Makes references from different documents safe to mix. Each `$ref` gets a key that means one thing across all
// inputs: its own text, unless another scope uses that text for something else.
// `writeBack` turns keys back into text.
import { append, isArray, isObject, omit } from '../json/objects.js'
import { resolveAddress, splitUri } from '../json/uri.js'
import type { Dialect } from '../resolvers/keyword.js'
import { declaredName } from '../schema/drafts.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import { Document, DYNAMIC_ANCHORS, DYNAMIC_REFS, type Located, type Scope } from './document.js'
import type { Link } from './link.js'
import { rewriter } from './rewrite.js'
import { unify } from './unify.js'

/** Marks each schema object with the input that it belongs to. Marked inputs share nothing, not even equal targets. */
export type Mark = (node: SchemaObject, original: SchemaObject, input: number) => SchemaObject

/** A text is compared with this many earlier meanings, which keeps many inputs linear. */
const MAX_COMPARISONS = 16

export class Links {
  private readonly byKey = new Map<string, Link>()
  private readonly byText = new Map<string, Link[]>()
  private readonly byScope = new Map<Scope, Map<string, Link>>()
  /** Each input's document with the input's index, and the `root` that it sees. */
  private readonly owners = new Map<Document, { input: number; root?: Document }>()
  private readonly keywords: string[]
  private readonly rewrite = rewriter((node, scope, original) => this.edit(node, scope, original))
  private root?: Document
  /** The documents whose references cannot all be settled without evaluating an instance. */
  readonly unsettled = new Set<Document>()

  constructor(
    private readonly dialect: Dialect,
    readonly options: { root?: object; isSeveral: boolean; mark?: Mark }
  ) {
    this.keywords = ['$ref', ...DYNAMIC_REFS.filter((keyword) => !dialect.lacks.has(keyword))]
  }

  /** The input's document, and the input with keys for references. */
  add(schema: SchemaObject, input: number): [Document, SchemaObject] {
    const { root, mark } = this.options
    // To know its origin, each input needs its own copy of what it reaches in the root.
    if (root && (mark || !this.root)) {
      this.root = new Document(root as SchemaObject, this.dialect)
      this.owners.set(this.root, { input, root: this.root })
    }
    const document = new Document(schema, this.dialect, this.root?.top.address)
    this.owners.set(document, { input, root: this.root })
    return [document, this.rewrite(schema, document.top)]
  }

  get(key: unknown): Link | undefined {
    return this.byKey.get(key as string)
  }

  /** The schema that a key leads to, itself with keys for references. */
  target(key: unknown): Schema | undefined {
    const found = this.get(key)?.found
    return found && (isObject(found.node) ? this.rewrite(found.node, found.scope) : found.node)
  }

  private edit(node: SchemaObject, scope: Scope, original: SchemaObject): SchemaObject {
    const { document } = scope
    const { input, root } = this.owners.get(document)!
    // A copy of something in the root must not repeat its names, nor one input's dynamic anchors catch another's references.
    if (document === root) node = omit(node, this.dialect.identifiers)
    else if (this.options.isSeveral) node = omit(node, DYNAMIC_ANCHORS)

    const own = original === scope.node && scope !== document.top && declaredName(node)
    if (own && own !== this.dialect.name && this.dialect.besideRef) this.unsettled.add(document)

    for (const keyword of this.keywords) {
      if (typeof node[keyword] !== 'string') continue
      const link = this.link(keyword, node[keyword], scope)
      // Another document may lead back to one of our dynamic anchors.
      if (!link.found && (keyword !== '$ref' || (link.address !== undefined && document.index().dynamic.size > 0))) {
        this.unsettled.add(document)
        if (keyword !== '$ref') continue
      }
      const $ref = link.key ?? this.assignKey(link)
      if (keyword === '$ref' || node.$ref === undefined) {
        if (node.$ref !== $ref) node = { ...omit(node, keyword === '$ref' ? [] : [keyword]), $ref }
      } else node = { ...omit(node, [keyword]), allOf: [...(isArray(node.allOf) ? node.allOf : []), { $ref }] }
    }
    return this.options.mark?.(node, original, input) ?? node
  }

  private linksAt(node: SchemaObject, scope: Scope): Link[] {
    return this.keywords.flatMap((keyword) =>
      typeof node[keyword] === 'string' ? this.link(keyword, node[keyword], scope) : []
    )
  }

  private link(keyword: string, text: string, scope: Scope): Link {
    let links = this.byScope.get(scope)
    if (!links) this.byScope.set(scope, (links = new Map()))
    const id = keyword === '$ref' ? text : `${keyword}\0${text}`
    let link = links.get(id)
    if (link) return link

    const { document } = scope
    const { root } = this.owners.get(document)!
    const inRoot = (): Located | undefined => (document === root ? undefined : root?.resolve(text, root.top))
    // An input without an address of its own is a fragment of the root.
    const found =
      keyword === '$ref'
        ? ((scope.address === root?.top.address ? inRoot() : undefined) ?? document.resolve(text, scope) ?? inRoot())
        : document.settle(keyword, text, scope)

    link = { keyword, text, found, isLocal: found !== undefined && found.scope.document !== root }
    const [written] = splitUri(text)
    if (!link.isLocal && (written || (document === root && scope !== root.top))) {
      link.address = resolveAddress(written, scope.address)
    }
    links.set(id, link)
    return link
  }

  private assignKey(link: Link): string {
    const earlier = this.byText.get(link.text) ?? []
    const isKnown =
      !this.options.mark &&
      earlier.slice(0, MAX_COMPARISONS).some((other) => unify(link, other, (node, scope) => this.linksAt(node, scope)))
    if (!isKnown) {
      link.key = earlier.length > 0 ? `${link.text}\0${earlier.length}` : link.text
      this.byKey.set(link.key, link)
      append(this.byText, link.text, link)
    }
    return link.key!
  }
}
