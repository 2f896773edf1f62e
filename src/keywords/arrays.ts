// The keywords for arrays. `prefixItems`, `items` and `additionalItems` are one group, merged by position.
import { largest, smallest, subschema } from '../core/common-resolvers.js'
import { readLists, type Reader } from '../core/keyword-values.js'
import type { SchemaObject } from '../core/schema.js'
import { isArray, set } from '../json/objects.js'
import { anyTrue } from '../resolvers/array-resolvers.js'
import {
  probed,
  type Clash,
  type Context,
  type Dialect,
  type ExactResolver,
  type Family,
  type Keyword
} from './shared/keyword.js'
import { asBound, asGroup, joinUnread } from './shared/exact-resolvers.js'
import { isFalse } from './shared/shapes.js'

const ITEM_KEYWORDS = ['prefixItems', 'items', 'additionalItems']

export function arrayKeywords(): Family {
  const applicator: Keyword = { type: 'array', holds: 'schemas', evaluates: 'array' }
  const byPosition: Keyword = { ...applicator, exact: items, probe: items }
  const group = ['contains', 'minContains', 'maxContains']
  const contains: Keyword = {
    type: 'array',
    exact: asGroup(group, ['contains']),
    lacking: asGroup(group, ['contains'], joinUnread)
  }
  // Draft-06 and draft-07 have `contains` but not the counts. Its resolver keeps the counts beside it all the same.
  const count: Keyword = { ...contains, since: 2019 }
  return {
    prefixItems: { ...byPosition, since: 2020, companions: ['items'] },
    items: { ...byPosition, companions: ['prefixItems', 'additionalItems'] },
    additionalItems: byPosition,
    contains: { ...applicator, ...contains, since: 6 },
    minContains: count,
    maxContains: count,
    // By the time that it is resolved, at most one part has it; see exact/plan/protect-unevaluated.ts.
    unevaluatedItems: { ...applicator, since: 2019, exact: subschema },
    minItems: { type: 'array', ...probed(largest), rejects: hasTooFew, clashes: tooManyItems },
    maxItems: { type: 'array', ...probed(smallest), rejects: hasTooMany },
    uniqueItems: { type: 'array', exact: anyTrue }
  }
}

export interface Items {
  /** The keyword of the tuple, then that of the items after it. */
  keywords: [string, string]
  tuple: unknown[]
  rest: unknown
}

export function itemsOf(part: SchemaObject, walk: Reader & { dialect: Dialect }): Items {
  const { items, prefixItems, additionalItems } = part
  if (prefixItems !== undefined && !walk.dialect.lacks.has('prefixItems')) {
    if (isArray(items)) walk.invalid('items', 'one schema beside "prefixItems"', items)
    return { keywords: ['prefixItems', 'items'], tuple: readLists('prefixItems', [prefixItems], walk)[0], rest: items }
  }
  if (isArray(items)) return { keywords: ['items', 'additionalItems'], tuple: items, rest: additionalItems }
  // Without a tuple, `additionalItems` does nothing.
  return { keywords: ['items', 'items'], tuple: [], rest: items }
}

export function itemAt({ tuple, rest }: Items, index: number): unknown {
  return index < tuple.length ? tuple[index] : rest
}

export function longest(all: Items[]): Items {
  const none: Items = { keywords: ['items', 'items'], tuple: [], rest: undefined }
  return all.reduce((a, b) => (b.tuple.length > a.tuple.length ? b : a), none)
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
