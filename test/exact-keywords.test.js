import { describe, expect, test } from 'vitest'
import { MergeError, mergeSchemas, ResolverNotFoundError } from '../src/index.js'
import { deepFreeze } from './support/freeze.js'

const merge = (schemas, options) => mergeSchemas(deepFreeze(schemas), { exact: true, ...options })
const table = (title, rows) =>
  describe(title, () =>
    test.each(rows)('%s', (_, schemas, expected, options) => expect(merge(schemas, options)).toStrictEqual(expected))
  )

const [string, number] = [{ type: 'string' }, { type: 'number' }]
const needs = (...required) => ({ required })
const kind = (name, rest) => ({ type: 'object', properties: { kind: { const: name } }, required: ['kind'], ...rest })
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#'

// prettier-ignore
table('values and bounds', [
  ['tightest bounds', [{ minimum: 1, maxLength: 3 }, { minimum: 2, maxLength: 9 }], { minimum: 2, maxLength: 3 }],
  ['first-seen order', [{ type: ['null', 'string', 'array'], required: ['b'] }, { type: ['array', 'null'], required: ['a', 'b'] }], { type: ['null', 'array'], required: ['b', 'a'] }],
  ['uniqueItems', [{ uniqueItems: false }, { uniqueItems: true }], { uniqueItems: true }],
  ['multipleOf', [{ multipleOf: 0.25 }, { multipleOf: 0.1 }], { multipleOf: 0.5 }],
  ['a common multiple that no number holds', [{ multipleOf: 9007199254740881 }, { multipleOf: 9007199254740847 }], { multipleOf: 9007199254740881, allOf: [{ multipleOf: 9007199254740847 }] }],
  ['type narrows enum', [{ type: 'integer' }, { enum: [1, 1.5, 'a'] }], { type: 'integer', enum: [1] }],
  ['enum narrows type', [{ type: ['string', 'number'] }, { enum: ['a', null] }], { type: 'string', enum: ['a'] }],
  ['const replaces enum', [{ enum: [1, 2] }, { const: 2 }], { const: 2 }],
  ['crossed bounds leave the other types', [{ minimum: 5 }, { maximum: 3 }], { minimum: 5, maximum: 3 }]
])

// prettier-ignore
table('nullable', [
  ['all allow null', [{ ...string, nullable: true }, { ...string, nullable: true }], { ...string, nullable: true }],
  ['one does not', [{ ...string, nullable: true }, string], string],
  ['an input without type lets null through', [{ ...string, nullable: true }, { nullable: false, minLength: 1 }], { ...string, nullable: true, minLength: 1 }],
  ['without type it does nothing', [{ nullable: true }, string], string],
  ['only null is left', [{ ...string, nullable: true }, { ...number, nullable: true }], { ...string, nullable: true, enum: [null] }, { dialect: 'openapi-3.0' }]
])

// prettier-ignore
table('objects', [
  ['a name gets all that applied to it', [{ properties: { ab: string } }, { patternProperties: { '^a': { minLength: 1 }, b$: { maxLength: 2 } } }, { additionalProperties: { format: 'date' } }],
    { properties: { ab: { ...string, minLength: 1, maxLength: 2, format: 'date' } }, patternProperties: { '^a': { minLength: 1, format: 'date' }, b$: { maxLength: 2, format: 'date' } }, additionalProperties: { format: 'date' } }],
  ['a closed result leaves out what it forbids anyway', [{ properties: { a: string }, additionalProperties: false }, { properties: { b: string } }], { properties: { a: string }, additionalProperties: false }],
  ['a closed input makes foreign patterns needless', [{ properties: { a: string }, additionalProperties: false }, { patternProperties: { '^a': { minLength: 1 } } }], { properties: { a: { ...string, minLength: 1 } }, additionalProperties: false }],
  ['an optional property typed two ways is forbidden', [{ properties: { a: string } }, { properties: { a: number } }], { properties: { a: false } }],
  ['patterns that cannot overlap', [{ patternProperties: { '^a': string }, additionalProperties: { minimum: 1 } }, { patternProperties: { '^b': number } }], { patternProperties: { '^a': string, '^b': { ...number, minimum: 1 } }, additionalProperties: { minimum: 1 } }],
  ['patterns that may overlap', [{ patternProperties: { '^a': string }, additionalProperties: false }, { patternProperties: { b$: { minLength: 1 } } }], { patternProperties: { '^a': string, b$: { minLength: 1 } }, allOf: [{ patternProperties: { '^a': true }, additionalProperties: false }] }],
  ['dependencies', [{ dependentRequired: { a: ['b'] }, dependentSchemas: { a: needs('c') } }, { dependentRequired: { a: ['d'] }, dependentSchemas: { a: needs('e') } }], { dependentRequired: { a: ['b', 'd'] }, dependentSchemas: { a: needs('c', 'e') } }],
  ['propertyNames', [{ propertyNames: { minLength: 1 } }, { propertyNames: { maxLength: 2 } }], { propertyNames: { minLength: 1, maxLength: 2 } }]
])

// prettier-ignore
table('arrays', [
  ['prefixItems by position', [{ prefixItems: [string], items: number }, { prefixItems: [{ minLength: 1 }, { minimum: 1 }] }], { prefixItems: [{ ...string, minLength: 1 }, { ...number, minimum: 1 }], items: number }],
  ['a tuple with a list', [{ items: string }, { items: [{ minLength: 1 }] }], { items: [{ ...string, minLength: 1 }], additionalItems: string }],
  ['additionalItems without a tuple does nothing', [{ additionalItems: false }, { items: [string] }], { items: [string] }],
  ['a closed tuple ends where it ended', [{ items: [string], additionalItems: false }, { items: [true, number] }], { items: [string], additionalItems: false }]
])

// prettier-ignore
table('what stays apart', [
  ['patterns', [{ ...string, pattern: 'a' }, { pattern: 'b' }, { pattern: 'a' }], { ...string, allOf: [{ pattern: 'a' }, { pattern: 'b' }] }],
  ['not', [{ not: string }, { not: number }], { not: { anyOf: [string, number] } }],
  ['contains', [{ contains: string, minContains: 2 }, { contains: number }], { contains: string, minContains: 2, allOf: [{ contains: number }] }],
  ['a count without contains', [{ minContains: 0 }, { contains: number }], { contains: number }],
  ['conditionals', [{ if: needs('a'), then: needs('b') }, { if: needs('c'), else: needs('d') }], { if: needs('a'), then: needs('b'), allOf: [{ if: needs('c'), else: needs('d') }] }],
  ['equal conditions', [{ if: needs('a'), then: needs('b') }, { if: needs('a'), then: needs('c'), else: needs('d') }], { if: needs('a'), then: needs('b', 'c'), else: needs('d') }],
  ['a branch without if', [{ else: false }, { if: string, then: true }], { if: string, then: true }],
  ['formats', [{ format: 'uri' }, { format: 'iri' }], { format: 'uri', allOf: [{ format: 'iri' }] }],
  ['content', [{ contentMediaType: 'text/csv' }, { contentEncoding: 'base64' }], { contentMediaType: 'text/csv', allOf: [{ contentEncoding: 'base64' }] }],
  ['unknown keywords', [{ ui: 1 }, { ui: 2 }, { ui: 1 }], { ui: 1, allOf: [{ ui: 2 }] }],
  ['a keyword that only looks like labels', [{ enumerable: 1 }, { enumerable: 2 }], { enumerable: 1, allOf: [{ enumerable: 2 }] }],
  ['unknown keywords, skipped', [{ ui: 1 }, { ui: 2 }], {}, { onConflict: 'skip' }],
  ['members join the merge', [{ allOf: [needs('a'), { allOf: [needs('b')] }] }, needs('c')], needs('a', 'b', 'c')]
])

// prettier-ignore
table('unions', [
  ['crossed when pruning keeps them small', [{ oneOf: [kind('a'), kind('b')] }, { oneOf: [kind('b', { maxProperties: 2 }), kind('c')] }], { oneOf: [kind('b', { maxProperties: 2 })] }],
  ['the keywords beside them help pruning', [{ ...string, anyOf: [{ minLength: 5 }, { maxLength: 1 }] }, { anyOf: [{ minLength: 7 }, { maxLength: 0 }] }], { ...string, anyOf: [{ minLength: 7 }, { maxLength: 0 }] }],
  ['apart when crossing would grow them', [{ anyOf: [needs('a'), needs('b')] }, { anyOf: [needs('c'), needs('d')] }], { anyOf: [needs('a'), needs('b')], allOf: [{ anyOf: [needs('c'), needs('d')] }] }],
  ['a clash in an optional property prunes nothing', [{ anyOf: [{ properties: { a: string } }] }, { anyOf: [{ properties: { a: number } }] }], { anyOf: [{ properties: { a: false } }] }],
  ['oneOf keeps equal branches', [{ oneOf: [string, { type: ['string', 'null'] }] }, { oneOf: [string] }], { oneOf: [string, string] }]
])

// prettier-ignore
table('unevaluated*', [
  ['restated for properties', [{ allOf: [{ properties: { a: string } }], unevaluatedProperties: false }, { properties: { b: string } }], { properties: { a: string }, additionalProperties: false }],
  ['restated for items', [{ prefixItems: [string], unevaluatedItems: number }, { prefixItems: [true, { minimum: 1 }] }], { prefixItems: [string, { ...number, minimum: 1 }], items: number }],
  ['in place when nothing else evaluates', [{ anyOf: [{ properties: { a: true } }], unevaluatedProperties: false }, needs('a')], { anyOf: [{ properties: { a: true } }], unevaluatedProperties: false, ...needs('a') }],
  ['whole otherwise', [{ contains: string, unevaluatedItems: false }, { items: true }], { items: true, allOf: [{ contains: string, unevaluatedItems: false }] }],
  ['its own members fold in under it', [{ allOf: [{ properties: { a: string } }], unevaluatedProperties: false }], { unevaluatedProperties: false, properties: { a: string } }]
])

const MARK = Symbol('mark')
// prettier-ignore
table('annotations', [
  ['first', [{ title: 'a', default: 1, 'x-y': 1, [MARK]: 1 }, { title: 'b', default: 2, 'x-y': 2, [MARK]: 2 }], { title: 'a', default: 1, 'x-y': 1, [MARK]: 1 }],
  ['last', [{ title: 'a', [MARK]: 1 }, { title: 'b', [MARK]: 2 }], { title: 'b', [MARK]: 2 }, { annotations: 'last' }],
  ['examples unite, flags are ORed', [{ examples: [1, [2]], readOnly: false, deprecated: true }, { examples: [[2], 3], readOnly: true, deprecated: false }], { examples: [1, [2], 3], readOnly: true, deprecated: true }],
  ['labels follow their members', [{ enum: ['c', 'a'] }, { enum: ['a', 'b', 'c'], enumNames: ['A', 'B', 'C'] }], { enum: ['c', 'a'], enumNames: ['C', 'A'] }],
  ['labels follow a narrowing by type', [{ enum: [1, 'b'], 'x-enum-varnames': ['A', 'B'] }, string], { ...string, enum: ['b'], 'x-enum-varnames': ['B'] }],
  ['labels keep the enum beside a const', [{ enum: [1, 2], enumNames: ['A', 'B'] }, { const: 2 }], { enum: [2], enumNames: ['B'], const: 2 }]
])

// prettier-ignore
table('dialects', [
  ['draft-04 spells false', [{ items: string }, { items: number }], { items: { not: {} } }, { dialect: 'draft-04' }],
  ['draft-04 has no const', [{ const: 1 }, { const: 2 }], { const: 1, allOf: [{ const: 2 }] }, { dialect: 'draft-04' }],
  ['draft-07 has no prefixItems', [{ $schema: DRAFT_07, prefixItems: [string] }, { items: number }], { $schema: DRAFT_07, prefixItems: [string], items: number }],
  ['spellings of one $schema', [{ $schema: DRAFT_07 }, { $schema: 'https://json-schema.org/draft-07/schema' }], { $schema: DRAFT_07 }],
  ['the option settles a difference', [{ $schema: 'http://json-schema.org/draft-06/schema#' }, { $schema: DRAFT_07 }], { $schema: DRAFT_07 }, { dialect: 'draft-07' }],
  ['a shared $id stays', [{ $id: 'a', ...string }, { $id: 'a' }], { $id: 'a', ...string }],
  ['differing ids go', [{ $id: 'a', ...string }, { $id: 'b' }], string],
  ['a literal false', [string, false], false],
  ['an input that contradicts itself', [{ ...string, enum: [1] }, { title: 'a' }], false],
  ['no inputs', [], {}]
])

test('differing dialects are named', () => {
  const schemas = [{ $schema: DRAFT_07 }, { $schema: 'https://json-schema.org/draft/2020-12/schema' }]
  expect(() => merge(schemas)).toThrow(/draft-07 and 2020-12/)
})

test('onConflict: throw', () => {
  expect(() => merge([{ ui: 1 }, { ui: 2 }], { onConflict: 'throw' })).toThrow(ResolverNotFoundError)
})

// prettier-ignore
test.each([
  ['types', [string, number], '', 'type', ['string', 'number']],
  ['bounds on numbers', [{ ...number, minimum: 5 }, { maximum: 3 }], '', 'minimum', [5, 3]],
  ['bounds with no integer between', [{ type: 'integer', minimum: 1.2 }, { maximum: 1.8 }], '', 'minimum', [1.2, 1.8]],
  ['a const out of bounds', [{ const: 3 }, { minimum: 5 }], '', 'const', [3, 5]],
  ['every branch', [{ anyOf: [string] }, { anyOf: [number] }], '', 'anyOf', [[string], [number]]],
  ['a required property, past an optional one', [{ type: 'object', properties: { a: string, b: string } }, { properties: { a: number, b: { type: 'null' } }, ...needs('b') }], '/properties/b', 'type', ['string', 'null']]
])('nothing fits: %s', (_, schemas, path, keyword, values) => {
  expect(() => merge(schemas)).toThrow(MergeError)
  expect(() => merge(schemas)).toThrow(expect.objectContaining({ path, keyword, schemas: values, inputs: [0, 1] }))
  expect(() => merge(schemas)).toThrow(JSON.stringify(values[1]))
})
