import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import { describe, expect, test } from 'vitest'
import { checkSubset, findExample } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import {
  all,
  array,
  closed,
  def,
  DRAFT_07,
  DRAFT_2019,
  has,
  integer,
  needs,
  nothing,
  number,
  object,
  record,
  ref,
  string,
  text
} from '../../support/schemas.js'

test.each([
  ['only what is required', object({ a: integer, b: string }, needs('a')), { a: 0 }],
  ['a type that the keywords speak of', needs('a'), { a: 'a' }],
  ['a default', object({ a: { ...integer, default: 7 } }, needs('a')), { a: 7 }],
  ['an example that fits', { ...integer, minimum: 2, default: 1, examples: [0, 5] }, 5],
  ['between bounds', { ...number, exclusiveMinimum: 0.11, exclusiveMaximum: 0.12 }, 0.111],
  ['a common multiple', { ...number, minimum: 1, allOf: [{ multipleOf: 0.75 }, { multipleOf: 0.5 }] }, 3],
  ['below zero', { ...integer, maximum: -3, not: { multipleOf: 3 } }, -4],
  ['a pattern', text({ pattern: '^(ab|c)-\\d{2,3}[x-z]+$' }), 'c-00x'],
  ['two patterns and a length', text({ pattern: '^a', minLength: 3, not: { pattern: 'aa' } }), 'aba'],
  ['lookaheads', text({ pattern: '^(?=.*\\d)(?!a).{2}$' }), 'b0'],
  ['beyond ASCII', text({ pattern: '^[α-ω]\\p{Lu}$' }), 'αA'],
  ['different items', array({ enum: [1, 2, 3] }, { minItems: 3, uniqueItems: true }), [1, 2, 3]],
  [
    'items that have to swap',
    { type: 'array', prefixItems: [{ enum: [1, 2] }, { const: 1 }], minItems: 2, uniqueItems: true },
    [2, 1]
  ],
  ['a repeat', array(integer, { not: { uniqueItems: true } }), [0, 0]],
  [
    'one item for two contains',
    { type: 'array', maxItems: 1, ...all({ contains: { minimum: 3 } }, { contains: integer }) },
    [3]
  ],
  [
    'names by pattern',
    { type: 'object', minProperties: 2, propertyNames: { pattern: '^x[12]$' }, additionalProperties: nothing },
    { x1: null, x2: null }
  ],
  ['a recursion that can end', object({ next: { anyOf: [ref('#'), nothing] } }, needs('next')), { next: null }],
  [
    'a value that suits Ajv too',
    { $schema: DRAFT_07, definitions: { n: integer }, $ref: '#/definitions/n', minimum: 5 },
    5
  ]
])('%s', (_, schema, example) => {
  expect(findExample(deepFreeze(schema))).toEqual({ answer: 'yes', example })
})

test.each([
  ['no integer between', { ...integer, exclusiveMinimum: 1, exclusiveMaximum: 2 }],
  ['every multiple is excluded', { ...number, multipleOf: 4, not: { multipleOf: 2 } }],
  ['a pattern against a length', text({ pattern: '^\\d{3}$', maxLength: 2 })],
  ['too few different items', array({ type: 'boolean' }, { minItems: 3, uniqueItems: true })],
  ['too few names', closed({ a: true }, { type: 'object', minProperties: 2 })],
  ['a recursion that cannot end', object({ next: ref('#') }, needs('next'))],
  ['two equal branches of oneOf', { oneOf: [string, { ...string, title: 't' }] }],
  [
    'what nothing evaluates',
    { type: 'object', ...needs('b'), anyOf: [has({ a: true })], unevaluatedProperties: false }
  ],
  ['an opaque format and its negation', text({ format: 'mine', not: { format: 'mine' } })]
])('nothing fits: %s', (_, schema) => {
  expect(findExample(schema)).toEqual({ answer: 'no', message: expect.stringContaining('No value fits the schema.') })
})

test('a no says where and why', () => {
  const schema = object(
    { a: def('A'), b: string },
    { ...needs('b', 'a'), $defs: { A: { ...integer, title: 't', minimum: 2, maximum: 1 } } }
  )
  expect(findExample(schema, { names: ['an order'] }).message).toBe(
    'No value fits an order. At /a, nothing has "type": "integer", "minimum": 2 and "maximum": 1.'
  )
})

test('a no names a recursion that has no way out', () => {
  expect(findExample(object({ a: ref('#') }, needs('a'))).message).toBe(
    'No value fits the schema. At /a, the required reference "#" recurs without end.'
  )
})

test.each([
  [object({ a: ref('far.json') }, needs('a')), 'the reference "far.json" at /properties/a resolves nowhere'],
  [array(undefined, { $schema: DRAFT_2019, contains: string, unevaluatedItems: false }), 'validators differ'],
  [text({ format: 'mine' }), 'the format "mine" at the root is opaque'],
  [text({ pattern: '\\Aa' }), 'another regex engine'],
  [text({ pattern: '^(?=.*b$)(a|b)x\\1$' }), 'no string was found for the pattern'],
  [{ ...integer, minimum: { $data: '1/a' } }, '"minimum" at the root is opaque'],
  [array(true, { minItems: 1e9 }), 'its limit of']
])('unknown: %j', (schema, reason) => {
  expect(findExample(schema)).toEqual({ answer: 'unknown', message: expect.stringContaining(reason) })
})

const FORMATS =
  'date time date-time duration email hostname ipv4 ipv6 uri uri-reference ' +
  'uri-template uuid json-pointer relative-json-pointer regex'

test.each(FORMATS.split(' '))('the format %s gets values that Ajv accepts, and a misfit that it rejects', (format) => {
  const accepts = addFormats(new Ajv()).compile(text({ format }))
  const { example } = findExample(array(text({ format }), { minItems: 12, uniqueItems: true }))
  expect(example.filter((value) => !accepts(value))).toEqual([])
  expect(accepts(checkSubset(string, text({ format })).counterexample)).toBe(false)
  expect(checkSubset(string, text({ format }), { formats: 'ignore' }).answer).toBe('yes')
})

test.each([
  ['date', '2024-02-29'],
  ['duration', 'P1DT2H30M'],
  ['email', 'john.q.public@3m.example.com'],
  ['hostname', 's3.us-east-1.example.com'],
  ['ipv6', 'fe80::1'],
  ['uri', 'http://127.0.0.1:8080/a%20b?q=1,2#top'],
  ['uri', 'mailto:a@example.com'],
  ['uri-template', 'https://example.com/users/{id}'],
  ['regex', '^[a-z0-9_]+\\.json$']
])('a default in the format %s is taken: %s', (format, value) => {
  expect(findExample(text({ format, default: value })).example).toBe(value)
})

test.each([
  [{ format: 'uri', pattern: '\\.json$' }, 'http://example.com/.json'],
  [{ format: 'uri', minLength: 2000 }, 'https://example.com/'.padEnd(2000, 'a')],
  [{ format: 'email', pattern: 'internal-service' }, 'internal-service@example.com']
])('a format with further demands gets a variation of its sample: %j', (schema, example) => {
  expect(findExample(text(schema)).example).toBe(example)
})

test.each([
  ['^(a|b)x\\1$', 'axa'],
  ['^(?:x)(?<year>\\d{4})-\\k<year>$', 'x0000-0000']
])('a backreference repeats its group: %s', (pattern, example) => {
  expect(findExample(text({ pattern }))).toEqual({ answer: 'yes', example })
})

test.each([
  [`${'('.repeat(9)}a*${')*'.repeat(9)}b`, 'no'],
  [`${'a*'.repeat(40)}b`, 'no'],
  [`${'(|)'.repeat(60)}b`, 'unknown']
])('a pattern that backtracks on a short string gets an answer: %s', (pattern, answer) => {
  expect(findExample({ const: 'a'.repeat(16), pattern }).answer).toBe(answer)
})

describe('fill', () => {
  const fill = (schema) => findExample(schema, { fill: true }).example

  test('optional properties and one item, at every depth', () => {
    expect(fill(object({ a: array(object({ b: { type: ['null', 'integer'] } })), c: false }))).toEqual({
      a: [{ b: 0 }]
    })
  })

  test('only what may stand together, with what it needs', () => {
    const schema = object({ a: integer, b: integer }, { not: needs('a', 'b'), dependentRequired: { a: ['z'] } })
    expect([{ a: 0, z: 'a' }, { b: 0 }]).toContainEqual(fill(schema))
  })

  test.each([
    [{ additionalProperties: integer }, { a: 0 }],
    [{ patternProperties: { '^x-': nothing }, additionalProperties: false }, { 'x-': null }],
    [{ additionalProperties: integer, propertyNames: { enum: ['k'] } }, { k: 0 }]
  ])('one entry in the map %j', (schema, example) => {
    expect(fill({ type: 'object', ...schema })).toEqual(example)
  })

  test('a recursion once', () => {
    expect(fill({ ...def('A'), $defs: { A: object({ next: def('A') }) } })).toEqual({ next: {} })
  })

  test('up to 1,000 values, the outer ones first', () => {
    const wide = (inner) => object(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`p${i}`, inner])))
    const example = fill(wide(wide(integer)))
    expect(Object.keys(example)).toHaveLength(40)
    expect(1 + 40 + Object.values(example).flatMap(Object.keys).length).toBe(1000)
  })
})

test.each([
  ['its key in mapping', string, { kitten: '#/$defs/Cat' }, 'kitten'],
  ['the name of its schema', string, undefined, 'Cat'],
  ['another string if those do not fit', text({ maxLength: 1 }), undefined, 'a']
])('the tag of a discriminated branch is %s', (_, tag, mapping, expected) => {
  const $defs = { Cat: record({ tag, lives: integer }), Dog: record({ tag, barks: nothing }) }
  const schema = { oneOf: [def('Cat'), def('Dog')], discriminator: { propertyName: 'tag', mapping }, $defs }
  expect(findExample(schema).example).toEqual({ tag: expected, lives: 0 })
})

test('the example shares nothing with the schema', () => {
  expect(Object.isFrozen(findExample(deepFreeze({ default: { a: [] } })).example.a)).toBe(false)
})

test.each([
  [{ minimum: 'one' }, {}, 'JSON_SCHEMA_INVALID_SCHEMA'],
  [has({ a: { type: 'strnig' } }), {}, 'JSON_SCHEMA_INVALID_SCHEMA'],
  [{ pattern: '(' }, {}, 'JSON_SCHEMA_INVALID_SCHEMA'],
  [null, {}, 'JSON_SCHEMA_INVALID_SCHEMA'],
  [{}, { fill: 1 }, 'JSON_SCHEMA_INVALID_OPTION'],
  [{}, { formats: 'yes' }, 'JSON_SCHEMA_INVALID_OPTION'],
  [{}, { lenient: 'yes' }, 'JSON_SCHEMA_INVALID_OPTION']
])('refuses %j with %j', (schema, options, code) => {
  expect(() => findExample(schema, options)).toThrow(expect.objectContaining({ code }))
})
