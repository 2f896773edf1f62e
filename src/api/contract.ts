// What `checkSubset` and `findBreaks` have in common.
import { declaredOnly } from '../contracts/breaks/undeclared.js'
import { unseenChanges } from '../contracts/unseen/changes.js'
import { idleConsumer, mergeKeys } from '../contracts/unseen/unread-inputs.js'
import type { Unseen } from '../contracts/unseen/unseen.js'
import { answer, type Outcome, type Question } from '../search/questions.js'
import { checkChoice, readQuestion } from './options.js'
import type { ContractOptions } from './public-types.js'

export interface Comparison {
  question: Question
  outcome: Outcome
  names: readonly string[]
  /** What the check cannot see, as far as it is for the list of breaks. */
  unseen: Unseen[]
}

/** Checks the arguments, asks whether some value fits the provider and not the consumer, and gives the notes. */
export function compare(provider: unknown, consumer: unknown, options: ContractOptions, isListed: boolean): Comparison {
  const question = readQuestion([provider, consumer], options, ['roots', 'undeclared', 'onNote'])
  const { undeclared, onNote, names = ['the provider', 'the consumer'] } = options
  checkChoice('undeclared', undeclared, ['any', 'absent'])
  if (undeclared === 'absent') question.narrow = declaredOnly
  const outcome = answer(question)
  if (!onNote && !isListed) return { question, outcome, names, unseen: [] }

  const unseen = [
    ...mergeKeys(question, names),
    ...idleConsumer(question, names),
    ...unseenChanges(question, outcome, names, !!onNote)
  ]
  for (const { kind, path, message, told } of unseen)
    if (!isListed || told !== 'entry') onNote?.({ kind, path, message })
  return { question, outcome, names, unseen }
}
