// Wrong values and raw rows, judged by the bytes that each version of fast-json-stringify sends.
import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { flattenForSerializer, InvalidOptionError, InvalidSchemaError } from '../../../src/index.js'
import {
  all,
  any,
  array,
  closed,
  integer,
  nothing,
  object,
  record,
  ref,
  string,
  text,
  times
} from '../../../support/schemas.js'
import { deepFreeze } from '../../helpers/freeze.js'

const require = createRequire(import.meta.url)
const versions = {
  5: createRequire(require.resolve('fastify-4'))('fast-json-stringify'),
  '7.0': require('fast-json-stringify-7.0'),
  7: require('fast-json-stringify-7'),
  8: require('fast-json-stringify')
}

const [hash, email] = ['secret', 'a@example.com']
const THROWS = Symbol('throws')
const shut = (properties) => record(properties, { additionalProperties: false })
const literals = any(text({ const: 'open' }), text({ const: 'paid' }))
const tagged = (kind, rest) => record({ kind: { const: kind }, ...rest })
const objectId = { toJSON: () => 'abc', toString: () => 'abc' }
const open = { type: 'object', additionalProperties: true }

describe.each(Object.entries(versions))('version %s', (version, fastJson) => {
  const compile = (schema, options, ajv) => fastJson(flattenForSerializer(deepFreeze(schema), options), { ajv })

  // Each row has a title, a schema, a value, and what is sent with either setting of `branches`.
  test.each([
    [
      'a wrong constant',
      any(record({ public: { const: true }, email: string }), nothing),
      { public: false, email },
      THROWS
    ],
    ['an unlisted literal', literals, 'fraud_review', THROWS],
    ['null for a literal', literals, null, THROWS],
    ['a listed literal', literals, 'paid', 'paid'],
    ['an array for an open object', any(open, nothing), [{ hash }], THROWS],
    ['a wrong value under the right tag', any(tagged('a', { n: integer }), tagged('b')), { kind: 'a', n: 'x' }, THROWS],
    [
      'a closed branch before an open one',
      any(shut({ id: integer, email: string }), record({ id: integer })),
      { id: 1, email, hash },
      { id: 1 }
    ],
    [
      'a row that only fits once it is stripped',
      any(shut({ a: string }), shut({ b: string })),
      { b: 'b', hash },
      { b: 'b' }
    ],
    [
      'a map after a closed branch',
      any(closed({ error: string }), { type: 'object', additionalProperties: integer }),
      { apples: 3 },
      { apples: 3 }
    ],
    [
      'a Date after a branch for objects',
      any(record({ name: string }), string),
      new Date(0),
      '1970-01-01T00:00:00.000Z'
    ],
    // Version 5 takes only a Date for a string.
    [
      'an id after a branch for objects',
      any(record({ name: string }), string),
      objectId,
      version === '5' ? THROWS : 'abc'
    ],
    ['a Date beside tagged branches', any(tagged('a'), tagged('b'), string), new Date(0), '1970-01-01T00:00:00.000Z'],
    [
      'an instance after an enum',
      any(text({ enum: ['a'] }), object({ name: string })),
      { toJSON: () => ({ name: 'n', hash }) },
      { name: 'n' }
    ],
    ['what toJSON gives', any(object({ s: literals }), nothing), { toJSON: () => ({ s: 'other' }) }, THROWS],
    ['a quote in a date', any(text({ format: 'date-time' }), nothing), '"', THROWS],
    ['a quote in a string beside a date', any(text({ format: 'date-time' }), string), '"', '"'],
    ['a BigInt for an integer or null', any(integer, nothing), 5n, 5],
    ['a secret that may be null', object({ pw: any(text({ writeOnly: true }), nothing) }), { pw: 'x' }, {}],
    [
      'a nested oneOf that fits twice',
      any(object({ a: { oneOf: [string, text({ minLength: 1 })] } }), nothing),
      { a: 'a' },
      THROWS
    ],
    [
      'a union in a conditional',
      { ...object({ a: string }), if: { required: ['a'] }, then: any(record({ b: string })) },
      { a: 'a' },
      THROWS
    ],
    [
      'a branch that fits by its lack of a type',
      any(record({ a: string, b: string }), { minLength: 1 }),
      { a: 'a' },
      {}
    ],
    [
      'a referenced branch without a type',
      { ...any(ref('#/definitions/A'), nothing), definitions: { A: { properties: {} } } },
      5,
      THROWS
    ],
    ['a needless backslash in a pattern', any(text({ pattern: '^a\\_b$' }), nothing), 'a_b', 'a_b']
  ])('%s', (_, schema, value, sent) => {
    for (const branches of ['first', 'all']) {
      const serialize = compile(schema, { branches })
      if (sent === THROWS) expect(() => serialize(value)).toThrow('does not match schema')
      else expect(JSON.parse(serialize(value))).toEqual(sent)
    }
  })

  test('later branches add only with "all", and only if they fit in the same pass', () => {
    const schema = any(object({ a: string }), object({ b: string }), closed({ c: string }))
    const value = { a: 'a', b: 'b', c: 'c' }
    expect(compile(schema, { branches: 'first' })(value)).toBe('{"a":"a"}')
    expect(compile(schema)(value)).toBe('{"a":"a","b":"b"}')
  })

  test('the message says where', () => {
    const serialize = compile(object({ user: any(tagged('a'), tagged('b')) }))
    expect(() => serialize({ user: { kind: 'c' } })).toThrow('#/properties/user')
  })

  test('a guard keeps the keywords of the user’s Ajv, and $data', () => {
    const keywords = [{ keyword: 'isOwner', validate: (_, { owner }) => owner === true }]
    const withToken = (condition) => ({ ...object({ id: integer }), if: condition, then: object({ token: string }) })
    const own = compile(withToken({ isOwner: true }), {}, { keywords })
    expect([true, false].map((owner) => own({ owner, token: 't' }))).toEqual(['{"token":"t"}', '{}'])
    const data = compile(withToken(record({ id: { const: { $data: '1/me' } } })), {}, { $data: true })
    expect([1, 2].map((me) => data({ id: 1, me, token: 't' }))).toEqual(['{"id":1,"token":"t"}', '{"id":1}'])
  })

  test.each([true, 'all', 'failing'])('a guard changes nothing, with removeAdditional: %s', (removeAdditional) => {
    const first = shut({ n: string, list: array(integer), on: { type: 'boolean', default: true } })
    const second = record({ n: integer, list: string }, { additionalProperties: string })
    const serialize = compile(
      any(first, second, object({ n: integer })),
      {},
      { coerceTypes: 'array', useDefaults: true, removeAdditional }
    )
    const value = { n: 1, list: '2', other: 3 }
    expect([serialize(value), value]).toEqual(['{"n":1}', { n: 1, list: '2', other: 3 }])
  })

  test('thirteen conditionals start, and the first of them apply', () => {
    const notes = []
    const schema = all(
      open,
      ...times(13, (i) => ({ if: { required: [`a${i}`] }, then: object({ [`b${i}`]: object({ id: integer }) }) }))
    )
    const serialize = compile(schema, { onNote: ({ kind }) => notes.push(kind) })
    const row = { id: 1, hash }
    expect(JSON.parse(serialize({ a0: 1, b0: row, a12: 1, b12: row }))).toEqual({ a0: 1, b0: { id: 1 }, a12: 1 })
    expect(notes).toContain('dropped')
  })
})

test('references lead where they do in plain Fastify', () => {
  const Pet = (name) => object({ [name]: string })
  const schemas = {
    'v1/U': { $id: 'v1/U', ...object({ pet: ref('Pet') }) },
    Pet: { $id: 'Pet', ...Pet('a') },
    'v1/Pet': { $id: 'v1/Pet', ...Pet('b') }
  }
  const nested = object(
    { own: { $id: 'Own', ...object({ pet: ref('#/definitions/Pet') }), definitions: { Pet: Pet('b') } } },
    { definitions: { Pet: Pet('a') } }
  )
  const pet = { a: 'a', b: 'b' }
  for (const [schema, value] of [
    [ref('v1/U'), { pet }],
    [nested, { own: { pet } }]
  ]) {
    const plain = versions[7](structuredClone(schema), { schema: structuredClone(schemas) })(value)
    expect([versions[7](flattenForSerializer(schema, { schemas }))(value), plain.includes('"a":')]).toEqual([
      plain,
      true
    ])
  }
})

test('tagged unions inside tagged unions grow with the input, and get no note', () => {
  const inner = (state) =>
    any(
      ...times(8, (i) =>
        record({ state: any({ const: state }, { const: `${state}!` }), kind: { const: i }, [state + i]: string })
      )
    )
  const schema = any(...times(8, (i) => record({ result: inner(`s${i}`) })), inner('a'), inner('b'))
  const notes = []
  const flat = flattenForSerializer(any(...schema.anyOf.slice(0, 8)), { onNote: (note) => notes.push(note) })
  flattenForSerializer(any(inner('a'), inner('b')), { onNote: (note) => notes.push(note) })
  expect(notes).toEqual([])
  expect(JSON.stringify(flat).length).toBeLessThan(5 * JSON.stringify(schema).length)
})

test('what a guard cannot keep stops the app', () => {
  const outside = object({ a: any({ const: { $data: '1/b' } }, nothing) })
  for (const schema of [outside, any({ selectCases: { a: ref('#') } }, nothing)])
    expect(() => flattenForSerializer(schema)).toThrow(InvalidSchemaError)
  expect(() => flattenForSerializer({}, { branches: 'last' })).toThrow(InvalidOptionError)
})

describe('notes', () => {
  const notesOf = (schema, options) => {
    const notes = []
    flattenForSerializer(schema, { ...options, onNote: (note) => notes.push(note) })
    return notes
  }

  test.each([
    ['all', 'lenient', '"email" may be sent too'],
    ['first', 'dropped', '"email" may be lost']
  ])('with %s, that of a union names its branches and its fields', (branches, kind, words) => {
    const [note, ...others] = notesOf(
      object({ user: any(object({ id: integer }), tagged('a', { id: integer, email: string }), nothing) }),
      { branches }
    )
    expect([note.kind, note.path, others]).toEqual([kind, '/properties/user', []])
    expect(note.message).toContain('anyOf/0 and anyOf/1')
    expect(note.message).toContain(words)
  })

  test('an unfiltered place gets one, where it is written', () => {
    const schemas = { Event: object({ data: {} }) }
    const schema = object({ a: ref('Event'), b: all(ref('Event'), object({ c: {} })), d: {} })
    expect(
      notesOf(schema, { schemas })
        .map(({ path }) => path)
        .sort()
    ).toEqual(['/properties/b/allOf/1/properties/c', '/properties/d', 'Event#/properties/data'])
  })

  test.each([
    ['without the flag u', { type: 'object', patternProperties: { '^\\p{Lu}+$': string } }],
    [
      'names no branch',
      { oneOf: [record({ a: string }), record({ a: integer })], discriminator: { propertyName: 'kind' } }
    ]
  ])('%s', (words, schema) =>
    expect(notesOf(schema)).toMatchObject([{ kind: 'lenient', message: expect.stringContaining(words) }])
  )
})
