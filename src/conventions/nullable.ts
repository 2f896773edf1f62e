// By the letter, `nullable: true` only widens the `type` beside it. Authors also write it where there is none:
//
//   { nullable: true, allOf: [Pet] }            a pet, or null
//   { nullable: true, oneOf: [Cat, Dog] }       the same
//   { allOf: [Pet, { nullable: true }] }        the same
//   { anyOf: [Pet, { nullable: true }] }        the same: the branch stands for null, and not for every value
import type { SchemaObject } from '../core/schema.js'
import { isArray, isObject } from '../json/objects.js'
import { hasUnion } from '../keywords/discriminator.js'
import { isDescriptive } from '../keywords/index.js'
import type { ReadingContext } from '../keywords/shared/keyword.js'
import { isNullable } from '../keywords/values.js'

/** Whether the schema has `nullable: true`, and constrains nothing else. */
export function saysOnlyNullable(schema: unknown, walk: ReadingContext): boolean {
  const isIdle = (keyword: string): boolean => keyword.endsWith('nullable') || isDescriptive(keyword, walk.dialect)
  return isObject(schema) && isNullable(schema, walk.dialect) && Object.keys(schema).every(isIdle)
}

/** Whether the options make the schema allow null, whatever its members and its target say. */
export function meansNullable(schema: SchemaObject, walk: ReadingContext): boolean {
  const { parentNullable, lenient } = walk.options
  if (!lenient) return !!parentNullable && schema.allOf !== undefined && isNullable(schema, walk.dialect)
  if (isNullable(schema, walk.dialect)) return (schema.allOf ?? schema.$ref) !== undefined || hasUnion(schema)
  return isArray(schema.allOf) && schema.allOf.some((member) => saysOnlyNullable(member, walk))
}

/** A union's branch as it is meant. It is the branch itself, unless that stands for null. */
export function meantBranch(branch: unknown, walk: ReadingContext): unknown {
  return saysOnlyNullable(branch, walk) ? { ...(branch as SchemaObject), enum: [null] } : branch
}
