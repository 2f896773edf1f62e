import { expect, test } from 'vitest'
import { merge, table } from '../helpers/exact.js'
import { all, has, needs, number, string } from '../../support/schemas.js'

const data = { $data: '1/a' }
const short = (message) => ({ maxLength: 2, errorMessage: { maxLength: message } })
const foreign = { patternProperties: { '\\Aa': string }, additionalProperties: false }

table('what is set aside', [
  ['a $data const', [{ const: data }, string], { ...string, allOf: [{ const: data }] }],
  [
    'a $data bound',
    [{ ...number, minimum: data }, { minimum: 1 }],
    { ...number, minimum: 1, allOf: [{ minimum: data }] }
  ],
  [
    'a $data limit on a format',
    [{ format: 'date', formatMinimum: data }, string],
    { format: 'date', ...string, allOf: [{ format: 'date', formatMinimum: data }] }
  ],
  ['not a property named $data', [has({ $data: string }), needs('a')], has({ $data: string }, needs('a'))],
  [
    'a second errorMessage, with the keywords that it names',
    [short('a'), { ...string, ...short('b') }],
    { ...short('a'), ...string, allOf: [short('b')] }
  ],
  [
    'one for the whole schema, with all of it',
    [short('a'), { ...string, errorMessage: 'b' }],
    { ...short('a'), allOf: [{ ...string, errorMessage: 'b' }] }
  ],
  ['names that another regex engine has to match', [foreign, has({ a: true })], has({ a: true }, all(foreign))]
])

test('a $data value prunes no branch', () => {
  expect(merge([{ anyOf: [{ const: data }] }, string]).anyOf).toEqual([{ const: data }])
})
