// What the rules of `compact` share.
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, isObject, omit } from '../../json/objects.js'
import { areDistinct } from '../../json/sets.js'
import { NULL, typeNames } from '../../json/types.js'
import { isConstraint, isDescriptive } from '../../keywords/index.js'
import { isOpenApiDraft } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { constantsOf } from '../../keywords/shared/short-unions.js'
import { allowedTypes, isNullable } from '../../keywords/values.js'
import { withMembers, type RuleContext } from '../rewrite-rule.js'

export const TYPE_KEYWORDS = ['type', 'nullable', 'x-nullable']

/** These keywords speak of the union as it is written. */
export const isUntouchable = (schema: SchemaObject): boolean => hasAny(schema, ['discriminator', 'errorMessage'])

/** Whether the branch has no annotation that would be lost with it. */
export const isBare = (branch: SchemaObject): boolean =>
  Object.keys(branch).every((keyword) => isConstraint(keyword) || TYPE_KEYWORDS.includes(keyword))

export const isLabelledConstant = (branch: unknown, dialect: Dialect): boolean =>
  isObject(branch) && hasAny(branch, ['title', 'description']) && constantsOf(branch, dialect)?.length === 1

/** The branches of an `anyOf` that may give way to a shorter spelling. */
export function plainBranches(schema: SchemaObject): SchemaObject[] | undefined {
  const { anyOf } = schema
  return isArray(anyOf) && anyOf.every(isObject) && !isUntouchable(schema) ? anyOf : undefined
}

/** Nothing if the dialect cannot say it: OpenAPI 3.0 has one type, and `nullable`. */
export function typeKeywords(types: number, dialect: Dialect): SchemaObject | undefined {
  const names = [typeNames(types & ~NULL || NULL)].flat()
  const hasNull = types !== NULL && types & NULL
  if (!isOpenApiDraft(dialect))
    return { type: hasNull || names.length > 1 ? [...names, ...(hasNull ? ['null'] : [])] : names[0] }
  if (names.length > 1 || types === NULL) return undefined
  return { type: names[0], ...(hasNull && { [dialect.nullable ?? 'nullable']: true }) }
}

/** The schema with `short` in the place of its `anyOf`. */
export function withoutUnion(schema: SchemaObject, short: SchemaObject, dialect: Dialect): SchemaObject {
  // Authors mean a `nullable` beside a union to allow null, and validators do not. Beside a type, both would.
  if (isNullable(schema, dialect) && schema.type === undefined && !(short.type && allowedTypes(short, dialect) & NULL))
    return schema
  const rest = omit(schema, ['anyOf'])
  const isFree = Object.keys(rest).every((keyword) => isDescriptive(keyword, dialect) && !(keyword in short))
  return isFree ? { ...short, ...rest } : withMembers(rest, short)
}

/** Whether no value that fits `beside` fits two of the branches. */
export function areApart(branches: unknown[], beside: SchemaObject, { dialect, isEmpty }: RuleContext): boolean {
  const lists = branches.map((branch) => constantsOf(branch, dialect))
  if (lists.every(isArray) && areDistinct(lists.flat())) return true
  return branches.every((branch, i) => i === 0 || isEmpty([beside, branch, { anyOf: branches.slice(0, i) }]))
}
