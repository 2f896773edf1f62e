// Which conditionals have a say in what is sent, and which of them one look at a tag decides.
import { union } from '../../json/sets.js'
import { CONTAINERS, isContainer, OBJECT } from '../../json/types.js'
import { asksOnly, constantsOf } from '../../keywords/shared/short-unions.js'
import type { Conditional, Reader } from '../../reader/reader.js'
import { soleSchema } from '../branches/candidates.js'
import { BY_SHAPE } from '../readings.js'
import { declaresMembers } from './applying.js'

/** Whether the outcome changes how a value of the type is written. `outer` has the conditional. */
export function matters({ condition, then, otherwise }: Conditional, outer: Reader, type: number): boolean {
  if (typeof condition === 'string' && type !== OBJECT) return false
  return [then, otherwise].some((branch) => {
    if (!branch) return false
    if (branch.hasChoices || (branch.statedTypes !== undefined && outer.statedTypes === undefined)) return true
    if (type & CONTAINERS) return declaresMembers(branch) || branch.required.length > 0
    return (branch.value('const') ?? branch.value('format')) !== undefined
  })
}

/** A condition that only asks which of some values one property has. */
export interface TagCondition {
  name: string
  values: unknown[]
  holdsIfAbsent: boolean
}

/** For the condition on an object. */
export function asTagCondition({ condition }: Conditional, outer: Reader): TagCondition | undefined {
  if (typeof condition === 'string') return undefined
  const reader = outer.of([condition])
  const [name, other] = union([reader.names, reader.required])
  if (name === undefined || other !== undefined || !(reader.types & OBJECT)) return undefined
  if (!asksOnly(soleSchema(reader), ['type', 'properties', 'required'], BY_SHAPE)) return undefined
  const values = constantsOf(soleSchema(reader.property(name)), BY_SHAPE)
  return values && !values.some(isContainer)
    ? { name, values, holdsIfAbsent: !reader.required.includes(name) }
    : undefined
}
