import fc from 'fast-check'
import { expect, test } from 'vitest'
import { simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { compile } from '../../support/validator.js'
import { composed, inputs, instances, runs, SCALE, SEED } from '../../support/arbitraries.js'

const schemas = fc.oneof(
  composed,
  inputs(1, 1).map(({ dialect, schemas: [schema] }) => ({ dialect, schema }))
)
const refs = fc.constantFrom('keep', 'inline')

test('no verdict changes, and the result is valid in its dialect', async () => {
  await fc.assert(
    fc.asyncProperty(
      schemas,
      refs,
      fc.constantFrom('keep', 'distribute'),
      instances,
      async ({ dialect, schema }, refs, unions, data) => {
        const simple = simplify(deepFreeze(schema), { dialect, refs, unions })
        expect(data.map(await compile(simple, dialect))).toEqual(data.map(await compile(schema, dialect)))
      }
    ),
    runs(800)
  )
})

test('widening accepts all that was accepted, unless its note names a property under a tag', async () => {
  let widened = 0
  const union = fc.tuple(inputs(2, 3), fc.constantFrom('anyOf', 'oneOf')).map(([{ dialect, schemas }, keyword]) => {
    const branches = schemas.filter((schema) => !JSON.stringify(schema).includes('"$'))
    return { dialect, schema: { type: 'object', [keyword]: [{ required: ['c'] }, ...branches] } }
  })
  await fc.assert(
    fc.asyncProperty(fc.oneof(schemas, union), refs, instances, async ({ dialect, schema }, refs, data) => {
      const messages = []
      const simple = simplify(deepFreeze(schema), {
        dialect,
        refs,
        unions: 'widen',
        onNote: ({ message }) => messages.push(message)
      })
      fc.pre(!messages.some((message) => message.includes('under a tag')))
      widened += Number(messages.some((message) => message.includes('accepts more')))
      const [before, after] = [await compile(schema, dialect), await compile(simple, dialect)]
      expect(data.filter((value) => before(value) && !after(value))).toEqual([])
    }),
    runs(500)
  )
  expect(widened).toBeGreaterThan(50)
})

test('a second run changes nothing', () => {
  fc.assert(
    fc.property(schemas, refs, fc.constantFrom('keep', 'distribute', 'widen'), ({ dialect, schema }, refs, unions) => {
      const simple = simplify(schema, { dialect, refs, unions })
      expect(simplify(simple, { dialect, refs, unions })).toEqual(simple)
    }),
    runs(1500)
  )
})

test('what a brute-force search shows to be empty becomes false', async () => {
  const scalars = [null, true, 0, 1, 2, 1.5, '', 'a', 'ab', 'b']
  const domain = [
    ...scalars,
    [],
    {},
    ...scalars.flatMap((value) => [[value], [value, value], { a: value }, { a: value, b: 1 }])
  ]
  const count = { empty: 0, false: 0 }
  for (const { dialect, schema } of fc.sample(composed, { seed: SEED, numRuns: 300 * SCALE })) {
    if (domain.some(await compile(schema, dialect))) continue
    // With the domain as an enum, having tried all of it is a proof.
    const simple = simplify(
      {
        ...schema,
        allOf: [...schema.allOf],
        enum: schema.enum?.filter((value) => scalars.includes(value)).concat([[]]) ?? domain
      },
      { dialect }
    )
    count.empty++
    count.false += Number(simple === false || JSON.stringify(simple) === '{"not":{}}')
  }
  if (SCALE > 1) console.log(count)
  expect(count.empty).toBeGreaterThan(30)
  expect(count.false / count.empty).toBeGreaterThan(0.95)
})
