// What the other properties leave out: several drafts at once, other documents, and what Ajv makes of a result.
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { declaredDocument, discriminated, inputs, instances, runs } from '../../support/arbitraries.js'
import { expect, test } from 'vitest'
import { mergeAllOf, MergeError } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { deepFreeze } from '../helpers/freeze.js'
import { DRAFT_2020, ref } from '../../support/schemas.js'
import { compile } from '../../support/validator.js'

const SITE = 'https://e.test'

function attempt(call) {
  try {
    return call()
  } catch (error) {
    if (error instanceof MergeError) return false
    throw error
  }
}

const judge = async (schema, data, others) =>
  data.map(typeof schema === 'boolean' ? () => schema : await compile(schema, '2020-12', others))
const idOf = (schema, address) => ({ [schema.$schema.includes('04') ? 'id' : '$id']: `${SITE}/${address}` })
// The generated ids name one site, so two documents that are loaded together must not both have them.
const unnamed = declaredDocument.filter((schema) => schema.$id === undefined)

test('inputs in mixed drafts: the verdicts are the AND of each one’s in its own draft', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(declaredDocument, { minLength: 2, maxLength: 3 }), instances, async (schemas, data) => {
      const verdicts = []
      for (const schema of schemas) verdicts.push(await judge(schema, data))
      expect(
        await judge(
          attempt(() => merge(schemas)),
          data
        )
      ).toEqual(data.map((_, i) => verdicts.every((own) => own[i])))
    }),
    runs(400)
  )
})

test('embedded resources of other drafts: flattening changes no verdict', async () => {
  await fc.assert(
    fc.asyncProperty(unnamed, unnamed, instances, async (a, b, data) => {
      const $defs = { b: { ...b, ...idOf(b, 'b') } }
      const schema = { $schema: DRAFT_2020, allOf: [{ ...a, ...idOf(a, 'a') }, ref(`${SITE}/b`)], $defs }
      expect(
        await judge(
          attempt(() => mergeAllOf(deepFreeze(schema))),
          data
        )
      ).toEqual(await judge(schema, data))
    }),
    runs(300)
  )
})

test.each(['schemas', 'root'])('documents in folders, given as %s: flattening changes no verdict', async (option) => {
  await fc.assert(
    fc.asyncProperty(unnamed, unnamed, unnamed, instances, async (a, b, own, data) => {
      // Both are named base.json, and the second refers to the first.
      const top = { ...a, ...idOf(a, 'base.json') }
      const part = { ...b, ...idOf(b, 'parts/base.json'), properties: { ...b.properties, c: ref('../base.json') } }
      const input = {
        ...own,
        ...idOf(own, 'parts/wheel.json'),
        allOf: [...(own.allOf ?? []), ref('base.json'), ref('../base.json')]
      }
      const others =
        option === 'root' ? { $schema: DRAFT_2020, $id: `${SITE}/root`, $defs: { top, part } } : [top, part]
      const flat = attempt(() => mergeAllOf(deepFreeze(input), { [option]: deepFreeze(others) }))
      expect(await judge(flat, data, [top, part])).toEqual(await judge(input, data, [top, part]))
    }),
    runs(200)
  )
})

function compiled(schema, Validator, options) {
  try {
    return new Validator({ logger: false, validateSchema: false, ...options }).compile(schema)
  } catch (error) {
    return error
  }
}

test('if a plain Ajv compiles every input, it compiles the result', () => {
  let count = 0
  fc.assert(
    fc.property(inputs(2, 2), ({ dialect, schemas }) => {
      const Validator = { 'draft-06': Ajv, 'draft-07': Ajv, '2020-12': Ajv2020 }[dialect]
      if (!Validator || schemas.some((schema) => compiled(schema, Validator) instanceof Error)) return
      expect(
        compiled(
          attempt(() => merge(schemas, { dialect })),
          Validator
        )
      ).toBeTypeOf('function')
      count++
    }),
    runs(1200)
  )
  expect(count).toBeGreaterThan(200)
})

test('discriminators stay with their unions, and their mappings lead to the same branches', () => {
  const data = ['a', 'b', 'c'].flatMap((kind) => [{ kind }, { kind, a: 1 }, { kind, b: 1 }, { kind, a: 1, b: 1 }])
  const verdicts = (schema) => {
    // Ajv refuses a mapping.
    const text = JSON.stringify(schema, (key, value) => (key === 'mapping' ? undefined : value))
    const accepts = compiled(JSON.parse(text), Ajv2020, { discriminator: true })
    return data.map((instance) => accepts(instance))
  }
  fc.assert(
    fc.property(fc.array(discriminated, { minLength: 2, maxLength: 3 }), (schemas) => {
      const merged = attempt(() => merge(schemas))
      const each = schemas.map(verdicts)
      expect(verdicts(merged)).toEqual(data.map((_, i) => each.every((own) => own[i])))
      for (const { oneOf, discriminator } of merged ? [merged, ...(merged.allOf ?? [])] : []) {
        if (discriminator) expect(Object.values(discriminator.mapping)).toEqual(oneOf.map(({ $ref }) => $ref))
      }
    }),
    runs(150)
  )
})
