// A base may list its children in a union, while each of them extends the base:
//
//   Pet: { oneOf: [Cat, Dog], discriminator }     Cat: { allOf: [Pet, { properties: { lives } }] }
//
// By the letter that is a circle. Authors mean that a child does not inherit the union in which it is listed.
import type { SchemaObject } from '../core/schema.js'
import { isArray, isObject, omit } from '../json/objects.js'
import { UNIONS } from '../keywords/discriminator.js'

/** The base as a child inherits it. It is the base itself if none of its unions lists that child. */
export function withoutOwnListing(base: SchemaObject, isChild: (branch: SchemaObject) => boolean): SchemaObject {
  const listing = UNIONS.filter((keyword) => isArray(base[keyword]) && base[keyword].filter(isObject).some(isChild))
  return listing.length > 0 ? omit(base, [...listing, 'discriminator']) : base
}
