// Exact mode's resolvers that serve keywords of several families.
import { isSchema, type SchemaObject } from '../../core/schema.js'
import { unknownKeyword } from '../../core/walk.js'
import { hasAny, isArray, mapValues, pick, set } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { keywordIn } from '../../keywords/shared/keyword.js'
import type { Context, ExactResolver } from './merging.js'

/** Puts a constraint that cannot stand in place into the result's `allOf`. */
export function addToAllOf(merged: SchemaObject, schema: unknown): void {
  ;((merged.allOf ??= []) as unknown[]).push(schema)
}

/** The first value stays in place, and those that differ go to `allOf`. */
export const firstInPlace: ExactResolver = (keyword, values, merged) => {
  const [first, ...others] = distinct(values)
  set(merged, keyword, first)
  for (const value of others) addToAllOf(merged, { [keyword]: value })
}

/** Lists of rules, all of which apply. */
export const allMembers: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (values.every(isArray)) merged[keyword] = values.length === 1 ? values[0] : distinct(values.flat())
  else firstInPlace(keyword, values, merged, parts, walk)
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
      if (keywordIn(key, walk.dialect)?.holds) group[key] = loneSubschema(key, group[key], walk)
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
export function asGroup(keywords: string[], leading: string[], join = joinEqual): ExactResolver {
  return (keyword, values, merged, parts, walk) => {
    const holders = parts.filter((part) => hasAny(part, leading))
    if (holders.length === 0) merged[keyword] = walk.flatten(keyword, values[0])
    else if (keyword === leading.find((key) => holders[0][key] !== undefined)) {
      const groups = holders.map((part) => pick(part, keywords))
      join(groups, walk).forEach((group, i) => (i === 0 ? Object.assign(merged, group) : addToAllOf(merged, group)))
    }
  }
}

/** A keyword that the dialect lacks may still hold subschemas to flatten. */
export const flattenedUnknown: ExactResolver = (keyword, values, merged, parts, walk) => {
  const flat = values.map((value) => walk.flatten(keyword, value))
  unknownKeyword(keyword, flat, merged, parts, walk)
}

/** Comparisons with `NaN` are false, so a bound that is absent or no number rules out nothing. */
export function asBound(value: unknown): number {
  return typeof value === 'number' ? value : NaN
}
