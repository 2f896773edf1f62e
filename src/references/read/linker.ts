// Brings schemas into the form that the merge works on: in one dialect, and with keys for references. From here on,
// subschemas that are equal as JSON mean the same. `writeBack` turns the keys back into text.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray, isObject, omit } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { mapMapping } from '../../keywords/discriminator.js'
import { isNewer } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import { REFINE, withRefinements } from '../../keywords/typebox.js'
import type { Note, Notes } from '../../messages/notes.js'
import { canMove, DYNAMIC_ANCHORS, type Document, type Located, type Scope } from '../resolve/document.js'
import type { Library } from '../resolve/library.js'
import type { Link } from '../resolve/link.js'
import { Links, referenceKeywords } from '../resolve/links.js'
import { rewriter } from '../resolve/rewrite.js'
import { translate } from './translate.js'
import { withoutSlips } from './yaml.js'

/** Marks each schema object with where it comes from. Marked inputs share nothing, not even equal targets. */
export type Mark = (node: SchemaObject, original: SchemaObject, input: number, document: Document) => SchemaObject

export interface LinkerOptions {
  /** Whether there are several inputs, whose dynamic anchors must not catch each other's references. */
  isSeveral?: boolean
  /** Whether what is in another dialect, or has dynamic references, is left as it is written. */
  staysInPlace?: boolean
  /** Whether what references lead to in other documents is to be copied into the result. */
  bundles?: boolean
  /** Whether slips in YAML are read as they were meant. */
  lenient?: boolean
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

  /** An input in the form for the merge. If `refs` is given, those references are all that is special about it. */
  add(document: Document, input: number, library: Library, refs?: Iterable<string>): SchemaObject {
    const { top } = document
    this.links.addInput(document, input, library)
    let isPlain = refs !== undefined
    for (const ref of refs ?? []) isPlain &&= this.links.keyed('$ref', ref, top).key === ref
    if (isPlain) this.plain.add(document)
    this.hasOnlyPointers &&= refs !== undefined
    return isPlain ? top.node : this.rewrite(top.node, top)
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

  linked({ node, scope }: Located): Schema {
    return isObject(node) && !this.plain.has(scope.document) ? this.rewrite(node, scope) : node
  }

  private isMovable({ found, isLocal }: Link): boolean {
    const { node, scope } = found!
    if (!isObject(node) || (isLocal && (!this.options.staysInPlace || this.plain.has(scope.document)))) return true
    return canMove(node, scope, this.dialect, !isLocal)
  }

  private edit(node: SchemaObject, scope: Scope, original: SchemaObject): SchemaObject {
    const { isSeveral, staysInPlace, lenient, mark, notes } = this.options
    const { document, dialect } = scope
    const { input, isInput } = this.links.ownerOf(document)
    if (original[REFINE] !== undefined) {
      node = withRefinements({ ...node }, original[REFINE], true)
      this.hasOnlyPointers = false
    }
    // A copy from another document must not repeat its names.
    if (!isInput) node = omit(node, [...dialect.identifiers, '$schema'])
    else if (isSeveral) node = omit(node, DYNAMIC_ANCHORS)

    const slips: Note[] = []
    if (lenient) node = withoutSlips(node, (note) => slips.push(note))

    this.hasMended ||= slips.length > 0
    const dropped: string[] = []
    const isLeftAsWritten = isInput && staysInPlace
    node = this.withKeys(node, scope, isLeftAsWritten)
    if (isNewer(dialect, this.dialect)) {
      if (this.dialect.besideRef) this.unsettled.add(document)
    } else if (dialect !== this.dialect && !isLeftAsWritten) node = translate(node, scope, this.dialect, dropped)

    notes?.carry(original, node)
    for (const note of slips) notes?.attach(node, note)
    for (const keyword of dropped) {
      const message = `"${keyword}" went: ${dialect.name} ignores it there, and ${this.dialect.name ?? 'the result'} would not.`
      notes?.attach(node, { kind: 'dropped', path: toPointer([keyword]), message })
    }
    this.hasChanged ||= node !== original
    return mark?.(node, original, input, document) ?? node
  }

  /** Every reference becomes a `$ref` with a key. */
  private withKeys(node: SchemaObject, scope: Scope, keepsDynamic?: boolean): SchemaObject {
    const { document } = scope
    for (const keyword of referenceKeywords(node, scope)) {
      if (keyword !== '$ref' && keepsDynamic) continue
      const link = this.links.link(keyword, node[keyword] as string, scope)
      // Another document may lead back to one of an input's dynamic anchors.
      const mayLeadBack = (): boolean =>
        link.address !== undefined &&
        this.links.ownerOf(document).isInput &&
        document.index().dynamic.size > 0 &&
        !(link.found && this.isMovable(link))
      if (keyword === '$ref' ? mayLeadBack() : !link.found) {
        this.unsettled.add(document)
        if (keyword !== '$ref') continue
      }
      const $ref = this.links.keyed(keyword, link.text, scope).key
      if (keyword === '$ref' || node.$ref === undefined) {
        if (node.$ref !== $ref) node = { ...omit(node, keyword === '$ref' ? [] : [keyword]), $ref }
      } else node = { ...omit(node, [keyword]), allOf: [...(isArray(node.allOf) ? node.allOf : []), { $ref }] }
    }
    const discriminator = mapMapping(node.discriminator, (ref) => this.links.keyed('$ref', ref, scope).key!)
    return discriminator === node.discriminator ? node : { ...node, discriminator }
  }
}
