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

/** Conditionals with the same `if` become one. */
const byCondition: Combine = (groups, walk) => {
  const intern = interner()
  const conditions = new Map<unknown, SchemaObject[]>()
  for (const group of groups) append(conditions, intern(settle('if', group.if, walk)), group)
  return Array.from(conditions, ([condition, alike]) => {
    const joined: SchemaObject = { if: condition }
    for (const branch of ['then', 'else']) {
      const schemas = distinct(alike.map((group) => group[branch]).filter((schema) => schema !== undefined))
      if (schemas.length > 0) joined[branch] = walk.descend(schemas, branch)
    }
    return joined
  })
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
      const [first, ...others] = combine(
        holders.map((part) => pick(part, keywords)),
        walk
      )
      Object.assign(merged, first)
      for (const other of others) keepApart(merged, other)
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
