import { filled } from '../examples/fill.js'
import { deepCopy } from '../json/copy.js'
import { answer, suitingAjv } from '../search/questions.js'
import { whyNothing } from '../search/why-empty.js'
import { checkFlag, readQuestion } from './options.js'
import type { ExampleResult, FindExampleOptions } from './types.js'

/**
 * Finds a value that fits the schema, or proves that there is none. A yes or a no is never wrong. It prefers the
 * schema's own `default` and `examples`, and otherwise gives only what is required.
 *
 * @example
 * findExample({ properties: { id: { type: 'integer', minimum: 1 } }, required: ['id'] })
 * // { answer: 'yes', example: { id: 1 } }
 */
export function findExample(schema: unknown, options: FindExampleOptions = {}): ExampleResult {
  const question = { ...readQuestion([schema], options, ['fill']), takesHints: true }
  checkFlag('fill', options.fill)
  const name = options.names?.[0] ?? 'the schema'

  const outcome = answer(question)
  if (!outcome.found) return { answer: 'no', message: `No value fits ${name}.${whyNothing(outcome)}` }
  const { doubt } = outcome.found
  if (doubt) return { answer: 'unknown', message: `It is not known whether a value fits ${name}: ${doubt}.` }
  const best = suitingAjv(question, outcome)
  return { answer: 'yes', example: deepCopy(options.fill ? filled(best) : best.found!.value) }
}
