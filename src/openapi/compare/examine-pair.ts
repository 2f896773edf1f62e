// What the gate looks for in one edited pair: its breaks, its faults, the properties that are gone, and what it cannot see.
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import { entryAtRoot } from '../../contracts/breaks/entries.js'
import { listBreaks } from '../../contracts/breaks/list.js'
import { notKnown } from '../../contracts/breaks/words.js'
import { unseenChanges } from '../../contracts/pairs/findings.js'
import type { Findings } from '../../contracts/pairs/pair-check.js'
import { waysTo } from '../../contracts/pairs/pair-graph.js'
import type { Pair, PairLink, PairProblem } from '../../contracts/pairs/pair.js'
import { changedFaults, type ChangedFault } from '../../contracts/unseen/changed-faults.js'
import { hiddenProperties } from '../../contracts/unseen/hidden-properties.js'
import { isArray } from '../../json/objects.js'
import { once } from '../../json/once.js'
import type { Direction } from '../../search/compile/direction.js'
import type { Outcome, Question } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import { detailsOf, type BreakDetails } from './break-details.js'
import { Causes, type Cause } from './causes.js'
import { migrations } from './migrations.js'
import { isDeclaredBeside, removedProperties, type RemovedProperty } from './removed-properties.js'
import { SIDES } from './schema-changes.js'

export interface ApiFindings extends Findings {
  /** One for each of the breaks. */
  details: (BreakDetails & { cause: Cause })[]
  faults: ChangedFault[]
  /** Each with the pairs that it is gone from. */
  removed: (RemovedProperty & { isTold: boolean; goneFrom: () => Map<Pair, unknown> })[]
}

export function examinePair(
  outcome: Outcome & PairProblem,
  question: Question,
  direction: Direction,
  wantsRemoved: boolean
): ApiFindings | undefined {
  const { search, pair } = outcome
  const { sameness } = question.catalog
  const names = SIDES[direction]
  const tolerance: Tolerance = (site) => {
    const all = [pair.tolerance, migrations].flatMap((tolerates) => tolerates?.(site, search) ?? [])
    return all.length > 0 ? search.terms.any(all) : undefined
  }
  const { faults, doubt } = changedFaults(outcome, sameness)
  const listed = listBreaks(outcome, names, tolerance)
  const breaks = listed.filter((entry) => !faults.some(({ explains }) => explains(entry)))
  const unseen = unseenChanges(question, outcome, names)
  // An old client may already send a name that the new server gives a type.
  if (direction === 'request' && question.wantsNotes && question.narrow)
    unseen.push(...hiddenProperties(outcome, names))

  const oldSide = direction === 'request' ? 0 : 1
  const isWanted = wantsRemoved || question.wantsNotes
  const gone = isWanted ? search.within(MAX_STEPS, () => removedProperties(outcome, oldSide, sameness)) : []
  for (const reason of [doubt, isArray(gone) ? undefined : gone.doubt])
    if (reason) breaks.push(entryAtRoot(notKnown(reason, names)))
  // A property that the receiver requires, or now refuses, has its entry already.
  const isTold = ({ name, path }: RemovedProperty): boolean =>
    breaks.some((entry) => entry.name === name && entry.path.split('/').length === path.split('/').length)
  const removed = (isArray(gone) && faults.length === 0 ? gone : []).map((one) => {
    const isOpen = (link: PairLink): boolean =>
      link.to !== pair ||
      one.path !== '' ||
      search.within(MAX_STEPS, () => isDeclaredBeside(link, one.name, 1 - oldSide, search)) !== true
    return { ...one, isTold: isTold(one), goneFrom: once(() => waysTo(pair, isOpen)) }
  })

  const causes = new Causes(outcome, sameness)
  const details = breaks.map((entry): ApiFindings['details'][0] => {
    const found = search.within(MAX_STEPS, () => detailsOf(entry, outcome, direction))
    const cause = search.within(MAX_STEPS, () => causes.of(entry))
    return {
      ...('kind' in found ? found : { kind: 'schema', senderLocation: pair.provider.path, deprecated: false }),
      cause: 'texts' in cause ? cause : { texts: [], paths: [] }
    }
  })
  const isEmpty = breaks.length + unseen.length + faults.length + removed.length === 0
  return isEmpty ? undefined : { breaks, unseen, details, faults, removed }
}
