import Ajv from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { table } from '../helpers/exact.js'
import { needs, number, string } from '../../support/schemas.js'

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

test.each([{ parentNullable: true }, { lenient: true }])('its own members fold in under it with %j', (options) => {
  const $defs = { A: { type: 'object', if: needs('c'), then: { properties: { c: string } } } }
  const x = { nullable: true, unevaluatedProperties: false, allOf: [{ $ref: '#/$defs/A' }, { properties: { b: {} } }] }
  const accepts = new Ajv({ strict: false }).compile(mergeAllOf({ items: x, $defs }, options))
  const items = [null, { b: 1, c: 'c' }, { c: 1 }, { d: 1 }, 'a']
  expect(items.map((item) => accepts([item]))).toEqual([true, true, false, false, false])
})
