import library from '../../../src/index.js'
import { expect, test } from 'vitest'
import { LimitError } from '../../../src/index.js'
import { deepFreeze } from '../../helpers/freeze.js'
import { all, has, needs, string } from '../../../support/schemas.js'

test('the result is a deep copy, in which no object stands twice', () => {
  const schema = deepFreeze(has({ a: string, b: string }, { enum: [[1]] }))
  const copy = library(schema)
  expect(copy).toEqual(schema)
  expect([copy, copy.properties.a, copy.enum[0]].some(Object.isFrozen)).toBe(false)
  expect(copy.properties.a).not.toBe(copy.properties.b)
})

test('a cycle is copied as a cycle', () => {
  const schema = all(string)
  schema.items = schema
  const copy = library(schema)
  expect(copy.items).toBe(copy)
})

test('unions are always crossed, up to the limit', () => {
  const either = (...names) => ({ anyOf: names.map((name) => needs(name)) })
  expect(library(all(either('a', 'b'), either('c', 'd')))).toEqual({
    anyOf: [needs('a', 'c'), needs('a', 'd'), needs('b', 'c'), needs('b', 'd')]
  })
  const many = Array.from({ length: 20 }, (_, i) => either(`a${i}`, `b${i}`))
  expect(() => library(all(...many))).toThrow(LimitError)
})

test('a name may stand beside its pattern', () => {
  const patternProperties = { '^a': string }
  expect(library(all(has({ a: true }), { patternProperties }))).toEqual(has({ a: string }, { patternProperties }))
})

test('it carries what the default export of 0.1 had', () => {
  expect(Object.keys(library)).toEqual(
    expect.arrayContaining([
      ...[
        'mergeSchemas',
        'mergeAllOf',
        'findConflicts',
        'keywordsResolvers',
        'defaultResolver',
        'MergeError',
        'LimitError'
      ],
      ...['ResolverNotFoundError', 'InvalidOnConflictOptionError', 'InvalidSchemaError', 'InvalidOptionError']
    ])
  )
})
