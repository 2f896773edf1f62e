import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { distinct, intersection, union } from '../../src/json/sets.js'
import { runs } from '../../support/arbitraries.js'

const text = fc.nat(30).map((n) => `v${n}`)
const value = fc.oneof(
  text,
  fc.nat(3),
  fc.dictionary(fc.constantFrom('a', 'b'), fc.array(fc.nat(1), { maxLength: 1 }), { noNullPrototype: true })
)
const ascending = fc
  .uniqueArray(fc.nat(30), { size: 'max', maxLength: 25 })
  .map((all) => all.sort((a, b) => a - b).map((n) => `v${n}`))
const list = fc.oneof(fc.array(value, { size: 'max', maxLength: 40 }), ascending)

test('the indexed and the ordered paths agree with plain scans', () => {
  fc.assert(
    fc.property(list, list, (a, b) => {
      expect(intersection([a, b])).toEqual(a.filter((x) => b.some((y) => isDeepStrictEqual(x, y))))
      expect(distinct(a)).toEqual(a.filter((x, i) => a.findIndex((y) => isDeepStrictEqual(x, y)) === i))
      expect(union([a, b])).toEqual([...new Set([...a, ...b])])
    }),
    runs(1000)
  )
})
