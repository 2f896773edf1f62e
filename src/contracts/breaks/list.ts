// Lists every break between a provider and a consumer. The walk names the keywords that may be broken, and for each this
// asks the search for a whole value that proves it. A keyword for which there is none gets no entry.
import { append } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { Evaluator } from '../../search/evaluate.js'
import { isSure, type Found } from '../../search/found.js'
import type { Outcome, Problem } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import type { PairProblem } from '../pairs/pair.js'
import { BreakWalk, type Tolerance } from './break-walk.js'
import { blameValue, entryAtRoot, entryFor, placeOf, type Break, type BreakData } from './entries.js'
import { ProviderGuide } from './guides.js'
import { lift, locate, type Suspect } from './site.js'
import { describeBreak, describeDoubt, notKnown } from './words.js'

/** Past this many, a last entry says that the list is cut. */
export const MAX_ENTRIES = 1000

/** So many of the steps that led to an entry are given back, so that a long list does not use up the limit. */
const STEPS_PER_ENTRY = 20_000

export const identityOf = ({ schemaPath, name }: Pick<Break, 'schemaPath' | 'name'>): string =>
  JSON.stringify([schemaPath, name])

export const cutList = (doubt: string): BreakData =>
  entryAtRoot(`the list is cut, and there may be more breaks: ${doubt}.`)

/**
 * An API that requires a field in a format of its own, such as "unix-time", would have no break that can be proved. So the
 * gate takes the provider's formats to have values, where the consumer surely fails for another reason.
 */
function provesButForFormats(
  { site, goal }: Suspect,
  value: unknown,
  { search, compiled, narrowed, trustsFormats }: Problem
): boolean {
  if (!trustsFormats || value === undefined || search.fits(compiled[1].term, value) !== false) return false
  const trusting = new Evaluator(search.steps, search.automata, true)
  return trusting.fits(search.terms.all([narrowed, lift(site, goal)]), value) === true
}

/** The entry for a suspect, by the whole value that the search has found for it, or by its doubt. */
export function entryForFound(
  suspect: Suspect,
  { value, doubt }: Found,
  problem: Problem,
  names: readonly string[]
): BreakData {
  if (doubt === undefined || provesButForFormats(suspect, value, problem))
    return entryFor(suspect, value, problem, names)
  const { search, narrowed } = problem
  const path = toPointer(locate(suspect.site, suspect.goal, value, search).steps)
  const part = new ProviderGuide(narrowed, search).findPart(suspect.site, suspect.goal)
  const text = isSure(part)
    ? `${describeBreak(suspect, path, part.value, [], search, names)} No whole value was found to prove it: ${doubt}.`
    : describeDoubt(suspect, part?.doubt ?? doubt, names)
  return { answer: 'unknown', ...placeOf(suspect, path), wording: { at: path, text }, suspect }
}

function walkedEntries(problem: PairProblem, names: readonly string[], tolerance?: Tolerance): BreakData[] {
  const { search, compiled, narrowed, pair } = problem
  const { steps } = search
  const entries = new Map<string, BreakData>()
  const suspects = new Map<string, Suspect[]>()
  const guide = new ProviderGuide(narrowed, search, tolerance, pair.settled)
  const cut = search.within(MAX_STEPS, () => {
    let before = steps.left
    for (const suspect of new BreakWalk(search, guide).suspects(narrowed, [compiled[0]], pair.consumer)) {
      const identity = identityOf(placeOf(suspect, ''))
      const earlier = entries.get(identity)
      append(suspects, identity, suspect)
      const found = earlier?.answer !== 'no' && guide.findWhole(suspect.site, suspect.goal)
      if (!found || (earlier && !isSure(found))) continue
      if (!earlier && entries.size === MAX_ENTRIES) return { doubt: `it has ${MAX_ENTRIES} entries` }
      entries.set(identity, entryForFound(suspect, found, problem, names))
      before = steps.left = Math.min(before, steps.left + STEPS_PER_ENTRY)
    }
    return undefined
  })
  const all = Array.from(entries, ([identity, entry]) => ({ ...entry, repeats: suspects.get(identity) }))
  return [...all, ...(cut ? [cutList(cut.doubt)] : [])]
}

export function listBreaks(
  outcome: Outcome & PairProblem,
  names: readonly string[],
  tolerance?: Tolerance
): BreakData[] {
  const { found } = outcome
  if (!found) return []
  let hasTolerated = false
  const entries = walkedEntries(outcome, names, (site, search) => {
    const tolerated = tolerance?.(site, search)
    hasTolerated ||= tolerated !== undefined
    return tolerated
  })
  if (hasTolerated) return entries
  // The walk may be cut short, or in doubt, where the search as a whole is not. The list must say at least as much.
  if (found.doubt !== undefined) return entries.length > 0 ? entries : [entryAtRoot(notKnown(found.doubt, names))]
  if (entries.some(({ answer }) => answer === 'no')) return entries
  const entry = blameValue(found.value, outcome, names)
  return [entry, ...entries.filter((other) => identityOf(other) !== identityOf(entry) || !other.keyword)]
}
