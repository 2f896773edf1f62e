// Resolvers that serve keywords of several families.
import { allEqual } from '../json/equal.js'
import { columnsOf, has, hasAny, isArray, mapValues, pick, set, type JsonObject } from '../json/objects.js'
import { distinct, union } from '../json/sets.js'
import { isSchema, type SchemaObject } from '../schema/schema.js'
import { entryOf, type Context, type Resolver } from './keyword.js'
import { readMaps, readNames, readNumber } from './read.js'

/** Puts a constraint that cannot stand in place into the result's `allOf`. */
export function addToAllOf(merged: SchemaObject, schema: unknown): void {
  ;((merged.allOf ??= []) as unknown[]).push(schema)
}

export const skip: Resolver = () => {}

export const sameValue: Resolver = (keyword, values, merged, _parts, walk) => {
  if (allEqual(values)) merged[keyword] = values[0]
  else walk.conflict(keyword, values)
}

/** The first value stays in place, and those that differ go to `allOf`. */
export const firstInPlace: Resolver = (keyword, values, merged) => {
  const [first, ...others] = distinct(values)
  set(merged, keyword, first)
  for (const value of others) addToAllOf(merged, { [keyword]: value })
}

export const largest: Resolver = (keyword, values, merged, _parts, walk) => {
  let bound = readNumber(keyword, values[0], walk)
  for (let i = 1; i < values.length; i++) bound = Math.max(bound, readNumber(keyword, values[i], walk))
  merged[keyword] = bound
}

export const smallest: Resolver = (keyword, values, merged, _parts, walk) => {
  let bound = readNumber(keyword, values[0], walk)
  for (let i = 1; i < values.length; i++) bound = Math.min(bound, readNumber(keyword, values[i], walk))
  merged[keyword] = bound
}

export const allNames: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = union(readNames(keyword, values, walk))
}

/** Lists of rules, all of which apply. */
export const allMembers: Resolver = (keyword, values, merged, parts, walk) => {
  if (values.every(isArray)) merged[keyword] = values.length === 1 ? values[0] : distinct(values.flat())
  else firstInPlace(keyword, values, merged, parts, walk)
}

export const subschema: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = walk.descend(values, keyword)
}

export const subschemasByName: Resolver = (keyword, values, merged, _parts, walk) => {
  const maps = readMaps(keyword, values, walk)
  if (maps.length === 1 && !walk.options.exact) {
    merged[keyword] = copyMap(maps[0])
    return
  }
  const result: JsonObject = {}
  if (maps.length === 2) mergeTwoMaps(keyword, maps[0], maps[1], result, walk)
  else {
    const { keys: names, values: schemas } = columnsOf(maps)
    for (let i = 0; i < names.length; i++) set(result, names[i], walk.descend(schemas[i], keyword, names[i]))
  }
  merged[keyword] = result
}

/** From this many names on, V8 keeps a parsed object as a hash table, which a loop copies twice as fast as a spread. */
const MANY_NAMES = 128

function copyMap(map: JsonObject): JsonObject {
  const names = Object.keys(map)
  if (names.length < MANY_NAMES) return { ...map }
  const copy: JsonObject = {}
  for (const name of names) set(copy, name, map[name])
  return copy
}

/** `subschemasByName` for two maps, without a list of the names. */
function mergeTwoMaps(keyword: string, first: JsonObject, second: JsonObject, result: JsonObject, walk: Context): void {
  for (const name in first) {
    const schema = first[name]
    if (schema === undefined || !has(first, name)) continue
    const other = second[name]
    const merged = walk.descend(other !== undefined && has(second, name) ? [schema, other] : [schema], keyword, name)
    if (walk.failed) return
    set(result, name, merged)
  }
  for (const name in second) {
    const schema = second[name]
    if (schema === undefined || !has(second, name) || (first[name] !== undefined && has(first, name))) continue
    set(result, name, walk.descend([schema], keyword, name))
  }
}

/** A subschema that is merged with no other. */
export function loneSubschema(keyword: string, value: unknown, walk: Context): unknown {
  return isSchema(value) ? walk.flatten(keyword, value) : walk.invalid(keyword, 'a schema', value)
}

/** Joins what can be joined of the parts' groups. */
type Join = (groups: SchemaObject[], walk: Context) => SchemaObject[]

const joinEqual: Join = (groups, walk) => {
  for (const group of groups) {
    for (const key of Object.keys(group)) {
      if (entryOf(key, walk.dialect)?.holds) group[key] = loneSubschema(key, group[key], walk)
    }
  }
  return distinct(groups)
}

/** For a group that the dialect lacks. Its values may be anything, but Ajv reads them, so they stay together. */
export const joinUnread: Join = (groups, walk) =>
  distinct(groups.map((group) => mapValues(group, (value, keyword) => walk.flatten(keyword, value))))

/**
 * The resolver for keywords that work together: the first part's group stays in place, differing others go to `allOf`.
 * Without one of the `leading` keywords the others do nothing, and must not come to stand beside another part's.
 */
export function asGroup(keywords: string[], leading: string[], join = joinEqual): Resolver {
  return (keyword, values, merged, parts, walk) => {
    const holders = parts.filter((part) => hasAny(part, leading))
    if (holders.length === 0) merged[keyword] = walk.flatten(keyword, values[0])
    else if (keyword === leading.find((key) => holders[0][key] !== undefined)) {
      const groups = holders.map((part) => pick(part, keywords))
      join(groups, walk).forEach((group, i) => (i === 0 ? Object.assign(merged, group) : addToAllOf(merged, group)))
    }
  }
}

/** Whether the value is one of Ajv's `$data` references, which only an instance gives a value. */
export function isDataReference(value: unknown): boolean {
  return typeof (value as SchemaObject | null | undefined)?.$data === 'string'
}
