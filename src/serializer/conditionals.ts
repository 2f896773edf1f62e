// `if`, `then` and `else`, and the schemas that depend on a property, in one form.
import { mapIn, subschemasOf, type Part } from '../conventions/parts.js'
import { isArray } from '../json/objects.js'
import { union } from '../json/sets.js'
import { ALL_TYPES, isContainer, OBJECT, valueBit } from '../json/types.js'
import { isConstraint } from '../keywords/index.js'
import type { Placed } from '../references/resolve/places.js'
import { View } from './view.js'

export interface Conditional {
  /** The schema in `if`, or the name of the property that has to be there. */
  condition: Placed | string
  then?: Placed
  otherwise?: Placed
}

export function conditionalsOf(part: Part): Conditional[] {
  const [[condition], [then], [otherwise]] = ['if', 'then', 'else'].map((keyword) => subschemasOf(part, keyword))
  const dependent = ['dependentSchemas', 'dependencies'].flatMap((keyword) =>
    Object.entries(mapIn(part, keyword)).flatMap(([name, schema]) =>
      isArray(schema) ? [] : { condition: name, then: part.placed.place.enter(schema, keyword) }
    )
  )
  return condition && (then ?? otherwise) ? [{ condition, then, otherwise }, ...dependent] : dependent
}

/** A condition that only asks which of some values one property has. */
export interface TagTest {
  name: string
  values: unknown[]
  holdsIfAbsent: boolean
}

/** For the condition on an object. */
export function asTagTest({ condition }: Conditional, outer: View): TagTest | undefined {
  if (typeof condition === 'string') return undefined
  const view = outer.of([condition])
  const asksOnly = ({ parts }: View, keywords: string[]): boolean =>
    parts.every(({ schema }) =>
      Object.keys(schema).every((key) => !isConstraint(key) || [...keywords, '$ref', 'type'].includes(key))
    )
  const [name, other] = union([view.keys('properties'), view.required])
  if (name === undefined || other !== undefined || !asksOnly(view, ['properties', 'required'])) return undefined
  const tag = view.property(name)
  const values = tag.listed?.filter((value) => valueBit(value) & (tag.statedTypes ?? ALL_TYPES))
  const isPlain = values && !values.some(isContainer) && asksOnly(tag, ['enum', 'const']) && tag.parts.length === 1
  const takesObjects = (view.statedTypes ?? ALL_TYPES) & OBJECT && !view.isFalse
  return isPlain && takesObjects ? { name, values, holdsIfAbsent: !view.required.includes(name) } : undefined
}
