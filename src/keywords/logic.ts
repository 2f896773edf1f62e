// `allOf`, `not` and conditionals.
import { skip } from '../core/common-resolvers.js'
import type { SchemaObject } from '../core/schema.js'
import { append } from '../json/objects.js'
import { distinct, interner } from '../json/sets.js'
import type { Context, ExactResolver, Family, Keyword } from './shared/keyword.js'
import { asGroup, joinUnread, loneSubschema } from './shared/exact-resolvers.js'
import { isBlank, isFalse } from './shared/shapes.js'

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
    // In exact mode the members are among the parts already; see exact/expand/expand.ts.
    allOf: { ...applicator, exact: skip },
    not: {
      ...applicator,
      exact: not,
      probe: not,
      clashes: (schema, found) => isFalse(schema) && found.push({ keywords: ['not'] })
    },
    if: conditional,
    then: conditional,
    else: conditional
  }
}

const not: ExactResolver = (keyword, values, merged, _parts, walk) => {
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
