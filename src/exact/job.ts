// Decides what the merge of some schemas comes down to, before any of their subschemas is looked at.
import { isArray, isObject, pick } from '../json/objects.js'
import { distinct, intersection } from '../json/sets.js'
import type { Schema, SchemaObject } from '../schema.js'
import { gather, isAmbiguous, isFragile, type Gathered, type Linked } from './gather.js'
import { loneReference } from './lone-reference.js'
import { hasUnevaluated, protectUnevaluated } from './unevaluated.js'

export interface Job {
  sources: SchemaObject[]
  /** The input objects that identify the merge. */
  nodes: SchemaObject[]
  /** What to fold. Without parts, the one node stays as it is, apart from its subschemas. */
  parts?: SchemaObject[]
  kept?: SchemaObject[]
  /** What the result starts with. */
  head?: SchemaObject
  /** The texts of the references that are being inlined. */
  refs?: string[]
}

export interface Planner extends Linked {
  budget: number
  /** Folds one level only, without leaving a trace. */
  tryFold(found: Gathered): Schema | undefined
}

/** The job for a schema that meets no other. */
export function jobForOne(source: SchemaObject, top: SchemaObject | undefined, walk: Planner): Job | false {
  if ((source.allOf === undefined && !isFragile(source.$ref, walk)) || isAmbiguous(source, walk) || walk.budget < 0) {
    return { sources: [source], nodes: [source] }
  }
  return jobForComposed([source], { ...pick(source, ['$schema', ...walk.dialect.identifiers]), ...top }, walk)
}

/** The job for schemas that have `allOf`, `$ref` or `unevaluated*`; `false` if a member is. */
export function jobForComposed(sources: SchemaObject[], head: SchemaObject, walk: Planner): Job | false {
  let found = gather(sources, walk)
  walk.budget -= found.seen.size
  if (found.hasFalse) return false

  const lone = loneReference(found, head, walk)
  if (lone === true) return { sources, nodes: [found.own[0]] }
  if (lone) return { sources, nodes: sources, parts: found.own, kept: [lone], head }

  const refs = found.refs.map(({ $ref }) => walk.links!.get($ref)!.text)
  // Two ways to the same parts are one merge, which is how a recursion comes to meet itself.
  const nodes = refs.length > 0 ? found.nodes : sources
  if (found.nodes.some(hasUnevaluated)) found = protectUnevaluated(found, sources, walk)
  if (sources.length === 1 && refs.length === 0 && isAsFlatAsItGets(sources[0], found, walk)) return { sources, nodes }
  return { sources, nodes, parts: found.parts, kept: found.kept, head, refs: refs.length > 0 ? refs : undefined }
}

/** A quick way to see that a member will fold in: what remains in an `allOf` has no `type`, unless it is whole. */
function canRemain(member: unknown): boolean {
  return isObject(member) && (member.type === undefined || hasUnevaluated(member) || member.$ref !== undefined)
}

/** Whether folding would only give the same members back. Leaving such a schema alone keeps flattening idempotent. */
function isAsFlatAsItGets({ allOf }: SchemaObject, found: Gathered, walk: Planner): boolean {
  if (!isArray(allOf) || !allOf.every(canRemain)) return false
  const folded = walk.tryFold(found)
  const after = isObject(folded) && folded.allOf
  if (!isArray(after) || after.length !== allOf.length) return false
  return intersection([distinct(allOf), after]).length === allOf.length
}
