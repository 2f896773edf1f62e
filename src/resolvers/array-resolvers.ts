// The keywords for arrays. `items` and `additionalItems` are merged by position.
import { readBooleans } from '../core/keyword-values.js'
import type { SchemaObject } from '../core/schema.js'
import type { Resolver } from '../core/walk.js'
import { isArray } from '../json/objects.js'

function present(parts: SchemaObject[], read: (part: SchemaObject) => unknown): unknown[] {
  return parts.map(read).filter((value) => value !== undefined)
}

/** An approximation: `additionalItems` applies even in a part that has no `items`. */
function defaultItemAt({ items, additionalItems }: SchemaObject, index: number): unknown {
  if (isArray(items)) return index < items.length ? items[index] : additionalItems
  return items === undefined ? additionalItems : items
}

const emptyTupleAsBlank = (value: unknown): unknown => (isArray(value) ? {} : value)

export const defaultItems: Resolver = (keyword, values, merged, parts, walk) => {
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

export const defaultAdditionalItems: Resolver = (keyword, values, merged, parts, walk) => {
  const hasTuple = parts.some((part) => isArray(part.items))
  merged[keyword] = walk.descend(hasTuple ? present(parts, defaultRest) : values, keyword)
}

export const anyTrue: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = readBooleans(keyword, values, walk).includes(true)
}
