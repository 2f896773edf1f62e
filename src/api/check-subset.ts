import { describeBreach, findBreach } from '../contracts/breaks/breach.js'
import type { Schema } from '../core/schema.js'
import { deepCopy } from '../json/copy.js'
import { toPointer } from '../json/pointer.js'
import { findValue } from '../search/questions.js'
import { readSearchOptions } from './options.js'
import type { SearchOptions, SubsetResult } from './types.js'

/**
 * Says whether every value that fits `provider` also fits `consumer`. A yes or a no is never wrong, and a no comes with
 * a small value that shows it.
 *
 * @example
 * checkSubset({ type: ['number', 'null'] }, { type: 'number' })
 * // { answer: 'no', counterexample: null, path: '', keyword: 'type', message: '…' }
 */
export function checkSubset(provider: unknown, consumer: unknown, options: SearchOptions = {}): SubsetResult {
  const inputs = [provider, consumer]
  const [reading, formats] = readSearchOptions(inputs, options)
  const names = options.names ?? ['the provider', 'the consumer']

  const { found, search, compiled } = findValue(inputs as Schema[], reading, { formats })
  if (!found) return { answer: 'yes' }
  const { doubt, value } = found
  if (doubt)
    return { answer: 'unknown', message: `It is not known whether ${names[0]} satisfies ${names[1]}: ${doubt}.` }

  // This only goes over what the search has evaluated already.
  search.steps.left = Infinity
  const breach = findBreach(compiled[1], value, search)
  return {
    answer: 'no',
    counterexample: deepCopy(value),
    path: toPointer(breach.steps),
    keyword: breach.rule?.keyword ?? '',
    message: describeBreach(breach, compiled[0], value, search, names)
  }
}
