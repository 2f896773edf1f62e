// Lists every break between a provider and a consumer. The walk names the keywords that may be broken, and for each this
// asks the search for a whole value that proves it. A keyword for which there is none gets no entry.
import { getOrAdd, isObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { isSure, type Found } from '../../search/found.js'
import { cautiously, pose, type Outcome, type Problem, type Question } from '../../search/questions.js'
import type { Search } from '../../search/search.js'
import { MAX_STEPS, STEPS_TO_EXPLAIN } from '../../search/steps.js'
import type { Term } from '../../search/terms.js'
import { ruledOutBy, whyNothing } from '../../search/why-empty.js'
import { TRY_LENIENT } from '../unseen/empty-places.js'
import type { Unseen } from '../unseen/unseen.js'
import { BreakWalk, type Tolerance } from './break-walk.js'
import { blameValue, entryAtRoot, entryFor, placeOf, type Break } from './entries.js'
import { ProviderGuide } from './guides.js'
import { locate, type Suspect } from './site.js'
import { describeBreak, describeDoubt, notKnown } from './words.js'

/** Past this many, a last entry says that the list is cut. */
const MAX_ENTRIES = 1000

/** So many of the steps that led to an entry are given back, so that a long list does not use up the limit. */
const STEPS_PER_ENTRY = 20_000

const identityOf = ({ schemaPath, name }: Pick<Break, 'schemaPath' | 'name'>): string =>
  JSON.stringify([schemaPath, name])

/** For a keyword that the search could neither break nor clear. */
function doubtfulEntry(
  suspect: Suspect,
  { value, doubt = '' }: Found,
  guide: ProviderGuide,
  search: Search,
  names: readonly string[]
): Break {
  const path = toPointer(locate(suspect.site, suspect.goal, value, search).steps)
  const part = guide.findPart(suspect.site, suspect.goal)
  const message = isSure(part)
    ? `${describeBreak(suspect, path, part.value, [], search, names)} No whole value was found to prove it: ${doubt}.`
    : describeDoubt(suspect, path, part?.doubt ?? doubt, names)
  return { answer: 'unknown', ...placeOf(suspect, path), message }
}

function walkedEntries(problem: Problem, names: readonly string[], tolerance?: Tolerance): Break[] {
  const { search, compiled, narrowed } = problem
  const { steps } = search
  const entries = new Map<string, Break>()
  const guide = new ProviderGuide(narrowed, search, tolerance)
  const cut = search.within(MAX_STEPS, () => {
    let before = steps.left
    for (const suspect of new BreakWalk(search, guide).suspects(narrowed, [compiled[0]], compiled[1])) {
      const identity = identityOf(placeOf(suspect, ''))
      const earlier = entries.get(identity)
      const found = earlier?.answer !== 'no' && guide.findWhole(suspect.site, suspect.goal)
      if (!found || (earlier && !isSure(found))) continue
      if (!earlier && entries.size === MAX_ENTRIES) return { doubt: `it has ${MAX_ENTRIES} entries` }
      entries.set(
        identity,
        found.doubt
          ? doubtfulEntry(suspect, found, guide, search, names)
          : entryFor(suspect, found.value, problem, names)
      )
      before = steps.left = Math.min(before, steps.left + STEPS_PER_ENTRY)
    }
    return undefined
  })
  return [
    ...entries.values(),
    ...(cut ? [entryAtRoot(`The list is cut, and there may be more breaks: ${cut.doubt}.`)] : [])
  ]
}

/** The breaks, and after them an unknown entry for each of the `unseen` things that is to be one. */
export function listBreaks(
  question: Question,
  outcome: Outcome,
  names: readonly string[],
  unseen: Unseen[],
  tolerance?: Tolerance
): Break[] {
  const { found } = outcome
  const entries = !found
    ? emptyProvider(question, outcome, names)
    : tolerance
      ? walkedEntries(outcome, names, tolerance)
      : brokenKeywords(outcome, found, names)
  // A place has one entry, which says all that there is to say of it.
  const byPlace = new Map(entries.filter(({ keyword }) => !keyword).map((entry) => [entry.schemaPath, entry]))
  for (const { kind, path, schemaPath, message } of unseen.filter(({ told }) => told !== 'note')) {
    const earlier = byPlace.get(schemaPath)
    if (!earlier) entries.push(getOrAdd(byPlace, schemaPath, () => ({ ...entryAtRoot(message), path, schemaPath })))
    else if (kind !== 'empty') earlier.message += ` ${message}`
  }
  return entries
}

/** A provider that nothing fits would pass every check. */
function emptyProvider({ reader }: Question, outcome: Outcome, [from]: readonly string[]): Break[] {
  const { search, compiled, narrowed, areAlike } = outcome
  const isEmpty = (term: Term): boolean => !search.within(STEPS_TO_EXPLAIN, () => search.solve(term))
  const { isLenient } = reader.expander
  if ((areAlike && isLenient) || !isEmpty(narrowed)) return []
  const isEmptied = !isEmpty(compiled[0].term)
  if (areAlike && isEmptied) return []
  const hasOneOf = (): unknown =>
    reader.sameness.reachedFrom(compiled[0].placed).some(({ node }) => isObject(node) && node.oneOf !== undefined)
  const why =
    whyNothing(outcome, () => ruledOutBy('undeclared')) + (isEmptied && !isLenient && hasOneOf() ? TRY_LENIENT : '')
  return [entryAtRoot(`No value fits ${from}, so it would pass every check.${why}`)]
}

function brokenKeywords(problem: Problem, found: Found, names: readonly string[]): Break[] {
  const entries = walkedEntries(problem, names)
  // The walk may be cut short, or in doubt, where the search as a whole is not. The list must say at least as much.
  if (found.doubt !== undefined) return entries.length > 0 ? entries : [entryAtRoot(notKnown(found.doubt, names))]
  if (entries.some(({ answer }) => answer === 'no')) return entries
  const entry = blameValue(found.value, problem, names)
  return [entry, ...entries.filter((other) => identityOf(other) !== identityOf(entry) || !other.keyword)]
}

/** The same list, with counterexamples that suit Ajv too wherever there are such. */
export function entriesSuitingAjv(
  entries: Break[],
  question: Question,
  problem: Problem,
  names: readonly string[]
): Break[] {
  const isSureBreak = ({ answer }: Break): boolean => answer === 'no'
  if (!entries.some(isSureBreak)) return entries
  const cautious = cautiously(question, problem, (likeAjv) => walkedEntries(pose(likeAjv), names)) ?? []
  const better = new Map(cautious.filter(isSureBreak).map((entry) => [identityOf(entry), entry]))
  return entries.map((entry) => (isSureBreak(entry) && better.get(identityOf(entry))) || entry)
}
