import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mergeSchemas } from '../../src/index.js'
import { mergePlainPair } from '../../src/merge/plain-pair.js'
import { runs } from '../properties/arbitraries.js'

const name = fc.constantFrom('a', 'b', '1', '__proto__')
const bound = fc.constantFrom(0, 1, 2, 1.2, 1.8)
const odd = fc.constantFrom(
  true,
  false,
  { not: {} },
  { $ref: '#' },
  { $anchor: 'a' },
  { enum: [] },
  { minimum: '1' },
  { title: undefined },
  { required: true }
)
const { schema } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 2 }, { weight: 1, arbitrary: odd }, { weight: 12, arbitrary: tie('schema') }),
  piece: fc.oneof(
    fc.record({ type: fc.constantFrom('integer', 'integer', 'integer', 'object') }),
    fc.dictionary(fc.constantFrom('minimum', 'maximum', 'minLength', 'maxLength'), bound, { maxKeys: 2 }),
    fc.dictionary(fc.constantFrom('title', 'description', 'pattern', 'format'), name, { maxKeys: 1 }),
    fc.record({ required: fc.array(name, { maxLength: 3 }) }),
    fc.record({ items: tie('child') }),
    fc.record({ properties: fc.dictionary(name, tie('child'), { maxKeys: 2 }) })
  ),
  schema: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => Object.assign({}, ...pieces))
}))

test('where the fast path gives a result, the full steps give the same text', () => {
  let taken = 0
  fc.assert(
    fc.property(schema, schema, (a, b) => {
      const fast = mergePlainPair(a, b)
      if (!fast) return
      taken++
      // Any further option leads past the fast path.
      expect(JSON.stringify(fast)).toBe(JSON.stringify(mergeSchemas([a, b], { exact: true, annotations: 'first' })))
    }),
    runs(5000)
  )
  expect(taken).toBeGreaterThan(1500)
})
