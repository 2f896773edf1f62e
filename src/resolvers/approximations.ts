// Default mode's resolvers that are no true AND. They give the original's results on purpose, because
// fast-json-stringify depends on those shapes. docs/from-fastify.md has an example of each.
import { isArray, isObject } from '../json/objects.js'
import { enter, leave } from '../limits.js'
import type { SchemaObject } from '../schema.js'
import type { Context, Resolver } from './context.js'
import { subschema, subschemasByName } from './names.js'
import { mergeProperties, undeclared } from './properties.js'
import { readBooleans, readLists } from './read.js'
import { sameValue } from './values.js'

/** Of several matching patterns only the first applies, and none where the part declares the name. */
const properties: Resolver = (keyword, _values, merged, parts, walk) => {
  merged[keyword] = mergeProperties(keyword, parts, walk, firstApplied)
}

const firstApplied: typeof undeclared = (part, name, walk) => {
  const schemas = undeclared(part, name, walk)
  return schemas.length > 1 ? [schemas[0]] : schemas
}

function valuesOf(parts: SchemaObject[], read: typeof itemAt, index: number): unknown[] {
  const values: unknown[] = []
  for (const part of parts) if (read(part, index) !== undefined) values.push(read(part, index))
  return values
}

/** `additionalItems` applies even in a part that has no `items`. */
function itemAt({ items, additionalItems }: SchemaObject, index: number): unknown {
  if (isArray(items)) return index < items.length ? items[index] : additionalItems
  return items === undefined ? additionalItems : items
}

const items: Resolver = (keyword, values, merged, parts, walk) => {
  let length = 0
  for (const value of values) if (isArray(value)) length = Math.max(length, value.length)
  if (length > 0) {
    const tuple: unknown[] = []
    for (let i = 0; i < length; i++) tuple.push(walk.descend(valuesOf(parts, itemAt, i), keyword, i))
    merged[keyword] = tuple
  } else merged[keyword] = values.length === 1 ? values[0] : walk.descend(values.map(emptyTupleAsBlank), keyword)
}

const emptyTupleAsBlank = (value: unknown): unknown => (isArray(value) ? {} : value)
const hasTuple = (part: SchemaObject): boolean => isArray(part.items)

function restOf({ items, additionalItems }: SchemaObject): unknown {
  return additionalItems === undefined && !isArray(items) ? items : additionalItems
}

const additionalItems: Resolver = (keyword, values, merged, parts, walk) => {
  merged[keyword] = walk.descend(parts.some(hasTuple) ? valuesOf(parts, restOf, 0) : values, keyword)
}

/** A part that has a `type` and no `nullable` gets no say. */
const nullable: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = !readBooleans(keyword, values, walk).includes(false)
}

/** Any conflict drops a branch, even one in an optional property, `default` or `format`. */
const crossBranches: Resolver = (keyword, values, merged, _parts, walk) => {
  if (values.length === 1) {
    merged[keyword] = values[0]
    return
  }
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
  merged[keyword] = branches
}

const BRANCHES = ['then', 'else']

/** Each later conditional nests in the first one's branches, so it is lost where a branch is missing. */
const conditional: Resolver = (_keyword, _values, merged, parts, walk) => {
  const later: SchemaObject[] = []
  for (const part of parts) {
    if (part.if === undefined) continue
    if (merged.if !== undefined) later.push({ if: part.if, then: part.then, else: part.else })
    else for (const keyword of ['if', ...BRANCHES]) if (part[keyword] !== undefined) merged[keyword] = part[keyword]
  }
  // One at a time, each merges all the levels above it again. That changes nothing, unless a custom resolver watches.
  if (walk.custom) for (const next of later) nest(merged, [next], 0, walk)
  else nest(merged, later, 0, walk)
}

function nest(outer: SchemaObject, conditionals: SchemaObject[], index: number, walk: Context): void {
  if (index === conditionals.length) return
  for (const branch of BRANCHES) {
    if (outer[branch] === undefined) continue
    walk.spend(1, 'if')
    const inner = (outer[branch] = walk.descend([outer[branch], conditionals[index]], branch))
    if (walk.failed) return
    enter(walk.path, branch, undefined)
    if (isObject(inner)) nest(inner, conditionals, index + 1, walk)
    leave(walk.path)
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
