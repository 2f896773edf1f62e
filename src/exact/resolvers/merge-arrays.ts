// The keywords for arrays. `prefixItems`, `items` and `additionalItems` are one group, merged by position.
import { largest, smallest, subschema } from '../../core/common-resolvers.js'
import type { SchemaObject } from '../../core/schema.js'
import { set } from '../../json/objects.js'
import { each } from '../../keywords/facts.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { itemAt, itemsOf, longest } from '../../keywords/values.js'
import { anyTrue } from '../../resolvers/array-resolvers.js'
import { asBound, asGroup, joinUnread } from './generic.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './merging.js'

const ITEM_KEYWORDS = ['prefixItems', 'items', 'additionalItems']

export function arrayResolvers(): Family {
  const group = ['contains', 'minContains', 'maxContains']
  return {
    ...each(ITEM_KEYWORDS, probed(items)),
    // Draft-06 and draft-07 have `contains` but not the counts. Its resolver keeps the counts beside it all the same.
    ...each(group, { exact: asGroup(group, ['contains']), lacking: asGroup(group, ['contains'], joinUnread) }),
    // By the time that it is resolved, at most one part has it; see exact/plan/protect-unevaluated.ts.
    unevaluatedItems: { exact: subschema },
    minItems: { ...probed(largest), rejects: hasTooFew, clashes: tooManyItems },
    maxItems: { ...probed(smallest), rejects: hasTooMany },
    uniqueItems: { exact: anyTrue }
  }
}

const items: ExactResolver = (keyword, values, merged, parts, walk) => {
  const keywords = ITEM_KEYWORDS.filter((key) => !walk.dialect.lacks.has(key))
  const holders = parts.filter((part) => keywords.some((key) => part[key] !== undefined))
  if (holders.length === 1) return set(merged, keyword, walk.flatten(keyword, values[0]))
  // The group is merged once, at the first of its keywords that is present.
  if (keyword !== keywords.find((key) => holders[0][key] !== undefined)) return

  const all = holders.map((part) => itemsOf(part, walk))
  const { length } = longest(all).tuple
  const isNew = length === 0 || all.some((own) => own.keywords[0] === 'prefixItems')
  const tupleKeyword = isNew ? 'prefixItems' : 'items'
  const restKeyword = isNew ? 'items' : 'additionalItems'
  const schemasAt = (i: number): unknown[] => all.map((own) => itemAt(own, i)).filter((schema) => schema !== undefined)

  const tuple: unknown[] = []
  for (let i = 0; i < length; i++) tuple.push(walk.descend(schemasAt(i), tupleKeyword, i))
  if (length > 0) merged[tupleKeyword] = tuple
  const rests = schemasAt(length)
  if (rests.length > 0) merged[restKeyword] = walk.descend(rests, restKeyword)
  // A closed tuple forbids these positions anyway.
  while (tuple.length > 1 && isFalse(merged[restKeyword]) && isFalse(tuple.at(-1))) tuple.pop()
}

const hasTooFew = ({ minItems }: SchemaObject, value: unknown[]): boolean => value.length < asBound(minItems)
const hasTooMany = ({ maxItems }: SchemaObject, value: unknown[]): boolean => value.length > asBound(maxItems)

function tooManyItems(schema: SchemaObject, found: Clash[], walk: Context): void {
  const count = asBound(schema.minItems)
  if (count > asBound(schema.maxItems)) found.push({ keywords: ['minItems', 'maxItems'], type: 'array' })

  const { tuple, rest = true } = itemsOf(schema, walk)
  const needed = [...tuple, rest].slice(0, Math.max(count, 0))
  if (needed.some((item) => item !== true && (isFalse(item) || walk.isEmpty([item])))) {
    found.push({ keywords: ['minItems', ...ITEM_KEYWORDS], type: 'array' })
  }
}
