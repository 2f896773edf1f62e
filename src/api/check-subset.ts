import { asBreak, type SureBreak } from '../contracts/breaks/entries.js'
import { inWords } from '../messages/wording.js'
import { compareContract } from './contract.js'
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
  const entries = compareContract(provider, consumer, options, false)
  const sure = entries.find(({ answer }) => answer === 'no')
  if (sure) return asBreak(sure) as SureBreak
  return entries.length > 0 ? { answer: 'unknown', message: inWords(entries[0].wording) } : { answer: 'yes' }
}
