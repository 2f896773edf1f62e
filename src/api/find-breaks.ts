import type { Break } from '../contracts/breaks/entries.js'
import { entriesSuitingAjv, listBreaks } from '../contracts/breaks/list.js'
import { compare } from './contract.js'
import type { ContractOptions } from './public-types.js'

/**
 * Lists each keyword of `consumer` that a value of `provider` can break, with a value that proves it. What cannot be
 * decided is listed too, so an empty list is a proof that every value of the provider fits the consumer.
 *
 * @example
 * findBreaks({ type: 'object' }, { required: ['id', 'total'] }).map(({ keyword, name }) => [keyword, name])
 * // → [['required', 'id'], ['required', 'total']]
 */
export function findBreaks(provider: unknown, consumer: unknown, options: ContractOptions = {}): Break[] {
  const { question, outcome, names, unseen } = compare(provider, consumer, options, true)
  return entriesSuitingAjv(listBreaks(question, outcome, names, unseen), question, outcome, names)
}
