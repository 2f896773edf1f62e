import { expect, test, vi } from 'vitest'
import { simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, def, DRAFT_07, has, integer, kind, needs, nothing, number, ref, string } from '../../support/schemas.js'

const simple = (schema, options) => simplify(deepFreeze(schema), options)
const watched = { unevaluatedProperties: false }

test.each([
  ['a dead branch', all({ anyOf: [string, nothing] }, string), string],
  [
    'a pinned tag',
    { ...has({ kind: { const: 'a' } }), oneOf: [kind('a', needs('kind', 'x')), kind('b')] },
    kind('a', needs('kind', 'x'))
  ],
  [
    'some branches',
    { ...number, oneOf: [{ minimum: 5 }, string, { maximum: 1 }] },
    { ...number, oneOf: [{ minimum: 5 }, { maximum: 1 }] }
  ],
  ['a repeated branch of anyOf', { anyOf: [string, number, string] }, { anyOf: [string, number] }],
  [
    'a repeated branch of oneOf, which counts',
    { oneOf: [string, number, string] },
    { oneOf: [string, number, string] }
  ],
  ['a branch that allows anything', { anyOf: [string, {}] }, {}],
  ['an if that holds', { ...needs('a'), if: needs('a'), then: needs('b'), else: false }, needs('a', 'b')],
  ['an if that fails', { ...string, if: number, then: false, else: { minLength: 1 } }, { ...string, minLength: 1 }],
  [
    'an if that holds, and evaluates',
    { if: has({ a: true }), then: needs('a'), ...watched },
    has({ a: true }, { ...needs('a'), ...watched })
  ],
  ['enum beside const', { const: 'a', enum: ['a', 'b'] }, { const: 'a' }],
  ['an idle not', { ...string, not: number }, string],
  [
    'enum, with its labels',
    { enum: ['a', 'bb', 'c'], enumNames: ['A', 'B', 'C'], maxLength: 1, not: { const: 'c' } },
    { enum: ['a'], enumNames: ['A'], maxLength: 1 }
  ],
  [
    'the looser bounds',
    { minimum: 1, exclusiveMinimum: 1, maximum: 5, exclusiveMaximum: 6 },
    { exclusiveMinimum: 1, maximum: 5 }
  ],
  ['the wider format', all({ format: 'int64' }, { format: 'int32' }), { format: 'int32' }],
  [
    'keywords for other types',
    { ...string, minimum: 1, items: number, minLength: 1, title: 't' },
    { ...string, minLength: 1, title: 't' }
  ],
  [
    'definitions that were in use',
    { ...string, anyOf: [{ minLength: 1 }, def('N')], $defs: { N: number, Spare: nothing } },
    { ...string, minLength: 1, $defs: { Spare: nothing } }
  ],
  [
    'a pointer into what moves',
    { anyOf: [false, string, number], items: ref('#/anyOf/2') },
    { anyOf: [string, number], items: ref('#/anyOf/1') }
  ],
  ['inside not', { not: { anyOf: [{ ...string, minimum: 1 }, false] } }, { not: string }],
  ['an empty whole', { ...string, not: string }, false]
])('%s', (_, schema, expected) => {
  expect(simple(schema)).toEqual(expected)
})

test.each([
  ['equal bounds', { ...integer, minimum: 2, maximum: 2 }],
  ['type beside enum', { ...string, enum: ['a'], description: 'd' }],
  ['what depends on a format being asserted', { enum: ['a'], format: 'date' }],
  ['what is unknown', { ...string, anyOf: [ref('far.json'), { minLength: 1 }] }],
  ['a branch that evaluates', { anyOf: [has({ a: true }), {}], ...watched }],
  [
    'what Ajv and the draft read differently',
    { $schema: DRAFT_07, ...ref('#/definitions/a'), ...number, definitions: { a: string } }
  ],
  ['nullable, which Ajv reads', { $schema: DRAFT_07, ...string, nullable: true, enum: ['a', null] }]
])('%s stays', (_, schema) => {
  expect(simple(schema)).toBe(schema)
})

test('a discriminator stops naming a branch that has gone', () => {
  const $defs = { a: kind('a'), b: kind('b'), c: kind('c') }
  const union = (...tags) => ({
    oneOf: tags.map(def),
    discriminator: { propertyName: 'kind', mapping: Object.fromEntries(tags.map((tag) => [tag, def(tag).$ref])) }
  })
  const pinned = has({ kind: { enum: ['a', 'b'] } })
  expect(simple({ ...pinned, ...union('a', 'b', 'c'), $defs })).toEqual({
    ...pinned,
    ...union('a', 'b'),
    $defs: { a: $defs.a, b: $defs.b }
  })
  expect(simple({ ...union('a', 'b'), $defs }, { refs: 'inline' })).toEqual({
    oneOf: [$defs.a, $defs.b],
    discriminator: { propertyName: 'kind' },
    $defs: { c: $defs.c }
  })
})

test('a reference to a schema that nothing fits becomes false, also through a chain', () => {
  const $defs = { A: def('B'), B: { ...string, minLength: 2, maxLength: 1 } }
  expect(simple(has({ a: def('A'), b: { ...def('B'), title: 't' } }, { $defs }))).toEqual(has({ a: false, b: false }))
})

test('a pattern that was moved aside is not merged into a recursive name again in each round', () => {
  const patterns = { patternProperties: { '^a': { oneOf: [{ const: { a: 1 } }, {}] } } }
  const result = simple(all(patterns, has({ a: all({ $ref: '#' }) }, { minimum: 2 })))
  const node = { ...has({ a: def('a') }), minimum: 2, allOf: [patterns] }
  expect(result).toEqual({ ...node, $defs: { a: node } })
})

test('a pattern that was moved aside is still inside the unevaluated* beside it', () => {
  const schema = { ...has({ ab: string }), unevaluatedProperties: false, allOf: [{ patternProperties: { a: string } }] }
  expect(simple({ ...schema, allOf: [...schema.allOf, needs('ab')] })).toEqual({ ...schema, ...needs('ab') })
})

test('an unevaluated* in a definition that goes holds nothing back', () => {
  const schema = { allOf: [def('A')], if: has({ a: string }), $defs: { A: { unevaluatedItems: false } } }
  expect(simple({ ...schema, minItems: 0 })).toEqual({ minItems: 0, items: false })
})

test('an empty whole is written in its dialect, and noted with the reason', () => {
  const onNote = vi.fn()
  expect(
    simple({ ...integer, title: 't', minimum: 2, maximum: 1, multipleOf: 3 }, { dialect: 'draft-04', onNote })
  ).toEqual({ not: {} })
  expect(onNote.mock.calls).toEqual([
    [{ kind: 'empty', path: '', message: expect.stringContaining('"minimum": 2 and "maximum": 1') }]
  ])
})

test.each([
  [{ items: { minimum: 'one' } }, {}, { code: 'JSON_SCHEMA_INVALID_SCHEMA', path: '/items' }],
  [{}, { refs: 'all' }, { code: 'JSON_SCHEMA_INVALID_OPTION' }],
  [{}, { union: 'widen' }, { code: 'JSON_SCHEMA_INVALID_OPTION' }]
])('refuses %j with %j', (schema, options, error) => {
  expect(() => simple(schema, options)).toThrow(expect.objectContaining(error))
})
