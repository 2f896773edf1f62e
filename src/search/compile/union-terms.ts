// `anyOf` and `oneOf` as terms. Most large unions have a tag, such as `kind` here:
//
//   { oneOf: [{ properties: { kind: { const: 'a' } }, required: ['kind'] }, { properties: { kind: { const: 'b' } }, … }] }
//
// Proving that no two of many branches overlap is slow, but the tag says so at a glance. And to compare two such unions
// branch by branch, the search would hold each branch against all the others. So a large union becomes a tree that
// halves the tags at each level, and leads straight to the one branch that matters.
import { union } from '../../json/sets.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { typesOf, type Term, type Terms } from '../terms.js'
import type { Tag } from './rule.js'
import { BRANCH_TERMS, conjuncts, findTag, listedProperties } from './listed-tags.js'

/** Up to this many branches, the search is quick without the tag. Past them, it looks for one. */
const FEW_BRANCHES = 4

/** Past this many, a tagged union becomes a tree. That changes only the speed. */
export const MANY_BRANCHES = 32

type Combine = (branches: Term[]) => Term

export function anyOf(branches: Term[], terms: Terms): Term {
  const flat = terms.any(branches)
  if (branches.length <= MANY_BRANCHES) return flat
  return lazyUnion('anyOf', branches, terms, (tag) =>
    tag ? byTag(tag, branches, flat, (some) => terms.any(some), terms) : flat
  )
}

export function oneOf(branches: Term[], terms: Terms): Term {
  if (branches.length <= FEW_BRANCHES) return terms.one(branches)
  return lazyUnion('oneOf', branches, terms, (tag) => {
    if (!tag) return terms.one(branches)
    const loose = looseBranches(tag, branches, terms)
    const isObject = terms.type(OBJECT)
    const isAlone = terms.any([
      loose.length < 2 ? isObject : hasAnyTag(tag, terms),
      terms.all([isObject, terms.one(loose)]),
      terms.all([isObject.not, terms.one(branches)])
    ])
    const flat = terms.all([terms.any(branches), isAlone])
    return branches.length > MANY_BRANCHES ? byTag(tag, branches, flat, (some) => terms.one(some), terms) : flat
  })
}

/** The term is lazy, because the tag may stand behind references that are still being compiled. */
function lazyUnion(keyword: string, branches: Term[], terms: Terms, make: (tag?: Tag) => Term): Term {
  return terms.lazy(`${keyword} ${branches.map(({ id }) => id).join()}`, () => make(exclusiveTag(branches)))
}

function exclusiveTag(branches: Term[]): Tag | undefined {
  const tag = findTag(branches)
  return tag?.isExclusive ? tag : undefined
}

/** The branches that can do without a tag of their own. Only those can overlap with another. */
function looseBranches({ name, values }: Tag, branches: Term[], terms: Terms): Term[] {
  return branches.filter((branch, i) => {
    const parts = conjuncts(branch, BRANCH_TERMS)
    const isTagged =
      parts.includes(terms.required(name)) && listedProperties(parts).get(name)?.length === values[i].length
    return !isTagged && parts.every(({ may }) => may & OBJECT)
  })
}

/** Whether it is plain to see that no object and no array fits two of the branches. */
export function areDisjoint(branches: Term[], terms: Terms): boolean {
  const known = new Map<Term, number>()
  const count = (type: number): number => branches.filter((branch) => typesOf(branch, known) & type).length
  const tag = exclusiveTag(branches)
  return tag ? looseBranches(tag, branches, terms).length < 2 : count(OBJECT) < 2 && count(ARRAY) < 2
}

export function hasAnyTag({ name, values }: Tag, terms: Terms): Term {
  return terms.has(name, terms.enum(values.flat()))
}

function byTag(tag: Tag, branches: Term[], flat: Term, combine: Combine, terms: Terms): Term {
  const isObject = terms.type(OBJECT)
  const untagged = terms.any([
    terms.all([isObject, combine(looseBranches(tag, branches, terms))]),
    terms.all([isObject.not, combine(branches.map((branch) => forOtherTypes(branch, terms)))])
  ])
  return tagTree(tag, branches, untagged, flat, terms)
}

/** The branch for values that are no objects. Mostly it takes all or none, and saying so spares the search each branch. */
function forOtherTypes(branch: Term, terms: Terms): Term {
  if (!(typesOf(branch) & ~OBJECT)) return terms.false
  return typesOf(branch.not) & ~OBJECT ? branch : terms.true
}

/** The union `flat` as a tree. A value with one of the tags has to fit that tag's branch, and any other `untagged`. */
export function tagTree(tag: Tag, branches: Term[], untagged: Term, flat: Term, terms: Terms): Term {
  const hasTagOf = (indexes: number[]): Term => terms.has(tag.name, terms.enum(indexes.flatMap((i) => tag.values[i])))
  const subtree = (indexes: number[]): Term => {
    const hasTag = hasTagOf(indexes)
    // The second `hasTag` is for the negation, whose two cases must not overlap: the tag is not here, or it is and fails.
    return terms.all([hasTag, terms.any([hasTag.not, indexes.length === 1 ? branches[indexes[0]] : inHalves(indexes)])])
  }
  const inHalves = (indexes: number[]): Term => {
    const halves = [indexes.slice(0, indexes.length >> 1), indexes.slice(indexes.length >> 1)]
    const tags = halves.map(hasTagOf)
    const subtrees = halves.map(subtree)
    // The search then sees at a glance which half is left, also when another tree has decided on the tag.
    tags.forEach((hasTag, i) => {
      addImplied(hasTag, [tags[1 - i].not, subtrees[1 - i].not])
      addImplied(hasTag.not, [subtrees[i].not])
    })
    return terms.any(subtrees)
  }
  const tagged = [...branches.keys()].filter((i) => tag.values[i].length > 0)
  const make = (): Term => terms.any([subtree(tagged), terms.all([hasAnyTag(tag, terms).not, untagged])])
  return terms.withFlatForm(`tree ${flat.id}`, make, flat)
}

function addImplied(term: Term, implied: Term[]): void {
  term.implies = union([term.implies ?? [], implied])
}
