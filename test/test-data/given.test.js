import { expect, test } from 'vitest'
import { findExample, InvalidOptionError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { array, has, integer, needs, object, record, string, text, times } from '../../support/schemas.js'

const order = record(
  {
    status: { enum: ['open', 'paid'] },
    customer: record({ id: { ...integer, minimum: 1 }, name: string }, { additionalProperties: false }),
    tags: array(string)
  },
  { if: has({ status: { const: 'paid' } }), then: record({ paidAt: text({ format: 'date' }) }), not: needs('a', 'b') }
)

test('objects are completed at any depth, with what the given values bring on', () => {
  expect(findExample(order, { given: deepFreeze({ status: 'paid', customer: { id: 7 } }) }).example).toEqual({
    status: 'paid',
    customer: { id: 7, name: 'a' },
    tags: [],
    paidAt: '2000-01-01'
  })
})

test('they stay under every seed, and an array is taken as it is', () => {
  const given = { status: 'paid', customer: { id: 7 }, tags: [], extra: null }
  const examples = times(20, (seed) => findExample(order, { given, seed, fill: seed > 9 }).example)
  for (const example of examples) expect(example).toMatchObject(given)
  expect(new Set(examples.map(({ customer }) => customer.name)).size).toBeGreaterThan(5)
})

test('they choose the branch', () => {
  const schema = { oneOf: ['cat', 'dog'].map((name) => record({ kind: { const: name }, [name]: { const: 1 } })) }
  for (const seed of [undefined, 0, 1]) {
    expect(findExample(schema, { given: { kind: 'dog' }, seed }).example).toEqual({ kind: 'dog', dog: 1 })
  }
})

test.each([null, 0, false, ''])('%j can be given', (given) => {
  expect(findExample({}, { given, seed: 1 })).toEqual({ answer: 'yes', example: given })
})

test('the example shares nothing with them', () => {
  expect(Object.isFrozen(findExample(order, { given: deepFreeze({ tags: [] }) }).example.tags)).toBe(false)
})

test.each([
  [{ tags: [], customer: { id: 0 } }, 'At /customer/id, 0 is given, but the schema needs "minimum": 1.'],
  [{ tags: ['a', 1] }, 'At /tags/1, 1 is given, but the schema needs "type": "string".'],
  [{ customer: { nmae: 'a' } }, 'At /customer/nmae, a value is given, but no such property is allowed.'],
  [{ a: 1, tags: [], b: 1 }, 'At the root, the given "a" and "b" cannot stand together.']
])('%j cannot fit', (given, why) => {
  expect(findExample(order, { given })).toEqual({
    answer: 'no',
    message: `No value fits the schema and "given". ${why}`
  })
})

test('a property that is not sent cannot be given', () => {
  const options = { given: { id: 1 }, direction: 'request' }
  expect(findExample(object({ id: { readOnly: true } }), options).message).toContain('At /id')
})

const cycle = {}
cycle.self = cycle

test.each([[{ a: undefined }], [NaN], [() => 1], [{ a: new Date(0) }], [[1n]], [new Map()], [cycle]])(
  'refuses %o',
  (given) => {
    expect(() => findExample({}, { given })).toThrow(InvalidOptionError)
  }
)
