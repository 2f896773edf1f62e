import { flattenRequest } from '../compilers/validator/flatten-request.js'
import { flattenRoute } from './flatten-route.js'
import { checkChoice } from './options.js'
import type { ValidatorOptions, ValidatorSchema } from './public-types.js'

/**
 * Rewrites a request schema for Ajv under Fastify's options, so that a valid body reaches the handler as it came. The
 * result is one draft-07 schema that needs no other. Give Ajv `allowUnionTypes: true`, or it warns of lists of types.
 *
 * @throws {InvalidSchemaError} if the schema is malformed, or a reference in it leads nowhere.
 * @example
 * flattenForValidator({ anyOf: [{ type: 'string' }, { type: 'null' }] })
 * // → { type: ['string', 'null'] }
 */
export function flattenForValidator<T = ValidatorSchema>(schema: unknown, options?: ValidatorOptions): NonNullable<T>
export function flattenForValidator<_T>(schema: unknown, options?: ValidatorOptions): ValidatorSchema
export function flattenForValidator(schema: unknown, options: ValidatorOptions = {}): ValidatorSchema {
  return flattenRoute(schema, options, { option: 'part', isLiteral: false }, (input, onNote) => {
    checkChoice('part', options.part, ['body', 'querystring', 'params', 'headers'])
    return flattenRequest(input, options.part ?? 'body', onNote)
  })
}
