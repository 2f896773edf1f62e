import { expect, test } from 'vitest'
import { findConflicts } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { has, integer, needs, number, string } from '../../support/schemas.js'

const object = { type: 'object' }

// Each conflict is [path, keyword, inputs].
test.each([
  ['not', [{ enum: ['a'] }, { title: 't' }, { not: { const: 'a' } }], [['', 'enum', [0, 2]]]],
  ['an object in const', [{ const: { a: 1 } }, needs('b')], [['', 'const', [0, 1]]]],
  ['contains', [{ contains: string }, { maxItems: 0 }], [['', 'contains', [0, 1]]]],
  [
    'a dependency that is forbidden',
    [{ dependentRequired: { a: ['b'] } }, has({ b: false })],
    [['/properties/a', 'dependentRequired', [0, 1]]]
  ],
  [
    'the same, where it is needed',
    [{ ...object, ...needs('a'), dependentRequired: { a: ['b'] } }, has({ b: false })],
    [['', 'required', [0, 1]]]
  ],
  ['multipleOf', [{ multipleOf: 5 }, { minimum: 1, maximum: 4 }], [['', 'multipleOf', [0, 1]]]],
  [
    'if, as three',
    [
      { if: needs('a'), then: needs('b') },
      { ...object, ...needs('a') },
      { minProperties: 1 },
      { not: needs('b', 'a') }
    ],
    [['', 'if', [0, 1, 3]]]
  ],
  [
    'once, at the property',
    [has({ a: { const: 1 } }, { ...object, ...needs('a') }), has({ a: { not: integer } })],
    [['/properties/a', 'const', [0, 1]]]
  ],
  [
    'not where a type or a value is left',
    [{ type: ['string', 'number'], minimum: 1 }, { not: number }, { enum: [0, 'a'] }],
    []
  ],
  [
    'inside a property that one input requires',
    [object, has({ a: { const: [1], contains: string } }, needs('a'))],
    [['', 'properties', [0, 1]]]
  ],
  ['not at a name that only a bystander mentions', [needs('a'), { maxProperties: 1 }, { dependencies: { b: {} } }], []],
  [
    'not for a type that only a bystander constrains',
    [{ maximum: 2 }, { not: { ...number, minimum: 1 } }, { not: { ...number, maximum: 1 } }],
    []
  ],
  ['not from a format', [{ const: 'a' }, { format: 'date' }], []]
])('%s', (_, schemas, expected) => {
  expect(findConflicts(deepFreeze(schemas)).map(({ path, keyword, inputs }) => [path, keyword, inputs])).toEqual(
    expected
  )
})
