// The merge, the search, the serializer and the gate give one answer. All read leniently here, in OpenAPI 3.0.
import Ajv from 'ajv'
import fastJson from 'fast-json-stringify'
import { expect, test } from 'vitest'
import {
  checkSubset,
  findExample,
  findOpenApiBreaks,
  flattenForSerializer,
  mergeAllOf,
  simplify
} from '../../src/index.js'
import { all, integer, object, record, ref, string, text } from '../../support/schemas.js'

const options = { lenient: true, dialect: 'openapi-3.0' }
const send = (schema, value, more) => fastJson(flattenForSerializer(schema, more))(value)
const api = (operation, schemas) => ({ openapi: '3.0.3', paths: { '/a': { get: operation } }, components: { schemas } })
const responding = (schema) => api({ responses: { 200: { content: { 'application/json': { schema } } } } })

test.each([
  ['beside a union', { nullable: true, oneOf: [string, integer] }, true],
  [
    'beside a union and a type',
    { nullable: true, type: 'object', anyOf: [record({ a: string }), record({ b: string })] },
    true
  ],
  ['on one of two typed members', all(text({ nullable: true }), text({ maxLength: 3 })), false],
  ['taken back by a member without a type', all(text({ nullable: true }), { nullable: false }), true]
])('nullable %s', (_, schema, takesNull) => {
  const fits = (own, more) => checkSubset({ enum: [null] }, own, { ...options, ...more }).answer === 'yes'
  const merged = [mergeAllOf, simplify].map((call) => fits(call(schema, options), { lenient: false }))
  expect([fits(schema), ...merged, send(schema, null) === 'null']).toEqual(Array(4).fill(takesNull))
})

test('the gate lists a response whose union gains nullable', () => {
  for (const union of [{ oneOf: [string, integer] }, { anyOf: [record({ a: string }), record({ b: string })] }]) {
    const entries = findOpenApiBreaks(
      responding(object({ a: union })),
      responding(object({ a: { ...union, nullable: true } }))
    )
    expect(entries).toMatchObject([{ answer: 'no', counterexample: { a: null } }])
  }
})

test('a pattern that is writeOnly hides the names that it matches', () => {
  const schema = object({ id: integer, pw: string }, { patternProperties: { '^pw': { writeOnly: true } } })
  const { example } = findExample(schema, { ...options, direction: 'response', fill: true })
  expect([Object.keys(example), send(schema, { id: 1, pw: 'x', pw2: 'x' })]).toEqual([['id'], '{"id":1}'])
})

test('each member of an exploded query object counts for a property', () => {
  const Range = (maximum) => object({ size: { maximum } })
  const schema = all(ref('#/components/schemas/Base'), ref('#/components/schemas/Range'))
  const taking = (name, maximum) =>
    api({ parameters: [{ name, in: 'query', schema }] }, { Base: object({ size: integer }), Range: Range(maximum) })
  expect(findOpenApiBreaks(taking('page', 9), taking('paging', 9))).toEqual([])
  expect(findOpenApiBreaks(taking('page', 9), taking('paging', 5))).toMatchObject([
    { answer: 'no', keyword: 'maximum' }
  ])
})

test.each([{ anyOf: [string, { nullable: true }] }, { nullable: true, oneOf: [string, integer] }])(
  'Ajv compiles what simplify makes of %j',
  (schema) => {
    const validate = new Ajv().compile(simplify(schema, options))
    expect([null, 'a', true].map((value) => validate(value))).toEqual([true, true, false])
  }
)

test('a branch that lists its tag goes by that, whatever its name', () => {
  const schemas = {
    Cat: { $id: 'Cat', ...record({ kind: { enum: ['Dog'] }, a: string }) },
    Dog: { $id: 'Dog', ...record({ kind: { enum: ['Cat'] }, b: string }) }
  }
  const schema = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } }
  const notes = []
  const value = { kind: 'Cat', a: 'a', b: 'b' }
  const sent = JSON.parse(send(schema, value, { schemas, onNote: (note) => notes.push(note) }))
  expect([sent, checkSubset({ enum: [sent] }, schema, { ...options, schemas }).answer]).toEqual([
    { kind: 'Cat', b: 'b' },
    'yes'
  ])
  expect(notes).toMatchObject([{ kind: 'lenient', message: expect.stringContaining('lists other values') }])
})
