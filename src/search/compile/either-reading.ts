// `simplify` asks about one subschema at a time, and cannot tell what a convention would make of it:
//
//   { oneOf: [{}, {}] }     nothing fits this by the letter, and everything with `lenient`
//
// So under `lenient`, whatever the two readings may disagree on is left open, and no rewrite rests on it.
import { CONTAINERS } from '../../json/types.js'
import { Terms, type Term } from '../terms.js'
import type { Rule } from './rule.js'

/** The rule's term, in doubt for the values on which a convention has a say. */
export function inEitherReading({ keyword, term, branches }: Rule, terms: Terms): Term {
  const open = (what: string): Term => terms.opaque(`${what} ${term.id}`, 'it depends on a convention')
  if (/^(additional|pattern|unevaluated)Properties$/.test(keyword)) return terms.any([term, open('united')])
  if (!branches) return term
  const fitsSome = terms.any(branches.map((branch) => branch.term))
  const overlapping = terms.all([fitsSome, terms.any([term, open('overlap')])])
  return terms.all([overlapping, terms.forType(CONTAINERS, open('declared'))])
}
