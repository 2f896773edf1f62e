// The types that a value can have, as the serializer takes them: a schema without `type` has the one that its keywords
// speak of.
import { ALL_TYPES, ARRAY, CONTAINERS, NULL, NUMBER, OBJECT, STRING, valueBit } from '../../json/types.js'
import { bareTypesOf } from '../../keywords/shared/short-unions.js'
import type { Reader, Union } from '../../reader/reader.js'
import { liftedBranches, soleSchema } from '../branches/candidates.js'
import { BY_SHAPE } from '../readings.js'
import { declaresMembers } from './applying.js'

/** The keywords from which the serializer takes a type where none is stated, the strongest first. */
const TYPE_HINTS: [type: number, keywords: RegExp][] = [
  [OBJECT, /^(properties|required|dependencies|dependentSchemas|(additional|pattern|unevaluated|max|min)Properties)$/],
  [ARRAY, /^(items|contains|(prefix|additional|unevaluated|max|min|unique)Items)$/],
  [STRING, /^(maxLength|minLength|pattern)$/],
  [NUMBER, /^(multipleOf|maximum|minimum|exclusiveM(ax|in)imum)$/]
]

export function hintedType({ parts }: Reader): number | undefined {
  const keywords = parts.flatMap(({ schema }) => Object.keys(schema))
  return TYPE_HINTS.find(([, hints]) => keywords.some((keyword) => hints.test(keyword)))?.[0]
}

/** What the schemas around a branch say of its type. */
interface Around {
  isStated?: boolean
  hint?: number
  /** The keys of the unions that the branch is in. */
  unions: unknown[]
}

export function possibleTypes(reader: Reader, around: Around = { unions: [] }): number {
  if (reader.isFalse) return 0
  const { statedTypes, listed } = reader
  const isStated = around.isStated || statedTypes !== undefined
  const hint = isStated ? undefined : (hintedType(reader) ?? around.hint)
  const unions = reader.unions.filter(({ key }) => !around.unions.includes(key))
  const ofListed = listed?.reduce((bits: number, value) => bits | valueBit(value), 0)

  let types = statedTypes ?? (ofListed || (unions.length > 0 ? ALL_TYPES : (hint ?? ALL_TYPES)))
  const inside = { isStated, hint, unions: [...around.unions, ...unions.map(({ key }) => key)] }
  for (const { branches } of unions) {
    const ofBranches = branches.reduce((bits, branch) => bits | possibleTypes(branch, inside), 0)
    // Where they contradict it, the parent is the more specific.
    types = types & ofBranches || (statedTypes ?? ofBranches)
  }
  return reader.isNullable ? types | NULL : types
}

/** Whether it is `X | null`, where `X` asks for nothing but one scalar type. That is written as `X` alone would be. */
export function isNullableScalar(found: Union): boolean {
  const types = liftedBranches(found).map((branch) => bareTypesOf(soleSchema(branch), BY_SHAPE))
  const [scalar = 0, other] = types.filter((own) => own !== NULL)
  const isOneType = scalar === NUMBER || (scalar > 0 && !(scalar & (scalar - 1)))
  return types.length > 1 && other === undefined && types.every(Boolean) && isOneType && !(scalar & CONTAINERS)
}

/** Whether all that applies is as empty as `{}`. A conditional that declares members is not, whichever way it goes. */
export function isUnfiltered(reader: Reader): boolean {
  const declares = (branch?: Reader): boolean => !!branch && (branch.hasChoices || declaresMembers(branch))
  const isTyped = (reader.statedTypes ?? hintedType(reader)) !== undefined
  return !isTyped && !reader.conditionals.some(({ then, otherwise }) => declares(then) || declares(otherwise))
}
