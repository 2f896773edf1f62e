import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { checkSubset, findExample } from '../../src/index.js'
import { FORMATS } from '../../src/search/formats.js'
import { deepFreeze } from '../helpers/freeze.js'
import { faultOfExample, faultOfSubset } from '../../support/judge-search.js'
import { compile } from '../../support/validator.js'
import { composed, inputs, instances, pairs, runs } from '../../support/arbitraries.js'

function expectBalanced({ yes, no, unknown }) {
  expect(Math.min(yes, no) / (yes + no)).toBeGreaterThan(0.1)
  expect(unknown / (yes + no)).toBeLessThan(0.02)
}

test('the evaluator gives the validator’s verdicts', async () => {
  await fc.assert(
    fc.asyncProperty(inputs(1, 1), instances, async ({ dialect, schemas: [schema] }, data) => {
      const accepts = await compile(schema, dialect)
      for (const value of data) {
        const { answer, message } = checkSubset({ enum: [value] }, schema, { dialect })
        // Here the validator departs from the specification.
        if (message?.includes('sees "contains" in 2019-09')) continue
        expect([value, answer]).toEqual([value, accepts(value) ? 'yes' : 'no'])
      }
    }),
    runs(400)
  )
})

test('checkSubset is never wrong, and nearly always decides', async () => {
  const count = { yes: 0, no: 0, unknown: 0 }
  await fc.assert(
    fc.asyncProperty(pairs, instances, async ({ dialect, schemas: [a, b] }, data) => {
      const result = checkSubset(deepFreeze(a), deepFreeze(b), { dialect })
      count[result.answer]++
      expect(faultOfSubset(result, await compile(a, dialect), await compile(b, dialect), data)).toBeUndefined()
    }),
    runs(800)
  )
  expectBalanced(count)
})

test('findExample is never wrong, with or without fill, and nearly always decides', async () => {
  const count = { yes: 0, no: 0, unknown: 0 }
  await fc.assert(
    fc.asyncProperty(composed, fc.boolean(), instances, async ({ dialect, schema }, fill, data) => {
      const result = findExample(deepFreeze(schema), { dialect, fill })
      count[result.answer]++
      expect(faultOfExample(result, await compile(schema, dialect), data)).toBeUndefined()
    }),
    runs(800)
  )
  expectBalanced(count)
})

test('a seed changes no answer, and its example fits', async () => {
  await fc.assert(
    fc.asyncProperty(composed, fc.boolean(), fc.maxSafeInteger(), async ({ dialect, schema }, fill, seed) => {
      const plain = findExample(schema, { dialect }).answer
      const result = findExample(deepFreeze(schema), { dialect, fill, seed })
      if (plain !== 'unknown') expect(result.answer).toBe(plain)
      expect(faultOfExample(result, await compile(schema, dialect), [])).toBeUndefined()
    }),
    runs(800)
  )
})

test('an example has what is given, and a no is not refuted', async () => {
  const count = { yes: 0, no: 0, unknown: 0 }
  const isObject = (value) => value?.constructor === Object
  const includes = (value, given) =>
    isObject(given)
      ? isObject(value) && Object.keys(given).every((name) => includes(value[name], given[name]))
      : isDeepStrictEqual(value, given)
  await fc.assert(
    fc.asyncProperty(inputs(1, 1), instances, fc.option(fc.nat(), { nil: undefined }), async (input, data, seed) => {
      const { dialect, schemas } = input
      const given = isObject(data[0]) ? Object.fromEntries(Object.entries(data[0]).slice(1)) : data[0]
      const result = findExample(schemas[0], { dialect, seed, given: deepFreeze(given) })
      const accepts = await compile(schemas[0], dialect)
      count[result.answer]++
      expect(faultOfExample(result, (value) => accepts(value) && includes(value, given), data)).toBeUndefined()
    }),
    runs(600)
  )
  expectBalanced(count)
})

test('a oneOf of many branches is judged rightly, whether or not a tag tells them apart', async () => {
  const tags = [0, 1, 2, 3, 4, 5, 6, 7]
  const often = (usual, ...rare) => fc.constantFrom(...Array(12).fill(usual), ...rare)
  const branch = (i) =>
    fc.record({
      type: often('object', ['object', 'null'], 'null'),
      required: often(['k'], []),
      properties: fc.record({
        k: often({ const: i }, { enum: [i, 6] }, { enum: [i, 0] }, { not: { const: i } }),
        v: often({ type: 'integer' }, { type: 'number' })
      })
    })
  const union = fc.tuple(...tags.slice(0, 6).map(branch))
  const data = [null, 'a', {}, { v: 0.5 }, ...tags.flatMap((k) => [{ k }, { k, v: 0.5 }])]
  const count = { yes: 0, no: 0, unknown: 0 }
  await fc.assert(
    fc.asyncProperty(union, union, fc.boolean(), async (first, second, isSame) => {
      const [a, b] = isSame ? [{ anyOf: first }, { oneOf: first }] : [{ oneOf: first }, { oneOf: second }]
      const result = checkSubset(a, b)
      count[result.answer]++
      expect(faultOfSubset(result, await compile(a, '2020-12'), await compile(b, '2020-12'), data)).toBeUndefined()
    }),
    runs(150)
  )
  expectBalanced(count)
})

test.each(Object.keys(FORMATS).filter((name) => !/^(idn|iri)/.test(name)))(
  'Ajv accepts what the search takes for a sure %s',
  (format) => {
    const accepts = addFormats(new Ajv()).compile({ type: 'string', format })
    // The generator knows neither lookaheads nor `[^]`.
    const sure = FORMATS[format].sure.replace('(?=[a-zA-Z])', '').replace('[^]', '.')
    fc.assert(
      fc.property(fc.stringMatching(new RegExp(sure), { size: 'xsmall' }), (text) => accepts(text)),
      runs(200)
    )
  }
)
