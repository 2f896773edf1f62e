// Properties and items that some inputs declare or require, and others forbid.
import type { SchemaObject } from '../../core/schema.js'
import { forbiddenBy } from '../../exact/resolvers/merge-presence.js'
import { schemasFor } from '../../exact/resolvers/merge-properties.js'
import type { Context } from '../../exact/resolvers/merging.js'
import { append, get, hasAny, pick } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { itemAt, itemsOf, longest, requiredNames } from '../../keywords/values.js'
import { declared } from '../../resolvers/properties-resolver.js'
import { claimOf, originOf, type Claim } from './claims.js'

export interface Dispute {
  /** The way to the property or item. */
  steps: string[]
  wanting: Claim[]
  forbidding: Claim[]
}

const ABOUT_ANY_NAME = ['patternProperties', 'additionalProperties', 'propertyNames', 'not']

/** Of `properties`, only the one name is worth showing. */
function nameClaim(part: SchemaObject, keyword: string, name: string, walk: Context): Claim {
  const claim = claimOf(part, keyword)
  return keyword === 'properties' ? { ...claim, value: pick(declared(originOf(part).node, walk), [name]) } : claim
}

/** One entry for each name that is wanted, whether or not anyone forbids it. */
export function propertyDisputes(parts: SchemaObject[], walk: Context): Dispute[] {
  const wanted = new Map<string, Claim[]>()
  const declaring = new Map<string, SchemaObject[]>()
  for (const part of parts) {
    for (const name of requiredNames(part)) append(wanted, name, claimOf(part, 'required'))
    for (const [name, schema] of Object.entries(declared(part, walk))) {
      append(declaring, name, part)
      const isWritten = get(declared(originOf(part).node, walk), name) !== undefined
      if (isWritten && !isFalse(schema)) append(wanted, name, nameClaim(part, 'properties', name, walk))
    }
  }

  const general = parts.filter((part) => hasAny(part, ABOUT_ANY_NAME))
  return Array.from(wanted, ([name, wanting]) => {
    const isRequired = wanting.some(({ keyword }) => keyword === 'required')
    const forbidding = union([general, declaring.get(name) ?? []]).flatMap((part) => {
      let keyword = forbiddenBy(part, name, walk)
      // A schema that contradicts itself forbids the property as well.
      if (!keyword && isRequired && walk.isEmpty(schemasFor(part, name, walk))) {
        keyword = ['properties', ...ABOUT_ANY_NAME].find((key) => part[key] !== undefined)
      }
      const isIgnored = keyword === 'additionalProperties' && walk.options.ignoreAdditionalProperties
      return keyword && !isIgnored ? nameClaim(part, keyword, name, walk) : []
    })
    return { steps: ['properties', name], wanting, forbidding }
  })
}

export function itemDisputes(parts: SchemaObject[], walk: Context): Dispute[] {
  const all = parts.map((part) => itemsOf(part, walk))
  const { tuple, keywords } = longest(all)
  // Without tuples, the first position stands for all items.
  return Array.from({ length: tuple.length || 1 }, (_, i) => {
    const dispute: Dispute = { steps: tuple.length ? [keywords[0], String(i)] : ['items'], wanting: [], forbidding: [] }
    all.forEach((items, at) => {
      const item = itemAt(items, i)
      const isOwn = i < items.tuple.length
      const side = isFalse(item)
        ? dispute.forbidding
        : (isOwn || !tuple.length) && item !== undefined && dispute.wanting
      if (side) side.push(claimOf(parts[at], items.keywords[isOwn ? 0 : 1]))
    })
    return dispute
  })
}
