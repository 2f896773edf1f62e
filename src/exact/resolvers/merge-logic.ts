// `allOf`, `not` and conditionals.
import { skip } from '../../core/common-resolvers.js'
import type { SchemaObject } from '../../core/schema.js'
import { append } from '../../json/objects.js'
import { distinct, interner } from '../../json/sets.js'
import { each } from '../../keywords/facts.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import { asGroup, joinUnread, loneSubschema } from './generic.js'
import { probed, type Context, type ExactResolver, type Family } from './merging.js'

export function logicResolvers(): Family {
  const group = ['if', 'then', 'else']
  return {
    // The members are among the parts already; see exact/expand/expand.ts.
    allOf: { exact: skip },
    not: { ...probed(not), clashes: (schema, found) => isFalse(schema) && found.push({ keywords: ['not'] }) },
    ...each(group, { exact: asGroup(group, ['if'], joinByCondition), lacking: asGroup(group, ['if'], joinUnread) })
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
  const joined: SchemaObject[] = []
  for (const [condition, alike] of byEqualIf(conditionals, walk)) {
    const conditional: SchemaObject = { if: condition }
    const thens = branchesOf(alike, 'then')
    const elses = branchesOf(alike, 'else')
    if (thens.length > 0) conditional.then = walk.descend(thens, 'then')
    if (elses.length > 0) conditional.else = walk.descend(elses, 'else')
    joined.push(conditional)
  }
  return joined
}
