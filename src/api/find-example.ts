import { explain } from '../conflicts/explain.js'
import { deepCopy } from '../json/copy.js'
import { isObject } from '../json/objects.js'
import type { Reading } from '../references/library.js'
import { MergeError } from '../schema/errors.js'
import type { Schema } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'
import { filled, findWitness } from '../search/questions.js'
import { checkFlag, readSearchOptions } from './options.js'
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
  const inputs = [schema]
  const [reading, formats] = readSearchOptions(inputs, options, ['fill'])
  checkFlag('fill', options.fill)
  const name = options.names?.[0] ?? 'the schema'

  const witness = findWitness(inputs as Schema[], reading, { formats, takesHints: true })
  if (!witness) return { answer: 'no', message: `No value fits ${name}.${reasonFor(schema as Schema, reading)}` }
  if (witness.doubt)
    return { answer: 'unknown', message: `It is not known whether a value fits ${name}: ${witness.doubt}.` }
  return { answer: 'yes', example: deepCopy(options.fill ? filled(witness) : witness.value) }
}

/** The contradiction, if it is one that the merge sees. */
function reasonFor(schema: Schema, reading: Settings & Reading): string {
  try {
    if (isObject(schema)) explain([{ allOf: [], ...schema }], reading, true)
  } catch (error) {
    if (error instanceof MergeError) return ` ${error.message}`
  }
  return ''
}
