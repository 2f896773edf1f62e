import type { SchemaObject } from '../../core/schema.js'
import { isArray, omit } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { NULL } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { asksOnly, bareTypesOf } from '../../keywords/shared/short-unions.js'
import { allowedTypes, isDataReference, membersOf } from '../../keywords/values.js'
import type { Rewrite } from '../rewrite-rule.js'
import {
  isBare,
  isLabelledConstant,
  plainBranches,
  TYPE_KEYWORDS,
  typeKeywords,
  withoutUnion
} from './compact-unions.js'

/** A union of types, and `X | null`, is a list of types. */
export const typesToList: Rewrite = (schema, { dialect, isTarget }) => {
  const branches = plainBranches(schema) ?? []
  const [full, other] = branches.filter((branch) => !isBare(branch) || bareTypesOf(branch, dialect) === undefined)
  const bare = branches.reduce(
    (bits, branch) => (branch === full ? bits : bits | (bareTypesOf(branch, dialect) ?? 0)),
    0
  )
  if (other || bare === 0) return schema
  // A reference to `X` would come to allow null, or need a copy of it.
  if (full && (bare !== NULL || isTarget(full) || !isSameWithNull(full, dialect))) return schema
  const keywords = full && !full.type ? {} : typeKeywords(bare | (full ? allowedTypes(full, dialect) : 0), dialect)
  if (!keywords) return schema
  const members = full && membersOf(full, dialect)
  const rest = omit(full ?? {}, [...TYPE_KEYWORDS, 'const'])
  return withoutUnion(schema, { ...keywords, ...rest, ...(members && { enum: distinct([...members, null]) }) }, dialect)
}

/** Whether null passes all its keywords, apart from the type and the list of values. */
function isSameWithNull(branch: SchemaObject, dialect: Dialect): boolean {
  const forOneType = Object.keys(branch).filter((keyword) => KEYWORDS.get(keyword)?.type || keyword === 'format')
  const hasOneList =
    isArray(branch.enum ?? []) &&
    !isDataReference(branch.const) &&
    (branch.enum === undefined || branch.const === undefined)
  return (
    (branch.type ?? membersOf(branch, dialect)) !== undefined &&
    hasOneList &&
    !isLabelledConstant(branch, dialect) &&
    !dialect.identifiers.some((keyword) => keyword in branch) &&
    asksOnly(branch, [...TYPE_KEYWORDS, 'enum', 'const', ...forOneType], dialect)
  )
}
