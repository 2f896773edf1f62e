// `allOf`, `not` and conditionals.
import { append, isObject } from '../json/objects.js'
import { distinct, interner } from '../json/sets.js'
import { enter, leave } from '../schema/limits.js'
import { isBlank, isFalse, type SchemaObject } from '../schema/schema.js'
import { allNames, asGroup, joinUnread, loneSubschema, skip, subschema } from './common.js'
import type { Context, Family, Keyword, Resolver } from './keyword.js'

export function logicKeywords(): Family {
  const applicator: Keyword = { holds: 'schemas', inPlace: true }
  const group = ['if', 'then', 'else']
  const conditional: Keyword = {
    ...applicator,
    since: 7,
    exact: asGroup(group, ['if'], joinByCondition),
    lacking: asGroup(group, ['if'], joinUnread)
  }
  return {
    // In exact mode the members are among the parts already; see merge/expand.ts.
    allOf: { ...applicator, default: allNames, exact: skip },
    not: {
      ...applicator,
      // An approximation: "not A and not B" becomes "not (A and B)".
      default: subschema,
      exact: not,
      probe: not,
      clashes: (schema, found) => isFalse(schema) && found.push({ keywords: ['not'] })
    },
    if: { ...conditional, default: defaultConditional },
    then: { ...conditional, default: skip },
    else: { ...conditional, default: skip }
  }
}

const not: Resolver = (keyword, values, merged, _parts, walk) => {
  const schemas = distinct(values.map((value) => loneSubschema(keyword, value, walk)))
  merged.not = schemas.length === 1 ? schemas[0] : (schemas.find(isBlank) ?? { anyOf: schemas })
}

function byEqualIf(conditionals: SchemaObject[], walk: Context): Map<unknown, SchemaObject[]> {
  const intern = interner()
  const conditions = new Map<unknown, SchemaObject[]>()
  conditionals.forEach((own) => append(conditions, intern(loneSubschema('if', own.if, walk)), own))
  return conditions
}

function branchesOf(conditionals: SchemaObject[], branch: string): unknown[] {
  return distinct(conditionals.map((own) => own[branch]).filter((schema) => schema !== undefined))
}

/** Conditionals with the same `if` become one. */
function joinByCondition(conditionals: SchemaObject[], walk: Context): SchemaObject[] {
  const conditions = byEqualIf(conditionals, walk)
  const joined = Array.from(conditions.keys(), (condition): SchemaObject => ({ if: condition }))
  for (let i = 0; i < joined.length; i++) {
    const thens = branchesOf(conditions.get(joined[i].if)!, 'then')
    const elses = branchesOf(conditions.get(joined[i].if)!, 'else')
    if (thens.length > 0) joined[i].then = walk.descend(thens, 'then')
    if (elses.length > 0) joined[i].else = walk.descend(elses, 'else')
  }
  return joined
}

const BRANCHES = ['then', 'else']

/** An approximation: a later conditional nests in the first one's branches, so it is lost where one is missing. */
const defaultConditional: Resolver = (_keyword, _values, merged, parts, walk) => {
  const later: SchemaObject[] = []
  for (const part of parts) {
    if (part.if === undefined) continue
    if (merged.if !== undefined) later.push({ if: part.if, then: part.then, else: part.else })
    else {
      merged.if = part.if
      if (part.then !== undefined) merged.then = part.then
      if (part.else !== undefined) merged.else = part.else
    }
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
