// Which of the provider's branches has become which of the consumer's, and whether matching them says anything of the unions.
import { append } from '../../json/objects.js'
import { CONTAINERS } from '../../json/types.js'
import { twinsOf } from '../../reader/comparison.js'
import type { Rule } from '../../search/compile/rule.js'
import { areDisjoint } from '../../search/compile/union-terms.js'
import type { Question } from '../../search/questions.js'
import { Terms, typesOf } from '../../search/terms.js'
import { sharedTypes } from '../breaks/branches.js'

/** Whether the union takes all that a branch does. By the letter, a `oneOf` does so only if no two overlap. */
export function isMonotone({ keyword, branches = [], choice }: Rule, { narrow }: Question, terms: Terms): boolean {
  if (choice || (keyword === 'anyOf' && !narrow)) return true
  const cases = branches.map(({ term }) => term)
  const scalars = sharedTypes(cases.map((term) => typesOf(term))) & ~CONTAINERS
  return (keyword === 'anyOf' || !scalars) && areDisjoint(cases, terms)
}

/** For each of the provider's branches, the index of the consumer's that it has become: by its tags, or by its looks. */
export function branchTwins(ours: Rule, theirs: Rule): (number | undefined)[] {
  const [a, b] = [ours, theirs].map(({ branches = [] }) => branches.map(({ schema }, index) => ({ schema, index })))
  const [ourTag, theirTag] = [ours.choice?.tag, theirs.choice?.tag]
  if (!ourTag || !theirTag) {
    const twins = twinsOf(a, b, ({ schema }) => schema, a.length === b.length)
    return twins.map((twin) => twin?.index)
  }
  const byTags = new Map<string, number[]>()
  const keyOf = (values: unknown[]): string => JSON.stringify([...values].sort())
  theirTag.values.forEach((values, index) => append(byTags, keyOf(values), index))
  return ourTag.values.map((values) => byTags.get(keyOf(values))?.shift())
}
