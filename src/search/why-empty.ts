// Says in words why nothing fits a schema.
import { where } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { toPointer, type Step } from '../json/pointer.js'
import { union } from '../json/sets.js'
import { list, show } from '../json/show.js'
import { isApplicator, type Compiled, type Rule } from './compile/rule.js'
import type { Problem } from './questions.js'
import type { Search } from './search.js'
import { STEPS_TO_EXPLAIN } from './steps.js'

/** Past this many rules, finding the ones that matter would take too many tries, and the sentence names them all. */
const MAX_RULES = 300

const areEmpty = (rules: Rule[], search: Search): boolean =>
  !search.solve(search.terms.all(rules.map(({ term }) => term)))

/** The rules of an empty schema, without those that it is empty without. */
function neededRules({ rules }: Compiled, search: Search): Rule[] {
  let needed = rules.filter(({ term }) => term !== search.terms.true)
  for (const rule of needed.length > MAX_RULES ? [] : needed) {
    const others = needed.filter((other) => other !== rule)
    if (areEmpty(others, search)) needed = others
  }
  return needed
}

/** Goes down to the innermost keywords that contradict each other. `steps` are the way into the value so far. */
function describeEmptiness(compiled: Compiled, search: Search, steps: Step[] = [], seen = new Set<Compiled>()): string {
  seen.add(compiled)
  const needed = neededRules(compiled, search)
  const applicators = needed.filter(isApplicator)
  const cause = applicators.find(
    ({ subschema, names }) =>
      !names && !seen.has(subschema()) && subschema().rules.length > 0 && areEmpty(subschema().rules, search)
  )
  if (cause) {
    steps.push(cause.name ?? cause.range?.[0])
    return describeEmptiness(cause.subschema(), search, steps, seen)
  }

  const schema = compiled.schema as SchemaObject
  const place = `At ${where(toPointer(steps))}`
  if (needed.length === 1 && applicators[0]?.keyword === '$ref' && seen.has(applicators[0].subschema()))
    return `${place}, the required reference ${show(schema.$ref)} recurs without end.`
  const keywords = union([needed.map(({ keyword }) => keyword)])
  const claims = keywords.map((keyword) => `"${keyword}": ${show(schema[keyword])}`)
  return claims.length > 0 ? `${place}, nothing has ${list(claims)}.` : 'It is false.'
}

export const ruledOutBy = (option: string): string => `Each value has a property that the option "${option}" rules out.`

/** A sentence on why nothing fits the first input, if one can be found soon. `blameDemand` is for its further demand. */
export function whyNothing({ search, compiled: [first], allowed }: Problem, blameDemand: () => string): string {
  const sentence = search.within(STEPS_TO_EXPLAIN, () => {
    if (!search.solve(first.term)) return describeEmptiness(first, search)
    return search.solve(allowed) ? blameDemand() : ruledOutBy('direction')
  })
  return typeof sentence === 'string' ? ` ${sentence}` : ''
}
