import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { mergeSchemas } from '../../src/index.js'
import { table } from '../helpers/exact.js'
import { all, has, needs, number, string } from '../../support/schemas.js'

table('properties', [
  [
    'a name gets all that applied to it',
    [
      { properties: { ab: string } },
      { patternProperties: { '^a': { minLength: 1 }, b$: { maxLength: 2 } } },
      { additionalProperties: { format: 'date' } }
    ],
    {
      properties: { ab: { ...string, minLength: 1, maxLength: 2, format: 'date' } },
      allOf: [
        {
          patternProperties: { '^a': { minLength: 1, format: 'date' }, b$: { maxLength: 2, format: 'date' } },
          additionalProperties: { format: 'date' }
        }
      ]
    }
  ],
  [
    'a closed result leaves out what it forbids anyway',
    [{ properties: { a: string }, additionalProperties: false }, { properties: { b: string } }],
    { properties: { a: string }, additionalProperties: false }
  ],
  [
    'a closed input makes foreign patterns needless',
    [{ properties: { a: string }, additionalProperties: false }, { patternProperties: { '^a': { minLength: 1 } } }],
    { properties: { a: { ...string, minLength: 1 } }, additionalProperties: false }
  ],
  [
    'an optional property typed two ways is forbidden',
    [{ properties: { a: string } }, { properties: { a: number } }],
    { properties: { a: false } }
  ],
  [
    'patterns that cannot overlap',
    [
      { patternProperties: { '^a': string }, additionalProperties: { minimum: 1 } },
      { patternProperties: { '^b': number } }
    ],
    { patternProperties: { '^a': string, '^b': { ...number, minimum: 1 } }, additionalProperties: { minimum: 1 } }
  ],
  [
    'patterns that may overlap',
    [
      { patternProperties: { '^a': string }, additionalProperties: false },
      { patternProperties: { b$: { minLength: 1 } } }
    ],
    {
      patternProperties: { '^a': string, b$: { minLength: 1 } },
      allOf: [{ patternProperties: { '^a': true }, additionalProperties: false }]
    }
  ]
])

table('a name and a pattern that matches it', [
  [
    'are not brought together',
    [has({ id: string }), { patternProperties: { '^i': { minLength: 1 } } }],
    has({ id: { ...string, minLength: 1 } }, all({ patternProperties: { '^i': { minLength: 1 } } }))
  ],
  [
    'stay together if an input has them so',
    [has({ id: string }, { patternProperties: { '^i': true } }), needs('id')],
    has({ id: string }, { patternProperties: { '^i': true }, ...needs('id') })
  ]
])

test('a name stays beside a pattern that only opens a closed object, which Ajv takes', () => {
  const open = { patternProperties: { '^a': true }, additionalProperties: false }
  const merged = mergeSchemas([{ properties: { ab: { type: 'string' } } }, open], { exact: true })
  expect(merged).toEqual({ properties: { ab: { type: 'string' } }, ...open })
  for (const Validator of [Ajv, Ajv2020])
    expect(new Validator({ logger: false }).validate(merged, { b: 1 })).toBe(false)
})
