// simplify with `compact`, on what generators write.
import { Type } from '@sinclair/typebox'
import Ajv from 'ajv'
import { Type as Type1 } from 'typebox'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { InvalidOptionError, simplify } from '../../src/index.js'
import { any, array, integer, nothing, number, object, one, record, ref, string, text } from '../../support/schemas.js'
import { deepFreeze } from '../helpers/freeze.js'

const asJson = (schema) => JSON.parse(JSON.stringify(schema))
const fromZod = (schema) => asJson({ ...z.toJSONSchema(schema, { io: 'input' }), $schema: undefined })
const tagged = (k) => record({ k: text({ const: k }) })

function compact(schema, options) {
  const result = simplify(deepFreeze(schema), { compact: true, ...options })
  expect(simplify(result, { compact: true, ...options })).toEqual(result)
  return asJson(result)
}

describe.each([
  ['TypeBox 0.34', Type],
  ['TypeBox 1', Type1]
])('%s', (_, T) => {
  const letters = (...values) => T.Union(values.map((value) => T.Literal(value)))
  test.each([
    ['literals', letters('a', 'b'), text({ enum: ['a', 'b'] })],
    ['a nullable enum', T.Union([letters('a', 'b'), T.Null()]), { type: ['string', 'null'], enum: ['a', 'b', null] }],
    ['nested unions', T.Union([T.Union([T.String(), T.Number()]), T.Null()]), { type: ['number', 'string', 'null'] }],
    ['a nullable array', T.Union([T.Array(T.String()), T.Null()]), { type: ['array', 'null'], items: string }]
  ])('%s', (_, schema, expected) => expect(compact(schema)).toEqual(expected))
})

test('a recursion through an $id becomes a local reference', () => {
  const Node = Type.Recursive((self) => Type.Object({ children: Type.Array(self) }), { $id: 'Node' })
  const node = (self) => record({ children: array(ref(self)) })
  expect(compact(Node)).toEqual({ $id: 'Node', ...node('#') })
  expect(compact(Type.Object({ tree: Node }))).toEqual(record({ tree: node('#/properties/tree') }))
  expect(compact(Type.Union([Node, Type.Null()]))).toEqual(any(node('#/anyOf/0'), nothing))

  const twice = compact(Type.Object({ a: Node, b: Node }))
  const validate = new Ajv().compile(twice)
  expect([[], [1]].map((children) => validate({ a: { children: [] }, b: { children: [{ children }] } }))).toEqual([
    true,
    false
  ])

  const cyclic = Type1.Cyclic(
    { Node: Type1.Object({ children: Type1.Array(Type1.Ref('Node')) }), Unused: Type1.String() },
    'Node'
  )
  expect(compact(Type1.Object({ tree: cyclic }), { refs: 'inline' })).toSatisfy(
    (result) => !/Unused|\$id|"\$ref":"[^#]/.test(JSON.stringify(result))
  )
})

describe('zod', () => {
  const Tree = z.object({
    get next() {
      return z.array(Tree).nullable()
    }
  })
  const variant = (k) => z.object({ k: z.literal(k) })
  test.each([
    ['literals', z.union([z.literal('a'), z.literal(1)]), { enum: ['a', 1] }],
    [
      'a nullable enum',
      z.enum(['a', 'b']).describe('Size').nullable(),
      { type: ['string', 'null'], enum: ['a', 'b', null], description: 'Size' }
    ],
    [
      'nested unions',
      z.union([z.union([variant('a'), variant('b')]), z.string()]),
      any(tagged('a'), tagged('b'), string)
    ],
    ['a recursive type', Tree, record({ next: { type: ['array', 'null'], items: ref('#') } })],
    ['a tagged oneOf', z.discriminatedUnion('k', [variant('a'), variant('b')]), any(tagged('a'), tagged('b'))]
  ])('%s', (_, schema, expected) => expect(compact(fromZod(schema))).toEqual(expected))
})

test.each([
  ['constants with titles', one({ const: 1, title: 'One' }, { const: 2, title: 'Two' })],
  ['a constant with a description, or null', any(text({ const: 'a', description: 'A' }), nothing)],
  ['branches that overlap', one(number, integer)],
  ['a oneOf in a oneOf that overlaps', one(one({ minimum: 1 }, { maximum: 2 }), { multipleOf: 2 })],
  ['a discriminator', { ...one(tagged('a'), tagged('b')), discriminator: { propertyName: 'k' } }],
  ['a keyword that null would fail', any(text({ not: { maxLength: 1 } }), nothing)],
  [
    'an id beside a dynamic anchor',
    { items: ref('a'), $defs: { A: { $id: 'a', $recursiveAnchor: true, ...array(string) } } }
  ],
  ['an unknown keyword', any(text({ slug: true }), nothing)],
  ['an inner union with a title', any({ ...any(tagged('a'), tagged('b')), title: 'Pet' }, string)],
  [
    'the children of a base',
    { ...object({ k: string }), discriminator: { propertyName: 'k' }, $defs: { Cat: record({ lives: {} }) } }
  ]
])('%s: the schema stays', (_, schema) => expect(compact(schema)).toEqual(schema))

test('OpenAPI 3.0 gets nullable, and no list of types', () => {
  const dialect = 'openapi-3.0'
  const onlyNull = { nullable: true, enum: [null] }
  expect(compact(any(text({ minLength: 1 }), onlyNull), { dialect })).toEqual(text({ minLength: 1, nullable: true }))
  expect(compact(any(text({ enum: ['a'] }), onlyNull), { dialect })).toEqual(
    text({ enum: ['a', null], nullable: true })
  )
  expect(compact(any(string, number), { dialect })).toEqual(any(string, number))
})

test('definitions that nothing reaches go, but only with compact', () => {
  const $defs = { A: array(ref('#/$defs/B')), B: string }
  const schema = {
    items: ref('#/$defs/A'),
    $defs: { ...$defs, C: array(ref('#/$defs/D')), D: array(ref('#/$defs/C')) }
  }
  expect([compact(schema), simplify(schema)]).toEqual([{ items: schema.items, $defs }, schema])
})

test('compact is true or false', () => expect(() => simplify({}, { compact: 'yes' })).toThrow(InvalidOptionError))
