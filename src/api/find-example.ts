import { InvalidOptionError } from '../core/errors.js'
import { deepCopy } from '../json/copy.js'
import { isJson } from '../json/types.js'
import { answer, suitingAjv } from '../search/questions.js'
import { whyNothing } from '../search/why-empty.js'
import { filled } from '../test-data/fill.js'
import { describeMisfit, givenTerm } from '../test-data/given.js'
import { seededExample } from '../test-data/vary.js'
import { checkFlag, readQuestion } from './options.js'
import type { ExampleResult, FindExampleOptions } from './public-types.js'

/**
 * Finds a value that fits the schema, or proves that there is none. Without options it prefers the schema's own
 * `default` and examples, and otherwise gives only what is required. With `seed` it gives varied test data.
 *
 * @typeParam T - The type to give the example. It is not checked.
 * @example
 * findExample({ properties: { id: { type: 'integer', minimum: 1 } }, required: ['id'] })
 * // → { answer: 'yes', example: { id: 1 } }
 */
export function findExample<T = unknown>(schema: unknown, options?: FindExampleOptions): ExampleResult<T>
export function findExample<_T>(schema: unknown, options?: FindExampleOptions): ExampleResult
export function findExample(schema: unknown, options: FindExampleOptions = {}): ExampleResult {
  const question = { ...readQuestion([schema], options, ['fill', 'seed', 'given']), takesHints: true }
  const { fill = false, seed, given, names: [name] = ['the schema'] } = options
  checkFlag('fill', fill)
  if (seed !== undefined && !Number.isSafeInteger(seed)) throw new InvalidOptionError('seed', 'a safe integer', seed)
  if (given !== undefined) {
    if (!isJson(given))
      throw new InvalidOptionError('given', 'JSON, without undefined, NaN, a Date, a function or a cycle in it', given)
    question.narrow = (_schemas, { terms }) => givenTerm(given, terms)
  }

  // A seeded example should not start from the schema's own each time. Without a seed, that may be the only way.
  question.avoidsHints = seed !== undefined
  let outcome = answer(question)
  if (question.avoidsHints && outcome.found?.doubt) outcome = answer(Object.assign(question, { avoidsHints: false }))

  if (!outcome.found) {
    const why = whyNothing(outcome, () => describeMisfit(given, outcome))
    return { answer: 'no', message: `No value fits ${name}${given === undefined ? '' : ' and "given"'}.${why}` }
  }
  const { doubt } = outcome.found
  if (doubt) return { answer: 'unknown', message: `It is not known whether a value fits ${name}: ${doubt}.` }

  if (seed !== undefined) return { answer: 'yes', example: deepCopy(seededExample(question, outcome, seed, fill)) }
  const best = suitingAjv(question, outcome)
  return { answer: 'yes', example: deepCopy(fill ? filled(best) : best.found!.value) }
}
