import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { get, isArray, isObject, omit, pickWhere } from '../../json/objects.js'
import { list, show } from '../../json/show.js'
import { TYPE_BITS } from '../../json/types.js'
import { isConstraint, KEYWORDS } from '../../keywords/index.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { requiredNames } from '../../keywords/values.js'
import type { Rewrite, RuleContext } from '../rewrite-rule.js'

/** Whether the property has a schema that the rules, which work from the leaves up, have not found empty. */
function isDeclaredPlainly(name: string, { properties, patternProperties }: SchemaObject): boolean {
  const schema = isObject(properties) && patternProperties === undefined && get(properties, name)
  return isObject(schema) && schema.$ref === undefined && !isFalse(schema)
}

/** Whether the keyword cannot leave a schema empty, alone or with others of this kind. Formats may be ignored. */
function isHarmless(keyword: string, schema: SchemaObject): boolean {
  const value = schema[keyword]
  if (keyword === 'type') return TYPE_BITS.has(value as string)
  if (keyword === 'required') return isArray(value) && value.every((name) => isDeclaredPlainly(name as string, schema))
  if (keyword === 'minimum' || keyword === 'minLength') return Number.isFinite(value)
  if (keyword === 'format' || keyword === 'uniqueItems') return true
  // What applies to properties or items lets `{}` and `[]` pass.
  const { role, evaluates } = KEYWORDS.get(keyword) ?? { role: 'annotation' }
  return role ? role !== 'dynamicReference' : !!evaluates && keyword !== 'contains'
}

/** Most schemas plainly have an instance, or only refer to a definition, which is checked where it stands. */
function needsSearch(schema: SchemaObject, { linker }: RuleContext): boolean {
  const keywords = Object.keys(schema).filter((keyword) => keyword !== '$ref')
  if (!keywords.every((keyword) => isHarmless(keyword, schema))) return true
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
    const causes = requiredNames(needed).map((name) => context.reasonAt(schema, 'properties', name))
    if (needed.items !== undefined && needed.minItems !== undefined) causes.push(context.reasonAt(schema, 'items'))
    note('empty', `Nothing fits this schema, which has ${list(claims)}.${causes.find(Boolean) ?? ''}`)
  }
  return false
}
