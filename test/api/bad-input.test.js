import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  findConflicts,
  InvalidOptionError,
  InvalidSchemaError,
  keywordsResolvers,
  mergeAllOf,
  mergeSchemas
} from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { deepFreeze } from '../helpers/freeze.js'

const MERGES = {
  default: (schemas, options) => mergeSchemas(schemas, options),
  exact: (schemas, options) => mergeSchemas(schemas, { exact: true, ...options }),
  mergeAllOf: (allOf, options) => mergeAllOf({ allOf }, options)
}
const CALLS = Object.entries({ ...MERGES, findConflicts })

describe.each(CALLS)('%s', (_, call) => {
  test.each([['ab'], [null], [{}], [[{}, null]], [['string', {}]], [[[], {}]]])(
    'refuses %j as the schemas',
    (schemas) => {
      expect(() => call(schemas)).toThrow(InvalidSchemaError)
    }
  )

  test.each([
    ['required', { required: 'ab' }, { required: ['a'] }],
    ['minimum', { minimum: 'five' }, { minimum: 1 }],
    ['maxLength', { maxLength: null }, { maxLength: 1 }],
    ['maximum', { maximum: NaN }, { maximum: 1 }],
    ['multipleOf', { multipleOf: 0 }, { multipleOf: 2 }],
    ['type', { type: 5 }, { type: 'string' }],
    ['enum', { enum: 'a' }, { enum: ['a'] }],
    ['uniqueItems', { uniqueItems: 'yes' }, { uniqueItems: true }],
    ['properties', { properties: 'a' }, { properties: {} }],
    ['anyOf', { anyOf: {} }, { anyOf: [{}] }],
    ['allOf', { allOf: {} }, { allOf: [{}] }],
    ['dependencies', { dependencies: { a: 'b' } }, { dependencies: { a: ['c'] } }],
    ['patternProperties', { patternProperties: { '(': {} } }, { properties: { a: {} } }]
  ])('names a malformed %s and its place', (keyword, bad, good) => {
    const merging = () => call([{ properties: { p: bad } }, { properties: { p: good } }])
    expect(merging).toThrow(InvalidSchemaError)
    expect(merging).toThrow(
      expect.objectContaining({ code: 'JSON_SCHEMA_INVALID_SCHEMA', keyword, path: '/properties/p' })
    )
  })

  test('names the place of a subschema that is none', () => {
    expect(() => call([{ properties: { 'a/~': null } }, { properties: { 'a/~': {} } }])).toThrow(
      expect.objectContaining({ code: 'JSON_SCHEMA_INVALID_SCHEMA', path: '/properties/a~1~0' })
    )
  })

  test('does not take a malformed branch for an impossible one', () => {
    expect(() => call([{ anyOf: [{ minimum: 'five' }] }, { anyOf: [{ minimum: 1 }] }])).toThrow(InvalidSchemaError)
  })

  test.each([{ dialect: 'draft-05' }, { annotations: 'all' }, { root: 'file.json' }, { resolvers: 5 }])(
    'refuses the option %j',
    (options) => {
      expect(() => call([{}, {}], options)).toThrow(InvalidOptionError)
    }
  )

  test('ends in a result or one of our errors, whatever JSON the keywords hold', () => {
    const extra =
      'prefixItems pattern minContains unevaluatedProperties unevaluatedItems $ref $anchor $dynamicRef ' +
      '$dynamicAnchor $recursiveRef $recursiveAnchor $schema id components examples enumNames contentSchema __proto__'
    const keyword = fc.constantFrom(...Object.keys(keywordsResolvers), ...extra.split(' '), 'schemas', 'a')
    const { object } = fc.letrec((tie) => ({
      object: fc.dictionary(keyword, tie('value'), { maxKeys: 5 }),
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          null,
          true,
          false,
          0,
          -1,
          1.5,
          1e308,
          '',
          'a',
          '(',
          '#',
          '#/a',
          '#/allOf/0',
          '#/enum',
          '#%',
          'object',
          ['a']
        ),
        fc.jsonValue({ maxDepth: 1 }),
        fc.array(tie('value'), { maxLength: 3 }),
        tie('object')
      )
    }))
    // The second schema has the first one's keywords, or they would rarely meet.
    const pair = fc.tuple(object, object, fc.array(object, { maxLength: 1 })).map(([a, b, rest]) => {
      const values = Object.values(b)
      return [
        a,
        Object.fromEntries(Object.keys(a).map((key, i) => [key, i < values.length ? values[i] : a[key]])),
        ...rest
      ]
    })
    fc.assert(
      fc.property(pair, fc.constantFrom(undefined, 'draft-04', '2020-12'), (schemas, dialect) => {
        let result
        try {
          result = call(deepFreeze(schemas), { dialect })
        } catch (error) {
          return void expect(error.code, error.stack).toMatch(/^JSON_SCHEMA_/)
        }
        JSON.stringify(
          result,
          (_, value) => (expect(Number.isNaN(value) || typeof value === 'symbol').toBe(false), value)
        )
      }),
      runs(3000)
    )
  })
})

describe.each(Object.entries(MERGES))('%s', (_, merge) => {
  test.each(['properties', '$defs', 'patternProperties', 'dependentSchemas'])(
    'keeps __proto__ as a name in %s',
    (keyword) => {
      const schemas = ['{"minimum":1}', '{"minimum":1}', 'null'].map((inner) =>
        JSON.parse(inner === 'null' ? `{"${keyword}":{"b":true}}` : `{"${keyword}":{"__proto__":${inner}}}`)
      )
      expect(JSON.stringify(merge(schemas.slice(1)))).toBe(`{"${keyword}":{"__proto__":{"minimum":1},"b":true}}`)
      expect(JSON.stringify(merge(schemas))).toBe(`{"${keyword}":{"__proto__":{"minimum":1},"b":true}}`)
      expect({}.minimum).toBeUndefined()
    }
  )

  test('keeps __proto__ as a keyword', () => {
    const merged = merge([JSON.parse('{"__proto__":{"polluted":1}}'), { title: 't' }])
    expect(JSON.stringify(merged)).toBe('{"__proto__":{"polluted":1},"title":"t"}')
    expect(merged.polluted).toBeUndefined()
  })

  test('takes frozen objects without a prototype', () => {
    const bare = (fields) => Object.freeze(Object.assign(Object.create(null), fields))
    const schemas = [1, 2].map((minimum) => bare({ properties: bare({ a: bare({ minimum }) }), const: bare({ a: 2 }) }))
    expect(merge(schemas)).toEqual({ properties: { a: { minimum: 2 } }, const: { a: 2 } })
  })
})

test('a reference can lead to a definition named __proto__', () => {
  const schemas = ['string', 'null'].map((type, i) =>
    JSON.parse(`{"${['items', 'not'][i]}":{"$ref":"#/$defs/__proto__"},"$defs":{"__proto__":{"type":"${type}"}}}`)
  )
  expect(JSON.stringify(MERGES.exact(schemas))).toBe(
    '{"items":{"$ref":"#/$defs/__proto__"},"$defs":{"__proto__":{"type":"string"},' +
      '"__proto___2":{"type":"null"}},"not":{"$ref":"#/$defs/__proto___2"}}'
  )
})

test('a misspelt type is no contradiction in exact mode', () => {
  expect(() => MERGES.exact([{ items: { type: 'strnig' } }, { items: { type: 'string' } }])).toThrow(InvalidSchemaError)
})

test('a default-mode conflict keeps the original’s message and adds the place', () => {
  expect(() => mergeSchemas([{ items: [{ type: 'null' }] }, { items: { type: 'string' } }])).toThrow(
    expect.objectContaining({ message: 'Failed to merge "type" keyword schemas.', path: '/items/0', keyword: 'type' })
  )
})

describe.each(CALLS.filter(([name]) => name !== 'default'))('%s', (_, call) => {
  test.each([
    { schemas: 'a.json' },
    { schemas: new Map() },
    { schemas: [{ type: 'string' }] },
    { schemas: { 'a.json': 5 } },
    { schemas: { 'a.json#/x': {} } },
    { schemas: [{ $id: 'a' }, { $id: './a', type: 'string' }] },
    { names: 'web' },
    { names: [1, 2] },
    { names: ['a', 'b', 'c'] }
  ])('refuses the option %j', (options) => {
    expect(() => call([{}, {}], options)).toThrow(expect.objectContaining({ code: 'JSON_SCHEMA_INVALID_OPTION' }))
  })
})

test.each([{ lenient: 1 }, { onNote: [] }, { ignoreAdditionalProperties: 'yes' }])(
  '%j is refused, except in default mode',
  (options) => {
    expect(() => MERGES.exact([{}], options)).toThrow(InvalidOptionError)
    expect(() => MERGES.mergeAllOf([{}], options)).toThrow(InvalidOptionError)
    expect(MERGES.default([{}], options)).toEqual({})
  }
)
