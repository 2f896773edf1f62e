import { blameValue } from '../contracts/breaks/entries.js'
import { notKnown } from '../contracts/breaks/words.js'
import { suitingAjv } from '../search/questions.js'
import { compare } from './contract.js'
import type { ContractOptions, SubsetResult } from './public-types.js'

/**
 * Says whether every value that fits `provider` also fits `consumer`. It may answer `'unknown'`, but its yes and its no
 * can be relied on, and a no comes with a small value that shows it. `findBreaks` lists all the breaks.
 *
 * @example
 * checkSubset({ type: ['number', 'null'] }, { type: 'number' }).counterexample
 * // → null
 */
export function checkSubset(provider: unknown, consumer: unknown, options: ContractOptions = {}): SubsetResult {
  const { question, outcome, names } = compare(provider, consumer, options, false)
  const { found } = outcome
  if (!found) return { answer: 'yes' }
  if (found.doubt) return { answer: 'unknown', message: notKnown(found.doubt, names) }
  return blameValue((suitingAjv(question, outcome).found ?? found).value, outcome, names)
}
