// `type`, `nullable`, `enum` and `const` in exact mode. An empty `type` or `enum` marks a schema that nothing fits.
import { equal } from '../json/equal.js'
import { isArray } from '../json/objects.js'
import { distinct, interner, intersection, union } from '../json/sets.js'
import { ALL_TYPES, TYPE_BITS, typeBits, valueBit } from '../json/types.js'
import type { SchemaObject } from '../schema.js'
import { chosen } from './annotations.js'
import type { ExactContext, ExactResolver } from './context.js'
import { readBooleans, readLists } from './read.js'
import { allEqual, commonTypes, isOneName, typeLists } from './values.js'

const NO_VALUE = Symbol()

export const type: ExactResolver = (keyword, values, merged, _parts, walk) => {
  if (isOneName(values)) {
    merged[keyword] = values[0]
    return
  }
  const lists = typeLists(keyword, values, walk)
  const common = union([commonTypes(lists)])
  // A misspelt name must not pass for a contradiction.
  const stranger = common.length === 0 && lists.flat().find((name) => !TYPE_BITS.has(name))
  if (typeof stranger === 'string')
    walk.invalid(keyword, 'a JSON type (any other is incompatible with the rest)', stranger)
  merged.type = values.length === 1 ? values[0] : common.length === 1 ? common[0] : common
}

export const nullable: ExactResolver = (keyword, values, merged, parts, walk) => {
  const saysNo = readBooleans(keyword, values, walk).includes(false)
  const typed = parts.filter((part) => part.type !== undefined)
  const passes = typed.every((part) => part.nullable === true || [part.type].flat().includes('null'))
  if (typed.length === 0) merged.nullable = !saysNo
  else if (passes ? typed.some((part) => part.nullable === true) : saysNo) merged.nullable = passes
}

export const commonMembers: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged.enum = intersection(readLists(keyword, values, walk))
}

export const constant: ExactResolver = (_keyword, values, merged) => {
  merged.const = allEqual(values) ? values[0] : NO_VALUE
}

/** The types that `type` and `nullable` let through. */
export function allowedTypes({ type, nullable }: SchemaObject): number {
  const bits = type === undefined ? ALL_TYPES : typeBits(type)
  return bits && nullable === true ? bits | valueBit(null) : bits
}

/** Lets `type`, `enum` and `const` narrow each other, once each has been merged. */
export function narrow(merged: SchemaObject, parts: SchemaObject[], walk: ExactContext): void {
  if ((merged.enum ?? merged.nullable) !== undefined || merged.const !== undefined) narrowMembers(merged, parts, walk)
}

function narrowMembers(merged: SchemaObject, parts: SchemaObject[], walk: ExactContext): void {
  if (merged.nullable === true && walk.dialect.nullable && allowedTypes(merged) === 0) {
    // Only null is left, and OpenAPI 3.0 has no type for it.
    merged.type = parts.find((part) => part.type !== undefined)?.type
    merged.enum = isArray(merged.enum) && !merged.enum.includes(null) ? [] : [null]
  }
  const hasConst = merged.const !== undefined && !walk.dialect.lacks.includes('const')
  const listed = merged.enum
  if (!hasConst && !isArray(listed)) return

  let members = listed as unknown[]
  if (hasConst) {
    const isListed =
      merged.const !== NO_VALUE && (!isArray(listed) || listed.some((value) => equal(value, merged.const)))
    members = isListed ? [merged.const] : []
  }
  const allowed = allowedTypes(merged) || ALL_TYPES
  if (allowed !== ALL_TYPES && !members.every((value) => valueBit(value) & allowed)) {
    members = members.filter((value) => valueBit(value) & allowed)
  }
  if (isArray(merged.type)) {
    const present = members.reduce((bits: number, value) => bits | valueBit(value), 0)
    const used = merged.type.filter((name) => typeBits(name) & present)
    if (used.length > 0 && used.length < merged.type.length) merged.type = used.length === 1 ? used[0] : used
  }

  const hasLabels = listed !== undefined && alignLabels(merged, members, parts, walk)
  if (!hasConst || hasLabels || members.length === 0) merged.enum = members
  else if (listed !== undefined) delete merged.enum
}

/** Keywords such as `x-enum-varnames` and `enumNames` hold one label for each member of `enum`. */
export const ENUM_LABELS = /^(x-enum.|enum[A-Z]|markdownEnum)/

function alignLabels(merged: SchemaObject, members: unknown[], parts: SchemaObject[], walk: ExactContext): boolean {
  let hasLabels = false
  for (const keyword in merged) {
    if (!isArray(merged[keyword]) || !ENUM_LABELS.test(keyword)) continue
    // Labels without an `enum` beside them belong to the only other one.
    const lists = distinct(parts.map((part) => part.enum).filter(isArray))
    const holders = parts.filter((part) => part[keyword] === merged[keyword])
    if (holders.length === 0) continue
    const own = chosen(holders, walk).enum ?? (lists.length === 1 ? lists[0] : undefined)
    if (!isArray(own)) continue
    hasLabels = true
    if (own === members) continue
    const intern = interner()
    const labels = new Map(own.map((value, i) => [intern(value), (merged[keyword] as unknown[])[i]]))
    merged[keyword] = members.map((value) => labels.get(intern(value))).map((label = '') => label)
  }
  return hasLabels
}
