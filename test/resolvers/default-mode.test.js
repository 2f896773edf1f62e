import original from '@fastify/merge-json-schemas'
import { describe, expect, test } from 'vitest'
import * as ours from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'

const { mergeSchemas, MergeError } = ours
const text = (schemas, options) => JSON.stringify(mergeSchemas(deepFreeze(schemas), options))

test('two object schemas with one $id', () => {
  const person = (properties, rest) => ({ $id: 'person', type: 'object', properties, ...rest })
  const merged = mergeSchemas([
    person({ role: { enum: ['cook', 'pilot'] }, name: { type: 'string', minLength: 3 } }),
    person({ role: { enum: ['pilot', 'clerk'] }, name: { type: 'string', minLength: 5 } }, { required: ['role'] })
  ])
  expect(merged).toEqual(
    person({ role: { enum: ['pilot'] }, name: { type: 'string', minLength: 5 } }, { required: ['role'] })
  )
})

describe('corrections', () => {
  test.each([
    [
      'a shared root $id stays in its place',
      [{ type: 'string', $id: 'a' }, { $id: 'a' }],
      { type: 'string', $id: 'a' }
    ],
    ['a root $id that one input lacks goes', [{ $id: 'a' }, {}], {}],
    ['a shared nested $id goes', [{ not: { $id: 'a' } }, { not: { $id: 'a' } }], { not: {} }],
    ['integer with number', [{ type: 'number' }, { type: 'integer' }], { type: 'integer' }],
    [
      'integer with number, in lists',
      [{ type: ['number', 'null'] }, { type: ['null', 'integer'] }],
      { type: ['integer', 'null'] }
    ],
    [
      'objects in enum',
      [{ enum: [{ a: 1, b: 2 }, [1], [2]] }, { enum: [[1], { b: 2, a: 1 }] }],
      { enum: [{ a: 1, b: 2 }, [1]] }
    ],
    [
      'schemas as dependencies',
      [{ dependencies: { a: { minProperties: 2 } } }, { dependencies: { a: { maxProperties: 3 } } }],
      { dependencies: { a: { minProperties: 2, maxProperties: 3 } } }
    ],
    [
      'a schema and a list as dependencies',
      [{ dependencies: { a: ['b'] } }, { dependencies: { a: { required: ['c'] } } }],
      { dependencies: { a: { required: ['b', 'c'] } } }
    ],
    [
      'constructor as a name',
      [{ properties: { constructor: { minimum: 1 } } }, { properties: { toString: true } }],
      { properties: { constructor: { minimum: 1 }, toString: true } }
    ],
    ['toString as a keyword', [{ toString: 1 }, { valueOf: 2 }], { toString: 1, valueOf: 2 }],
    ['fractional multipleOf', [{ multipleOf: 0.1 }, { multipleOf: 0.07 }], { multipleOf: 0.7 }],
    ['tiny multipleOf', [{ multipleOf: 2e-9 }, { multipleOf: 3e-9 }], { multipleOf: 6e-9 }],
    [
      'a flag on the winning bound',
      [{ minimum: 5, exclusiveMinimum: true }, { minimum: 1 }],
      { minimum: 5, exclusiveMinimum: true }
    ],
    ['a flag on the losing bound', [{ maximum: 9, exclusiveMaximum: true }, { maximum: 5 }], { maximum: 5 }],
    [
      'flags on equal bounds',
      [
        { maximum: 5, exclusiveMaximum: false },
        { maximum: 5, exclusiveMaximum: true }
      ],
      { maximum: 5, exclusiveMaximum: true }
    ],
    [
      'a flag with a number',
      [{ minimum: 5, exclusiveMinimum: true }, { exclusiveMinimum: 2 }],
      { minimum: 5, exclusiveMinimum: 5 }
    ],
    [
      'a Unicode pattern',
      [{ properties: { é: {} } }, { patternProperties: { '^\\p{L}$': false } }],
      { properties: { é: false }, patternProperties: { '^\\p{L}$': false } }
    ],
    [
      'a pattern that only parses plainly',
      [{ properties: { a_: {} } }, { patternProperties: { '\\_': false } }],
      { properties: { a_: false }, patternProperties: { '\\_': false } }
    ],
    ['undefined is absent', [{ minimum: undefined, type: undefined }, { minimum: 2 }], { minimum: 2 }]
  ])('%s', (_, schemas, expected) => {
    expect(text(schemas)).toBe(JSON.stringify(expected))
  })

  test.each(['ignore', 'skip'])('onConflict: %s', (onConflict) => {
    expect(text([{ a: 1, b: 1 }, { a: 2 }], { onConflict })).toBe('{"b":1}')
  })
})

describe('as the original', () => {
  const chain = Array.from({ length: 30 }, (_, i) => ({
    if: { const: i },
    then: { type: ['string'], required: ['a', 'a'] }
  }))
  test.each([
    ['no inputs', []],
    ['a numeric string as a bound', [{ minimum: '5' }, { minimum: 2 }]],
    ['a type of its own', [{ type: 'file' }, { type: ['file', 'null'] }]],
    ['[] for an empty map', [{ properties: [] }, { properties: { a: {} } }]],
    ['nonsense that nothing meets', [{ properties: { a: 'string' }, anyOf: 5, not: null }, { title: 'x' }]],
    ['equal dates as defaults', [{ default: new Date(0) }, { default: new Date(0) }]],
    ['a long chain of conditionals', chain]
  ])('%s', (_, schemas) => {
    expect(text(schemas)).toBe(JSON.stringify(original.mergeSchemas(schemas)))
  })

  test('of two clashes, the one under an integer name is reported', () => {
    const closed = { properties: { b: { title: 'a' } }, additionalProperties: { const: 1 } }
    expect(() => mergeSchemas([closed, { properties: { 1: { const: 2 }, b: { title: 'b' } } }])).toThrow('"const"')
  })

  test('differing dates conflict', () => {
    expect(() => mergeSchemas([{ default: new Date(0) }, { default: new Date(1) }])).toThrow(MergeError)
  })

  test('what meets nothing keeps its identity', () => {
    const schema = { properties: { a: { type: 'string' } }, anyOf: [{}] }
    const merged = mergeSchemas([schema, { title: 'x' }])
    expect(mergeSchemas([schema])).toBe(schema)
    expect(merged.properties.a).toBe(schema.properties.a)
    expect(merged.anyOf).toBe(schema.anyOf)
    expect(merged.properties).not.toBe(schema.properties)
  })

  test('the table has the same keywords', () => {
    expect(Object.keys(ours.keywordsResolvers).sort()).toEqual(Object.keys(original.keywordsResolvers).sort())
  })

  test.each(['MergeError', 'ResolverNotFoundError', 'InvalidOnConflictOptionError'])('%s', (name) => {
    const fields = ({ name, code, message, schemas }) => ({ name, code, message, schemas })
    const error = new ours[name]('type', [1, 2])
    expect(fields(error)).toEqual(fields(new original[name]('type', [1, 2])))
    expect(error instanceof MergeError).toBe(name === 'MergeError')
  })
})

test.each([3, 300])('a map of %i names that meets no other is a copy, with __proto__ as an ordinary name', (length) => {
  const names = ['__proto__', ...Array.from({ length: length - 1 }, (_, i) => `name${i}`)]
  const properties = Object.fromEntries(names.map((name) => [name, { title: name }]))
  const merged = mergeSchemas([{ properties }, { type: 'object' }])
  expect(merged.properties).not.toBe(properties)
  expect(Object.entries(merged.properties)).toEqual(Object.entries(properties))
})
