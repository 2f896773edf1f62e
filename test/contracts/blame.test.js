// Which keyword a no names, and in what words.
import { expect, test } from 'vitest'
import { checkSubset, findBreaks } from '../../src/index.js'
import {
  all,
  array,
  def,
  has,
  integer,
  needs,
  nothing,
  number,
  object,
  pet,
  record,
  ref,
  string,
  times
} from '../../support/schemas.js'

const pets = (lives) => ({ oneOf: [pet('cat', { lives }), pet('dog')] })
const optional = (b) => record({ a: { anyOf: [nothing, record({ b })] } })

test.each([
  [
    pets(number),
    pets(integer),
    '#/oneOf/0/properties/lives/type',
    'At /lives, the provider allows a number such as 0.5, but the consumer, in branch 0 of its "oneOf" ("kind": "cat"), needs "type": "integer".'
  ],
  [
    optional(number),
    optional(integer),
    '#/properties/a/anyOf/1/properties/b/type',
    'At /a/b, the provider allows a number such as 0.5, but the consumer, in branch 1 of its "anyOf", needs "type": "integer".'
  ],
  [
    { type: 'object' },
    { oneOf: [needs('a')] },
    '#/oneOf/0/required',
    'At the root, the provider allows an object without "a", but the consumer, in branch 0 of its "oneOf", has it in "required".'
  ],
  [
    integer,
    { oneOf: [integer, number] },
    '#/oneOf',
    'At the root, the provider allows 0, which fits both branch 0 and branch 1, but the consumer needs exactly one branch of "oneOf" to fit.'
  ],
  [
    { oneOf: [pet('cat'), pet('dog'), pet('eel')] },
    { oneOf: [pet('cat'), pet('dog')] },
    '#/oneOf',
    'At the root, the provider allows "kind": "eel", but the consumer knows only "cat" and "dog" in its "oneOf".'
  ],
  [
    { type: 'boolean' },
    { anyOf: [string, nothing] },
    '#/anyOf',
    'At the root, the provider allows false, but the consumer has no branch in its "anyOf" for a boolean.'
  ],
  [
    { enum: ['a', 'b', 'c'] },
    { enum: ['b'] },
    '#/enum',
    'At the root, the provider allows "a" and "c", but the consumer needs "enum": ["b"].'
  ],
  [
    array(string),
    { minItems: 1 },
    '#/minItems',
    'At the root, the provider allows an array of 0 items, but the consumer needs "minItems": 1.'
  ],
  [
    object({}),
    has({ a: has({ b: string }) }),
    '#/properties/a/properties/b/type',
    'At /a/b, the provider does not declare /a at all, and so allows null, but the consumer needs "type": "string". ' +
      'An undeclared property may hold anything, unless "additionalProperties" or the option "undeclared" rules it out.'
  ]
])('case %#', (provider, consumer, schemaPath, message) => {
  const no = checkSubset(provider, consumer)
  expect(no).toMatchObject({ answer: 'no', schemaPath, keyword: schemaPath.split('/').at(-1), message })
  expect(findBreaks(provider, consumer)).toEqual([no])
})

test.each([
  all(ref('#'), string),
  { ...string, $ref: '#' },
  { ...all(def('a'), string), $defs: { a: def('b'), b: all(def('a')) } },
  { ...string, anyOf: [ref('#')] },
  { ...string, not: ref('#') }
])('a reference that circles in place does not hide the break in %j', (consumer) => {
  expect(checkSubset(integer, consumer)).toMatchObject({ answer: 'no', keyword: 'type' })
  expect(findBreaks(integer, consumer)).toMatchObject([{ answer: 'no', keyword: 'type' }])
})

test('a deep value is blamed, though two keywords lead down at each level', () => {
  const down = has({ a: ref('#') })
  const value = times(40, () => 0).reduce((a) => ({ a }), 1)
  const consumer = { type: 'object', ...down, dependentSchemas: { a: { ...down } } }
  expect(checkSubset({ const: value }, consumer)).toMatchObject({ path: '/a'.repeat(40), schemaPath: '#/type' })
})
