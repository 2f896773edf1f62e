// Step 2 of an exact merge: decides what it comes down to, before any subschema is looked at.
//
//   { allOf: [{ $ref: Pet }, { description: 'The winner' }] }     stays a reference, since nothing new is asked
//   { allOf: [{ $ref: Pet }, { required: ['name'] }] }            is folded from two parts: Pet's keywords, and the member
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { hasAny, isArray, isObject, pick } from '../../json/objects.js'
import { distinct, intersection } from '../../json/sets.js'
import type { Notify } from '../../messages/notes.js'
import type { Sources } from '../../references/read/inputs.js'
import type { ExactWalk } from '../exact-walk.js'
import { cannotStay, isAmbiguous } from '../expand/beside-ref.js'
import { Expansion, hasUnevaluated, isComposed } from '../expand/expand.js'
import { foldOneLevel, type Folding } from '../fold/fold.js'
import type { Settings } from '../settings.js'
import { distribution } from './closed-unions.js'
import { inheritedParts } from './inherit.js'
import { loneReference } from './lone-reference.js'
import { protectUnevaluated } from './protect-unevaluated.js'
import { setAside } from './set-aside.js'
import { needsSpellingOut, spelledOut } from './spell-out.js'

export interface Plan extends Folding {
  /** The schemas that meet. */
  sources: SchemaObject[]
  /** The input objects that identify the merge. */
  nodes: SchemaObject[]
  /** The texts of the references that are being inlined. */
  refs?: string[]
  notes?: Parameters<Notify>[]
  /** The members and bases that were met. What was noted when they were read is about the result too. */
  met?: Set<unknown>
}

const needsExpanding = (schema: SchemaObject): boolean => isComposed(schema) || hasUnevaluated(schema)

const LISTED = 'This schema stays as written, because its base lists it in a union. The option "lenient" flattens it.'

const PINNED = 'This schema stays as written, because a document in "schemas" points into it.'

export class Planner {
  /** Whether the inputs may hold values that no resolver can merge, such as `{ $data }`; see set-aside.ts. */
  readonly mayBeOpaque: boolean
  /** Whether even schemas without `allOf` and `$ref` have to take every step. */
  private readonly isThorough: boolean

  /** `budget` is how many parts one call may merge. Past it, schemas stay in `allOf`. */
  constructor(
    public budget: number,
    private readonly inputs: Sources,
    private readonly hasOverrides: boolean,
    options: Settings
  ) {
    this.mayBeOpaque = inputs.scan.hasOpaque || inputs.hasOthers
    this.isThorough = this.mayBeOpaque || !!options.ignoreAdditionalProperties
  }

  /** The plan for the sources, or `false` if one of their members is. */
  plan(sources: SchemaObject[], start: SchemaObject | undefined, walk: ExactWalk): Plan | false {
    if (sources.length === 1) return this.forOne(sources[0], start, walk)
    if (this.isThorough || (this.inputs.scan.isComposed && sources.some(needsExpanding))) {
      return this.forComposed(sources, start ?? {}, walk)
    }
    this.budget -= sources.length
    return { sources, nodes: sources, parts: sources, start }
  }

  private forOne(source: SchemaObject, start: SchemaObject | undefined, walk: ExactWalk): Plan | false {
    const { $ref, allOf } = source
    // With `lenient`, `nullable` beside a reference counts, and only the merged target can say so.
    const inlines =
      $ref !== undefined &&
      (cannotStay($ref, walk) ||
        (walk.reading.letsNullPass(source, walk.dialect) && !walk.options.keepsAnnotated?.($ref as string)))
    const isPlain = allOf === undefined && !inlines && !needsSpellingOut(source, walk)
    if (isPlain || isAmbiguous(source, walk) || this.budget < 0) {
      return { sources: [source], nodes: [source] }
    }
    if (this.inputs.pinned?.has(source)) return { sources: [source], nodes: [source], notes: [['kept', PINNED]] }
    return this.forComposed([source], { ...pick(source, ['$schema', ...walk.dialect.identifiers]), ...start }, walk)
  }

  private forComposed(sources: SchemaObject[], start: SchemaObject, walk: ExactWalk): Plan | false {
    const found = new Expansion(sources, walk)
    this.budget -= found.seen.size
    if (found.hasFalse) return false
    const plan = this.forExpanded(found, sources, start, walk)
    if (walk.note) plan.met = found.seen
    return plan
  }

  private forExpanded(found: Expansion, sources: SchemaObject[], start: SchemaObject, walk: ExactWalk): Plan {
    // A child that adds nothing to its base is still a type of its own.
    const isChild = sources.length === 1 && !!walk.options.children?.has(sources[0])
    const lone = isChild ? undefined : loneReference(found, start, walk)
    if (!lone && found.isListedByBase && sources.length === 1) {
      return { sources, nodes: sources, notes: [['kept', LISTED]] }
    }

    if (lone === true) return { sources, nodes: [found.inline[0]] }
    if (lone && !walk.dialect.besideRef && found.inline.length > 0 && equal(sources[0].allOf, [lone]) && !sources[1]) {
      return { sources, nodes: sources }
    }
    if (lone) return { sources, nodes: sources, parts: found.inline, kept: [lone], start }

    const refs = found.refs.length > 0 ? found.refs.map(({ $ref }) => walk.textOf($ref)) : undefined
    // Two ways to the same parts are one merge, which is how a recursion comes to meet itself. Each child gets an
    // object of its own, though.
    const nodes = refs && !isChild ? found.nodes : sources
    if (found.nodes.some(hasUnevaluated)) found = protectUnevaluated(found, sources, walk)

    const { kept, notes } = found
    let parts = inheritedParts(found, walk, isChild)
    if (this.mayBeOpaque) parts = setAside(parts, kept, walk)
    parts = spelledOut(walk.reading.settle(parts, walk.dialect, notes), walk, notes)
    const union = walk.options.ignoreAdditionalProperties ? distribution(parts, walk) : undefined
    if (union) return { sources, nodes, parts: union.outside, union, kept, start, refs, notes }

    // A target that has to stay whole is no longer among `found.refs`.
    const mayStay = sources.length === 1 && found.refs.length === 0 && !this.hasOverrides && notes.length === 0
    if (mayStay && isAsFlatAsItGets(sources[0], parts, kept, walk)) return { sources, nodes: sources }
    return { sources, nodes, parts, kept, start, refs, notes }
  }
}

/** Whether the member might stay in `allOf`. One with a `type` always folds in, unless it has to be kept whole. */
function canRemain(member: unknown): boolean {
  if (!isObject(member)) return false
  return (
    member.type === undefined || hasUnevaluated(member) || hasAny(member, ['$ref', 'discriminator', 'errorMessage'])
  )
}

/** Whether folding would only give the same members back. Leaving it as it is keeps flattening idempotent. */
function isAsFlatAsItGets(
  { allOf }: SchemaObject,
  parts: SchemaObject[],
  kept: SchemaObject[],
  walk: ExactWalk
): boolean {
  if (!isArray(allOf) || !allOf.every(canRemain)) return false
  const folded = foldOneLevel({ parts, kept }, walk)
  const after = isObject(folded) && folded.allOf
  if (!isArray(after) || after.length !== allOf.length) return false
  return intersection([distinct(allOf), after]).length === allOf.length
}
