// Brings schemas into the form that the merge works on: in one dialect, and with keys for references.
//
//   input 0:  { $ref: '#/$defs/Id' }   a string        →   { $ref: '#/$defs/Id' }
//   input 1:  { $ref: '#/$defs/Id' }   an integer      →   { $ref: a key of its own }
//
// From here on, subschemas that are equal as JSON mean the same, and can be moved anywhere. A reference keeps its text
// as its key if it can, so that most schemas need no copy. `writeBack` turns the keys back into text.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray, isObject, omit } from '../../json/objects.js'
import { mapMapping } from '../../keywords/discriminator.js'
import { isNewer } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { copySchema, REFINE, withRefinements } from '../../keywords/typebox.js'
import type { Note, Notes } from '../../messages/notes.js'
import { canMove, DYNAMIC_ANCHORS, type Document, type Located, type Scope } from '../resolve/document.js'
import type { InputSettings, Library } from '../resolve/library.js'
import type { Link } from '../resolve/link.js'
import { Links, referenceKeywords } from '../resolve/links.js'
import { rewriter } from '../resolve/rewrite.js'
import { translate } from './translate.js'

/** Marks each schema object with where it comes from. Marked inputs share nothing, not even equal targets. */
export type Mark = (node: SchemaObject, original: SchemaObject, input: number, document: Document) => SchemaObject

export interface LinkerOptions {
  /** Whether there are several inputs, whose dynamic anchors must not catch each other's references. */
  isSeveral?: boolean
  /** Whether what is in another dialect, or has dynamic references, is left as it is written. */
  staysInPlace?: boolean
  /** Whether what references lead to in other documents is to be copied into the result. */
  bundles?: boolean
  mend?: InputSettings['mend']
  mark?: Mark
  notes?: Notes
}

export class Linker {
  readonly links: Links
  /** The documents whose references cannot all be settled without evaluating an instance. */
  readonly unsettled = new Set<Document>()
  /** Whether some schema differs from what was written. */
  hasChanged = false
  /** Whether some schema had a slip in YAML. */
  hasMended = false
  /** Whether pointers are all that is special about the schemas: no names, hidden keys or other dialects. */
  hasOnlyPointers = true
  /** The documents that are in the right form as they are. */
  private readonly plain = new Set<Document>()
  private readonly targets = new Map<Link, Schema | undefined>()
  private readonly rewrite = rewriter((node, scope, original) => this.edit(node, scope, original))

  constructor(
    readonly dialect: Dialect,
    readonly options: LinkerOptions
  ) {
    this.links = new Links(!options.mark)
  }

  /** An input in the form for the merge. If `pointers` is given, those references are all that is special about it. */
  add(document: Document, input: number, library: Library, pointers?: string[]): SchemaObject {
    const { top } = document
    this.links.addInput(document, input, library)
    this.hasOnlyPointers &&= pointers !== undefined
    if (!pointers?.every((ref) => this.links.keyOf('$ref', ref, top) === ref)) return this.rewrite(top.node, top)
    this.plain.add(document)
    return top.node
  }

  /** Whether a link's target has to be in the result. */
  isCarried(link: Link): boolean {
    return link.isLocal || (!!this.options.bundles && this.target(link.key) !== undefined)
  }

  get(key: unknown): Link | undefined {
    return this.links.byKey.get(key as string)
  }

  /** The schema that a key leads to, if there is one and it can be copied into the result. */
  target(key: unknown): Schema | undefined {
    const link = this.get(key)
    if (!link?.found) return undefined
    if (!this.targets.has(link)) this.targets.set(link, this.isMovable(link) ? this.linked(link.found) : undefined)
    return this.targets.get(link)
  }

  /** A schema from any of the documents, in the form for the merge. */
  linked({ node, scope }: Located): Schema {
    return isObject(node) && !this.plain.has(scope.document) ? this.rewrite(node, scope) : node
  }

  /** Whether the link has a target that means the same in the result. */
  private isMovable({ found, isLocal }: Link): boolean {
    if (!found) return false
    const { node, scope } = found
    if (!isObject(node) || (isLocal && (!this.options.staysInPlace || this.plain.has(scope.document)))) return true
    return canMove(node, scope, this.dialect, !isLocal)
  }

  /** Brings one schema object into form. `node` is `original` with its subschemas done. */
  private edit(node: SchemaObject, scope: Scope, original: SchemaObject): SchemaObject {
    const { isSeveral, staysInPlace, mend, mark, notes } = this.options
    const { document, dialect } = scope
    const { input, isInput } = this.links.ownerOf(document)
    if (original[REFINE] !== undefined) {
      node = withRefinements(copySchema(node), original[REFINE], true)
      this.hasOnlyPointers = false
    }
    // A copy from another document must not repeat its names.
    if (!isInput) node = omit(node, [...dialect.identifiers, '$schema'])
    else if (isSeveral) node = omit(node, DYNAMIC_ANCHORS)

    const changes: Note[] = []
    const onChange = (note: Note): unknown => changes.push(note)
    node = mend?.(node, onChange) ?? node
    this.hasMended ||= changes.length > 0

    const isLeftAsWritten = isInput && staysInPlace
    for (const keyword of referenceKeywords(node, scope))
      if (keyword === '$ref' || !isLeftAsWritten) node = this.withKey(node, keyword, scope)
    const discriminator = mapMapping(node.discriminator, (ref) => this.links.keyOf('$ref', ref, scope))
    if (discriminator !== node.discriminator) node = { ...node, discriminator }

    // Nothing is translated into an older dialect.
    if (isNewer(dialect, this.dialect)) {
      if (this.dialect.besideRef) this.unsettled.add(document)
    } else if (dialect !== this.dialect && !isLeftAsWritten) node = translate(node, scope, this.dialect, onChange)

    notes?.carry(original, node)
    for (const note of changes) notes?.attach(node, note)
    this.hasChanged ||= node !== original
    return mark?.(node, original, input, document) ?? node
  }

  /** The reference under the keyword becomes a `$ref` with a key. A dynamic one that cannot be settled stays. */
  private withKey(node: SchemaObject, keyword: string, scope: Scope): SchemaObject {
    const link = this.links.link(keyword, node[keyword] as string, scope)
    const isDynamic = keyword !== '$ref'
    if (isDynamic ? !link.found : this.mayLeadBack(link)) {
      this.unsettled.add(scope.document)
      if (isDynamic) return node
    }
    const $ref = this.links.keyOf(keyword, link.text, scope)
    if (!isDynamic) return node.$ref === $ref ? node : { ...node, $ref }
    if (node.$ref === undefined) return { ...omit(node, [keyword]), $ref }
    return { ...omit(node, [keyword]), allOf: [...(isArray(node.allOf) ? node.allOf : []), { $ref }] }
  }

  /** Whether it leads from an input into another document, which may come back to one of the input's dynamic anchors. */
  private mayLeadBack(link: Link): boolean {
    const { document } = link.scope
    const leavesInput = link.address !== undefined && this.links.ownerOf(document).isInput
    return leavesInput && document.index().dynamic.size > 0 && !this.isMovable(link)
  }
}
