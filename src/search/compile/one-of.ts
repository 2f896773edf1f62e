// `oneOf` as a term. Proving that no two of many branches overlap is slow, but mostly a tag says so at a glance.
import { ARRAY, OBJECT } from '../../json/types.js'
import { force, ofKind, type Term, type TermOf, type Terms } from '../terms.js'

/** Up to this many branches, the search is quick without the tag. */
const FEW_BRANCHES = 4

// Looking for a tag takes no steps, so it looks only this far into a branch, a property and a list of values.
const BRANCH_TERMS = 400
const PROPERTY_TERMS = 8
const TAG_VALUES = 100

/** Up to `limit` terms that plainly follow from this one: itself, the members of its ANDs, and what it refers to. */
function conjuncts(term: Term, limit: number): Term[] {
  const found = new Set([term])
  for (const next of found) {
    const { body, isNegated } = next
    if (found.size >= limit) break
    if (body.kind === 'lazy' && body.isReference) found.add(force(next as TermOf<'lazy'>))
    if (body.kind !== 'all' || isNegated) continue
    for (const member of body.terms.slice(0, limit - found.size)) found.add(member)
  }
  return [...found]
}

/** The properties that the terms limit to a list of scalars, each with its shortest list. */
function listedProperties(terms: Term[]): Map<string, unknown[]> {
  const lists = new Map<string, unknown[]>()
  for (const property of ofKind(terms, 'property').filter(({ isNegated }) => !isNegated)) {
    const { name, term } = property.body
    for (const { body, isNegated, may } of ofKind(conjuncts(term, PROPERTY_TERMS), 'enum')) {
      const isShorter = body.values.length < (lists.get(name)?.length ?? TAG_VALUES)
      if (isShorter && !isNegated && !(may & (ARRAY | OBJECT))) lists.set(name, body.values)
    }
  }
  return lists
}

/** A property that each branch limits to a list, and the values that only one of those lists has. */
type Tag = [name: string, values: unknown[]]

/** The tag with the most such values. An object that has one of them fits one branch at most. */
function findTag(branches: Term[]): Tag | undefined {
  const listed = branches
    .map((branch) => conjuncts(branch, BRANCH_TERMS))
    .filter((terms) => terms.every(({ may }) => may & OBJECT))
    .map(listedProperties)
  let best: Tag | undefined
  for (const name of listed[0]?.keys() ?? []) {
    if (!listed.every((lists) => lists.has(name))) continue
    const isSingle = new Map<unknown, boolean>()
    for (const lists of listed) for (const value of lists.get(name)!) isSingle.set(value, !isSingle.has(value))
    const values = [...isSingle.keys()].filter((value) => isSingle.get(value))
    if (values.length > (best?.[1].length ?? 0)) best = [name, values]
  }
  return best
}

export function oneOf(branches: Term[], terms: Terms): Term {
  if (branches.length <= FEW_BRANCHES) return terms.one(branches)
  // Lazy, because the tag may stand behind references that are still being compiled.
  return terms.lazy(`oneOf ${branches.map(({ id }) => id).join()}`, () => {
    const tag = findTag(branches)
    if (!tag) return terms.one(branches)
    const [name, values] = tag
    const hasTag = terms.all([terms.type(OBJECT), terms.required(name), terms.property(name, terms.enum(values))])
    return terms.all([terms.any(branches), terms.any([hasTag, terms.one(branches)])])
  })
}
