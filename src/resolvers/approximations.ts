// Default mode's resolvers that are no true AND. They give the original's results on purpose, because
// fast-json-stringify depends on those shapes. docs/from-fastify.md has an example of each.
import { isArray, set, type JsonObject } from '../json/objects.js'
import type { SchemaObject } from '../schema.js'
import type { Resolver } from './context.js'
import { subschema, subschemasByName } from './names.js'
import { propertiesOf, undeclared } from './properties.js'
import { readBooleans, readLists } from './read.js'
import { sameValue } from './values.js'

/** Of several matching patterns only the first applies, and none where the part declares the name. */
const properties: Resolver = (keyword, _values, merged, parts, walk) => {
  const result: JsonObject = {}
  for (const [name, { schemas }] of propertiesOf(parts, walk, firstApplied)) {
    set(result, name, walk.descend(schemas, keyword, name))
  }
  set(merged, keyword, result)
}

const firstApplied: typeof undeclared = (part, name, walk) => undeclared(part, name, walk).slice(0, 1)

function defined(values: unknown[]): unknown[] {
  return values.filter((value) => value !== undefined)
}

/** `additionalItems` applies even in a part that has no `items`. */
function itemAt({ items, additionalItems }: SchemaObject, index: number): unknown {
  if (isArray(items)) return index < items.length ? items[index] : additionalItems
  return items === undefined ? additionalItems : items
}

const items: Resolver = (keyword, values, merged, parts, walk) => {
  let length = 0
  for (const value of values) if (isArray(value)) length = Math.max(length, value.length)
  if (length === 0) {
    const schemas = values.length > 1 ? values.map((value) => (isArray(value) ? {} : value)) : values
    return set(merged, keyword, walk.descend(schemas, keyword))
  }
  const mergeAt = (_: unknown, i: number): unknown =>
    walk.descend(defined(parts.map((part) => itemAt(part, i))), keyword, i)
  set(merged, keyword, Array.from({ length }, mergeAt))
}

const additionalItems: Resolver = (keyword, values, merged, parts, walk) => {
  const rest = ({ items, additionalItems }: SchemaObject): unknown =>
    additionalItems === undefined && !isArray(items) ? items : additionalItems
  const schemas = parts.some((part) => isArray(part.items)) ? defined(parts.map(rest)) : values
  set(merged, keyword, walk.descend(schemas, keyword))
}

/** A part that has a `type` and no `nullable` gets no say. */
const nullable: Resolver = (keyword, values, merged, _parts, walk) => {
  set(merged, keyword, !readBooleans(keyword, values, walk).includes(false))
}

/** Any conflict drops a branch, even one in an optional property, `default` or `format`. */
const crossBranches: Resolver = (keyword, values, merged, _parts, walk) => {
  if (values.length === 1) return set(merged, keyword, values[0])
  const groups = readLists(keyword, values, walk)
  const count = groups.reduce((product, group) => group.length && product * group.length, 1) || 0
  walk.spend(count, keyword)

  const branches: unknown[] = []
  for (let combination = 0; combination < count; combination++) {
    const schemas = groups.slice() as unknown[]
    for (let i = groups.length, rest = combination; i-- > 0; rest = Math.floor(rest / groups[i].length)) {
      schemas[i] = groups[i][rest % groups[i].length]
    }
    const branch = walk.attempt(schemas, keyword, branches.length)
    if (branch !== undefined) branches.push(branch)
  }
  set(merged, keyword, branches)
}

/** Each later conditional nests in the first one's branches, so it is lost where a branch is missing. */
const conditional: Resolver = (keyword, _values, merged, parts, walk) => {
  for (const part of parts) {
    if (part.if === undefined) continue
    const isFirst = merged.if === undefined
    if (isFirst) merged.if = part.if
    for (const branch of ['then', 'else']) {
      if (isFirst && part[branch] !== undefined) merged[branch] = part[branch]
      if (isFirst || merged[branch] === undefined) continue
      walk.spend(1, keyword)
      merged[branch] = walk.descend([merged[branch], { if: part.if, then: part.then, else: part.else }], branch)
    }
  }
}

export const approximations = {
  properties,
  /** A pattern escapes another part's `additionalProperties`. */
  patternProperties: subschemasByName,
  items,
  additionalItems,
  /** Definitions that share a name are merged, which changes what references to them mean. */
  definitions: subschemasByName,
  nullable,
  crossBranches,
  /** "not A and not B" becomes "not (A and B)". */
  not: subschema,
  /** Two items that match one each become one item that matches both. */
  contains: subschema,
  conditional,
  /** Differing defaults or formats count as a conflict, though instances may fit both. */
  annotation: sameValue
}
