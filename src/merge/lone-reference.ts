import { isObject } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { isDescriptive } from '../resolvers/keywords.js'
import { isBlank, type SchemaObject } from '../schema/schema.js'
import { expand, pointsIntoAllOf, type Expansion } from './expand.js'
import type { Walk } from './walk.js'

/**
 * The reference that says everything that was expanded, if there is one: it meets no constraint that its target
 * does not include. `true` means that the one own part is that reference with its annotations, as it was written.
 */
export function loneReference(found: Expansion, start: SchemaObject, walk: Walk): SchemaObject | true | undefined {
  const { refs, own } = found
  if (refs.length === 0 || found.keepsOwn) return undefined
  const describes = (keyword: string): boolean =>
    keyword === '$ref' || keyword === 'allOf' || isDescriptive(keyword, walk.dialect)
  if (!own.every((part) => Object.keys(part).every(describes))) return undefined

  const links = walk.links!
  const widest = refs.find((ref) => {
    if (pointsIntoAllOf(ref.$ref, walk)) return false
    const { seen } = expand([links.target(ref.$ref)], walk)
    // In a cycle of `allOf`s, each schema would become a reference to the next, and all content be lost.
    return (
      !seen.has(ref) && refs.map(({ $ref }) => links.target($ref)).every((other) => !isObject(other) || seen.has(other))
    )
  })
  if (!widest) return undefined
  if (walk.dialect.besideRef || (own.length === 0 && isBlank(start))) return { $ref: widest.$ref }

  // Older dialects ignore what stands beside `$ref`, so no annotation may be moved there.
  const [part, other] = distinct(own)
  const isAsWritten =
    part?.$ref === widest.$ref && !other && Object.keys(start).every((key) => part[key] === start[key])
  return isAsWritten || undefined
}
