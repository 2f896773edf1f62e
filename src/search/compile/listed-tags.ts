// Finds the property that tells the branches of a union apart, such as `kind` in
//
//   { oneOf: [{ properties: { kind: { const: 'a' } } }, { properties: { kind: { enum: ['b', 'c'] } } }] }
import type { Variants } from '../../conventions/discriminators.js'
import { append } from '../../json/objects.js'
import { CONTAINERS, OBJECT } from '../../json/types.js'
import { force, ofKind, type Term, type Terms } from '../terms.js'
import type { Tag } from './rule.js'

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
      if (isShorter && !isNegated && body.dates.length === 0 && !(may & CONTAINERS)) lists.set(name, body.values)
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

  const candidates = Array.from(holders, ([name, lists]) => {
    const isSingle = new Map<unknown, boolean>()
    for (const value of lists.flat()) isSingle.set(value, !isSingle.has(value))
    const selecting = new Set([...isSingle.keys()].filter((value) => isSingle.get(value)))
    return { name, selecting, isExclusive: lists.length === objects, isShared: lists.length > 1 }
  }).filter(({ selecting, isExclusive, isShared }) => selecting.size > 0 && (isExclusive || isShared))
  candidates.sort((a, b) => Number(b.isExclusive) - Number(a.isExclusive) || b.selecting.size - a.selecting.size)
  if (candidates.length === 0) return undefined
  const [{ name, selecting, isExclusive }] = candidates
  const values = listed.map((lists) => lists?.get(name)?.filter((value) => selecting.has(value)) ?? [])
  return { name, values, isExclusive }
}

/** The tag that a union's `discriminator` gives its branches. By the letter, that only says which one was meant. */
export function namedTag(variants: Variants | undefined, keyword: string): Tag | undefined {
  if (variants?.keyword !== keyword) return undefined
  const values = variants.list.slice(0, variants.written).map(({ tags }) => tags)
  return { name: variants.name, values, isExclusive: false }
}

/** An object whose tag selects the branch; anything, if no tag does. */
export function hasTag({ name, values }: Tag, branch: number, terms: Terms): Term {
  return values[branch].length > 0 ? terms.has(name, terms.enum(values[branch])) : terms.true
}
