import { flattenDocument } from '../openapi/flatten-document.js'
import {
  checkArguments,
  checkChoice,
  checkDocument,
  READ_OPTIONS,
  readSettings,
  refuseUnknown,
  RESULT_OPTIONS
} from './options.js'
import type { Flattened, FlattenOpenApiOptions } from './public-types.js'

/**
 * Gives the same Swagger 2.0 or OpenAPI 3 document with its `allOf`s folded in, and notes on what was lost or left.
 * Its schemas accept what they did, unless `lenient` is set. The input is not changed; the result shares with it all
 * that has no `allOf`.
 *
 * @throws {InvalidSchemaError} if it is no OpenAPI document. A bad schema in it only gives a note.
 * @example
 * const Dog = { allOf: [{ required: ['name'] }, { required: ['breed'] }] }
 * flattenOpenApi({ openapi: '3.1.0', components: { schemas: { Dog } } }).document.components.schemas.Dog
 * // → { required: ['name', 'breed'] }
 */
export function flattenOpenApi<T extends object>(document: T, options: FlattenOpenApiOptions = {}): Flattened<T> {
  const checked = checkDocument(document, '"mergeAllOf" takes a single schema')
  checkArguments([], options)
  refuseUnknown(options, [...READ_OPTIONS, ...RESULT_OPTIONS, 'annotatedRefs'])
  checkChoice('annotatedRefs', options.annotatedRefs, ['keep', 'merge'])

  const settings = readSettings(options, 1)
  if (settings.root === document) settings.root = undefined
  const flattened = flattenDocument(checked, settings, options.annotatedRefs !== 'merge')
  for (const note of flattened.notes) options.onNote?.(note)
  return flattened as Flattened<T>
}
