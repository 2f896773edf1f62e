// Finds the places where the two sides differ, but the provider holds no value, so that any change there passes:
//
//   { properties: { pay: { oneOf: [{ properties: { card } }, { properties: { iban } }] } } }
//
// With `undeclared: 'absent'`, each value that might be sent fits both branches, and so `pay` is never sent. If an option
// has emptied the place, the check proves nothing about it. If it is empty by the letter, the answer is true, but
// hardly what the author meant.
import { AS_MEANT, type Reading } from '../../conventions/reading.js'
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, isObject } from '../../json/objects.js'
import { nameIn } from '../../keywords/discriminator.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { withoutUnsent } from '../../search/compile/direction.js'
import { isBranch, type Compiled } from '../../search/compile/rule.js'
import { SchemaSet } from '../../search/compile/schema-set.js'
import { isOutOfSteps } from '../../search/found.js'
import type { Problem, Question } from '../../search/questions.js'
import type { Search } from '../../search/search.js'
import { STEPS_PER_PLACE, STEPS_TO_EXPLAIN } from '../../search/steps.js'
import type { Term, Terms } from '../../search/terms.js'
import { ruledOutBy, whyNothing } from '../../search/why-empty.js'
import { entryAtRoot, type BreakData } from '../breaks/entries.js'
import { having, stepOf } from '../breaks/projection.js'
import type { PairProblem } from '../pairs/pair.js'
import { comparePair, pathTo, schemaPathAt, type Difference } from '../pairs/rule-reader.js'
import type { Unseen } from './unseen.js'

const TRY_LENIENT =
  ' If branches overlap there, or members of an "allOf" shut each other out, the option "lenient" reads them as they were meant.'

const adviceIn = (reading: Reading): string => (reading === AS_MEANT ? '' : TRY_LENIENT)

export function emptyPlaces(question: Question, problem: PairProblem, [from, to]: readonly string[]): Unseen[] {
  const { search } = problem
  const { terms } = search
  const found = new Map<string, Unseen>()
  const wayTo = wayFinder(search)
  const advice = adviceIn(question.catalog.reading)

  /** Whether the place may hold a value, so that what is below it is worth a look. */
  const visit = (difference: Difference): boolean => {
    if (!couldBreak(difference, wayTo, terms)) return false
    const cause = whyEmpty(difference, wayTo, question, search)
    if (!cause) return true
    // A condition that never holds is no more than a property that is never sent.
    const under = difference.branch?.under
    if (under && !isBranch(under)) return false

    const { $ref } = difference.sides[0].schema as SchemaObject
    const branch = under ? `branch ${under.step}${typeof $ref === 'string' ? ` (${nameIn($ref)})` : ''} of ` : ''
    const path = pathTo(difference)
    const start = `${branch}${from} differs from ${to}`
    const text = cause.doubt
      ? `${start}, and it is not known whether it holds a value: ${cause.doubt}.`
      : cause.option
        ? `${start}, but the option "${cause.option}" leaves it no value, so the change could not be checked.${advice}`
        : `${start}, but holds no value, so no change there is a break.${advice}`
    const told = cause.option ? 'entry' : (difference.outer ?? cause.doubt) ? 'note' : 'entry at the root'
    found.set(`${path} ${text}`, {
      kind: 'empty',
      schemaPath: schemaPathAt(difference),
      told,
      wording: { at: path, text }
    })
    return !!cause.doubt
  }

  const cut = comparePair(problem, question.catalog.sameness, visit)
  const wording = { text: `more places may differ that hold no value: ${cut}.` }
  if (cut) found.set('', { kind: 'empty', schemaPath: '#', told: 'note', wording })
  return [...found.values()]
}

/** A provider that nothing fits would pass every check. */
export function emptyProvider({ catalog }: Question, problem: Problem, [from]: readonly string[]): BreakData[] {
  const { search, compiled, narrowed, areAlike } = problem
  const isEmpty = (term: Term): boolean => !search.within(STEPS_TO_EXPLAIN, () => search.solve(term))
  const advice = adviceIn(catalog.reading)
  if ((areAlike && !advice) || !isEmpty(narrowed)) return []
  const isEmptied = !isEmpty(compiled[0].term)
  if (areAlike && isEmptied) return []
  const hasOneOf = (): unknown =>
    catalog.sameness.reachedFrom(compiled[0].placed).some(({ node }) => isObject(node) && node.oneOf !== undefined)
  const why = whyNothing(problem, () => ruledOutBy('undeclared')) + (isEmptied && hasOneOf() ? advice : '')
  return [entryAtRoot(`no value fits ${from}, so it would pass every check.${why}`)]
}

/** Whether the provider means to send something here, of which the consumer asks something else. */
function couldBreak({ sides, outer, key }: Difference, wayTo: (place: Difference) => Way, terms: Terms): boolean {
  const [provider, consumer] = sides.map(({ compiled }) => compiled)
  const [supply, demand] = [provider, consumer].map((schemas) => terms.all(schemas.map(({ term }) => term)))
  if (demand === terms.true || demand === supply) return false
  if (provider.length === 0 || provider.some(({ schema }) => isFalse(schema))) return false
  if (!outer || !key) return true
  const [way, name] = [wayTo(outer), String(stepOf(key))]
  const isUnsent = [...way.around, ...way.branches].some(({ meeting }) => meeting?.unsent().includes(name))
  return !isUnsent && !isIdlyOpen(way, name, provider, terms)
}

/** What it takes for a value of the provider to have a place. */
interface Way {
  /** The provider's schemas for the value there, whichever branch it is in, and the branches that it is in. */
  around: Compiled[]
  branches: Compiled[]
  /** What the value at the place around it has to fit. That includes being in the branches on the way. */
  entry: Term
}

function wayFinder(search: Search): (place: Difference) => Way {
  const { terms } = search
  const known = new Map<Difference, Way>()
  const find = ({ sides: [provider], outer, key, branch }: Difference): Way => {
    if (!outer) return { around: provider.compiled, branches: [], entry: terms.true }
    const { around, branches, entry } = wayTo(outer)
    const inBranch = outer.branch ? entry : terms.true
    if (!key && branch !== provider) return { around, branches, entry: inBranch }
    if (!key)
      return {
        around,
        branches: [...branches, ...provider.compiled],
        entry: terms.all([inBranch, provider.under?.when ?? terms.true])
      }
    const index = key.name ?? key.range?.[0]
    const own =
      outer.branch && index !== undefined
        ? new SchemaSet([...around, ...branches], search).at(index)
        : provider.compiled
    return { around: own, branches: [], entry: terms.all([inBranch, having(key, terms.true, terms)]) }
  }
  const wayTo = (place: Difference): Way => getOrAdd(known, place, () => find(place))
  return wayTo
}

/** Nothing if the place holds a value. Otherwise the option that has emptied it, if one has, or why that is not known. */
function whyEmpty(
  difference: Difference,
  wayTo: (place: Difference) => Way,
  { direction, narrow }: Question,
  search: Search
): { option?: string; doubt?: string } | undefined {
  const { terms } = search
  const { around } = wayTo(difference.outer ?? difference)
  const byLetter = terms.all([wayTo(difference).entry, ...around.map(({ term }) => term)])
  const sent = terms.all([byLetter, ...around.map((schema) => (direction ? withoutUnsent(schema, terms) : terms.true))])
  const found = search.ask(terms.all([sent, narrow?.(around, search) ?? terms.true]), STEPS_PER_PLACE)
  if (found) return isOutOfSteps(found) ? found : undefined
  if (!search.ask(byLetter, STEPS_PER_PLACE)) return {}
  return { option: search.ask(sent, STEPS_PER_PLACE) ? 'undeclared' : 'direction' }
}

/** Whether only an `additionalProperties: true` lets the name in, which `lenient` takes for a habit. */
function isIdlyOpen({ around, branches }: Way, name: string, provider: Compiled[], terms: Terms): boolean {
  const meetings = [...around, ...branches].flatMap(({ meeting }) => (meeting?.reading.unitesClosed ? meeting : []))
  return (
    meetings.length > 0 &&
    provider.every(({ term }) => term === terms.true) &&
    meetings.every((meeting) => !meeting.declared().names.includes(name))
  )
}
