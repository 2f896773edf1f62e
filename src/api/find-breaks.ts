import { asBreak, type Break } from '../contracts/breaks/entries.js'
import { compareContract } from './contract.js'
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
  return compareContract(provider, consumer, options, true).map(asBreak)
}
