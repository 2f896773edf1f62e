// The notes that exact mode makes by itself, and how those of one merge reach its result.
import type { Schema } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'
import { isBlank, isFalse } from '../keywords/shared/shapes.js'
import type { Notes } from '../messages/notes.js'
import type { Plan } from './plan/plan.js'
import { FORBIDDEN } from './resolvers/merge-properties.js'

const EMPTY = 'Nothing fits this schema, because its parts contradict each other.'

/** For schemas of which one is `false`. That is no news where the others allow nothing either. */
export function noteFalse(schemas: unknown[], notes: Notes, path: Step[]): void {
  if (schemas.every(isFalse)) return
  if (path.at(-2) === 'properties') notes.add('forbidden', path, FORBIDDEN)
  else if (!schemas.every((schema) => isFalse(schema) || isBlank(schema))) notes.add('empty', path, EMPTY)
}

/** A schema may be blank because a keyword was dropped from it. It takes no part in the merge, but its notes stay. */
export function noteBlanks(schemas: unknown[], notes: Notes, path: Step[]): void {
  const result = schemas.every(isBlank) && schemas.find(isObject)
  for (const note of schemas.flatMap((schema) => (isBlank(schema) && schema !== result ? notes.of(schema) : [])))
    notes.pending.push({ ...note, path: toPointer(path) + note.path })
}

/** Hands the result the notes since `mark`, and those that its sources got when they were read. */
export function settleNotes(
  result: Schema,
  { sources, met }: Pick<Plan, 'sources' | 'met'>,
  mark: number,
  notes: Notes,
  path: Step[]
): void {
  if (result === false) {
    // What was noted inside a schema that nothing fits no longer matters.
    const last = notes.pending.splice(mark).at(-1)
    notes.add('empty', path, last?.kind === 'empty' && last.path === toPointer(path) ? last.message : EMPTY)
  } else if (result !== true) {
    notes.settle(result, mark, path)
    for (const source of sources) notes.carry(source, result)
    for (const member of met ?? []) notes.carry(member, result, ['lenient', 'dropped'])
  }
}
