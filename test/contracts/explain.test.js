import { expect, test } from 'vitest'
import { findConflicts, mergeAllOf, MergeError } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { all, closed, def, needs, number, ref, string } from '../../support/schemas.js'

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

test('mergeAllOf speaks of one keyword as one', () => {
  expect(() => mergeAllOf(all(string, { not: {} }))).toThrow(
    'At the root, "not": {} stands at /allOf/1/not. That is incompatible with every value.'
  )
})

test('mergeAllOf names both places as pointers into its input', () => {
  expect(() => mergeAllOf({ ...string, allOf: [def('A')], $defs: { A: all(number) } })).toThrow(
    'At the root, "type": "string" stands at /type, but "type": "number" stands at /$defs/A/allOf/0/type.'
  )
})

test('a place in another document has its address', () => {
  expect(() => mergeAllOf(all(string, ref('n.json')), { schemas: { 'n.json': number } })).toThrow('at n.json#/type')
})

test('names take the place of indexes', () => {
  expect(() => merge([string, string, number], { names: ['web', 'app', 'billing'] })).toThrow(
    'web and app have "type": "string", but billing has "type": "number"'
  )
})

test('a union of closed objects blames the name that is required, not the type', () => {
  const object = { type: 'object' }
  const union = { anyOf: [closed({ a: string }, object), closed({ b: string }, object)] }
  expect(findConflicts([union, { ...object, ...needs('c') }])[0].values).toEqual([union.anyOf, ['c']])
})

test('read-only against write-only is a conflict in OpenAPI 3.0 only', () => {
  const schemas = [{ readOnly: true }, { writeOnly: true }]
  expect(findConflicts(schemas, { dialect: 'openapi-3.0' })).toMatchObject([{ keyword: 'readOnly', inputs: [0, 1] }])
  expect(findConflicts(schemas)).toEqual([])
})
