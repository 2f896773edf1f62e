import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, findExample } from '../../src/index.js'
import { deepFreeze } from '../support/freeze.js'
import { faultOfExample, faultOfSubset } from '../support/judge-search.js'
import { compile } from '../support/validator.js'
import { composed, inputs, instances, pairs, runs } from './arbitraries.js'

function expectBalanced({ yes, no, unknown }) {
  expect(Math.min(yes, no) / (yes + no)).toBeGreaterThan(0.1)
  expect(unknown / (yes + no)).toBeLessThan(0.02)
}

test('the evaluator gives the validator’s verdicts', async () => {
  await fc.assert(
    fc.asyncProperty(inputs(1, 1), instances, async ({ dialect, schemas: [schema] }, data) => {
      const answers = data.map((value) => checkSubset({ enum: [value] }, schema, { dialect }).answer)
      expect(answers).toEqual(data.map(await compile(schema, dialect)).map((fits) => (fits ? 'yes' : 'no')))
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
