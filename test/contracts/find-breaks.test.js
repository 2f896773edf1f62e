import { describe, expect, test } from 'vitest'
import { checkSubset, findBreaks } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import {
  all,
  array,
  closed,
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
  text,
  times
} from '../../support/schemas.js'

/** Each entry as its `schemaPath`, its `name` and its `path`, with a `?` if it is in doubt. */
const breaks = (provider, consumer, options) =>
  findBreaks(deepFreeze(provider), deepFreeze(consumer), options).map(({ answer, schemaPath, name, path }) =>
    [answer === 'unknown' && '?', schemaPath, name, path && `at ${path}`].filter(Boolean).join(' ')
  )

const tree = (value) => ({ ...def('Node'), $defs: { Node: object({ kids: array(def('Node')), value }) } })

test.each([
  ['none', record({ a: integer }), has({ a: number }), []],
  [
    'a version number hides nothing',
    record({ version: { const: 2 }, total: number }),
    record({ version: { const: 1 }, total: integer }),
    ['#/properties/version/const at /version', '#/properties/total/type at /total']
  ],
  ['each keyword', integer, { minimum: 0, maximum: 9, multipleOf: 2 }, ['#/minimum', '#/maximum', '#/multipleOf']],
  ['each required name', record({ b: true }), needs('a', 'b', 'c'), ['#/required a', '#/required c']],
  [
    'each name that a closed object refuses',
    closed({ a: true, b: true, c: true }),
    closed({ b: true }),
    ['#/additionalProperties a', '#/additionalProperties c']
  ],
  [
    'the same with unevaluatedProperties',
    closed({ a: true, b: true }),
    { ...all(has({ b: true })), unevaluatedProperties: false },
    ['#/unevaluatedProperties a']
  ],
  ['the wrong type alone', integer, text({ enum: ['a'], format: 'date' }), ['#/type']],
  [
    'a wrong type, and the right one too long',
    { type: ['string', 'null'] },
    text({ maxLength: 1 }),
    ['#/type', '#/maxLength']
  ],
  [
    'a shared definition once, by the shortest path',
    record({ deep: record({ a: number }), b: number }),
    has({ deep: has({ a: def('N') }), b: def('N') }, { $defs: { N: integer } }),
    ['#/$defs/N/type at /b']
  ],
  ['a recursive one once', tree(number), tree(integer), ['#/$defs/Node/properties/value/type at /value']],
  [
    'inside each tagged branch, and the union for a new tag',
    { oneOf: [pet('cat', { a: number }), pet('dog', { b: number }), pet('eel')] },
    { oneOf: [pet('dog', { b: integer }), pet('cat', { a: integer })] },
    ['#/oneOf', '#/oneOf/0/properties/b/type at /b', '#/oneOf/1/properties/a/type at /a']
  ],
  ['none where another branch takes the value', number, { anyOf: [integer, { not: integer }] }, []],
  ['none inside a condition', { type: 'object' }, { if: needs('a'), then: needs('b') }, ['#/then/required b']],
  ['a negation as a whole', integer, { not: { minimum: 1, maximum: 2 } }, ['#/not']],
  [
    'items',
    array(number),
    { prefixItems: [integer], items: { minimum: 0 } },
    ['#/prefixItems/0/type at /0', '#/items/minimum at /1']
  ],
  [
    'a doubt beside a break',
    object({ a: string, b: number }),
    has({ a: { format: 'mine' }, b: integer }),
    ['? #/properties/a/format at /a', '#/properties/b/type at /b']
  ],
  ['escaped as Ajv does', record({ 'a/ b': number }), has({ 'a/ b': integer }), ['#/properties/a~1%20b/type at /a~1 b']]
])('%s', (_, provider, consumer, expected) => {
  expect(breaks(provider, consumer)).toEqual(expected)
})

test('a break in another document has its address', () => {
  expect(breaks(number, ref('urn:x:n#/$defs/n'), { schemas: { 'urn:x:n': { $defs: { n: integer } } } })).toEqual([
    'urn:x:n#/$defs/n/type'
  ])
})

test('a break that hinges on an opaque value elsewhere is in doubt at its own place', () => {
  expect(findBreaks(record({ id: text({ format: 'mine' }), a: number }), has({ a: integer }))).toMatchObject([
    { answer: 'unknown', path: '/a', keyword: 'type', message: expect.stringContaining('the format "mine"') }
  ])
})

test('a provider that nothing fits does not pass', () => {
  const provider = record({ a: all(string, nothing) })
  expect(checkSubset(provider, nothing).answer).toBe('yes')
  expect(findBreaks(provider, nothing)).toMatchObject([
    { answer: 'unknown', message: expect.stringMatching(/^No value fits the provider, .* At \/a, /) }
  ])
})

test('after 1,000 entries the list says that it is cut', () => {
  const list = findBreaks({ type: 'object' }, needs(...times(1001, (i) => `p${i}`)))
  expect(list.map(({ answer }) => answer)).toEqual([...times(1000, () => 'no'), 'unknown'])
  expect(list.at(-1).message).toContain('The list is cut')
})

describe('a counterexample', () => {
  test('shares nothing with the schemas', () => {
    expect(Object.isFrozen(findBreaks(deepFreeze({ const: { a: [] } }), string)[0].counterexample.a)).toBe(false)
  })

  test('is small, whatever examples the provider has', () => {
    expect(findBreaks({ ...number, examples: [12.75] }, integer)[0].counterexample).toBe(0.5)
  })
})
