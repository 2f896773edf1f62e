// `items`, `prefixItems` and `additionalItems` in exact mode: one group, merged by position.
import { isArray } from '../json/objects.js'
import { isFalse, type SchemaObject } from '../schema.js'
import type { ExactContext, ExactResolver } from './context.js'
import { readLists } from './read.js'

export interface Items {
  /** The keyword of the tuple, then that of the items after it. */
  keywords: [string, string]
  tuple: unknown[]
  rest: unknown
}

export function itemsOf(part: SchemaObject, walk: ExactContext): Items {
  const { items, prefixItems, additionalItems } = part
  if (prefixItems !== undefined && !walk.dialect.lacks.includes('prefixItems')) {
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
  return all.reduce((a, b) => (b.tuple.length > a.tuple.length ? b : a), {
    keywords: ['items', 'items'],
    tuple: [],
    rest: undefined
  })
}

export const ITEM_KEYWORDS = ['prefixItems', 'items', 'additionalItems']

export const items: ExactResolver = (keyword, values, merged, parts, walk) => {
  const keywords = ITEM_KEYWORDS.filter((key) => !walk.dialect.lacks.includes(key))
  const holders = parts.filter((part) => keywords.some((key) => part[key] !== undefined))
  if (holders.length === 1) {
    merged[keyword] = walk.alone(keyword, values[0])
    return
  }
  // The group is merged once, at the first of its keywords that is present.
  if (keyword !== keywords.find((key) => holders[0][key] !== undefined)) return

  const all = holders.map((part) => itemsOf(part, walk))
  const { length } = longest(all).tuple
  const usesPrefix = all.some((own) => own.keywords[0] === 'prefixItems')
  const isNew = usesPrefix || length === 0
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
