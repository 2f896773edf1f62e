// What a handler gets through real Fastify, beside plain Fastify and an Ajv that changes nothing.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, findExample } from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { changedSomewhere, mixed, withOnePlaceWrong } from '../../support/changed-values.js'
import { combinedSchemas, scalarUnion } from '../../support/combined-schemas.js'
import { seeded } from '../../support/random.js'
import { FASTIFY, isIntact, judgeOf, sender, temptingValues } from '../../support/requests.js'
import { deepFreeze } from '../helpers/freeze.js'

const string = { type: 'string' }
const version = fc.constantFrom(...Object.keys(FASTIFY))

/** Ours, and plain Fastify's if that starts. Ours may warn only where plain does too. */
async function senders(number, part, schema) {
  const warnings = [[], []]
  const optionsFor = (i) => ({
    ajv: { customOptions: { logger: { log() {}, error() {}, warn: (text) => warnings[i].push(text) } } }
  })
  const ours = await sender(FASTIFY[number](optionsFor(0), {}), part, deepFreeze(structuredClone(schema)))
  const plain = await sender(FASTIFY[number](optionsFor(1)), part, schema)
  expect(ours).toBeTypeOf('function')
  if (typeof plain === 'function' && warnings[1].length === 0) expect(warnings[0]).toEqual([])
  return [ours, typeof plain === 'function' ? plain : undefined]
}

/** Fastify 4 needs a `type` or an `allOf` at the root, and its Ajv finds `#` only in a schema with an id. */
const asRoute = (schema) => ({ $id: 'route', ...schema })

test('a body reaches the handler as it came, and nothing more gets in', async () => {
  const count = { intact: 0, mended: 0, refused: 0 }
  const schemas = combinedSchemas(fc.oneof(fc.constant(string), scalarUnion))
  await fc.assert(
    fc.asyncProperty(schemas, version, fc.nat({ max: 1e9 }), async (schema, number, seed) => {
      const [ours, plain] = await senders(number, 'body', asRoute(schema))
      const fits = judgeOf(asRoute(schema))
      const isMeant = (value) => checkSubset({ enum: [value] }, schema, { lenient: true }).answer !== 'no'
      const random = seeded(seed + 1)
      const examples = [0, 1, 2].flatMap((i) => findExample(schema, { lenient: true, seed: seed + i }).example ?? [])
      const withExtra = (value) =>
        changedSomewhere(
          value,
          random,
          (own) => ({ ...own, extra: 1 }),
          (own) => own?.constructor === Object
        )
      const variants = (own, i) => [
        own,
        ...temptingValues(own, random),
        withOnePlaceWrong(own, random),
        withExtra(own),
        mixed(own, examples.at(i - 1))
      ]
      for (const value of examples.flatMap(variants)) {
        const [{ got }, before] = [await ours(value), await plain?.(value)]
        const context = JSON.stringify({ value, got, plain: before?.got })
        // A discriminator changes which branches fit, so that the two readings part. Other tests judge those values.
        const hasTag = JSON.stringify(value).includes('"pet"')
        if (fits(value) && (!hasTag || (got !== undefined && isMeant(value)))) {
          expect(isIntact(got, value), context).toBe(true)
          count.intact++
          count.mended += Number(!isIntact(before?.got, value))
        } else if (got === undefined) count.refused++
        // What plain refuses gets in only by a convention, or once undeclared fields are stripped.
        else if (before?.errors) expect(isIntact(got, value, true) || fits(got), context).toBe(true)
        if (got !== undefined)
          expect(
            fits(got) || isMeant(got) || JSON.stringify(schema).includes('"additionalProperties":false'),
            context
          ).toBe(true)
      }
    }),
    runs(40)
  )
  expect(Math.min(count.intact / 10, count.mended, count.refused / 5)).toBeGreaterThan(15)
})

test('in the other parts, the handler gets what plain Fastify gives it', async () => {
  const member = fc.oneof(scalarUnion, fc.constantFrom(string, { type: 'integer' }, { type: 'integer', default: 3 }))
  const plainObject = fc
    .record({ a: member, u: member }, { requiredKeys: [] })
    .chain((properties) =>
      fc
        .record(
          { required: fc.subarray(Object.keys(properties)), additionalProperties: fc.constant(false) },
          { requiredKeys: ['required'] }
        )
        .map((rest) => ({ type: 'object', properties, ...rest }))
    )
  const schemas = fc.oneof(
    plainObject,
    fc
      .tuple(fc.constantFrom('anyOf', 'oneOf', 'allOf'), plainObject, plainObject)
      .map(([keyword, ...members]) => ({ type: 'object', [keyword]: members })),
    fc
      .tuple(plainObject, plainObject)
      .map(([own, then]) => ({ ...own, if: { properties: { a: { type: 'integer' } } }, then }))
  )
  const text = fc.constantFrom('1', '007', 'true', 'open', 'x')
  const values = fc.array(fc.record({ a: text, u: text }), { minLength: 8, maxLength: 8 })
  let accepted = 0
  await fc.assert(
    fc.asyncProperty(
      schemas,
      version,
      fc.constantFrom('querystring', 'params', 'headers'),
      values,
      async (given, number, part, all) => {
        const schema = JSON.parse(JSON.stringify(given))
        const [ours, plain] = await senders(number, part, schema)
        fc.pre(!!plain)
        const fits = judgeOf(schema)
        for (const value of all) {
          const [{ got }, before] = [await ours(value), await plain(value)]
          const isDeclared = (name) => JSON.stringify(schema).includes(`"${name}":`)
          // Plain Fastify also lets through what its own coercion has left invalid.
          if (
            !before.got ||
            !fits(before.got) ||
            Object.keys(value).some((name) => isDeclared(name) && !(name in before.got))
          )
            continue
          for (const name of Object.keys(value).filter(isDeclared))
            expect([value, got?.[name]]).toEqual([value, before.got[name]])
          accepted++
        }
      }
    ),
    runs(60)
  )
  expect(accepted).toBeGreaterThan(80)
})
