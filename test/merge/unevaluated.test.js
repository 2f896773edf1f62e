import { expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { table } from '../support/exact.js'
import { needs, number, string } from '../support/schemas.js'

table('unevaluated*', [
  [
    'restated for properties',
    [{ allOf: [{ properties: { a: string } }], unevaluatedProperties: false }, { properties: { b: string } }],
    { properties: { a: string }, additionalProperties: false }
  ],
  [
    'restated for items',
    [{ prefixItems: [string], unevaluatedItems: number }, { prefixItems: [true, { minimum: 1 }] }],
    { prefixItems: [string, { ...number, minimum: 1 }], items: number }
  ],
  [
    'in place when nothing else evaluates',
    [{ anyOf: [{ properties: { a: true } }], unevaluatedProperties: false }, needs('a')],
    { anyOf: [{ properties: { a: true } }], unevaluatedProperties: false, ...needs('a') }
  ],
  [
    'whole otherwise',
    [{ contains: string, unevaluatedItems: false }, { items: true }],
    { items: true, allOf: [{ contains: string, unevaluatedItems: false }] }
  ],
  [
    'its own members fold in under it',
    [{ allOf: [{ properties: { a: string } }], unevaluatedProperties: false }],
    { unevaluatedProperties: false, properties: { a: string } }
  ]
])

test('a recursion beside a target that stays whole is tied off once', () => {
  const $defs = { A: { unevaluatedProperties: false, if: { properties: { b: string } } } }
  const flat = mergeAllOf({
    allOf: [{ $ref: '#/$defs/A', patternProperties: { '^a': { $ref: '#' } } }, { properties: { a: needs('c') } }],
    $defs
  })
  expect(Object.keys(flat.$defs)).toEqual(['A', 'a'])
  expect(mergeAllOf(flat)).toEqual(flat)
})
