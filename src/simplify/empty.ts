import { equal } from '../json/equal.js'
import { isObject, omit, pickWhere } from '../json/objects.js'
import { list, show } from '../json/show.js'
import { TYPE_BITS } from '../json/types.js'
import { isConstraint, KEYWORDS } from '../resolvers/keywords.js'
import { isFalse, type SchemaObject } from '../schema/schema.js'
import type { Rewrite, RuleContext } from './rule.js'

/** Whether the keyword rejects neither `{}`, `[]` nor a scalar, unless for its type. Formats may be ignored. */
function letsSmallestPass(keyword: string, schema: SchemaObject): boolean {
  if (keyword === 'type') return TYPE_BITS.has(schema.type as string)
  if (keyword === 'format' || keyword === 'uniqueItems') return true
  const { role, evaluates } = KEYWORDS.get(keyword) ?? { role: 'annotation' }
  return role ? role !== 'dynamicReference' : !!evaluates && keyword !== 'contains'
}

/** Most schemas plainly have an instance, or only stand for a target that gets its own turn. */
function needsSearch(schema: SchemaObject, { linker }: RuleContext): boolean {
  const keywords = Object.keys(schema).filter((keyword) => keyword !== '$ref')
  if (!keywords.every((keyword) => letsSmallestPass(keyword, schema))) return true
  if (schema.$ref === undefined) return false
  const target = linker?.get(schema.$ref)?.isLocal && linker.target(schema.$ref)
  return keywords.some(isConstraint) || !isObject(target) || target.$ref !== undefined || isFalse(target)
}

/**
 * A schema that nothing fits becomes `false`. One that fails evaluates nothing, so no `unevaluated*` can tell the
 * difference.
 */
export const emptyToFalse: Rewrite = (schema, context) => {
  const { dialect, inhabited, isEmpty, note } = context
  const isPlainlyEmpty = !dialect.booleans && equal(schema, { not: {} })
  if (isPlainlyEmpty || inhabited.has(schema) || !needsSearch(schema, context)) return schema
  if (!isEmpty([schema])) {
    inhabited.add(schema)
    return schema
  }
  if (note) {
    // The keywords without which something would fit.
    let needed = pickWhere(schema, isConstraint)
    for (const keyword of Object.keys(needed)) {
      if (!keyword.startsWith('unevaluated') && isEmpty([omit(needed, [keyword])])) needed = omit(needed, [keyword])
    }
    const claims = Object.entries(needed).map(([keyword, value]) => `"${keyword}": ${show(value)}`)
    note('empty', `Nothing fits this schema, which has ${list(claims)}.`)
  }
  return false
}
