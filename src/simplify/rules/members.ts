import { equal } from '../../json/equal.js'
import { isArray, mapValues, omit, pickWhere } from '../../json/objects.js'
import { ENUM_LABELS } from '../../keywords/facts.js'
import { isConstraint } from '../../keywords/index.js'
import type { Rewrite } from '../rewrite-rule.js'

/**
 * Keeps of `enum` the values that the other keywords let pass, with their labels. The others fail the schema either
 * way, and `enum` evaluates nothing. Beside the same `const`, it says nothing more.
 */
export const filterEnum: Rewrite = (schema, { dialect, isEmpty }) => {
  const members = schema.enum
  if (!isArray(members)) return schema
  const isConstant = dialect.keywords.has('const') && members.length === 1 && equal(members[0], schema.const)
  if (isConstant && !Object.keys(schema).some((keyword) => ENUM_LABELS.test(keyword))) return omit(schema, ['enum'])
  const others = omit(pickWhere(schema, isConstraint), ['enum'])
  if (isEmpty([{ enum: members }], [others])) return schema
  const passes = members.map((member) => !isEmpty([{ enum: [member] }, others]))
  if (!passes.includes(false)) return schema
  if (!passes.includes(true)) return false
  const isAligned = (keyword: string): boolean => keyword === 'enum' || ENUM_LABELS.test(keyword)
  return mapValues(schema, (value, keyword) =>
    isAligned(keyword) && isArray(value) ? value.filter((_, i) => passes[i]) : value
  )
}
