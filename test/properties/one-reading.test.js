// `lenient` has one meaning: what the merge writes out is what the search reads into the schema as it was written.
import fc from 'fast-check'
import fastJson from 'fast-json-stringify'
import { expect, test } from 'vitest'
import {
  checkSubset,
  findExample,
  findOpenApiBreaks,
  flattenForSerializer,
  mergeAllOf,
  MergeError,
  simplify
} from '../../src/index.js'
import { composed, runs } from '../../support/arbitraries.js'
import { combinedSchemas } from '../../support/combined-schemas.js'
import { attempt } from '../../support/serializer-promise.js'
import { convention, schemasOf } from './conventions.js'

const lenient = true

function flattened(call, schema, dialect) {
  try {
    return call(schema, { dialect, lenient })
  } catch (error) {
    if (error instanceof MergeError) return false
    throw error
  }
}

test.each([mergeAllOf, simplify].map((call) => [call.name, call]))('a schema and its %s fit each other', (_, call) => {
  // A base's children are another matter, since they lose the `allOf` by which they are found.
  const withoutFamilies = convention.filter((shape) => !JSON.stringify(shape).includes('"base"'))
  const schemas = fc.oneof(
    { arbitrary: composed, weight: 3 },
    withoutFamilies.map((shape) => ({ schema: schemasOf(shape).written }))
  )
  const count = { rewritten: 0, proved: 0, asked: 0 }
  fc.assert(
    fc.property(schemas, ({ dialect, schema }) => {
      const flat = flattened(call, schema, dialect)
      // A schema that is still the same object is known to be alike at a glance.
      fc.pre(JSON.stringify(flat) !== JSON.stringify(schema))
      count.rewritten++
      for (const pair of [
        [schema, flat],
        [flat, schema]
      ]) {
        const result = checkSubset(...pair, { dialect, lenient })
        expect(result.answer === 'no' && [flat, result]).toBe(false)
        count.asked++
        count.proved += Number(result.answer === 'yes')
      }
    }),
    runs(400)
  )
  expect(count.proved / count.asked).toBeGreaterThan(0.9)
})

const string = { type: 'string' }
const withNullable = combinedSchemas(
  fc.constantFrom(
    string,
    { ...string, nullable: true },
    { nullable: true, oneOf: [string, { type: 'integer' }] },
    { nullable: true, allOf: [string] },
    { anyOf: [string, { nullable: true }] }
  )
)

test('the serializer sends the nulls that the search takes, and makes up none', () => {
  const count = { nulls: 0, refused: 0 }
  const options = { lenient, direction: 'response' }
  fc.assert(
    fc.property(withNullable, fc.nat(), (schema, seed) => {
      const { example } = findExample(schema, { ...options, seed })
      fc.pre(typeof example?.a === 'string' || example?.a === null)
      // With a union at the top, which branch counts is a rule of the serializer's own.
      fc.pre(!/anyOf|oneOf/.test(Object.keys(schema).join()) && !JSON.stringify(schema.allOf ?? []).includes('Of"'))
      const value = { ...example, a: null }
      const { answer } = checkSubset({ enum: [value] }, schema, options)
      const text = attempt(() => fastJson(flattenForSerializer(schema), { ajv: { logger: false } })(value))
      const sent = text instanceof Error ? 'throws' : JSON.parse(text).a
      // A name that nothing declares is left out, and a fault deeper in says nothing of this one.
      fc.pre(answer !== 'unknown' && sent !== undefined && (sent !== 'throws' || answer === 'no'))
      expect([value, sent === null]).toEqual([value, answer === 'yes'])
      count[sent === null ? 'nulls' : 'refused']++
    }),
    runs(60)
  )
  expect(Math.min(count.nulls, count.refused)).toBeGreaterThan(5)
})

test('the gate lists a change if and only if the search finds a break in it', () => {
  const responding = (schema) => {
    const text = JSON.stringify(schema).replaceAll('"$ref":"#', '"$ref":"#/components/schemas/Top')
    const content = { 'application/json': { schema: { $ref: '#/components/schemas/Top' } } }
    return {
      openapi: '3.1.0',
      paths: { '/a': { get: { responses: { 200: { content } } } } },
      components: { schemas: { Top: JSON.parse(text) } }
    }
  }
  const count = { yes: 0, no: 0 }
  fc.assert(
    fc.property(withNullable, fc.nat(), (schema, seed) => {
      // One `nullable` is new.
      const pieces = JSON.stringify(schema).split('"nullable":true')
      const at = 1 + (seed % (pieces.length - 1))
      fc.pre(pieces.length > 1)
      const old = JSON.parse(
        [pieces.slice(0, at), pieces.slice(at)].map((own) => own.join('"nullable":true')).join('"title":""')
      )
      const { answer } = checkSubset(schema, old, {
        lenient,
        direction: 'response',
        undeclared: 'absent',
        dialect: '2020-12'
      })
      fc.pre(answer !== 'unknown')
      const entries = findOpenApiBreaks(responding(old), responding(schema))
      expect(entries.some((entry) => entry.answer === 'no')).toBe(answer === 'no')
      count[answer]++
    }),
    runs(30)
  )
  expect(Math.min(count.yes, count.no)).toBeGreaterThan(2)
})
