// Lets `type`, `enum` and `const` narrow each other, once each has been merged.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isArray } from '../../json/objects.js'
import { distinct, interner } from '../../json/sets.js'
import { ALL_TYPES, NULL, typeBits, valueBit } from '../../json/types.js'
import { ENUM_LABELS } from '../../keywords/facts.js'
import { allowedTypes, isNullable } from '../../keywords/values.js'
import { chosen } from '../resolvers/merge-annotations.js'
import { NO_VALUE } from '../resolvers/merge-values.js'
import type { Context } from '../resolvers/merging.js'

export function narrow(merged: SchemaObject, parts: SchemaObject[], walk: Context): void {
  if (merged.enum === undefined && merged.const === undefined && !isArray(merged.type)) return
  const { dialect } = walk
  if (isNullable(merged, dialect) && allowedTypes(merged, dialect) === 0) {
    // Only null is left, and OpenAPI 3.0 has no type for it. Where `nullable` is no keyword, nothing passes this.
    const typed = parts.filter((part) => part.type !== undefined)
    merged.type = (typed.find((part) => !(typeBits(part.type) & NULL)) ?? typed[0]).type
    merged.enum = isArray(merged.enum) && !merged.enum.includes(null) ? [] : [null]
  }
  const hasConst = merged.const !== undefined && !walk.dialect.lacks.has('const')
  const listed = merged.enum
  if (!hasConst && !isArray(listed)) return

  let members = listed as unknown[]
  if (hasConst) {
    const isListed =
      merged.const !== NO_VALUE && (!isArray(listed) || listed.some((value) => equal(value, merged.const)))
    members = isListed ? [merged.const] : []
  }
  const allowed = allowedTypes(merged, dialect) || ALL_TYPES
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

/** Keeps lists such as `x-enum-varnames` in step with the members that are left, and says whether there is one. */
function alignLabels(merged: SchemaObject, members: unknown[], parts: SchemaObject[], walk: Context): boolean {
  let hasLabels = false
  for (const keyword in merged) {
    if (!isArray(merged[keyword]) || !ENUM_LABELS.test(keyword)) continue
    // Labels without an `enum` beside them belong to the only other one.
    const lists = distinct(parts.map((part) => part.enum).filter(isArray))
    const holders = parts.filter((part) => part[keyword] === merged[keyword])
    if (holders.length === 0) continue
    const labelled = chosen(holders, walk).enum ?? (lists.length === 1 ? lists[0] : undefined)
    if (!isArray(labelled)) continue
    hasLabels = true
    if (labelled === members) continue
    const intern = interner()
    const labels = new Map(labelled.map((value, i) => [intern(value), (merged[keyword] as unknown[])[i]]))
    merged[keyword] = members.map((value) => labels.get(intern(value))).map((label = '') => label)
  }
  return hasLabels
}
