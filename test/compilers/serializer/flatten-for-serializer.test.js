// Each row is judged by the bytes that fast-json-stringify sends, in both versions.
import fastJson8 from 'fast-json-stringify'
import fastJson7 from 'fast-json-stringify-7'
import { describe, expect, test } from 'vitest'
import { flattenForSerializer, InvalidOptionError, InvalidSchemaError } from '../../../src/index.js'
import { all, array, closed, def, integer, object, record, ref, string, text } from '../../../support/schemas.js'
import { deepFreeze } from '../../helpers/freeze.js'

const hash = 'secret'
const [Short, Long] = [object({ id: integer }), object({ id: integer, name: string })]
const when = (k, then) => ({ if: record({ k: { const: k } }), then })
const pets = {
  Cat: object({ kind: string, lives: integer }),
  Dog: object({ kind: string, barks: { type: 'boolean' } })
}
const pet = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } }

describe.each([
  [7, fastJson7],
  [8, fastJson8]
])('version %i', (_, fastJson) => {
  const send = (schema, value) =>
    fastJson(flattenForSerializer(deepFreeze(schema), { schemas: { ...pets, Short, Long } }))(value)

  // Each row has a title, a schema, a value, and what is sent.
  test.each([
    [
      'two references for one property',
      all(object({ by: ref('Short') }), object({ by: ref('Long') })),
      { by: { id: 1, name: 'a', hash } },
      { by: { id: 1, name: 'a' } }
    ],
    [
      'a closed member',
      all(closed({ n: integer }), object({ by: Short })),
      { n: 1, by: { id: 1, hash }, hash },
      { n: 1, by: { id: 1 } }
    ],
    ['a tuple', { type: 'array', prefixItems: [Short], items: false }, [{ id: 1, hash }], [{ id: 1 }]],
    [
      'the items after a tuple',
      { type: 'array', prefixItems: [string], items: Short },
      ['a', { id: 1, hash }],
      ['a', { id: 1 }]
    ],
    [
      'a later branch',
      { oneOf: [object({ data: string }), object({ error: string })] },
      { error: 'a', hash },
      { error: 'a' }
    ],
    [
      'a later branch that is open',
      { anyOf: [Short, object({ a: string }, { additionalProperties: true })] },
      { id: 1, a: 'a', hash },
      { id: 1, a: 'a' }
    ],
    [
      'a second conditional',
      all(object({ k: integer }), when(1, object({ f1: string })), when(2, object({ f2: string }))),
      { k: 2, f1: 'a', f2: 'b' },
      { k: 2, f2: 'b' }
    ],
    [
      'a dependency',
      object({ a: string }, { dependentSchemas: { a: object({ b: string }) } }),
      { a: 'a', b: 'b', hash },
      { a: 'a', b: 'b' }
    ],
    [
      'one that does not apply',
      object({ a: string }, { dependentSchemas: { a: object({ b: string }) } }),
      { b: 'b' },
      {}
    ],
    ['a closed branch', { anyOf: [closed({ a: string }), { type: 'null' }] }, { a: 'a', hash }, { a: 'a' }],
    ['nullable without a type', { anyOf: [object({ a: { nullable: true } }), string] }, { a: 1 }, { a: 1 }],
    [
      'differing defaults',
      object({ a: text({ default: 'own' }) }, all(object({ a: text({ default: 'base' }) }))),
      {},
      { a: 'own' }
    ],
    ['differing types', { ...Short, ...all(string) }, { id: 1, hash }, { id: 1 }],
    [
      'a child of a map',
      all({ type: 'object', additionalProperties: Short }, object({ a: string })),
      { a: 'a', b: { id: 1, hash } },
      { a: 'a', b: { id: 1 } }
    ],
    [
      'false and writeOnly',
      object(
        { id: integer, a: false, hash: text({ writeOnly: true }) },
        { additionalProperties: true, required: ['hash'] }
      ),
      { id: 1, a: 1, hash, b: 2 },
      { id: 1, b: 2 }
    ],
    [
      'unevaluatedProperties',
      { ...all(Short), unevaluatedProperties: Short },
      { id: 1, a: { id: 2, hash } },
      { id: 1, a: { id: 2 } }
    ],
    ['a discriminator', pet, { kind: 'Dog', lives: 9, barks: true }, { kind: 'Dog', barks: true }],
    [
      'keywords beside a reference',
      { ...ref('Short'), properties: { a: string } },
      { id: 1, a: 'a', hash },
      { id: 1, a: 'a' }
    ],
    [
      'a recursion',
      { ...def('N'), $defs: { N: all(Short, object({ next: def('N') })) } },
      { id: 1, next: { id: 2, next: { hash } } },
      { id: 1, next: { id: 2, next: {} } }
    ],
    ['an empty schema', {}, { hash }, { hash }],
    ['an object without properties', { type: 'object' }, { hash }, {}]
  ])('%s', (_, schema, value, sent) => expect(JSON.parse(send(schema, value))).toEqual(sent))

  test('a schema that combines nothing gives the same bytes', () => {
    const schema = object(
      { a: text({ default: 'a' }), n: integer, on: text({ format: 'date-time' }), by: Short },
      { required: ['n'] }
    )
    const value = { by: { toJSON: () => ({ id: 1, hash }) }, on: new Date(0), n: '1', hash }
    expect(send(schema, value)).toBe(fastJson(schema)(value))
    expect(() => send(schema, {})).toThrow('"n" is required')
  })

  test('a value that fits no branch throws', () => {
    expect(() => send({ anyOf: [record({ a: string }), record({ b: string })] }, { hash })).toThrow()
  })
})

test.each([
  ['kept', '/properties/a', object({ a: {} })],
  ['empty', '/items', array({ type: 'object' })],
  ['lenient', '', { anyOf: [object({ a: string }), object({ b: string })] }],
  ['lenient', '', all(closed({ a: string }), object({ b: string }))]
])('a note of the kind %s at "%s"', (kind, path, schema) => {
  const notes = []
  flattenForSerializer(schema, { onNote: (note) => notes.push(note) })
  expect(notes).toMatchObject([{ kind, path }])
})

test('an object that says it is open gets no note', () => {
  const notes = []
  flattenForSerializer({ type: 'object', additionalProperties: true }, { onNote: (note) => notes.push(note) })
  expect(notes).toEqual([])
})

test('too many overlapping branches never send more', () => {
  const names = Array.from({ length: 12 }, (_, i) => `p${i}`)
  const notes = []
  const schema = { anyOf: names.map((name) => object({ [name]: string })) }
  const flat = flattenForSerializer(schema, { onNote: ({ kind }) => notes.push(kind) })
  expect([fastJson8(flat)({ p0: 'a', p1: 'b', hash }), notes]).toEqual(['{"p0":"a"}', ['dropped']])
})

test('shared schemas are read only as far as the input reaches', () => {
  const schemas = Object.defineProperty({ Short }, 'Other', { enumerable: true, get: () => expect.unreachable() })
  expect(flattenForSerializer(ref('Short'), { schemas })).toEqual(Short)
})

test('bad input gets an error that says where', () => {
  for (const a of [ref('Nowhere'), { type: 'strnig' }, { anyOf: 1 }]) {
    expect(() => flattenForSerializer(object({ a }))).toThrow(InvalidSchemaError)
    expect(() => flattenForSerializer(object({ a }))).toThrow('/properties/a')
  }
  expect(() => flattenForSerializer({}, { lenient: false })).toThrow(InvalidOptionError)
})
