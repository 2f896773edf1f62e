import { expect, test } from 'vitest'
import { merge, table } from '../support/exact.js'
import { DRAFT_07, number, string } from '../support/schemas.js'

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

test('differing dialects are named', () => {
  const schemas = [{ $schema: DRAFT_07 }, { $schema: 'https://json-schema.org/draft/2020-12/schema' }]
  expect(() => merge(schemas)).toThrow(/draft-07 and 2020-12/)
})
