// The generator stays outside the corrections, which test/default-mode.test.js pins one by one.
import original from '@fastify/merge-json-schemas'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { keywordsResolvers, mergeSchemas } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { runs } from '../../support/arbitraries.js'

const name = fc.constantFrom('a', 'b', 'ab', '1')
const names = fc.array(name, { maxLength: 3 })
const small = fc.integer({ min: 0, max: 4 })
const scalar = fc.constantFrom(null, true, 0, 1, 'a')
const data = fc.constantFrom(null, 1, 'a', { x: 1, y: [2] }, { y: [2], x: 1 }, [1])
const typeName = fc.constantFrom('object', 'string', 'number', 'null')
const byKey = (key, value) => fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true })
const same = (keywords, value) => Object.fromEntries(keywords.split(' ').map((keyword) => [keyword, value]))

const leaves = {
  type: fc.oneof(typeName, fc.array(typeName, { minLength: 1, maxLength: 4 })),
  enum: fc.array(scalar, { maxLength: 12 }),
  multipleOf: fc.integer({ min: 1, max: 12 }),
  format: fc.constantFrom('date', 'email'),
  required: names,
  ...same('minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum', small),
  ...same('minItems maxItems minProperties maxProperties', small),
  ...same('const default unknown', data),
  ...same('$id $ref title', name),
  ...same('nullable uniqueItems', fc.boolean()),
  ...same('dependencies dependentRequired', byKey(name, names))
}

const branches = (inner) => ({
  patternProperties: byKey(fc.constantFrom('^a', 'b$'), inner),
  items: fc.oneof(inner, fc.array(inner, { maxLength: 3 })),
  ...same('properties definitions $defs dependentSchemas', byKey(name, inner)),
  ...same('additionalProperties additionalItems not if then else propertyNames contains', inner),
  ...same('oneOf anyOf allOf', fc.array(inner, { maxLength: 3 }))
})

const GROUPS = [
  'properties patternProperties additionalProperties',
  'items additionalItems',
  'if then else',
  'anyOf oneOf'
]

function schemaOf(depth) {
  const keywords = depth > 0 ? { ...leaves, ...branches(schemaOf(depth - 1)) } : leaves
  const entries = Object.entries(keywords).map(([keyword, value]) => value.map((drawn) => ({ [keyword]: drawn })))
  // Keywords that work together are drawn together too, or they would rarely meet.
  const together = (group) =>
    fc.record(Object.fromEntries(group.split(' ').map((key) => [key, keywords[key]])), { requiredKeys: [] })
  const piece = depth > 0 ? fc.oneof(fc.oneof(...entries), fc.oneof(...GROUPS.map(together))) : fc.oneof(...entries)
  const object = fc.array(piece, { maxLength: 4 }).map((pieces) => Object.assign({}, ...pieces))
  return fc.oneof({ weight: 15, arbitrary: object }, { weight: 1, arbitrary: fc.boolean() })
}

function outcome(merge, schemas, options) {
  try {
    return JSON.stringify(merge(schemas, options))
  } catch ({ constructor, name, code, message, schemas }) {
    return JSON.stringify([constructor.name, name, code, message, schemas])
  }
}

const inputs = fc
  .tuple(fc.array(schemaOf(2), { minLength: 2, maxLength: 4 }), fc.nat(9))
  .map(([schemas, repeat]) => (repeat === 0 ? [...schemas.slice(0, 3), schemas[0]] : schemas))
  .filter((schemas) => !schemas.every((schema) => schema.$id && schema.$id === schemas[0].$id))
const onConflict = fc.constantFrom(undefined, 'throw', 'skip', 'first', 'nonsense')

test('the generator draws every keyword of the original', () => {
  expect(Object.keys({ ...leaves, ...branches(small) })).toEqual(
    expect.arrayContaining(Object.keys(original.keywordsResolvers))
  )
})

test('gives the original’s JSON text or its error', () => {
  let results = 0
  fc.assert(
    fc.property(inputs, onConflict, (schemas, onConflict) => {
      const expected = outcome(original.mergeSchemas, schemas, { onConflict })
      expect(outcome(mergeSchemas, deepFreeze(schemas), Object.freeze({ onConflict }))).toBe(expected)
      results += Number(expected.startsWith('{'))
    }),
    runs(5000)
  )
  expect(results).toBeGreaterThan(2000)
})

test('gives the same through custom resolvers that only delegate, which take none of the fast paths', () => {
  const delegate = (keyword, ...rest) => keywordsResolvers[keyword](keyword, ...rest)
  const resolvers = Object.fromEntries(Object.keys(keywordsResolvers).map((keyword) => [keyword, delegate]))
  fc.assert(
    fc.property(inputs, onConflict, (schemas, onConflict) => {
      expect(outcome(mergeSchemas, schemas, { onConflict, resolvers })).toBe(
        outcome(mergeSchemas, schemas, { onConflict })
      )
    }),
    runs(2000)
  )
})
