import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pointed } from '../../support/files.js'
import { checkSubset, findBreaks } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { faultOfSubset } from '../../support/judge-search.js'
import { compile } from '../../support/validator.js'
import { composed, instances, pairs, runs } from '../../support/arbitraries.js'
import { keepsTo, model, schemaOfModel, valueOfModel, withChanges } from '../../support/models.js'

test('each counterexample holds, an empty list is not refuted, and the list agrees with checkSubset', async () => {
  let several = 0
  await fc.assert(
    fc.asyncProperty(pairs, instances, async ({ dialect, schemas: [a, b] }, data) => {
      const list = findBreaks(deepFreeze(a), deepFreeze(b), { dialect })
      const [provider, consumer] = [await compile(a, dialect), await compile(b, dialect)]
      for (const entry of list.length > 0 ? list : [{ answer: 'yes' }]) {
        expect(faultOfSubset(entry, provider, consumer, data)).toBeUndefined()
        if (entry.keyword) expect([entry, pointed(b, entry.schemaPath)]).not.toEqual([entry, undefined])
      }
      const { answer } = checkSubset(a, b, { dialect })
      if (answer !== 'unknown') expect(list.some((entry) => entry.answer === 'no')).toBe(answer === 'no')
      expect(new Set(list.map(({ schemaPath, name }) => `${schemaPath} ${name}`)).size).toBe(list.length)
      several += Number(list.length > 1)
    }),
    runs(800)
  )
  expect(several).toBeGreaterThan(50)
})

test('breaks that are planted at independent places are all listed, and no others', () => {
  let count = 0
  fc.assert(
    fc.property(model, fc.array(fc.boolean(), { minLength: 7 }), (shape, choices) => {
      const stricter = withChanges(shape, choices, (leaf) => ({ ...leaf, maximum: 1, isPlanted: true }))
      const { schema: consumer, planted } = schemaOfModel(stricter)
      const list = findBreaks(schemaOfModel(shape).schema, consumer)
      expect(list.map(({ answer, schemaPath }) => `${answer} ${schemaPath}`).sort()).toEqual(
        planted.map((pointer) => `no ${pointer}/maximum`).sort()
      )
      count += planted.length
    }),
    runs(200)
  )
  expect(count).toBeGreaterThan(300)
})

const direction = fc.constantFrom(undefined, 'request', 'response')
const undeclared = fc.constantFrom('any', 'absent')

test('under undeclared and direction, a schema has no break against itself', () => {
  const schemas = fc.oneof(
    composed,
    model.map((shape) => ({ schema: schemaOfModel(shape).schema }))
  )
  fc.assert(
    fc.property(schemas, direction, undeclared, ({ dialect, schema }, direction, undeclared) => {
      const list = findBreaks(schema, structuredClone(schema), { dialect, direction, undeclared })
      expect(list.filter(({ message }) => !message.startsWith('No value fits'))).toEqual([])
    }),
    runs(500)
  )
})

test('under undeclared and direction, counterexamples keep the rules, and no value that does refutes an empty list', async () => {
  const change = fc.constantFrom(
    (leaf) => ({ ...leaf, isRequired: !leaf.isRequired }),
    (leaf) => ({ ...leaf, flag: leaf.flag ? undefined : 'readOnly' }),
    (leaf) => ({ ...leaf, maximum: 1 }),
    (leaf) => ({ ...leaf, isRemoved: true })
  )
  const count = { empty: 0, broken: 0 }
  await fc.assert(
    fc.asyncProperty(
      model,
      fc.array(fc.constantFrom(true, false, false, false), { minLength: 7 }),
      change,
      fc.boolean(),
      fc.record({ direction, undeclared }),
      fc.infiniteStream(fc.nat()),
      async (shape, choices, change, isSwapped, options, numbers) => {
        const shapes = [shape, withChanges(shape, choices, change)]
        if (isSwapped) shapes.reverse()
        const list = findBreaks(...shapes.map((own) => schemaOfModel(own).schema), options)
        const [fits, consumer] = [
          await compile(schemaOfModel(shapes[0], options.direction).schema, '2020-12'),
          await compile(schemaOfModel(shapes[1], options.direction).schema, '2020-12')
        ]
        const provider = (value) => fits(value) && keepsTo(shapes[0], value, options)
        const data = Array.from({ length: 20 }, () => valueOfModel(shape, (size) => numbers.next().value % size))
        for (const entry of list.length > 0 ? list : [{ answer: 'yes' }]) {
          expect([entry.answer === 'unknown', faultOfSubset(entry, provider, consumer, data)]).toEqual([
            false,
            undefined
          ])
        }
        count[list.length > 0 ? 'broken' : 'empty'] += Number(data.some(provider))
      }
    ),
    runs(300)
  )
  expect(Math.min(count.empty, count.broken)).toBeGreaterThan(20)
})
