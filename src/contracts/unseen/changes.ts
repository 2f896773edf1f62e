// Collects the changes between two schemas that a check passes over.
import type { Problem, Question } from '../../search/questions.js'
import { emptyPlaces } from './empty-places.js'
import { hiddenProperties } from './hidden-properties.js'
import { unreadTags } from './unread-tags.js'
import type { Unseen } from './unseen.js'

/** Without `wantsNotes`, it may leave out what would only be a note. */
export function unseenChanges(
  question: Question,
  problem: Problem,
  names: readonly string[],
  wantsNotes: boolean
): Unseen[] {
  const { narrow, direction, reader } = question
  const mayBeEmptied = !problem.areAlike && (wantsNotes || narrow || direction)
  return [
    ...(wantsNotes && narrow && !problem.areAlike ? hiddenProperties(problem, names) : []),
    ...(mayBeEmptied ? emptyPlaces(question, problem, names) : []),
    ...(wantsNotes && !reader.expander.isLenient ? unreadTags(problem, reader.lenient()) : [])
  ]
}
