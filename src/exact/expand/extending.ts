// How a schema relates to the bases that it extends, when they are read as an API's types.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject } from '../../json/objects.js'

/** The members of an `allOf`, the least specific first. An inline member is more specific than a referenced one. */
export function referencesFirst(members: unknown[]): unknown[] {
  const refers = (member: unknown): boolean => isObject(member) && member.$ref !== undefined
  return [...members.filter(refers), ...members.filter((member) => !refers(member))]
}

/** The keywords under which a base lists one of the schemas that extend it. With `lenient`, those are not inherited. */
export function unionsListing(base: SchemaObject, isChild: (branch: SchemaObject) => boolean): string[] {
  return ['oneOf', 'anyOf'].filter((keyword) => isArray(base[keyword]) && base[keyword].filter(isObject).some(isChild))
}
