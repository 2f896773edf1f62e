import Ajv from 'ajv'
import Ajv2019 from 'ajv/dist/2019.js'
import Ajv2020 from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { compile } from '../../support/validator.js'
import { composed, inputs, instances, runs, SCALE, SEED } from '../../support/arbitraries.js'

/** Unions as generators write them. Draft-04 has no `const`, and OpenAPI 3.0 has `nullable` in the place of null. */
const generated = fc.constantFrom('draft-04', 'draft-07', '2019-09', '2020-12', 'openapi-3.0').chain((dialect) => {
  const isOld = /04|3/.test(dialect)
  const constant = (value, type) => ({ ...(isOld ? { enum: [value] } : { const: value }), ...(type && { type }) })
  const leaf = fc.constantFrom(
    ...['string', 'number', 'integer', 'boolean', 'object'].map((type) => ({ type })),
    ...[
      constant('a', 'string'),
      constant('b', 'string'),
      constant(1, 'number'),
      constant('ab'),
      constant(true, 'string')
    ],
    ...Array(4).fill(dialect === 'openapi-3.0' ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' }),
    { type: 'string', minLength: 2, title: 'Long' },
    { type: 'string', enum: ['a', 'b'], maxLength: 1 },
    { type: 'number', not: { maximum: 1 } },
    { type: 'object', required: ['a'] },
    { enum: ['a', 1], title: 'Mixed' },
    { minimum: 1 }
  )
  const beside = fc.constantFrom(
    {},
    {},
    { title: 'Outer' },
    { type: 'string' },
    { minimum: 1 },
    { enum: ['a', 1, null] },
    ...(dialect === 'openapi-3.0' ? [{ nullable: true }] : [])
  )
  const { union } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: leaf, weight: 4 },
      tie('union'),
      tie('schema').map((a) => ({ type: 'object', properties: { a } }))
    ),
    union: fc
      .tuple(fc.constantFrom('anyOf', 'oneOf'), fc.array(tie('schema'), { minLength: 2, maxLength: 3 }), beside)
      .map(([keyword, branches, rest]) => ({ ...rest, [keyword]: branches }))
  }))
  return union.map((schema) => ({ dialect, schema: JSON.parse(JSON.stringify(schema)) }))
})

const schemas = fc.oneof(
  generated,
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
      fc.boolean(),
      instances,
      async ({ dialect, schema }, refs, unions, compact, data) => {
        const simple = simplify(deepFreeze(schema), { dialect, refs, unions, compact })
        expect(data.map(await compile(simple, dialect))).toEqual(data.map(await compile(schema, dialect)))
      }
    ),
    runs(1200)
  )
})

test('widening accepts all that was accepted, unless its note names a property under a tag', async () => {
  let widened = 0
  const union = fc.tuple(inputs(2, 3), fc.constantFrom('anyOf', 'oneOf')).map(([{ dialect, schemas }, keyword]) => {
    const branches = schemas.filter((schema) => !JSON.stringify(schema).includes('"$'))
    return { dialect, schema: { type: 'object', [keyword]: [{ required: ['c'] }, ...branches] } }
  })
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(schemas, union),
      refs,
      fc.boolean(),
      instances,
      async ({ dialect, schema }, refs, compact, data) => {
        const messages = []
        const simple = simplify(deepFreeze(schema), {
          dialect,
          refs,
          unions: 'widen',
          compact,
          onNote: ({ message }) => messages.push(message)
        })
        fc.pre(!messages.some((message) => message.includes('under a tag')))
        widened += Number(messages.some((message) => message.includes('accepts more')))
        const [before, after] = [await compile(schema, dialect), await compile(simple, dialect)]
        expect(data.filter((value) => before(value) && !after(value))).toEqual([])
      }
    ),
    runs(500)
  )
  expect(widened).toBeGreaterThan(50)
})

test('a second run changes nothing', () => {
  fc.assert(
    fc.property(
      schemas,
      refs,
      fc.constantFrom('keep', 'distribute', 'widen'),
      fc.boolean(),
      ({ dialect, schema }, refs, unions, compact) => {
        const simple = simplify(schema, { dialect, refs, unions, compact })
        expect(simplify(simple, { dialect, refs, unions, compact })).toEqual(simple)
      }
    ),
    runs(2000)
  )
})

test('with compact, Ajv compiles each result whose input it compiles, and many get shorter', () => {
  const validators = { 'draft-07': Ajv, 'openapi-3.0': Ajv, '2019-09': Ajv2019, '2020-12': Ajv2020 }
  const ajvs = Object.fromEntries(
    Object.entries(validators).map(([name, Own]) => [name, new Own({ logger: false, addUsedSchema: false })])
  )
  let shorter = 0
  for (const { dialect, schema } of fc.sample(schemas, { seed: SEED, numRuns: 600 * SCALE })) {
    try {
      ajvs[dialect].compile(schema)
    } catch {
      continue
    }
    const compact = simplify(schema, { dialect, compact: true })
    expect(() => ajvs[dialect].compile(compact), JSON.stringify(schema)).not.toThrow()
    shorter += Number(JSON.stringify(compact).length < JSON.stringify(simplify(schema, { dialect })).length)
  }
  expect(shorter).toBeGreaterThan(15)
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
