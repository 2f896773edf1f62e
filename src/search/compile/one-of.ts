// `oneOf` as a term. Proving that no two of many branches overlap is slow, but mostly a tag says so at a glance.
import { OBJECT } from '../../json/types.js'
import type { Term, Terms } from '../terms.js'
import { BRANCH_TERMS, conjuncts, findTag, listedProperties } from './tags.js'

/** Up to this many branches, the search is quick without the tag. */
const FEW_BRANCHES = 4

export function oneOf(branches: Term[], terms: Terms): Term {
  if (branches.length <= FEW_BRANCHES) return terms.one(branches)
  // Lazy, because the tag may stand behind references that are still being compiled.
  return terms.lazy(`oneOf ${branches.map(({ id }) => id).join()}`, () => {
    const tag = findTag(branches)
    if (!tag?.isExclusive) return terms.one(branches)
    const { name, values } = tag
    // Only a branch that can do without a tag of its own can overlap with another.
    const loose = branches.filter((branch, i) => {
      const parts = conjuncts(branch, BRANCH_TERMS)
      const isTagged =
        parts.includes(terms.required(name)) && listedProperties(parts).get(name)?.length === values[i].length
      return !isTagged && parts.every(({ may }) => may & OBJECT)
    })
    const isObject = terms.type(OBJECT)
    const isTagged = loose.length < 2 ? isObject : terms.has(name, terms.enum(values.flat()))
    const isAlone = terms.any([
      isTagged,
      terms.all([isObject, terms.one(loose)]),
      terms.all([isObject.not, terms.one(branches)])
    ])
    return terms.all([terms.any(branches), isAlone])
  })
}
