// What the real serializer sends for a flattened schema is what an interpreter of the rules keeps.
import fc from 'fast-check'
import fastJson8 from 'fast-json-stringify'
import fastJson7 from 'fast-json-stringify-7'
import { expect, test } from 'vitest'
import { findExample, flattenForSerializer, mergeAllOf } from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { isTangled } from '../../support/fastify-apps.js'
import { pointed } from '../../support/files.js'
import { sentFields } from '../../support/sent-fields.js'
import { deepFreeze } from '../helpers/freeze.js'

const record = (fields, requiredKeys) => fc.record(fields, { noNullPrototype: true, requiredKeys })
const some = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength })
const rarely = (value) => fc.constantFrom(undefined, undefined, undefined, value)
const object = { type: 'object' }

const text = record({ type: fc.constant('string'), writeOnly: rarely(true) })
const tag = fc.constantFrom({ const: 1 }, { const: 2 }, { enum: [2, 3] }, { type: 'integer' })
const reference = fc.constantFrom({ $ref: '#/$defs/A' }, { $ref: '#' })
const condition = fc.constantFrom(
  { required: ['a'] },
  { properties: { k: { const: 1 } } },
  { properties: { k: { const: 2 } }, required: ['k'] }
)

/** A name has one kind of value throughout, so that members which share it can hold together. */
function plainObject(inner) {
  const orOther = inner.map((schema) => ({ anyOf: [schema, { type: 'null' }, { type: 'string' }] }))
  const nested = fc.oneof(
    fc.constant({}),
    record({ one: fc.oneof(inner, orOther) }),
    record({ list: inner.map((items) => ({ type: 'array', items })) })
  )
  const scalars = record({ a: text, b: text, c: fc.constant({ type: 'boolean' }), k: tag }, [])
  const others = fc.constantFrom(undefined, undefined, undefined, false, true)
  return fc.tuple(scalars, nested, fc.subarray(['a', 'k']), others).map(([own, more, names, additionalProperties]) => ({
    ...object,
    properties: { ...own, ...more },
    required: names.filter((name) => name in own),
    additionalProperties
  }))
}

function combined(plain, branch) {
  const union = fc.tuple(fc.constantFrom('anyOf', 'oneOf'), some(branch, 2, 3), fc.option(plain, { freq: 2 }))
  const conditional = record({ if: condition, then: plain, else: plain }, ['if', 'then'])
  return fc.oneof(
    plain,
    some(branch, 2, 2).map((allOf) => ({ allOf })),
    union.map(([keyword, branches, beside]) => ({ ...beside, [keyword]: branches })),
    fc
      .tuple(plain, some(conditional, 1, 2))
      .map(([beside, [own, ...allOf]]) => ({ ...beside, ...own, ...(allOf[0] && { allOf }) })),
    record({ a: plain, k: plain }, []).map((dependentSchemas) => ({ ...object, dependentSchemas }))
  )
}

const flat = plainObject(fc.oneof(reference, fc.constant({ ...object, properties: { b: { type: 'string' } } })))
const simple = combined(flat, flat)
const objects = combined(plainObject(fc.oneof(reference, flat, simple)), fc.oneof(flat, flat, simple))

test('the serializer sends what the rules say, and no more', () => {
  const count = { values: 0, filtered: 0, choices: 0 }
  fc.assert(
    fc.property(objects, fc.oneof(flat, simple), fc.nat(), (top, A, seed) => {
      const schema = deepFreeze(JSON.parse(JSON.stringify({ ...top, $defs: { A } })))
      const notes = []
      const onNote = (note) => notes.push(note)
      const flat = flattenForSerializer(schema, { onNote })
      mergeAllOf(schema, { lenient: true, onNote })
      // The interpreter knows neither the limits, nor which of two members that contradict each other gives way.
      fc.pre(!notes.some(({ message }) => /too many branches|gave way/.test(message)))
      fc.pre(!isTangled(flat, { resolve: (ref) => (ref.includes('%20') ? {} : pointed(flat, ref)) }))
      const serialize = [fastJson7, fastJson8][seed % 2](flat)
      const { sent, withSecrets } = sentFields((ref) => pointed(schema, ref))
      count.choices += Number(JSON.stringify(flat).includes('"if"'))
      for (let i = 0; i < 4; i++) {
        const { example } = findExample(schema, { lenient: true, seed: seed + i })
        if (example === undefined) continue
        for (const value of [example, withSecrets(schema, example)]) {
          const text = serialize(value)
          expect([value, JSON.parse(text)]).toEqual([value, sent(schema, value)])
          count.values++
          count.filtered += Number(text.length < JSON.stringify(value).length)
        }
      }
    }),
    runs(80)
  )
  expect(Math.min(count.values / 8, count.filtered / 4, count.choices)).toBeGreaterThan(30)
})
