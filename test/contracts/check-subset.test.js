import { describe, expect, test } from 'vitest'
import { checkSubset } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import {
  all,
  closed,
  def,
  DRAFT_04,
  DRAFT_2020,
  has,
  integer,
  kind,
  needs,
  nothing,
  number,
  object,
  record,
  ref,
  string,
  times
} from '../../support/schemas.js'

const tree = (leaf) => ({ ...def('Node'), $defs: { Node: object({ value: leaf, kids: { items: def('Node') } }) } })

test.each([
  ['bounds', { ...integer, minimum: 1 }, { exclusiveMinimum: 0.5 }],
  ['patterns', { ...string, pattern: '^\\d+$' }, { pattern: '^\\w', minLength: 1 }],
  ['a union that covers by cases', { ...integer }, { anyOf: [{ minimum: 1 }, { maximum: 0 }] }],
  ['a tag that picks the branch', kind('a'), { oneOf: [kind('a'), kind('b')] }],
  ['a conditional', { if: needs('a'), then: needs('b') }, { dependentRequired: { a: ['b'] } }],
  ['the length of a format', { ...string, format: 'uuid' }, { maxLength: 64 }],
  ['recursion', tree(integer), tree(number)],
  [
    'equal opaque parts',
    object({ a: ref('far.json'), b: { format: 'mine' } }, needs('a')),
    has({ a: ref('far.json'), b: { format: 'mine' } })
  ],
  [
    'two drafts',
    { $schema: DRAFT_04, items: [{ minimum: 1, exclusiveMinimum: true }] },
    { $schema: DRAFT_2020, prefixItems: [{ exclusiveMinimum: 1 }] }
  ],
  ['unevaluatedProperties', closed({ a: string }), { ...all(has({ a: true })), unevaluatedProperties: false }]
])('yes: %s', (_, provider, consumer) => {
  expect(checkSubset(deepFreeze(provider), deepFreeze(consumer))).toEqual({ answer: 'yes' })
})

test.each([
  ['a type', object({ a: { type: ['number', 'null'] } }), has({ a: number }), { a: null }, '/a', 'type'],
  ['a name', object({ a: string }), needs('a'), {}, '', 'required'],
  [
    'a closed consumer',
    closed({ a: nothing }, { type: 'object' }),
    closed({}),
    { a: null },
    '',
    'additionalProperties'
  ],
  ['an item', { type: 'array', items: integer }, { prefixItems: [true, { maximum: 3 }] }, [0, 4], '/1', 'maximum'],
  ['behind a reference', tree(number), tree(integer), { value: 0.5 }, '/value', 'type'],
  ['a union', { enum: [1, 'a'] }, { anyOf: [number, nothing] }, 'a', '', 'anyOf'],
  ['a consumer that is false', nothing, false, null, '', '']
])('no: %s', (_, provider, consumer, counterexample, path, keyword) => {
  expect(checkSubset(provider, consumer)).toMatchObject({ answer: 'no', counterexample, path, keyword })
})

test('the message says where, who and what', () => {
  const { message } = checkSubset(object({ price: { type: ['number', 'null'] } }), has({ price: number }), {
    names: ['the provider', 'billing']
  })
  expect(message).toBe('At /price, the provider allows null, but billing needs "type": "number".')
})

test('the message names the property that a closed consumer refuses', () => {
  const consumer = object({ a: string }, { additionalProperties: false })
  expect(checkSubset(object({ a: string, z: string }, needs('a', 'z')), consumer).message).toBe(
    'At the root, the provider allows an object with "z", but the consumer needs "additionalProperties": false.'
  )
})

test('it says so when the provider only leaves a property undeclared', () => {
  expect(checkSubset(object({}), has({ a: string })).message).toContain('the provider does not declare "a"')
  expect(checkSubset(object({ a: {} }), has({ a: string })).message).not.toContain('declare')
})

describe('a oneOf of many tagged branches', () => {
  const branches = (value) => Array.from({ length: 100 }, (_, i) => object({ k: { const: i }, value }, needs('k')))

  test('is decided when every branch differs, or their order', () => {
    expect(checkSubset({ oneOf: branches(integer) }, { oneOf: branches(number) }).answer).toBe('yes')
    expect(checkSubset({ anyOf: branches(integer).reverse() }, { oneOf: branches(integer) }).answer).toBe('yes')
  })

  test('still refuses what fits two branches', () => {
    const twice = [...branches(integer), object({ k: { enum: [99, 100] } }, needs('k'))]
    expect(checkSubset({ anyOf: twice }, { oneOf: twice }).counterexample).toEqual({ k: 99 })
    const optional = branches(integer).map(({ properties }) => object(properties))
    expect(checkSubset({ anyOf: optional }, { oneOf: optional }).counterexample).toEqual({})
  })
})

test('root and schemas serve both sides', () => {
  const options = {
    root: { openapi: '3.0.3', components: { schemas: { A: { ...string, nullable: true } } } },
    schemas: { s: string }
  }
  expect(checkSubset(ref('#/components/schemas/A'), ref('s'), options).counterexample).toBeNull()
})

test('a dynamic reference is followed along the way that leads to it', () => {
  const list = { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } }
  const of = (item) => ({
    $id: 'https://e.test/of',
    $ref: 'list',
    $defs: { list, item: { $dynamicAnchor: 'item', ...item } }
  })
  expect([checkSubset(of(integer), of(number)).answer, checkSubset(of(number), of(integer)).counterexample]).toEqual([
    'yes',
    [0.5]
  ])
})

test('cyclic objects are a recursion', () => {
  const cyclic = (value) => {
    const schema = object({ value })
    return (schema.properties.next = schema)
  }
  expect([
    checkSubset(cyclic(integer), cyclic(number)).answer,
    checkSubset(cyclic(number), cyclic(integer)).answer
  ]).toEqual(['yes', 'no'])
})

test('equal parts cancel out, however hard they are', () => {
  const hard = (i) => ({
    oneOf: Array.from({ length: 30 }, (_, j) => ({ pattern: `(.)\\1${i}_${j}`, items: def('d0') }))
  })
  const version = (last) => ({
    ...has({ a: def('d0'), last }),
    $defs: Object.fromEntries(
      Array.from({ length: 300 }, (_, i) => [`d${i}`, { ...hard(i), not: { items: def(`d${(i + 1) % 300}`) } }])
    )
  })
  expect(checkSubset(version(integer), version(number))).toEqual({ answer: 'yes' })
})

test('the steps grow linearly with required properties, and with tagged branches', () => {
  const wide = (type) => record(Object.fromEntries(times(5000, (i) => [`p${i}`, type])))
  const tagged = (type) => ({ oneOf: times(300, (i) => record({ kind: { const: `k${i}` }, a: type, b: type })) })
  for (const make of [wide, tagged]) expect(checkSubset(make(integer), make(number))).toEqual({ answer: 'yes' })
})
