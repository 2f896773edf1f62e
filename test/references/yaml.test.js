// Schemas as people type them, and as js-yaml loads them.
import { load } from 'js-yaml'
import { describe, expect, test } from 'vitest'
import {
  checkSubset,
  findBreaks,
  findConflicts,
  findExample,
  flattenOpenApi,
  InvalidSchemaError,
  mergeAllOf,
  mergeSchemas,
  simplify
} from '../../src/index.js'
import { api } from '../helpers/openapi.js'

describe('an unquoted date', () => {
  const versions = (dates) => load(`{ type: string, enum: [${dates}] }`)

  test('agrees with an equal one, and not with another', () => {
    expect(checkSubset(versions('2020-02-02'), versions('2021-02-02, 2020-02-02')).answer).toBe('yes')
    expect(checkSubset(versions('2020-02-02'), versions('2021-02-02'))).toMatchObject({
      answer: 'no',
      keyword: 'enum',
      counterexample: new Date('2020-02-02')
    })
    expect(findBreaks(versions('2020-02-02'), versions('2020-02-02'))).toEqual([])
    expect(findConflicts([versions('2020-02-02'), versions('2021-02-02')])).toMatchObject([{ keyword: 'enum' }])
  })

  test('is a string whose text is not known', () => {
    const answers = [{ type: 'string' }, { type: 'object' }, { maxLength: 10 }, { enum: ['2020-02-02'] }].map(
      (consumer) => checkSubset(versions('2020-02-02'), consumer).answer
    )
    expect(answers).toEqual(['yes', 'no', 'unknown', 'unknown'])
    expect(checkSubset(versions('2020-02-02'), { maxLength: 10 }).message).toContain('put the date in quotes')
  })

  test.each(['{ format: date }', '{ minLength: 10, maxLength: 10 }', "{ pattern: '^2020' }"])(
    'is not ruled out by %s',
    (demand) => {
      const flat = { ...versions('2020-02-02'), ...load(demand) }
      const members = [versions('2020-02-02'), load(demand)]
      expect(mergeSchemas(members, { exact: true })).toEqual(flat)
      expect(mergeAllOf({ allOf: members })).toEqual(flat)
      expect(simplify({ properties: { a: { allOf: members } } }).properties.a.enum).toEqual(flat.enum)
      expect(findExample(flat).example).toEqual(flat.enum[0])
      expect(findConflicts(members)).toEqual([])
    }
  )

  test.each(['default: 2020-01-01', 'const: 2020-01-01', 'examples: [2020-01-01]', 'example: 2020-01-01'])(
    'stays in %s',
    (line) => {
      const schema = load(`
        allOf:
          - type: string
            format: date
            ${line}
          - minLength: 1`)
      expect(mergeAllOf(schema)).toMatchObject(load(line))
      expect(simplify(schema)).toMatchObject(load(line))
      expect(flattenOpenApi(api({ A: schema }, { openapi: '3.1.0' })).document.components.schemas.A).toMatchObject(
        load(line)
      )
    }
  )
})

describe.each([
  ['a stray dash', 'allOf:\n  -\n  - type: string', { type: 'string' }],
  ['empty properties', 'allOf:\n  - properties:\n  - properties: { a: {} }', { properties: { a: {} } }],
  ['an empty required', 'allOf:\n  - required:\n  - required: [a]', { required: ['a'] }],
  ['null as a type', 'allOf:\n  - type: [string, null]\n  - type: ["null", number]', { type: 'null' }],
  ['a number as a name', 'allOf:\n  - required: [200]\n  - required: [a]', { required: ['200', 'a'] }]
])('%s', (_, source, meant) => {
  test('gets an error that says how YAML comes to it', () => {
    for (const call of [mergeAllOf, simplify, findExample]) {
      expect(() => call(load(source))).toThrow(InvalidSchemaError)
      expect(() => call(load(source))).toThrow('YAML')
    }
  })

  test('is read as meant with lenient, and noted', () => {
    for (const call of [mergeAllOf, simplify]) {
      const kinds = []
      expect(call(load(source), { lenient: true, onNote: ({ kind }) => kinds.push(kind) })).toEqual(meant)
      expect(kinds).toEqual(['lenient'])
    }
    const { document, notes } = flattenOpenApi(api({ A: load(source) }, { openapi: '3.1.0' }), { lenient: true })
    expect([document.components.schemas.A, notes.map(({ kind }) => kind)]).toEqual([meant, ['lenient']])
  })
})

test('an alias is the schema that its anchor names', () => {
  const schema = load(`
    properties:
      a: &id { type: integer, minimum: 1 }
      b: { allOf: [*id, { maximum: 9 }] }
      c: { <<: *id, minimum: 2 }`)
  expect(mergeAllOf(schema).properties.b).toEqual({ type: 'integer', minimum: 1, maximum: 9 })
  expect(findExample(schema, { fill: true }).example).toEqual({ a: 1, b: 1, c: 2 })
})

test.each([
  'allOf: [{ $ref: "#/$defs/Base" }, { minProperties: 1 }]',
  'allOf: [{ properties: { a: { required: } } }, { properties: { a: { type: object } } }]',
  'allOf: [{ properties: { a: { required: } } }, { properties: { a: {} } }]',
  'allOf: [{ properties: { a: {} } }, { properties: { a: { required: } } }]',
  'allOf: [{ allOf: [{ required: }] }]',
  'properties: { a: { required: } }'
])('a slip is noted wherever it goes: %s', (source) => {
  const root = load('$defs: { Base: { required: [200] } }')
  const kinds = []
  mergeAllOf(load(source), { root, lenient: true, onNote: ({ kind }) => kinds.push(kind) })
  expect(kinds).toEqual(['lenient'])
})
