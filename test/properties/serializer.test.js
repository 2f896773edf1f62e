// What the real serializer sends for a flattened schema, beside an interpreter of the rules and beside plain Fastify.
import fc from 'fast-check'
import fastJson8 from 'fast-json-stringify'
import fastJson7 from 'fast-json-stringify-7'
import { expect, test } from 'vitest'
import { findExample, flattenForSerializer, mergeAllOf } from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { unusualValues } from '../../support/changed-values.js'
import { combinedSchemas } from '../../support/combined-schemas.js'
import { isTangled } from '../../support/fastify-apps.js'
import { pointed } from '../../support/files.js'
import { seeded } from '../../support/random.js'
import { sentFields } from '../../support/sent-fields.js'
import { attempt, brokenPromise, isRefusal } from '../../support/serializer-promise.js'
import { deepFreeze } from '../helpers/freeze.js'

const options = { ajv: { logger: false } }
const string = { type: 'string' }

function examplesOf(schema, seed) {
  const examples = [0, 1, 2, 3].map((i) => findExample(schema, { lenient: true, seed: seed + i }).example)
  return examples.filter((example) => example !== undefined)
}

function compiled(schema, branches, fastJson, onNote) {
  const flat = flattenForSerializer(deepFreeze(schema), { branches, onNote })
  fc.pre(!isTangled(flat, { resolve: (ref) => (ref.includes('%20') ? {} : pointed(flat, ref)) }))
  return fastJson(flat, options)
}

test('the serializer sends what the rules say, and no more', () => {
  const count = { values: 0, filtered: 0 }
  const schemas = combinedSchemas(fc.constantFrom(string, string, string, { ...string, writeOnly: true }))
  fc.assert(
    fc.property(schemas, fc.constantFrom('first', 'all'), fc.nat(), (schema, branches, seed) => {
      const notes = []
      const onNote = (note) => notes.push(note)
      const serialize = compiled(schema, branches, [fastJson7, fastJson8][seed % 2], onNote)
      mergeAllOf(schema, { lenient: true, onNote })
      // The interpreter knows neither the limits, nor which of two members that contradict each other gives way.
      fc.pre(!notes.some(({ message }) => /too many|gave way/.test(message)))
      const { outcome, withSecrets } = sentFields((ref) => pointed(schema, ref), branches)
      for (const value of examplesOf(schema, seed).flatMap((example) => [example, withSecrets(schema, example)])) {
        const [text, { sent, isRefused }] = [attempt(() => serialize(value)), outcome(schema, value)]
        expect([value, text instanceof Error ? 'throws' : JSON.parse(text)]).toEqual([
          value,
          isRefused ? 'throws' : sent
        ])
        count.values++
        count.filtered += Number(text.length < JSON.stringify(value).length)
      }
    }),
    runs(60)
  )
  expect(Math.min(count.values / 2, count.filtered)).toBeGreaterThan(100)
})

test('with the first branch alone, nothing is sent that plain Fastify does not send', () => {
  const count = { sent: 0, refused: 0 }
  fc.assert(
    fc.property(combinedSchemas(fc.constant(string)), fc.nat({ max: 1e9 }), (schema, seed) => {
      const fastJson = [fastJson7, fastJson8][seed % 2]
      fc.pre(!isTangled(schema, { resolve: (ref) => pointed(schema, ref) }))
      const plainFastify = attempt(() => fastJson(structuredClone(schema), options))
      fc.pre(!(plainFastify instanceof Error))
      const serialize = compiled(schema, 'first', fastJson)
      const { outcome, isValid, withSecrets } = sentFields((ref) => pointed(schema, ref), 'first')
      const [examples, random] = [examplesOf(schema, seed), seeded(seed + 1)]
      const variants = (example, i) => [
        example,
        withSecrets(schema, example),
        ...unusualValues(example, examples.at(i - 1), random)
      ]
      for (const value of examples.flatMap(variants)) {
        const [ours, plain] = [serialize, plainFastify].map((send) => attempt(() => send(value)))
        const { exceptions } = outcome(schema, value)
        const fault = brokenPromise({ ours, plain, value, exceptions, isValid: isValid(schema, value) })
        expect(fault, JSON.stringify({ value, ours, plain })).toBeUndefined()
        if (exceptions.length === 0) count[isRefusal(plain) ? 'refused' : 'sent']++
      }
    }),
    runs(60)
  )
  expect(Math.min(count.sent, count.refused)).toBeGreaterThan(60)
})
