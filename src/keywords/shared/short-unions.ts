// Unions that have a shorter spelling. Generators write the long one:
//
//   { anyOf: [{ const: 'a', type: 'string' }, { const: 'b', type: 'string' }] }     an enum
//   { anyOf: [{ type: 'string' }, { type: 'null' }] }                               a list of types
//   { anyOf: [{ anyOf: [A, B] }, C] }                                               one union
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject } from '../../json/objects.js'
import { intersection } from '../../json/sets.js'
import { NULL, valueBit } from '../../json/types.js'
import { isDescriptive } from '../index.js'
import { allowedTypes, isDataReference } from '../values.js'
import type { Dialect } from './keyword.js'

/** Whether all that the schema has beside these keywords is annotations. A keyword that we do not know is none. */
export function asksOnly(schema: unknown, keywords: string[], dialect: Dialect): schema is SchemaObject {
  const isIdle = (keyword: string): boolean =>
    keywords.includes(keyword) ? !dialect.lacks.has(keyword) : isDescriptive(keyword, dialect) && !ACTS.test(keyword)
  return isObject(schema) && Object.keys(schema).every(isIdle)
}

/** To a validator these are annotations, but tools act on them. */
const ACTS = /^(discriminator|errorMessage)$/

/** The values of a branch that is only a constant, an `enum` or null. */
export function constantsOf(branch: unknown, dialect: Dialect): unknown[] | undefined {
  if (!asksOnly(branch, ['const', 'enum', 'type', 'nullable', 'x-nullable'], dialect)) return undefined
  if (isDataReference(branch.const) || !isArray(branch.enum ?? [])) return undefined
  const types = allowedTypes(branch, dialect)
  const lists = [branch.enum, branch.const !== undefined && [branch.const], types === NULL && [null]].filter(isArray)
  return lists.length > 0 ? intersection(lists).filter((value) => valueBit(value) & types) : undefined
}

/** The types of a branch that is only a type. */
export function bareTypesOf(branch: unknown, dialect: Dialect): number | undefined {
  if (asksOnly(branch, ['type', 'nullable', 'x-nullable'], dialect) && branch.type !== undefined)
    return allowedTypes(branch, dialect)
  const constants = constantsOf(branch, dialect)
  return constants?.length === 1 && constants[0] === null ? NULL : undefined
}

/** Whether a branch is only a union of this kind. */
export function isOnlyUnion(branch: unknown, keyword: string, dialect: Dialect): branch is SchemaObject {
  return asksOnly(branch, [keyword], dialect) && isArray(branch[keyword])
}
