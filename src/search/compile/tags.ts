// Finds the property that tells the branches of a union apart, such as `kind` in
//
//   { oneOf: [{ properties: { kind: { const: 'a' } } }, { properties: { kind: { enum: ['b', 'c'] } } }] }
import type { SchemaObject } from '../../core/schema.js'
import { append, isObject } from '../../json/objects.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { tagsOf } from '../../keywords/discriminator.js'
import { force, ofKind, type Term, type Terms } from '../terms.js'
import type { Compiled, Tag } from './rule.js'

// Looking for a tag takes no steps, so it looks only this far into a branch, a property and a list of values. A tag
// that lies further is missed, which makes the search slower and a message less exact, and no answer wrong.
export const BRANCH_TERMS = 400
const PROPERTY_TERMS = 8
const TAG_VALUES = 100

/** Up to `limit` terms that plainly follow from this one: itself, the members of its ANDs, and what it refers to. */
export function conjuncts(term: Term, limit: number): Term[] {
  const found = new Set([term])
  for (const next of found) {
    const { body, isNegated } = next
    if (found.size >= limit) break
    if (body.kind === 'lazy' && body.isReference) found.add(force(next))
    if (body.kind !== 'all' || isNegated) continue
    for (const member of body.terms.slice(0, limit - found.size)) found.add(member)
  }
  return [...found]
}

/** The properties that the terms limit to a list of scalars, each with its shortest list. */
export function listedProperties(terms: Term[]): Map<string, unknown[]> {
  const lists = new Map<string, unknown[]>()
  for (const property of ofKind(terms, 'property')) {
    const { name, term } = property.body
    const goal = property.isNegated ? term.not : term
    for (const { body, isNegated, may } of ofKind(conjuncts(goal, PROPERTY_TERMS), 'enum')) {
      const isShorter = body.values.length < (lists.get(name)?.length ?? TAG_VALUES)
      if (isShorter && !isNegated && body.dates.length === 0 && !(may & (ARRAY | OBJECT))) lists.set(name, body.values)
    }
  }
  return lists
}

/** The property that selects a branch with the most values. An exclusive one is better. */
export function findTag(branches: Term[]): Tag | undefined {
  const listed = branches
    .map((branch) => conjuncts(branch, BRANCH_TERMS))
    .map((terms) => (terms.every(({ may }) => may & OBJECT) ? listedProperties(terms) : undefined))
  const holders = new Map<string, unknown[][]>()
  for (const lists of listed) for (const [name, values] of lists ?? []) append(holders, name, values)
  const objects = listed.filter(Boolean).length

  /** `single` has the values that only one branch lists. A score under 1 is for a property that some branch lacks. */
  let best: { name: string; single: Set<unknown>; score: number } | undefined
  for (const [name, lists] of holders) {
    const isSingle = new Map<unknown, boolean>()
    for (const value of lists.flat()) isSingle.set(value, !isSingle.has(value))
    const single = new Set([...isSingle.keys()].filter((value) => isSingle.get(value)))
    const score = lists.length === objects ? single.size : lists.length > 1 ? 1 - 1 / (1 + single.size) : 0
    if (score > (best?.score ?? 0)) best = { name, single, score }
  }
  if (!best) return undefined
  const { name, single, score } = best
  const values = listed.map((lists) => lists?.get(name)?.filter((value) => single.has(value)) ?? [])
  return { name, values, isExclusive: score >= 1 }
}

/** The tag that the schema's `discriminator` names. It goes by the references of the branches. */
export function discriminatorTag({ discriminator }: SchemaObject, branches: Compiled[]): Tag | undefined {
  if (!isObject(discriminator) || typeof discriminator.propertyName !== 'string') return undefined
  const refs = branches.map(({ schema }) => (schema as SchemaObject).$ref)
  const values = refs.map((ref) => (typeof ref === 'string' ? tagsOf(discriminator, ref) : []))
  return { name: discriminator.propertyName, values, isExclusive: false }
}

/** An object whose tag selects the branch; anything, if no tag does. */
export function hasTag({ name, values }: Tag, branch: number, terms: Terms): Term {
  return values[branch].length > 0 ? terms.has(name, terms.enum(values[branch])) : terms.true
}
