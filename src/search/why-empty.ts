// Says in words why nothing fits a schema.
import { where } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { toPointer } from '../json/pointer.js'
import { union } from '../json/sets.js'
import { list, show } from '../json/show.js'
import { isInPlace, type Compiled, type Rule } from './compile/rule.js'
import { MAX_STEPS, type Problem } from './questions.js'
import type { Search } from './search.js'

/** Past this many rules, finding the ones that matter would take too many tries. */
const MAX_RULES = 300

/** Names the innermost keywords that contradict each other, and the place in the value that they are about. */
function describeEmptiness(compiled: Compiled, search: Search): string {
  const isEmpty = (rules: Rule[]): boolean => !search.solve(search.terms.all(rules.map(({ term }) => term)))
  const steps: string[] = []
  for (const seen = new Set<Compiled>(); ;) {
    seen.add(compiled)
    let needed = compiled.rules.filter(({ term }) => term !== search.terms.true)
    for (const rule of needed.length > MAX_RULES ? [] : needed) {
      const others = needed.filter((other) => other !== rule)
      if (isEmpty(others)) needed = others
    }

    const isCause = ({ inner, names }: Rule): boolean =>
      !!inner && !names && !seen.has(inner()) && inner().rules.length > 0 && isEmpty(inner().rules)
    const cause = needed.find(isCause)
    if (!cause) {
      const schema = compiled.schema as SchemaObject
      const place = `At ${where(toPointer(steps))}`
      if (needed.length === 1 && needed[0].keyword === '$ref' && needed[0].inner && seen.has(needed[0].inner())) {
        return `${place}, the required reference ${show(schema.$ref)} recurs without end.`
      }
      const claims = union([needed.map(({ keyword }) => keyword)]).map(
        (keyword) => `"${keyword}": ${show(schema[keyword])}`
      )
      return claims.length > 0 ? `${place}, nothing has ${list(claims)}.` : 'It is false.'
    }
    if (!isInPlace(cause)) steps.push(cause.name ?? String(cause.range![0]))
    compiled = cause.inner!()
  }
}

export const ruledOutBy = (option: string): string => `Each value has a property that the option "${option}" rules out.`

/** A sentence on why nothing fits the first input, if one can be found soon. `blameDemand` is for its further demand. */
export function whyNothing({ search, compiled: [first], allowed }: Problem, blameDemand: () => string): string {
  const sentence = search.within(MAX_STEPS / 10, () => {
    if (!search.solve(first.term)) return describeEmptiness(first, search)
    return search.solve(allowed) ? blameDemand() : ruledOutBy('direction')
  })
  return typeof sentence === 'string' ? ` ${sentence}` : ''
}
