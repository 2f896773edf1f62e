// What one part says of the value and of its members. The reader and the search's meetings both go by these.
import { mapIn, type Part } from '../conventions/parts.js'
import type { SchemaObject } from '../core/schema.js'
import { get, isArray, omit } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { intersection } from '../json/sets.js'
import { ALL_TYPES, NULL, valueBit } from '../json/types.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { allowedTypes, isDataReference, itemsOf, type Items } from '../keywords/values.js'

/** A subschema, with the keyword and the name or index under which it stands. */
export interface Subschema {
  node: unknown
  keyword: string
  step?: Step
}

export function namedIn(part: Part, name: string): Subschema[] {
  const node = get(mapIn(part, 'properties'), name)
  return node === undefined ? [] : [{ node, keyword: 'properties', step: name }]
}

export function matchingIn(part: Part, fits: (pattern: string) => boolean): Subschema[] {
  const keyword = 'patternProperties'
  return Object.entries(mapIn(part, keyword)).flatMap(([step, node]) => (fits(step) ? { node, keyword, step } : []))
}

export function itemIn({ schema }: Part, index: number, dialect: Dialect): Subschema[] {
  const { tuple, rest, keywords } = itemsIn(schema, dialect)
  if (index < tuple.length) return [{ node: tuple[index], keyword: keywords[0], step: index }]
  return rest === undefined ? [] : [{ node: rest, keyword: keywords[1] }]
}

/** A schema's schemas for items. What is malformed gives no error here. */
export function itemsIn(schema: SchemaObject, dialect: Dialect): Items {
  const forgiving = { dialect, invalid: () => undefined as never }
  return itemsOf(isArray(schema.prefixItems) ? schema : omit(schema, ['prefixItems']), forgiving)
}

/** The values that `enum` and `const` leave. */
export function listedIn({ schema, allowsNull }: Part, dialect: Dialect): unknown[] | undefined {
  const hasConstant = schema.const !== undefined && !isDataReference(schema.const) && !dialect.lacks.has('const')
  const lists = [schema.enum, hasConstant && [schema.const]].filter(isArray)
  return lists.length === 0 ? undefined : [...intersection(lists), ...(allowsNull ? [null] : [])]
}

/** The types that the part allows by `type`, `nullable` and the values that it lists. */
export function typesOfPart(part: Part, dialect: Dialect): number {
  const ofListed = listedIn(part, dialect)?.reduce((bits: number, value) => bits | valueBit(value), 0) ?? ALL_TYPES
  const types = isFalse(part.schema) ? 0 : allowedTypes(part.schema, part.placed.place.dialect) & ofListed
  return part.allowsNull ? types | NULL : types
}
