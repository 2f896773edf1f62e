// What is looked for in each edited pair beside its breaks, and how the findings of several become one list.
import type { Question } from '../../search/questions.js'
import type { BreakData } from '../breaks/entries.js'
import { identityOf } from '../breaks/list.js'
import { emptyPlaces } from '../unseen/empty-places.js'
import { unreadTags } from '../unseen/unread-tags.js'
import type { Unseen } from '../unseen/unseen.js'
import type { Findings } from './pair-check.js'
import type { PairProblem } from './pair.js'

/** The changes that the search passes over. Without `wantsNotes`, it may leave out what would only be a note. */
export function unseenChanges(question: Question, problem: PairProblem, names: readonly string[]): Unseen[] {
  const { narrow, direction, catalog, wantsNotes } = question
  return [
    ...(wantsNotes || narrow || direction ? emptyPlaces(question, problem, names) : []),
    ...(wantsNotes && !catalog.reading.picksByTag ? unreadTags(problem, catalog.asMeant()) : [])
  ]
}

/** The findings of all the pairs that a root leads to, each break once, and the shortest paths first. */
export function joined(parts: Findings[]): Findings {
  const breaks = new Map<string, BreakData>()
  for (const entry of parts.flatMap((one) => one.breaks)) {
    const identity = identityOf(entry) + (entry.keyword ? '' : entry.answer)
    const earlier = breaks.get(identity)
    if (!earlier || (earlier.answer === 'unknown' && entry.answer === 'no')) breaks.set(identity, entry)
  }
  const depthOf = ({ keyword, wording }: BreakData): number =>
    keyword ? (wording.at ?? '').split('/').length : Infinity
  const all = [...breaks.values()]
  return {
    breaks: parts.length > 1 ? all.sort((a, b) => depthOf(a) - depthOf(b) || 0) : all,
    unseen: parts.flatMap((one) => one.unseen)
  }
}
