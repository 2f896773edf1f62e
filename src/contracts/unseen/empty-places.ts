// Finds the places where the two sides differ, but the provider holds no value, so that any change there passes:
//
//   { properties: { pay: { oneOf: [{ properties: { card } }, { properties: { iban } }] } } }
//
// With `undeclared: 'absent'`, each value that might be sent fits both branches, and so `pay` is never sent. If an option
// has emptied the place, the check proves nothing about it. If it is empty by the letter, the answer is true, but
// hardly what the author meant.
import { where } from '../../core/errors.js'
import { toPointer } from '../../json/pointer.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { withoutUnsent } from '../../search/compile/direction.js'
import { MAX_STEPS, type Problem, type Question } from '../../search/questions.js'
import { isOutOfSteps } from '../../search/search.js'
import { Differences, schemaPathAt, type Difference } from './differences.js'
import type { Unseen } from './unseen.js'

/** One place may take this many steps. Past them, it gets a note that says so. */
const STEPS_PER_PLACE = 100_000

export const TRY_LENIENT =
  ' If its branches overlap or its members are closed, the option "lenient" reads it as its author meant.'

export function emptyPlaces(question: Question, problem: Problem, [from, to]: readonly string[]): Unseen[] {
  const { search, compiled } = problem
  const { terms } = search
  const found: Unseen[] = []
  const advice = question.reader.expander.isLenient ? '' : TRY_LENIENT

  /** Whether the place holds a value, and so what is below it is worth a look. */
  const visit = (difference: Difference): boolean => {
    const { provider, consumer, steps, outer = difference, way, isBranch } = difference
    const demand = terms.all(consumer.map((written) => written.compiled.term))
    if (provider.length === 0 || demand === terms.true || provider.some(({ schema }) => isFalse(schema))) return false
    if (demand === terms.all(provider.map(({ term }) => term))) return false
    const schemas = outer.around
    const isUnsent = [...schemas, ...outer.branches].some(({ meeting }) =>
      meeting?.unsent().includes(steps[steps.length - 1])
    )
    if (isUnsent && !isBranch && outer !== difference) return false

    const byLetter = terms.all([way, ...schemas.map(({ term }) => term)])
    const sent = terms.all([
      byLetter,
      ...(question.direction ? schemas.map((schema) => withoutUnsent(schema, terms)) : [])
    ])
    const outcome = search.ask(terms.all([sent, question.narrow?.(schemas, search) ?? terms.true]), STEPS_PER_PLACE)
    if (outcome && !isOutOfSteps(outcome)) return true

    const path = toPointer(steps)
    const start = `At ${where(path)}, ${isBranch ? 'a branch of ' : ''}${from} differs from ${to}`
    const add = (told: Unseen['told'], rest: string): void =>
      void found.push({ kind: 'empty', path, schemaPath: schemaPathAt(difference), told, message: start + rest })
    if (outcome) add('note', `, and it is not known whether it holds a value: ${outcome.doubt}.`)
    else if (!search.ask(byLetter, STEPS_PER_PLACE))
      add('note', `, but holds no value, so no change there is a break.${advice}`)
    else {
      const option = search.ask(sent, STEPS_PER_PLACE) ? 'undeclared' : 'direction'
      add('entry', `, but the option "${option}" leaves it no value, so the change could not be checked.${advice}`)
    }
    return !!outcome
  }

  const cut = search.within(MAX_STEPS, () => new Differences(search, question.reader.sameness).walk(compiled, visit))
  const message = `More places may differ that hold no value: ${cut?.doubt}.`
  return cut ? [...found, { kind: 'empty', path: '', schemaPath: '#', told: 'note', message }] : found
}
