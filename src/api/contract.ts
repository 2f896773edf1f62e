// What `checkSubset` and `findBreaks` have in common.
import { hiddenProperties } from '../contracts/breaks/hidden.js'
import { declaredOnly } from '../contracts/breaks/undeclared.js'
import { answer, type Outcome, type Question } from '../search/questions.js'
import { checkChoice, readQuestion } from './options.js'
import type { ContractOptions } from './public-types.js'

/** Checks the arguments, asks whether some value fits the provider and not the consumer, and gives the notes. */
export function compare(
  provider: unknown,
  consumer: unknown,
  options: ContractOptions
): [Question, Outcome, names: readonly string[]] {
  const question = readQuestion([provider, consumer], options, ['roots', 'undeclared', 'onNote'])
  const { undeclared, onNote, names = ['the provider', 'the consumer'] } = options
  checkChoice('undeclared', undeclared, ['any', 'absent'])
  if (undeclared === 'absent') question.narrow = declaredOnly
  const outcome = answer(question)
  if (onNote && undeclared === 'absent') for (const note of hiddenProperties(outcome, names)) onNote(note)
  return [question, outcome, names]
}
