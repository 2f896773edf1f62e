// `type`, `nullable`, `enum` and `const`. In exact mode an empty `type` or `enum` marks a schema that nothing fits.
import { readBooleans, readLists } from '../../core/keyword-values.js'
import type { SchemaObject } from '../../core/schema.js'
import { isDate } from '../../json/dates.js'
import { allEqual } from '../../json/equal.js'
import { isArray, set } from '../../json/objects.js'
import { intersection, union } from '../../json/sets.js'
import { TYPE_BITS, typeBits, valueBit } from '../../json/types.js'
import { each } from '../../keywords/facts.js'
import { membersOf } from '../../keywords/values.js'
import { commonTypes, isOneName, typeLists } from '../../resolvers/type-resolvers.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './merging.js'

export const valueResolvers = (): Family => ({
  type: { ...probed(type), clashes: noType },
  ...each(['nullable', 'x-nullable'], probed(nullable)),
  enum: { ...probed(commonMembers), clashes: noMember },
  const: { ...probed(constant), clashes: noConstant }
})

/** Stands for two different `const`s, until `narrow` turns it into an empty `enum`. */
export const NO_VALUE = /* @__PURE__ */ Symbol()

const type: ExactResolver = (keyword, values, merged, _parts, walk) => {
  if (isOneName(values)) return set(merged, keyword, values[0])
  const lists = typeLists(keyword, values, walk)
  const common = union([commonTypes(lists)])
  // A misspelt name must not pass for a contradiction.
  const misspelt = common.length === 0 && lists.flat().find((name) => !TYPE_BITS.has(name))
  if (typeof misspelt === 'string') {
    walk.invalid(keyword, 'a JSON type (any other is incompatible with the rest)', misspelt)
  }
  merged.type = values.length === 1 ? values[0] : common.length === 1 ? common[0] : common
}

const nullable: ExactResolver = (keyword, values, merged, parts, walk) => {
  const saysNo = readBooleans(keyword, values, walk).includes(false)
  const typed = parts.filter((part) => part.type !== undefined)
  const passes = typed.every((part) => part[keyword] === true || [part.type].flat().includes('null'))
  if (typed.length === 0) merged[keyword] = !saysNo
  else if (passes ? typed.some((part) => part[keyword] === true) : saysNo) merged[keyword] = passes
  const isMeantForAll = (part: SchemaObject): boolean =>
    part[keyword] === true && (part.type === undefined || (part.allOf ?? part.$ref) !== undefined)
  if (walk.note && !passes && parts.some(isMeantForAll))
    walk.note(
      'dropped',
      `"${keyword}" went, because another "type" rejects null. The option "lenient" keeps it.`,
      keyword
    )
}

const commonMembers: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged.enum = intersection(readLists(keyword, values, walk))
}

const constant: ExactResolver = (_keyword, values, merged) => {
  merged.const = allEqual(values) ? values[0] : NO_VALUE
}

/** Whether a bound, a length or a pattern of the schema rejects the value. */
export function isOutOfBounds(schema: SchemaObject, value: unknown, walk: Context): boolean {
  if (isDate(value)) return false
  for (const keyword in schema) {
    const facts = walk.dialect.keywords.get(keyword)
    const applies = facts && typeBits(facts.type) & valueBit(value)
    if (applies && walk.mergingOf(keyword)?.rejects?.(schema, value as never, walk)) return true
  }
  return false
}

function noType({ type }: SchemaObject, found: Clash[]): void {
  if (isArray(type) && type.length === 0) found.push({ keywords: ['type'] })
}

function noMember(schema: SchemaObject, found: Clash[], walk: Context): void {
  if (!membersOf(schema, walk.dialect)?.every((member) => isOutOfBounds(schema, member, walk))) return
  const checks = [...walk.dialect.keywords.keys()].filter((keyword) => walk.mergingOf(keyword)?.rejects)
  found.push({ keywords: ['const', 'enum', 'type', ...checks] })
}

function noConstant(schema: SchemaObject, found: Clash[], walk: Context): void {
  if (schema.enum === undefined) noMember(schema, found, walk)
}
