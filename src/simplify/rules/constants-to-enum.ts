import { isArray } from '../../json/objects.js'
import { distinct, union } from '../../json/sets.js'
import { typeBits, NULL } from '../../json/types.js'
import { constantsOf } from '../../keywords/shared/short-unions.js'
import type { Rewrite } from '../rewrite-rule.js'
import { isBare, plainBranches, typeKeywords, withoutUnion } from './compact-unions.js'

/** A union of constants is an `enum`. It keeps their type if they state the same one. */
export const constantsToEnum: Rewrite = (schema, { dialect }) => {
  const branches = plainBranches(schema)
  const lists = branches?.map((branch) => constantsOf(branch, dialect))
  if (!branches?.every(isBare) || !lists?.every(isArray) || lists.flat().length === 0) return schema
  const values = distinct(lists.flat())
  const typed = branches.filter((_, i) => lists[i].some((value) => value !== null))
  const [type, other] = union([typed.map((branch) => branch.type && typeBits(branch.type) & ~NULL)])
  const types =
    type && typed.every((branch) => branch.type) && other === undefined
      ? Number(type) | (values.includes(null) ? NULL : 0)
      : undefined
  return withoutUnion(schema, { ...(types && typeKeywords(types, dialect)), enum: values }, dialect)
}
