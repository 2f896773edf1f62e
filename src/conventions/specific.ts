// Authors use `allOf` as inheritance, where a child overrides its base:
//
//   { type: 'string', allOf: [{ type: 'integer', minimum: 1 }] }     a string
//
// The parent is the most specific, then its last inline member, then its last referenced one. The more specific schema
// wins where types or enums have nothing in common.
import type { SchemaObject } from '../core/schema.js'
import { hasAny, isObject, omit, pick } from '../json/objects.js'
import { intersection } from '../json/sets.js'
import { show } from '../json/show.js'
import { ALL_TYPES, typeBits, valueBit } from '../json/types.js'
import { ENUM_LABELS } from '../keywords/facts.js'
import { KEYWORDS } from '../keywords/index.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { membersOf } from '../keywords/values.js'
import type { Notify } from '../messages/notes.js'

/** The members of an `allOf`, the least specific first. An inline member is more specific than a referenced one. */
export function referencesFirst(members: unknown[]): unknown[] {
  const refers = (member: unknown): boolean => isObject(member) && member.$ref !== undefined
  return [...members.filter(refers), ...members.filter((member) => !refers(member))]
}

/** Read strictly, one of these flags is set if any part sets it. Authors write `false` to take it back. */
function withSpecificFlags(parts: SchemaObject[], notes: Parameters<Notify>[]): SchemaObject[] {
  const takenBack = ['readOnly', 'writeOnly', 'deprecated'].filter((flag) => {
    const values = parts.map((part) => part[flag]).filter((value) => value !== undefined)
    return values.at(-1) === false && values.some(Boolean)
  })
  for (const flag of takenBack)
    notes.push(['lenient', `"${flag}" gave way to a more specific schema that sets it to false.`])
  return parts.map((part) =>
    omit(
      part,
      takenBack.filter((flag) => part[flag])
    )
  )
}

const isNotNull = (value: unknown): boolean => value !== null

/** The parts, most specific last, without what contradicts a more specific one. */
export function preferSpecific(parts: SchemaObject[], dialect: Dialect, notes: Parameters<Notify>[]): SchemaObject[] {
  const result = withSpecificFlags(parts, notes)
  let types = ALL_TYPES
  let members: unknown[] | undefined
  for (let i = parts.length - 1; i >= 0; i--) {
    const part = parts[i]
    // Two nullable types, or two lists, that share only null are no agreement.
    const ownTypes = part.type === undefined ? ALL_TYPES : typeBits(part.type)
    const fits = (bits: number) => (value: unknown) => valueBit(value) & bits || value === null
    const telling = members?.some(isNotNull) ? members.filter(isNotNull) : members
    const lost: string[] = []
    if (part.type !== undefined && (!(types & ownTypes) || telling?.some(fits(types & ownTypes)) === false)) {
      const isForLostType = (keyword: string): boolean => !(typeBits(KEYWORDS.get(keyword)?.type) & types)
      lost.push('type', 'format', 'nullable', 'x-nullable', ...Object.keys(part).filter(isForLostType))
    } else types &= ownTypes

    const ownMembers = membersOf(part, dialect)
    const common = ownMembers && intersection([ownMembers, members ?? ownMembers]).filter(fits(types))
    if (common?.some(isNotNull) || (common?.length && !ownMembers?.some(isNotNull))) members = common
    else if (ownMembers?.length)
      lost.push('enum', 'const', ...Object.keys(part).filter((keyword) => ENUM_LABELS.test(keyword)))

    const [first] = Object.keys(pick(part, lost))
    // If no later part has a type or values, this one contradicts only itself, and there is nothing to prefer.
    if (!first || parts.slice(i + 1).every((other) => !hasAny(other, ['type', 'enum', 'const']))) continue
    notes.push(['lenient', `"${first}": ${show(part[first])} gave way to a more specific schema that contradicts it.`])
    result[i] = omit(result[i], lost)
  }
  return result
}
