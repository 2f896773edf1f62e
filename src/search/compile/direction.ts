// The option `direction`: a `readOnly` property is no part of a request, and a `writeOnly` one no part of a response.
// That has two halves. Such a name is not required, which context/meeting.ts sees to. And the provider does not send it,
// which is the term that this file makes. The term stands beside the schema and not in it, for the sake of
//
//   { oneOf: [{ properties: { id: { readOnly: true } }, required: ['a'] }, { required: ['b'] }] }
//
// If the first branch itself refused `id`, then `{ id, a, b }` would fit only the second, and so pass the `oneOf`.
import { CONTAINERS } from '../../json/types.js'
import type { Term, Terms } from '../terms.js'
import { isBranch, type BranchRule, type Compiled, type Rule } from './rule.js'
import { anyOf, MANY_BRANCHES } from './union-terms.js'

export type Direction = 'request' | 'response'

/** The flag of the properties that are not sent in each direction. */
export const UNSENT_FLAGS = { request: 'readOnly', response: 'writeOnly' }

/** The values that have no property which the schema does not send, at any depth. */
export function withoutUnsent({ id, term, rules, meeting }: Compiled, terms: Terms): Term {
  if (!(term.may & CONTAINERS)) return terms.true
  return terms.lazy(`sent ${id}`, () => {
    const here = (meeting?.unsent() ?? []).map((name) => terms.has(name).not)
    const largeUnions = rules
      .filter(({ branches = [] }) => branches.length > MANY_BRANCHES)
      .map(({ keyword }) => rules.filter(isBranch).filter((rule) => rule.keyword === keyword))
    const trees = largeUnions.flatMap((branches) => inDisjointBranches(branches, terms) ?? [])
    const inTrees = new Set<Rule>(trees.length === largeUnions.length ? largeUnions.flat() : [])
    const others = rules.filter((rule) => !inTrees.has(rule))
    return terms.all([...here, ...trees, ...others.map((rule) => withoutUnsentBelow(rule, terms))])
  })
}

/** A demand for each of many branches would be slow. If a value fits just one, they can be one union, and so a tree. */
function inDisjointBranches(branches: BranchRule[], terms: Terms): Term | undefined {
  if (!branches[0].excludesOthers()) return undefined
  const options = branches.map(({ when, subschema }) => terms.all([when, withoutUnsent(subschema(), terms)]))
  return terms.forType(CONTAINERS, anyOf(options, terms))
}

/** The same for the subschema that a rule applies. */
function withoutUnsentBelow({ keyword, subschema, name, names, range, when }: Rule, terms: Terms): Term {
  if (names && keyword === 'patternProperties' && subschema?.().meeting?.isUnsent())
    return terms.properties(names, terms.false)
  const sent = subschema ? withoutUnsent(subschema(), terms) : terms.true
  if (sent === terms.true) return sent
  if (when) return terms.any([when.not, sent])
  if (range) return terms.items(...range, sent)
  return name === undefined ? terms.properties(names ?? terms.false, sent) : terms.property(name, sent)
}
