// Keywords whose values cannot be combined into one, so that differing ones stay apart in `allOf`.
import { append, hasAny, pick } from '../json/objects.js'
import { distinct, interner } from '../json/sets.js'
import { isBlank, isSchema, type SchemaObject } from '../schema.js'
import { POSITIONS } from '../subschemas.js'
import { keepApart, type ExactContext, type ExactResolver } from './context.js'
import { firstInPlace, unknownKeyword } from './unknown.js'

function settle(keyword: string, value: unknown, walk: ExactContext): unknown {
  return isSchema(value) ? walk.alone(keyword, value) : walk.invalid(keyword, 'a schema', value)
}

function checkStrings(keyword: string, values: unknown[], walk: ExactContext): void {
  for (const value of values) if (typeof value !== 'string') walk.invalid(keyword, 'a string', value)
}

export const pattern: ExactResolver = (keyword, values, merged, _parts, walk) => {
  checkStrings(keyword, values, walk)
  const patterns = distinct(values)
  if (patterns.length === 1) merged.pattern = patterns[0]
  else for (const pattern of patterns) keepApart(merged, { pattern })
}

export const not: ExactResolver = (keyword, values, merged, _parts, walk) => {
  const schemas = distinct(values.map((value) => settle(keyword, value, walk)))
  merged.not = schemas.length === 1 ? schemas[0] : (schemas.find(isBlank) ?? { anyOf: schemas })
}

export const unknown: ExactResolver = (keyword, values, merged, parts, walk) => {
  unknownKeyword(
    keyword,
    values.map((value) => walk.alone(keyword, value)),
    merged,
    parts,
    walk
  )
}

type Combine = (groups: SchemaObject[], walk: ExactContext) => SchemaObject[]

const unchanged: Combine = (groups, walk) =>
  distinct(
    groups.map((group) => {
      for (const key of Object.keys(group)) if (POSITIONS.has(key)) group[key] = settle(key, group[key], walk)
      return group
    })
  )

function byEqualIf(groups: SchemaObject[], walk: ExactContext): Map<unknown, SchemaObject[]> {
  const intern = interner()
  const conditions = new Map<unknown, SchemaObject[]>()
  groups.forEach((group) => append(conditions, intern(settle('if', group.if, walk)), group))
  return conditions
}

function branchesOf(groups: SchemaObject[], branch: string): unknown[] {
  return distinct(groups.map((group) => group[branch]).filter((schema) => schema !== undefined))
}

/** Conditionals with the same `if` become one. */
const byCondition: Combine = (groups, walk) => {
  const conditions = byEqualIf(groups, walk)
  const joined = Array.from(conditions.keys(), (condition): SchemaObject => ({ if: condition }))
  for (let i = 0; i < joined.length; i++) {
    const thens = branchesOf(conditions.get(joined[i].if)!, 'then')
    const elses = branchesOf(conditions.get(joined[i].if)!, 'else')
    if (thens.length > 0) joined[i].then = walk.descend(thens, 'then')
    if (elses.length > 0) joined[i].else = walk.descend(elses, 'else')
  }
  return joined
}

/**
 * The resolvers for keywords that work together: the first part's group stays in place, differing others go to `allOf`.
 * Without one of the `leading` keywords the others do nothing, and must not come to stand beside another part's.
 */
function group(keywords: string[], leading: string[], combine = unchanged): Record<string, ExactResolver> {
  const resolver: ExactResolver = (keyword, values, merged, parts, walk) => {
    const holders = parts.filter((part) => hasAny(part, leading))
    if (holders.length === 0) merged[keyword] = walk.alone(keyword, values[0])
    else if (keyword === leading.find((key) => holders[0][key] !== undefined)) {
      const own = holders.map((part) => pick(part, keywords))
      combine(own, walk).forEach((joined, i) => (i === 0 ? Object.assign(merged, joined) : keepApart(merged, joined)))
    }
  }
  return Object.fromEntries(keywords.map((keyword) => [keyword, resolver]))
}

const CONTENT = ['contentEncoding', 'contentMediaType', 'contentSchema']

export const groups = {
  ...group(['if', 'then', 'else'], ['if'], byCondition),
  ...group(['contains', 'minContains', 'maxContains'], ['contains']),
  ...group(CONTENT, CONTENT)
}

export const format: ExactResolver = (keyword, values, merged, parts, walk) => {
  checkStrings(keyword, values, walk)
  firstInPlace(keyword, values, merged, parts, walk)
}
