import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, findBreaks, findExample } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { faultOfExample, faultOfSubset } from '../../support/judge-search.js'
import { compile } from '../../support/validator.js'
import { composed, runs } from '../../support/arbitraries.js'
import { convention, schemasOf, valueOfConvention, withOtherTypes } from './conventions.js'
import { model, schemaOfModel, withChanges } from '../../support/models.js'

const lenient = true
const direction = fc.constantFrom(undefined, 'request', 'response')
const undeclared = fc.constantFrom('any', 'absent')
const choices = fc.array(fc.constantFrom(true, false, false, false), { minLength: 7 })

test('under lenient, a schema fits itself', () => {
  const schemas = fc.oneof(
    composed,
    convention.map((shape) => ({ schema: schemasOf(shape).written }))
  )
  fc.assert(
    fc.property(schemas, direction, undeclared, ({ dialect, schema }, direction, undeclared) => {
      const options = { dialect, direction, undeclared, lenient }
      expect(findBreaks(deepFreeze(schema), structuredClone(schema), options)).toEqual([])
    }),
    runs(300)
  )
})

test('and a copy that is not written alike, so that the search has to prove it', () => {
  fc.assert(
    fc.property(convention, undeclared, (shape, undeclared) => {
      const { written } = schemasOf(shape)
      const copy = JSON.parse(JSON.stringify(written), (_, value) =>
        value?.type === 'string' ? { ...value, minLength: 0 } : value
      )
      expect(findBreaks(written, copy, { undeclared, lenient })).toEqual([])
    }),
    runs(100)
  )
})

test('under lenient, examples and counterexamples hold for a validator of what is meant, and no value refutes a yes', async () => {
  const count = { empty: 0, broken: 0, fitting: 0 }
  await fc.assert(
    fc.asyncProperty(
      convention,
      choices,
      fc.nat(),
      fc.infiniteStream(fc.nat()),
      async (shape, choices, seed, numbers) => {
        const sides = [shape, withOtherTypes(shape, choices)].map(schemasOf)
        const [provider, consumer] = [
          await compile(sides[0].meant, '2020-12'),
          await compile(sides[1].meant, '2020-12')
        ]
        const [a, b] = sides.map(({ written }) => deepFreeze(written))
        const tags = ['first', ...Object.keys(a.$defs)]
        const data = Array.from({ length: 12 }, () =>
          valueOfConvention(shape, tags, (size) => numbers.next().value % size)
        )

        const list = findBreaks(a, b, { lenient })
        for (const entry of list.length > 0 ? list : [{ answer: 'yes' }])
          expect([entry.answer === 'unknown', faultOfSubset(entry, provider, consumer, data)]).toEqual([
            false,
            undefined
          ])
        for (const options of [{}, { fill: true }, { seed }]) {
          const result = findExample(a, { ...options, lenient })
          expect([result.answer, faultOfExample(result, provider, data)]).toEqual(['yes', undefined])
        }
        for (const value of data.slice(0, 4))
          expect([value, checkSubset({ const: value }, a, { lenient }).answer === 'yes']).toEqual([
            value,
            provider(value)
          ])
        count[list.length > 0 ? 'broken' : 'empty']++
        count.fitting += data.filter(provider).length
      }
    ),
    runs(150)
  )
  expect(Math.min(count.empty, count.broken, count.fitting / 10)).toBeGreaterThan(15)
})

test('direction gives the same answers at any depth', () => {
  const WAYS = {
    properties: (k) => ({ properties: { k } }),
    additionalProperties: (additionalProperties) => ({ additionalProperties }),
    patternProperties: (schema) => ({ patternProperties: { '^k': schema } }),
    items: (items) => ({ items }),
    prefixItems: (schema) => ({ prefixItems: [schema] })
  }
  const ways = fc.array(fc.constantFrom(...Object.keys(WAYS)), { minLength: 1, maxLength: 8 })
  const splitObject = model
    .filter(({ members }) => members)
    .map((shape) => ({ ...shape, isSplit: true, isNamed: false }))
  let broken = 0
  fc.assert(
    fc.property(splitObject, choices, ways, direction, fc.boolean(), (shape, choices, ways, direction, lenient) => {
      const stricter = withChanges(shape, choices, (leaf) => ({ ...leaf, maximum: 1, isRequired: true }))
      const breaksUnder = (steps) => {
        const sides = [shape, stricter].map((own) => {
          const { allOf, $defs } = schemaOfModel(own).schema
          return { allOf: allOf.map((member) => steps.reduce((inner, way) => WAYS[way](inner), member)), $defs }
        })
        return findBreaks(...sides, { direction, lenient })
          .map(({ answer, keyword, name }) => `${answer} ${keyword} ${name}`)
          .sort()
      }
      const atTop = breaksUnder([])
      expect(breaksUnder(ways)).toEqual(atTop)
      broken += Number(atTop.length > 0)
    }),
    runs(120)
  )
  expect(broken).toBeGreaterThan(30)
})
