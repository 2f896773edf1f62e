import { expect, test } from 'vitest'
import { MergeError } from '../../src/index.js'
import { merge } from '../support/exact.js'
import { needs, number, string } from '../support/schemas.js'

test.each([
  ['types', [string, number], '', 'type', ['string', 'number']],
  ['bounds on numbers', [{ ...number, minimum: 5 }, { maximum: 3 }], '', 'minimum', [5, 3]],
  ['bounds with no integer between', [{ type: 'integer', minimum: 1.2 }, { maximum: 1.8 }], '', 'minimum', [1.2, 1.8]],
  ['a const out of bounds', [{ const: 3 }, { minimum: 5 }], '', 'const', [3, 5]],
  ['every branch', [{ anyOf: [string] }, { anyOf: [number] }], '', 'anyOf', [[string], [number]]],
  [
    'a required property, past an optional one',
    [
      { type: 'object', properties: { a: string, b: string } },
      { properties: { a: number, b: { type: 'null' } }, ...needs('b') }
    ],
    '/properties/b',
    'type',
    ['string', 'null']
  ]
])('nothing fits: %s', (_, schemas, path, keyword, values) => {
  expect(() => merge(schemas)).toThrow(MergeError)
  expect(() => merge(schemas)).toThrow(expect.objectContaining({ path, keyword, schemas: values, inputs: [0, 1] }))
  expect(() => merge(schemas)).toThrow(JSON.stringify(values[1]))
})
