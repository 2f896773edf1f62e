import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import { describe, expect, test } from 'vitest'
import { findExample, InvalidOptionError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, named } from '../helpers/openapi.js'
import {
  array,
  def,
  DRAFT_07,
  integer,
  needs,
  number,
  object,
  record,
  ref,
  string,
  text,
  times
} from '../../support/schemas.js'

const examples = (schema, options) => times(36, (seed) => findExample(deepFreeze(schema), { seed, ...options }).example)
const seen = (values) => [...new Set(values)].sort()

test('a seed gives the same example every time, and in every runtime', () => {
  const schema = record({ id: text({ format: 'uuid' }), email: string, total: { ...number, minimum: 0 } })
  expect([7, -(2 ** 53 - 1)].map((seed) => findExample(schema, { seed }).example)).toEqual([
    { id: '2e548443-c964-429f-afba-82e05829d6d8', email: 'ben.tulip@example.com', total: 515.91 },
    { id: 'bcab2616-7d3d-4543-a2f3-70b61064c5af', email: 'ivan.candle@example.com', total: 0 }
  ])
})

describe('a few dozen seeds reach', () => {
  test.each([
    ['every enum value', { enum: times(30, (i) => i) }, (value) => value, times(30, (i) => i).sort()],
    [
      'every type',
      { type: ['string', 'null', 'integer', 'boolean'] },
      (value) => typeof value,
      ['boolean', 'number', 'object', 'string']
    ],
    [
      'every branch, with its own properties alone',
      { oneOf: [record({ a: integer }), record({ b: integer }), record({ c: integer })] },
      (value) => Object.keys(value).join(),
      ['a', 'b', 'c']
    ],
    [
      'each set of optional properties',
      object({ a: integer, b: integer }),
      (value) => Object.keys(value).join(),
      ['', 'a', 'a,b', 'b']
    ],
    ['several lengths of an array', array(integer, { maxItems: 2 }), (value) => value.length, [0, 1, 2]],
    [
      'several sizes of a map',
      { type: 'object', additionalProperties: integer },
      (value) => Object.keys(value).length,
      [0, 1, 2, 3]
    ],
    [
      'both bounds',
      { ...integer, minimum: 1, exclusiveMaximum: 1e6 },
      (value) => Math.sign((value - 1) * (999_999 - value)) || value,
      [1, 999_999]
    ],
    ['the default, but not each time', text({ default: 'mine' }), (value) => value === 'mine', [false, true]],
    [
      'both sides of a condition',
      record({ n: integer }, { if: { properties: { n: { const: 7 } } }, then: record({ lucky: { const: true } }) }),
      (value) => Object.keys(value).join(),
      ['n', 'n,lucky']
    ]
  ])('%s', (_, schema, trait, expected) => {
    expect(seen(examples(schema).map(trait))).toEqual(expected)
  })
})

test.each(['date', 'date-time', 'email', 'uri', 'uuid', 'ipv4', 'hostname', undefined])(
  'values of %s differ',
  (format) => {
    const values = examples(text({ format }))
    expect(seen(values).length).toBeGreaterThan(20)
    expect(values.filter((value) => !addFormats(new Ajv()).validate(text({ format }), value))).toEqual([])
  }
)

test.each([
  ['billingCity', /^[A-Z][a-z]+$/],
  ['currency_code', /^[A-Z]{3}$/],
  ['createdAt', /^20\d\d-.*Z$/],
  ['contact-email', /@example\.com$/]
])('a string called %s reads like one', (name, pattern) => {
  for (const example of examples(record({ [name]: string }))) expect(example[name]).toMatch(pattern)
})

test('strings for a pattern differ', () => {
  const values = examples(text({ pattern: '^ord-\\d{4}$' }))
  expect([seen(values).length > 30, values.filter((value) => !/^ord-\d{4}$/.test(value))]).toEqual([true, []])
})

test('with fill, every optional property is there', () => {
  const schema = object({ a: integer, b: object({ c: array(string) }) })
  expect(examples(schema, { fill: true }).filter(({ a, b }) => a === undefined || !b.c.length)).toEqual([])
})

test('a part that resists stays as the search has it, or is left out', () => {
  const schema = object(
    { a: text({ pattern: '^(a|b)x\\1$' }), b: text({ format: 'mine' }), c: ref('far.json') },
    needs('a')
  )
  expect(seen(examples(schema).map((value) => JSON.stringify(value).replace('bxb', 'axa')))).toEqual(['{"a":"axa"}'])
})

test('a recursion ends', () => {
  const sizes = examples(object({ left: ref('#'), right: ref('#') })).map((value) => JSON.stringify(value).length)
  expect([Math.min(...sizes), Math.max(...sizes) < 200]).toEqual([2, true])
})

test('an example suits Ajv too, where only varying meets keywords beside a reference', () => {
  const $defs = { A: object({ b: { ...def('B'), maximum: 3 } }), B: integer }
  const schema = object({ a: def('A') }, { $schema: DRAFT_07, $defs })
  expect(examples(schema, { fill: true }).filter(({ a }) => a.b > 3)).toEqual([])
})

test('it works with root, schemas and direction', () => {
  const root = api({ A: record({ id: { ...integer, readOnly: true }, b: ref('b.json') }) })
  const values = examples(named('A'), { root, schemas: { 'b.json': { enum: [1, 2] } }, direction: 'request' })
  expect(seen(values.map((value) => JSON.stringify(value)))).toEqual(['{"b":1}', '{"b":2}'])
})

test.each([1.5, '1', NaN, 2 ** 53, null, 1n])('refuses the seed %o', (seed) => {
  expect(() => findExample({}, { seed })).toThrow(InvalidOptionError)
  expect(() => findExample({}, { seed })).toThrow('a safe integer')
})
