// OpenAPI's `discriminator`. Beside a union it belongs to that union; without one it selects among the schemas that
// extend its own.
import type { SchemaObject } from '../core/schema.js'
import { hasAny, isObject, mapValues } from '../json/objects.js'
import { parseFragment } from '../json/pointer.js'
import { splitUri } from '../json/uri.js'

export const UNIONS = ['oneOf', 'anyOf']

export function hasUnion(schema: SchemaObject): boolean {
  return schema.oneOf !== undefined || schema.anyOf !== undefined
}

/** Whether the schema has a union with a discriminator. */
export function isDiscriminated(schema: SchemaObject): boolean {
  // Alternatives such as `{ required: [...] }` have no tags to select by.
  const mayHaveTag = (branch: unknown): boolean => isObject(branch) && hasAny(branch, ['$ref', 'properties', 'allOf'])
  return schema.discriminator !== undefined && [schema.oneOf, schema.anyOf].flat().some(mayHaveTag)
}

/** The reference that a value of `mapping` stands for. A bare name is that of a component. */
export function mappingRef(value: string): string {
  return /^[\w.-]+$/.test(value) ? `#/components/schemas/${value}` : value
}

/** Maps the references in a discriminator's `mapping` and `defaultMapping`. It copies only what changes. */
export function mapMapping(discriminator: unknown, map: (ref: string, name?: string) => string): unknown {
  const mapOne = (value: unknown, name?: string): unknown => {
    if (typeof value !== 'string') return value
    const ref = mappingRef(value)
    const mapped = map(ref, name)
    return mapped === ref ? value : mapped
  }
  if (!isObject(discriminator)) return discriminator
  return mapValues(discriminator, (value, key) => {
    if (key === 'mapping' && isObject(value)) return mapValues(value, mapOne)
    return key === 'defaultMapping' ? mapOne(value) : value
  })
}

/** The name of a reference's target, as far as its text tells. */
export function nameIn(ref: string): string {
  return parseFragment(splitUri(ref)[1])?.at(-1) ?? /([^/#]*?)(\.json|\.ya?ml)?#?$/.exec(ref)![1]
}
