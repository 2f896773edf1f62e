// Step 1 of an exact merge: expands the schemas that meet into plain parts, by following `allOf` and `$ref`.
//
//   { title: 'Dog', allOf: [{ $ref: Pet }, { required: ['bark'] }, { $ref: 'other.json' }] }
//
// This has three parts: the schema itself, Pet, and the second member. The last reference leads nowhere, and is kept.
import { withoutOwnListing } from '../../conventions/own-listing.js'
import { referencesFirst } from '../../conventions/specific.js'
import { MAX_DEPTH } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, omit, pick, pickWhere } from '../../json/objects.js'
import { hasUnion, UNIONS } from '../../keywords/discriminator.js'
import { DEFINITIONS, isDescriptive } from '../../keywords/index.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { asSubschema } from '../../keywords/shared/subschemas.js'
import type { Notify } from '../../messages/notes.js'
import type { ExactWalk } from '../exact-walk.js'
import { isSeparated } from '../fold/overlap.js'
import { allowNull } from './allow-null.js'
import { cannotStay, ignoredSiblings, isAmbiguous } from './beside-ref.js'

/** Schemas that are to stay whole, or to be replaced by other parts. */
export type Exceptions = Map<unknown, 'whole' | SchemaObject[]>

export function isComposed(schema: SchemaObject): boolean {
  return schema.allOf !== undefined || schema.$ref !== undefined
}

export function hasUnevaluated(part: SchemaObject): boolean {
  return part.unevaluatedProperties !== undefined || part.unevaluatedItems !== undefined
}

function hasContent(node: SchemaObject): boolean {
  for (const keyword in node) if (keyword !== 'allOf' && keyword !== '$ref') return true
  return !isComposed(node) && !isBlank(node)
}

export class Expansion {
  /** In the order in which their annotations are picked from, so that a parent's beat its members'. */
  parts: SchemaObject[] = []
  /** The parts that were not reached through a reference. */
  readonly inline: SchemaObject[] = []
  /** What cannot be taken apart: references that lead nowhere, and schemas that must stay whole. */
  readonly kept: SchemaObject[] = []
  /** The input objects behind `parts` and `kept`, which identify the merge. */
  readonly nodes: SchemaObject[] = []
  /** The schemas whose references were followed first. */
  readonly refs: SchemaObject[] = []
  /** For each reference that was followed, the parts that it brought, inner references first. */
  readonly bases: { start: number; end: number }[] = []
  readonly seen = new Set<unknown>()
  readonly notes: Parameters<Notify>[] = []
  hasFalse = false
  /** Whether something in `kept` was not reached through a reference. */
  keepsInline = false
  /** Whether a schema inherits the union in which its base lists it. */
  isListedByBase = false
  private seenAllowingNull?: Set<unknown>
  /** The schemas on the way to the one at hand. */
  private readonly ancestors: SchemaObject[] = []

  constructor(
    sources: unknown[],
    private readonly walk: ExactWalk,
    private readonly exceptions?: Exceptions
  ) {
    const allowsNull = sources.some((source) => walk.reading.addsNull(source, walk.dialect))
    for (const source of sources) this.visit(source, false, allowsNull)
  }

  /** Whether the schema was met, with or without null being allowed. */
  includes(node: unknown): boolean {
    return this.seen.has(node) || !!this.seenAllowingNull?.has(node)
  }

  private visit(node: unknown, isBase: boolean, allowsNull: boolean, isWhole = false): void {
    const { walk, ancestors } = this
    if (!isObject(node)) {
      if (typeof node !== 'boolean') walk.invalid(ancestors.length > 0 ? 'allOf' : undefined, 'a schema', node)
      if (!node && allowsNull) this.parts.push({ enum: [null] })
      else this.hasFalse ||= !node
      return
    }
    allowsNull ||= walk.reading.letsNullPass(node, walk.dialect)
    const seen = allowsNull ? (this.seenAllowingNull ??= new Set()) : this.seen
    if (seen.has(node)) return
    seen.add(node)

    if (isWhole || this.staysWhole(node)) {
      const carried = pick(node, DEFINITIONS)
      if (!isBlank(carried)) this.add(node, carried, isBase, allowsNull)
      return this.keep(node, asSubschema(node, walk.dialect), isBase, allowsNull)
    }

    const schema = this.withoutIgnored(node)
    const parts = hasContent(schema) ? ((this.exceptions?.get(node) as SchemaObject[] | undefined) ?? [schema]) : []
    const { annotations, hasTypeNames } = walk.options
    const isSpecificLast = walk.reading.prefersSpecific || hasTypeNames
    const isParentLast = isSpecificLast || annotations === 'last'
    if (!isParentLast) for (const part of parts) this.add(node, part, isBase, allowsNull)
    else if (annotations !== 'last' && isComposed(node)) this.parts.push(annotationsOf(node, walk))

    ancestors.push(node)
    if (schema.$ref !== undefined) this.follow(node, isBase, allowsNull)
    if (schema.allOf !== undefined) {
      if (!isArray(schema.allOf)) return walk.invalid('allOf', 'an array', schema.allOf)
      for (const member of isSpecificLast ? referencesFirst(schema.allOf) : schema.allOf) {
        this.visit(member, isBase, allowsNull, walk.options.keepsSeparated && isSeparated(member, schema, walk))
      }
    }
    ancestors.pop()
    if (isParentLast) for (const part of parts) this.add(node, part, isBase, allowsNull)
  }

  private follow(node: SchemaObject, isBase: boolean, allowsNull: boolean): void {
    const { $ref } = node
    if (typeof $ref !== 'string') this.walk.invalid('$ref', 'a string', $ref)
    const isTooDeep = this.ancestors.length > MAX_DEPTH
    this.walk.isCutShort ||= isTooDeep
    const target = isTooDeep ? undefined : this.walk.linker?.target($ref)
    if (target === undefined || this.staysWhole(target)) return this.keep(node, { $ref }, isBase, allowsNull)
    if (!isBase) this.refs.push(node)
    const start = this.parts.length
    this.visit(target, true, allowsNull)
    this.bases.push({ start, end: this.parts.length })
  }

  private staysWhole(node: unknown): boolean {
    return isObject(node) && (this.exceptions?.get(node) === 'whole' || isAmbiguous(node, this.walk))
  }

  /** A reference that has to be replaced by its target is read as its dialect says. */
  private withoutIgnored(node: SchemaObject): SchemaObject {
    if (!cannotStay(node.$ref, this.walk)) return node
    const ignored = ignoredSiblings(node, this.walk.dialect)
    for (const keyword of ignored) {
      this.notes.push(['dropped', `"${keyword}" went: ${this.walk.dialect.name} ignores it beside "$ref".`, keyword])
    }
    return omit(node, ignored)
  }

  private add(node: SchemaObject, part: SchemaObject, isBase: boolean, allowsNull: boolean): void {
    this.nodes.push(node)
    if (!isBase) this.inline.push(part)
    // A base's definitions stay where they are.
    else part = this.inherited(omit(part, DEFINITIONS))
    if (allowsNull) this.parts.push(...allowNull(part, this.walk, this.notes))
    else this.parts.push(part)
  }

  /** A base's part as the schemas on the way to it inherit it. */
  private inherited(part: SchemaObject): SchemaObject {
    const { options, linker, reading } = this.walk
    if (!hasUnion(part)) return part
    const isChild = (branch: SchemaObject): boolean =>
      this.ancestors.includes((linker?.target(branch.$ref) ?? branch) as SchemaObject)
    const meant = reading.inherited(part, isChild)
    this.isListedByBase ||= !!options.hasTypeNames && withoutOwnListing(meant, isChild) !== meant
    if (meant === part) return part
    const keyword = UNIONS.find((key) => meant[key] !== part[key])
    this.notes.push(['lenient', `The base's "${keyword}" lists this schema, and is not inherited.`])
    return meant
  }

  private keep(node: SchemaObject, schema: SchemaObject, isBase: boolean, allowsNull: boolean): void {
    this.nodes.push(node)
    this.keepsInline ||= !isBase
    if (allowsNull) this.parts.push(...allowNull(schema, this.walk, this.notes, true))
    else this.kept.push(schema)
  }
}

function annotationsOf(node: SchemaObject, { dialect }: ExactWalk): SchemaObject {
  return pickWhere(node, (keyword) => isDescriptive(keyword, dialect) && !DEFINITIONS.includes(keyword))
}
