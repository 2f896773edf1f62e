/* eslint-disable @typescript-eslint/no-explicit-any -- the original's signature */
import { InvalidOptionError, InvalidSchemaError } from '../core/errors.js'
import { isSchema, type Schema } from '../core/schema.js'
import { isArray, isObject } from '../json/objects.js'
import { show } from '../json/show.js'
import { defaultWalk, mergeNested } from './custom-resolvers.js'
import type { DropInOptions } from './drop-in-types.js'

/**
 * Builds the logical AND of JSON Schemas, with the results of `@fastify/merge-json-schemas`, approximations included.
 * The inputs are not changed; the result may share subschemas with them.
 *
 * @throws {MergeError} if the inputs contradict each other.
 * @example
 * mergeSchemas([{ type: 'number', minimum: 1 }, { type: 'integer', minimum: 5 }])
 * // → { type: 'integer', minimum: 5 }
 */
export function mergeInDefaultMode(schemas: readonly any[], options: DropInOptions = {}): any {
  checkSchemasAndOptions(schemas, options)
  if ('exact' in options && options.exact) {
    const expected = 'false here; exact mode is in the main entry, "json-schema-conjoin"'
    throw new InvalidOptionError('exact', expected, options.exact)
  }
  const nested = mergeNested(schemas, options)
  return nested === undefined ? defaultWalk(options, schemas).merge(schemas) : nested
}

export function checkSchemasAndOptions(schemas: unknown, options: unknown): asserts schemas is Schema[] {
  if (!isArray(schemas)) throw new InvalidSchemaError(`expected an array of schemas, got ${show(schemas)}`, '')
  for (let i = 0; i < schemas.length; i++) {
    if (!isSchema(schemas[i])) {
      throw new InvalidSchemaError(`expected input ${i} to be an object or a boolean, got ${show(schemas[i])}`, '')
    }
  }
  if (!isObject(options)) throw new InvalidOptionError('options', 'an object', options)
  const { resolvers } = options
  if (resolvers != null && !isObject(resolvers)) throw new InvalidOptionError('resolvers', 'an object', resolvers)
}
