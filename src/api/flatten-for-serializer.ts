import { flattenResponse } from '../compilers/serializer/flatten-response.js'
import { flattenRoute } from './flatten-route.js'
import { checkChoice } from './options.js'
import type { SerializerOptions, SerializerSchema } from './public-types.js'

/**
 * Rewrites a response schema so that fast-json-stringify sends the fields that it declares, and no others. The result is
 * one draft-07 schema that needs no other. It is for the serializer alone: do not validate with it.
 *
 * @throws {InvalidSchemaError} if the schema is malformed, or a reference in it leads nowhere.
 * @example
 * flattenForSerializer({ allOf: [{ $ref: 'User' }, { required: ['id'] }] }, { schemas: { User: { properties: { id: {} } } } })
 * // → { type: 'object', properties: { id: {} }, required: ['id'] }
 */
export function flattenForSerializer<T = SerializerSchema>(schema: unknown, options?: SerializerOptions): NonNullable<T>
export function flattenForSerializer<_T>(schema: unknown, options?: SerializerOptions): SerializerSchema
export function flattenForSerializer(schema: unknown, options: SerializerOptions = {}): SerializerSchema {
  return flattenRoute(schema, options, { option: 'branches', isLiteral: true }, (input, onNote) => {
    checkChoice('branches', options.branches, ['first', 'all'])
    return flattenResponse(input, options.branches ?? 'all', onNote)
  })
}
