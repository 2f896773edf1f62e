// By the letter, `nullable: true` only widens the `type` beside it. Authors also write it where there is none:
//
//   { nullable: true, allOf: [Pet] }            a pet, or null
//   { nullable: true, oneOf: [Cat, Dog] }       the same
//   { allOf: [Pet, { nullable: true }] }        the same
//   { anyOf: [Pet, { nullable: true }] }        the same: the branch stands for null, and not for every value
import type { SchemaObject } from '../core/schema.js'
import { isArray, isObject } from '../json/objects.js'
import { NULL } from '../json/types.js'
import { UNIONS } from '../keywords/discriminator.js'
import { isDescriptive } from '../keywords/index.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { bareTypesOf } from '../keywords/shared/short-unions.js'
import { isNullable } from '../keywords/values.js'

/** Whether the schema has `nullable: true`, and constrains nothing else. */
export function saysOnlyNullable(schema: unknown, dialect: Dialect): boolean {
  const isIdle = (keyword: string): boolean => keyword.endsWith('nullable') || isDescriptive(keyword, dialect)
  return isObject(schema) && isNullable(schema, dialect) && Object.keys(schema).every(isIdle)
}

/** Whether `nullable` stands beside a union that has no branch for null. */
export function isNullableUnion(schema: SchemaObject, dialect: Dialect): boolean {
  const isForNull = (branch: unknown): boolean =>
    saysOnlyNullable(branch, dialect) || bareTypesOf(branch, dialect) === NULL
  return (
    isNullable(schema, dialect) &&
    UNIONS.some((keyword) => isArray(schema[keyword]) && !schema[keyword].some(isForNull))
  )
}

/** Whether the schema allows null, whatever its members, its target and its branches say. */
export function meansNullable(schema: SchemaObject, dialect: Dialect): boolean {
  if (isNullable(schema, dialect))
    return (schema.allOf ?? schema.$ref) !== undefined || isNullableUnion(schema, dialect)
  return isArray(schema.allOf) && schema.allOf.some((member) => saysOnlyNullable(member, dialect))
}

/** A union's branch as it is meant. It is the branch itself, unless that stands for null. */
export function meantBranch(branch: unknown, dialect: Dialect): unknown {
  return saysOnlyNullable(branch, dialect) ? { ...(branch as SchemaObject), enum: [null] } : branch
}
