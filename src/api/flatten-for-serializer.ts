import { InvalidSchemaError } from '../core/errors.js'
import { asLimitError } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { get, isPlainObject, type JsonObject } from '../json/objects.js'
import { placeInputs } from '../references/resolve/places.js'
import { flattenResponse } from '../serializer/flatten-response.js'
import { checkArguments, readSchemas, readSettings, refuseDocuments, refuseUnknown } from './options.js'
import type { InputOptions, SerializerOptions, SerializerSchema } from './public-types.js'

/**
 * Rewrites a response schema so that fast-json-stringify sends the fields that it declares, and no others. The result is
 * one draft-07 schema that needs no other. It is for the serializer alone: do not validate with it.
 *
 * @throws {InvalidSchemaError} if the schema is malformed, or a reference in it leads nowhere.
 * @example
 * flattenForSerializer({ anyOf: [{ $ref: 'User' }, { type: 'null' }] }, { schemas: { User: { properties: { id: {} } } } })
 * // → { type: 'object', nullable: true, properties: { id: {} } }
 */
export function flattenForSerializer<T = SerializerSchema>(schema: unknown, options?: SerializerOptions): NonNullable<T>
export function flattenForSerializer<_T>(schema: unknown, options?: SerializerOptions): SerializerSchema
export function flattenForSerializer(schema: unknown, options: SerializerOptions = {}): SerializerSchema {
  const inputs = [schema]
  checkArguments(inputs, options)
  refuseDocuments(inputs)
  refuseUnknown(options, ['schemas', 'root', 'dialect', 'onNote'])
  const { schemas, onNote } = options
  const byUri = isPlainObject(schemas) ? (schemas as JsonObject) : undefined
  const sharedSchema = (uri: string): SchemaObject | undefined => {
    const shared = byUri && get(byUri, uri)
    return shared === undefined ? undefined : readSchemas({ [uri]: shared })?.[0][1]
  }
  const flatten = (given: SerializerOptions): SerializerSchema => {
    const [input] = placeInputs(inputs, { ...readSettings(given as InputOptions, 1), sharedSchema })
    const { schema: flat, notes } = flattenResponse(input, !!onNote)
    for (const note of notes) onNote?.(note)
    return flat
  }

  try {
    // An app has many shared schemas, and a route needs few. Those are looked up by their keys.
    return flatten(byUri ? { ...options, schemas: undefined } : options)
  } catch (error) {
    // A reference may also name an `$id` inside one of them, which takes a look at all.
    if (byUri && error instanceof InvalidSchemaError && error.keyword === '$ref') return flatten(options)
    throw asLimitError(error, [])
  }
}
