import { expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, closed, number, string } from '../../support/schemas.js'

const flatten = (schema, options) => mergeAllOf(deepFreeze(schema), deepFreeze(options))
const NULLABLE = { parentNullable: true, dialect: 'openapi-3.0' }
const when = (condition, name) => ({ if: condition, then: { required: [name] } })

test.each([
  [
    'every position',
    { not: all(string), items: [all(string)], $defs: { a: all(string) }, dependencies: { a: all(string), b: ['c'] } },
    { not: string, items: [string], $defs: { a: string }, dependencies: { a: string, b: ['c'] } }
  ],
  ['deep: false', all({ not: all(string) }, number), { not: all(string), ...number }, { deep: false }],
  [
    'the parent’s annotations win',
    { title: 'p', ...all({ title: 'a', $comment: 'a' }, { $comment: 'b' }) },
    { title: 'p', $comment: 'a' }
  ],
  [
    'they win under "last" too',
    { title: 'p', ...all({ title: 'a', $comment: 'a' }, { $comment: 'b' }) },
    { title: 'p', $comment: 'b' },
    { annotations: 'last' }
  ],
  ['the parent keeps its $id', { $id: 'p', ...all({ $id: 'm', ...string }) }, { $id: 'p', ...string }],
  ['closed members', all(closed({ a: string }), closed({ b: string })), { additionalProperties: false }],
  [
    'ignoreAdditionalProperties',
    all(closed({ a: string }), closed({ b: string })),
    closed({ a: string, b: string }),
    { ignoreAdditionalProperties: true }
  ],
  ['a nullable parent, read strictly', { nullable: true, ...all(string) }, string],
  [
    'parentNullable',
    { nullable: true, ...all({ ...string, enum: ['a'] }) },
    { ...string, nullable: true, enum: ['a', null] },
    NULLABLE
  ],
  [
    'parentNullable over a union',
    { nullable: true, ...all({ oneOf: [string] }) },
    { nullable: true, anyOf: [{ oneOf: [string] }, { enum: [null] }] },
    NULLABLE
  ],
  ['parentNullable against a strict sibling', all({ nullable: true, ...all(string) }, string), string, NULLABLE],
  [
    'parentNullable where nullable is no keyword',
    { nullable: true, ...all(string) },
    { type: ['string', 'null'] },
    { parentNullable: true, dialect: '2020-12' }
  ],
  [
    'conditions that are equal once flat',
    all(when(all(string), 'a'), when(string, 'b')),
    { if: string, then: { required: ['a', 'b'] } }
  ],
  ['an empty subschema', { items: all(string, number) }, { items: false }],
  ['a literal false member', all(true, false), false],
  ['a boolean', true, true],
  // Counterexamples that the properties found.
  [
    'an idle unevaluatedProperties around another',
    { unevaluatedProperties: false, ...all({ unevaluatedProperties: false, anyOf: [closed({}), {}] }) },
    { unevaluatedProperties: false, anyOf: [closed({}), {}] }
  ],
  [
    'an additionalProperties that is blank once flat',
    all({ patternProperties: { b$: string } }, { patternProperties: { '^a': string }, additionalProperties: all({}) }),
    { patternProperties: { b$: string, '^a': string }, additionalProperties: {} }
  ]
])('%s', (_, schema, expected, options) => {
  expect(flatten(schema, options)).toStrictEqual(expected)
})

test('a schema that nothing fits is an error that says where', () => {
  const schema = {
    type: 'object',
    required: ['a'],
    ...all({ properties: { a: string } }, { properties: { a: number } })
  }
  expect(() => flatten(schema)).toThrow(
    expect.objectContaining({ path: '/properties/a', keyword: 'type', schemas: ['string', 'number'] })
  )
})
