// Tests that leave the value alone, whatever options Ajv has. `{ type: 'string' }` is none: with `coerceTypes` it turns
// 5 into '5', also inside an `if`. But a keyword for one type lets all others pass, so two that cross rule that type out:
//
//   { minimum: 1, maximum: 0 }     anything but a number
import type { SchemaObject } from '../../core/schema.js'
import { ARRAY, BOOLEAN, FRACTION, INTEGER, NULL, NUMBER, OBJECT, STRING, typeNames } from '../../json/types.js'

/** Ajv warns of a keyword for one type, unless `type` stands beside it. With all types there is nothing to coerce. */
export const ANY_TYPE = ['null', 'boolean', 'number', 'string', 'array', 'object']

const RULED_OUT_BY: [type: number, keywords: SchemaObject][] = [
  [NUMBER, { minimum: 1, maximum: 0 }],
  [STRING, { minLength: 1, maxLength: 0 }],
  [ARRAY, { minItems: 1, maxItems: 0 }],
  [OBJECT, { minProperties: 1, maxProperties: 0 }]
]

const literalsOf = (types: number): unknown[] => [
  ...(types & NULL ? [null] : []),
  ...(types & BOOLEAN ? [true, false] : [])
]

/** `listed` gives the test for some values. */
export function typeTest(types: number, listed = oneOfValues): SchemaObject {
  if (types === OBJECT) return { type: 'object' }
  if (!(types & ~(NULL | BOOLEAN))) return oneOfValues(literalsOf(types))
  const test: SchemaObject = {}
  // The serializer's Ajv takes a Date for a string, so `type` has the last word on objects.
  const spared = types & STRING ? types | OBJECT : types
  for (const [type, keywords] of RULED_OUT_BY) if (!(spared & type)) Object.assign(test, keywords)
  if (literalsOf(~types).length > 0) test.not = listed(literalsOf(~types))
  const isWhole = (types & NUMBER) === INTEGER
  // Beside other types, `type` would coerce a fraction into one of those.
  if (isWhole && types & ~(INTEGER | NULL | OBJECT)) test.multipleOf = 1
  if (spared === types && !isWhole) return { type: ANY_TYPE, ...test }
  return {
    type: ANY_TYPE,
    if: test,
    then: { type: typeNames(test.multipleOf ? types | FRACTION : types) },
    else: false
  }
}

/** Ajv refuses an empty `enum`. */
export function oneOfValues(values: unknown[]): SchemaObject {
  return values.length > 0 ? { enum: values } : { not: {} }
}

/** With `removeAdditional: 'all'`, `properties` strips what it does not name, unless a pattern takes every name. */
export function propertiesTest(properties: SchemaObject): SchemaObject {
  return { properties, patternProperties: { '^': true } }
}

/** Holds for an object that has the property, with one of the values if there are any. */
export function tagTest(name: string, values?: unknown[]): SchemaObject {
  return { type: 'object', required: [name], ...(values && propertiesTest({ [name]: oneOfValues(values) })) }
}
