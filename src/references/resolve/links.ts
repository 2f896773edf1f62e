// Makes references from different documents safe to mix. Each gets a key that means one thing across all inputs: its
// own text, unless another scope uses that text for something else.
import type { SchemaObject } from '../../core/schema.js'
import { append } from '../../json/objects.js'
import { resolveAddress, splitUri } from '../../json/uri.js'
import { mapMapping } from '../../keywords/discriminator.js'
import { dialectNamed } from '../../keywords/index.js'
import { Document, DYNAMIC_REFS, type Layout, type Located, type Scope } from './document.js'
import { dialectOfDocument, Library, type InputSettings } from './library.js'
import type { Link } from './link.js'
import { unify } from './unify.js'

/** A text is compared with this many earlier meanings, which keeps many inputs linear. Past them, it gets a new key. */
const MAX_COMPARISONS = 16

/** An input, or a document that was reached from one. */
interface Owner {
  input: number
  library: Library
  isInput: boolean
}

export class Links {
  readonly byKey = new Map<string, Link>()
  private readonly byText = new Map<string, Link[]>()
  private readonly byScope = new Map<Scope, Map<string, Link>>()
  private readonly owners = new Map<Document, Owner>()
  /** Whether some input reaches `root` with a bare fragment, and so the result is a fragment of it too. */
  usesRootFragments = false

  /** With `sharesKeys`, links with one text get one key if they lead to equal schemas in the inputs. */
  constructor(private readonly sharesKeys = true) {}

  /** Without `isInput`, it is a document that the input is known to reach. */
  addInput(document: Document, input: number, library: Library, isInput = true): void {
    this.owners.set(document, { input, library, isInput })
  }

  /** Each document that a link has led to has one. */
  ownerOf(document: Document): Owner {
    return this.owners.get(document) as Owner
  }

  /** The key for a reference. */
  keyOf(keyword: string, text: string, scope: Scope): string {
    const link = this.link(keyword, text, scope)
    if (link.key !== undefined) return link.key
    const earlier = this.byText.get(text)
    // If one of those means the same, `unify` hands on its key.
    if (earlier && this.sharesKeys)
      earlier.slice(0, MAX_COMPARISONS).some((other) => unify(link, other, this.linksAt.bind(this)))
    if (link.key !== undefined) return link.key
    link.key = earlier ? `${text}\0${earlier.length}` : text
    this.byKey.set(link.key, link)
    append(this.byText, text, link)
    return link.key
  }

  /** The links of a node's own references. */
  linksAt(node: SchemaObject, scope: Scope): Link[] {
    const links = referenceKeywords(node, scope).map((keyword) => this.link(keyword, node[keyword] as string, scope))
    mapMapping(node.discriminator, (ref) => (links.push(this.link('$ref', ref, scope)), ref))
    return links
  }

  link(keyword: string, text: string, scope: Scope): Link {
    let links = this.byScope.get(scope)
    if (!links) this.byScope.set(scope, (links = new Map()))
    const id = keyword === '$ref' ? text : `${keyword}\0${text}`
    let link = links.get(id)
    if (!link) links.set(id, (link = this.resolve(keyword, text, scope)))
    return link
  }

  private resolve(keyword: string, text: string, scope: Scope): Link {
    const owner = this.ownerOf(scope.document)
    const found = keyword === '$ref' ? this.locate(text, scope, owner) : scope.document.settle(keyword, text, scope)
    const document = found?.scope.document
    if (document && !this.owners.has(document)) this.owners.set(document, { ...owner, isInput: false })

    const isLocal = !!document && this.ownerOf(document).isInput
    const link: Link = { keyword, text, scope, found, isLocal, key: undefined, address: undefined }
    if (isLocal) return link
    const [written] = splitUri(text)
    if (written || !owner.isInput) link.address = resolveAddress(written, scope.address)
    else if (found) this.usesRootFragments = true
    return link
  }

  private locate(ref: string, scope: Scope, { library, isInput }: Owner): Located | undefined {
    const { root } = library
    const [written, fragment] = splitUri(ref)
    const address = resolveAddress(written, scope.address)
    const inRoot = (): Located | undefined => root?.resolve(ref, root.top)
    // An input without an address of its own is a fragment of the root.
    let found = isInput && scope.address === root?.top.address ? inRoot() : undefined
    found ??= scope.document.resolve(ref, scope)
    if (found) return found
    if (!written) return isInput ? inRoot() : undefined

    found = library.resolve(address, fragment)
    // Another document may lead back into an input.
    for (const [document, owner] of found || isInput ? [] : this.owners) {
      const resource = owner.isInput && owner.library === library && document.resource(address)
      if (resource) found ??= document.within(resource, fragment)
    }
    return found
  }
}

/** The keywords with which the node refers to another schema. */
export function referenceKeywords(node: SchemaObject, { dialect }: Scope): string[] {
  return ['$ref', ...DYNAMIC_REFS].filter(
    (keyword) => typeof node[keyword] === 'string' && dialect.keywords.has(keyword)
  )
}

/** A finished result as a document whose references can be followed. It takes the place of `input`. */
export function openResult(
  result: SchemaObject,
  settings: InputSettings,
  input: unknown,
  layout?: Layout
): { document: Document; links: Links } {
  const dialect = dialectNamed(settings.dialect ?? dialectOfDocument(result) ?? dialectOfDocument(settings.root))
  const library = new Library(settings, dialect)
  const document = new Document(result, dialect, { base: library.baseOf(input), layout })
  const links = new Links()
  links.addInput(document, 0, library)
  return { document, links }
}
