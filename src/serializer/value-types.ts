// The types that a value can have, as the serializer takes them: a schema without `type` has the one that its keywords
// speak of.
import { ALL_TYPES, FRACTION, NULL, typeBits, valueBit } from '../json/types.js'
import type { Placed } from '../references/resolve/places.js'
import { conditionalsOf } from './conditionals.js'
import { declaresMembers, View, type Union } from './view.js'

const TYPE_NAMES = ['null', 'boolean', 'number', 'integer', 'array', 'string', 'object']

/** The names for `type`. The serializer tries them in this order, and would take an array for a string. */
export function typeNames(types: number): string | string[] {
  const isCovered = (name: string): boolean => name === 'integer' && !!(types & FRACTION)
  const names = TYPE_NAMES.filter((name) => types & (name === 'number' ? FRACTION : typeBits(name)) && !isCovered(name))
  return names.length === 1 ? names[0] : names
}

/** What the schemas around a branch say of its type. */
interface Around {
  isStated?: boolean
  hint?: number
  /** The unions that the branch is in. */
  holders: Placed[]
}

export function possibleTypes(view: View, around: Around = { holders: [] }): number {
  if (view.isFalse) return 0
  const { statedTypes, listed } = view
  const isStated = around.isStated || statedTypes !== undefined
  const hint = isStated ? undefined : (view.hintedType ?? around.hint)
  const unions = view.unions.filter(({ holder }) => !around.holders.includes(holder))
  const ofListed = listed?.reduce((bits: number, value) => bits | valueBit(value), 0)

  let types = statedTypes ?? (ofListed || (unions.length > 0 ? ALL_TYPES : (hint ?? ALL_TYPES)))
  const inside = { isStated, hint, holders: [...around.holders, ...unions.map(({ holder }) => holder)] }
  for (const { branches } of unions) {
    const ofBranches = branches.reduce((bits, branch) => bits | possibleTypes(view.of([branch]), inside), 0)
    // Where they contradict it, the parent is the more specific.
    types = types & ofBranches || (statedTypes ?? ofBranches)
  }
  return view.isNullable ? types | NULL : types
}

/** The branches of a union that can take a value of the type. */
export function branchesFor(type: number, { holder, branches }: Union, view: View): Placed[] {
  const around = { isStated: view.statedTypes !== undefined, holders: [holder] }
  return branches.filter((branch) => possibleTypes(view.of([branch]), around) & type)
}

/** Whether all that applies is as empty as `{}`. A conditional that declares members is not, whichever way it goes. */
export function isUnfiltered(view: View): boolean {
  const branches = view.parts
    .flatMap(conditionalsOf)
    .flatMap(({ then, otherwise }) => [then ?? [], otherwise ?? []].flat())
  const declares = (inside: View): boolean => inside.hasChoices || declaresMembers(inside)
  return (view.statedTypes ?? view.hintedType) === undefined && !branches.some((branch) => declares(view.of([branch])))
}
