// The keywords for arrays. `prefixItems`, `items` and `additionalItems` are one group, merged by position.
import { isArray } from '../json/objects.js'
import { isFalse, type SchemaObject } from '../schema/schema.js'
import { asGroup, joinUnread, largest, smallest, subschema } from './common.js'
import { always, type Clash, type Context, type Family, type Keyword, type Resolver } from './keyword.js'
import { asBound, readBooleans, readLists, type Reader } from './read.js'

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
  // Where only the counts are lacking, `contains` takes them along.
  const count: Keyword = { ...contains, since: 2019 }
  return {
    prefixItems: { ...byPosition, since: 2020, companions: ['items'] },
    items: { ...byPosition, companions: ['prefixItems', 'additionalItems'], default: defaultItems, plain: 'subschema' },
    additionalItems: { ...byPosition, default: defaultAdditionalItems },
    // An approximation in default mode: two items that match one each become one item that matches both.
    contains: { ...applicator, ...contains, since: 6, default: subschema },
    minContains: count,
    maxContains: count,
    // By the time that it is resolved, at most one part has it; see merge/unevaluated.ts.
    unevaluatedItems: { ...applicator, since: 2019, exact: subschema },
    minItems: { type: 'array', ...always(largest), rejects: hasTooFew, clashes: tooManyItems },
    maxItems: { type: 'array', ...always(smallest), rejects: hasTooMany },
    uniqueItems: { type: 'array', default: anyTrue, exact: anyTrue }
  }
}

export interface Items {
  /** The keyword of the tuple, then that of the items after it. */
  keywords: [string, string]
  tuple: unknown[]
  rest: unknown
}

export function itemsOf(part: SchemaObject, walk: Reader): Items {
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

const items: Resolver = (keyword, values, merged, parts, walk) => {
  const keywords = ITEM_KEYWORDS.filter((key) => !walk.dialect.lacks.has(key))
  const holders = parts.filter((part) => keywords.some((key) => part[key] !== undefined))
  if (holders.length === 1) {
    merged[keyword] = walk.flatten(keyword, values[0])
    return
  }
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

function present(parts: SchemaObject[], read: (part: SchemaObject) => unknown): unknown[] {
  return parts.map(read).filter((value) => value !== undefined)
}

/** An approximation: `additionalItems` applies even in a part that has no `items`. */
function defaultItemAt({ items, additionalItems }: SchemaObject, index: number): unknown {
  if (isArray(items)) return index < items.length ? items[index] : additionalItems
  return items === undefined ? additionalItems : items
}

const emptyTupleAsBlank = (value: unknown): unknown => (isArray(value) ? {} : value)

const defaultItems: Resolver = (keyword, values, merged, parts, walk) => {
  let length = 0
  for (const value of values) if (isArray(value)) length = Math.max(length, value.length)
  if (length > 0) {
    const tuple: unknown[] = []
    for (let i = 0; i < length; i++) {
      const schemas = present(parts, (part) => defaultItemAt(part, i))
      tuple.push(walk.descend(schemas, keyword, i))
    }
    merged[keyword] = tuple
  } else merged[keyword] = values.length === 1 ? values[0] : walk.descend(values.map(emptyTupleAsBlank), keyword)
}

function defaultRest({ items, additionalItems }: SchemaObject): unknown {
  return additionalItems === undefined && !isArray(items) ? items : additionalItems
}

const defaultAdditionalItems: Resolver = (keyword, values, merged, parts, walk) => {
  const hasTuple = parts.some((part) => isArray(part.items))
  merged[keyword] = walk.descend(hasTuple ? present(parts, defaultRest) : values, keyword)
}

const anyTrue: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = readBooleans(keyword, values, walk).includes(true)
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
