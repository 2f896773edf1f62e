// However a document is rewritten, the gate lists nothing, and it still finds a break that is planted afterwards.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findOpenApiBreaks } from '../../src/index.js'
import { objectsSent, REWRITINGS } from '../../support/api-edits.js'
import { runs } from '../../support/arbitraries.js'
import { seeded } from '../../support/random.js'
import { array, object, string } from '../../support/schemas.js'
import { api, named } from '../helpers/openapi.js'

const COUNT = 3
const link = fc.nat(COUNT - 1).map((i) => named(`S${i}`))
const scalar = fc.constantFrom(
  string,
  { type: 'string', nullable: true },
  { type: 'string', enum: ['a'] },
  { type: 'number', minimum: 0, exclusiveMinimum: true }
)
const { member } = fc.letrec((tie) => ({
  member: fc.oneof(
    { maxDepth: 2 },
    scalar,
    link,
    link.map((one) => ({ oneOf: [string, one] })),
    tie('list'),
    tie('object')
  ),
  list: tie('member').map((items) => array(items)),
  object: fc.tuple(tie('member'), tie('member')).map(([a, b]) => object({ a, b }))
}))
const documents = fc.array(fc.tuple(member, member), { minLength: COUNT, maxLength: COUNT }).map((pairs) => {
  const body = { content: { 'application/json': { schema: named('S0') } } }
  const schemas = Object.fromEntries(pairs.map(([a, b], i) => [`S${i}`, object({ id: string, a, b })]))
  // No object stands in two places, since the edits are made in place.
  return JSON.parse(
    JSON.stringify(api(schemas, { paths: { '/a': { post: { requestBody: body, responses: { 200: body } } } } }))
  )
})

test('a rewriting gives no entry, and hides no break', () => {
  const rewritings = fc.subarray(Object.values(REWRITINGS), { minLength: 1 })
  fc.assert(
    fc.property(documents, rewritings, fc.integer({ min: 1, max: 1e6 }), (before, chosen, seed) => {
      const [after, random] = [structuredClone(before), seeded(seed)]
      for (const rewrite of chosen) rewrite(after, random)
      const gate = () => findOpenApiBreaks(before, after, { removed: 'break' })
      expect(gate()).toEqual([])

      const objects = objectsSent(after, 'response').filter(({ schema }) => schema.properties.id)
      objects[random(objects.length)].schema.properties.id = { type: 'boolean' }
      expect(
        new Set(gate().map(({ answer, direction, path }) => `${answer} ${direction} ${path.split('/').pop()}`))
      ).toEqual(new Set(['no request id', 'no response id']))
    }),
    runs(60)
  )
})
