import { expect, test, vi } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { table } from '../helpers/exact.js'
import { all, DRAFT_04, DRAFT_07, number, ref, string } from '../../support/schemas.js'

table('dialects', [
  ['draft-04 spells false', [{ items: string }, { items: number }], { items: { not: {} } }, { dialect: 'draft-04' }],
  ['draft-04 has no const', [{ const: 1 }, { const: 2 }], { const: 1, allOf: [{ const: 2 }] }, { dialect: 'draft-04' }],
  [
    'draft-07 has no prefixItems',
    [{ $schema: DRAFT_07, prefixItems: [string] }, { items: number }],
    { $schema: DRAFT_07, prefixItems: [string], items: number }
  ],
  [
    'spellings of one $schema',
    [{ $schema: DRAFT_07 }, { $schema: 'https://json-schema.org/draft-07/schema' }],
    { $schema: DRAFT_07 }
  ],
  [
    'the option settles a difference',
    [{ $schema: 'http://json-schema.org/draft-06/schema#' }, { $schema: DRAFT_07 }],
    { $schema: DRAFT_07 },
    { dialect: 'draft-07' }
  ],
  ['a shared $id stays', [{ $id: 'a', ...string }, { $id: 'a' }], { $id: 'a', ...string }],
  ['differing ids go', [{ $id: 'a', ...string }, { $id: 'b' }], string],
  ['a literal false', [string, false], false],
  ['an input that contradicts itself', [{ ...string, enum: [1] }, { title: 'a' }], false],
  ['no inputs', [], {}]
])

table('how a dialect is declared', [
  ...['http://json-schema.org/draft-04/hyper-schema#', 'https://www.json-schema.org/draft-04/schema/'].map(
    ($schema) => [$schema, [{ $schema, items: string }, { items: number }], { $schema, items: { not: {} } }]
  ),
  [
    'a known $schema beats an unknown one',
    [{ $schema: 'https://e.test/mine' }, { $schema: DRAFT_04, ...string }],
    { $schema: DRAFT_04, ...string }
  ],
  [
    'the root’s jsonSchemaDialect',
    [{ items: string }, { items: number }],
    { items: { not: {} } },
    { root: { openapi: '3.1.0', jsonSchemaDialect: DRAFT_04 } }
  ],
  [
    'x-nullable in Swagger',
    [
      { ...string, 'x-nullable': true },
      { ...string, 'x-nullable': false }
    ],
    { ...string, 'x-nullable': false },
    { root: { swagger: '2.0' } }
  ],
  [
    'x-nullable where one input lacks it',
    [{ ...string, 'x-nullable': true }, string],
    string,
    { dialect: 'swagger-2.0' }
  ]
])

test('a member’s $schema is kept', () => {
  const positive = { minimum: 1, exclusiveMinimum: true }
  expect(mergeAllOf(all({ $schema: DRAFT_04, ...positive }, number))).toEqual({
    $schema: DRAFT_04,
    ...positive,
    ...number
  })
})

test('an OpenAPI document is read in its dialect, and a note points to flattenOpenApi', () => {
  const link = { description: 'd', allOf: [ref('#/components/schemas/A')] }
  const document = { openapi: '3.0.3', components: { schemas: { A: string, B: link, C: all(string, number) } } }
  const onNote = vi.fn()
  expect(mergeAllOf(document, { onNote }).components.schemas).toEqual({
    A: string,
    B: { description: 'd', ...string },
    C: { not: {} }
  })
  expect(onNote.mock.calls[0][0].message).toContain('"flattenOpenApi"')
})
