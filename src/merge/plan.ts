// Step 2 of an exact merge: decides what it comes down to, before any subschema is looked at.
import { isArray, isObject, pick } from '../json/objects.js'
import { distinct, intersection } from '../json/sets.js'
import type { SchemaObject } from '../schema/schema.js'
import { expand, hasAmbiguousSiblings, isComposed, pointsIntoAllOf, type Expansion } from './expand.js'
import { foldOneLevel, type FoldHooks } from './fold.js'
import { loneReference } from './lone-reference.js'
import { hasUnevaluated, protectUnevaluated } from './unevaluated.js'
import type { Walk } from './walk.js'

export interface Plan {
  /** The schemas that meet. */
  sources: SchemaObject[]
  /** The input objects that identify the merge. */
  nodes: SchemaObject[]
  /** What to fold. Without parts, the one node stays as it is, apart from its subschemas. */
  parts?: SchemaObject[]
  kept?: SchemaObject[]
  /** What the result starts with: its `$schema` and identifiers. */
  start?: SchemaObject
  /** The texts of the references that are being inlined. */
  refs?: string[]
}

const needsExpanding = (schema: SchemaObject): boolean => isComposed(schema) || hasUnevaluated(schema)

export class Planner {
  /** `budget` is how many parts one call may merge. Past it, schemas stay in `allOf`. */
  constructor(
    public budget: number,
    private readonly hooks: FoldHooks,
    private readonly inputsAreComposed: boolean
  ) {}

  /** The plan for the sources, or `false` if one of their members is. */
  plan(sources: SchemaObject[], start: SchemaObject | undefined, walk: Walk): Plan | false {
    if (sources.length === 1) return this.forOne(sources[0], start, walk)
    if (this.inputsAreComposed && sources.some(needsExpanding)) return this.forComposed(sources, start ?? {}, walk)
    this.budget -= sources.length
    return { sources, nodes: sources, parts: sources, start }
  }

  private forOne(source: SchemaObject, start: SchemaObject | undefined, walk: Walk): Plan | false {
    const isFlat = source.allOf === undefined && !pointsIntoAllOf(source.$ref, walk)
    if (isFlat || hasAmbiguousSiblings(source, walk) || this.budget < 0) return { sources: [source], nodes: [source] }
    return this.forComposed([source], { ...pick(source, ['$schema', ...walk.dialect.identifiers]), ...start }, walk)
  }

  private forComposed(sources: SchemaObject[], start: SchemaObject, walk: Walk): Plan | false {
    let found = expand(sources, walk)
    this.budget -= found.seen.size
    if (found.hasFalse) return false

    const lone = loneReference(found, start, walk)
    if (lone === true) return { sources, nodes: [found.own[0]] }
    if (lone) return { sources, nodes: sources, parts: found.own, kept: [lone], start }

    const refs = found.refs.map(({ $ref }) => walk.links!.get($ref)!.text)
    // Two ways to the same parts are one merge, which is how a recursion comes to meet itself.
    const nodes = refs.length > 0 ? found.nodes : sources
    if (found.nodes.some(hasUnevaluated)) found = protectUnevaluated(found, sources, walk)
    const mayStay = sources.length === 1 && refs.length === 0 && !this.hooks.overrides
    if (mayStay && isAsFlatAsItGets(sources[0], found, walk)) return { sources, nodes }
    return { sources, nodes, parts: found.parts, kept: found.kept, start, refs: refs.length > 0 ? refs : undefined }
  }
}

/** A quick way to see that a member will fold in: what remains in an `allOf` has no `type`, unless it is whole. */
function canRemain(member: unknown): boolean {
  return isObject(member) && (member.type === undefined || hasUnevaluated(member) || member.$ref !== undefined)
}

/** Whether folding would only give the same members back. Leaving such a schema as it is keeps flattening idempotent. */
function isAsFlatAsItGets({ allOf }: SchemaObject, { parts, kept }: Expansion, walk: Walk): boolean {
  if (!isArray(allOf) || !allOf.every(canRemain)) return false
  const folded = foldOneLevel(parts, kept, walk)
  const after = isObject(folded) && folded.allOf
  if (!isArray(after) || after.length !== allOf.length) return false
  return intersection([distinct(allOf), after]).length === allOf.length
}
