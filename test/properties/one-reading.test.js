// `lenient` has one meaning: what the merge writes out is what the search reads into the schema as it was written.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, mergeAllOf, MergeError, simplify } from '../../src/index.js'
import { composed, runs } from '../../support/arbitraries.js'
import { convention, schemasOf } from './conventions.js'

const lenient = true

function flattened(call, schema, dialect) {
  try {
    return call(schema, { dialect, lenient })
  } catch (error) {
    if (error instanceof MergeError) return false
    throw error
  }
}

test.each([mergeAllOf, simplify].map((call) => [call.name, call]))('a schema and its %s fit each other', (_, call) => {
  // A base's children are another matter, since they lose the `allOf` by which they are found.
  const withoutFamilies = convention.filter((shape) => !JSON.stringify(shape).includes('"base"'))
  const schemas = fc.oneof(
    { arbitrary: composed, weight: 3 },
    withoutFamilies.map((shape) => ({ schema: schemasOf(shape).written }))
  )
  const count = { rewritten: 0, proved: 0, asked: 0 }
  fc.assert(
    fc.property(schemas, ({ dialect, schema }) => {
      const flat = flattened(call, schema, dialect)
      // A schema that is still the same object is known to be alike at a glance.
      fc.pre(JSON.stringify(flat) !== JSON.stringify(schema))
      count.rewritten++
      for (const pair of [
        [schema, flat],
        [flat, schema]
      ]) {
        const result = checkSubset(...pair, { dialect, lenient })
        expect(result.answer === 'no' && [flat, result]).toBe(false)
        count.asked++
        count.proved += Number(result.answer === 'yes')
      }
    }),
    runs(400)
  )
  expect(count.proved / count.asked).toBeGreaterThan(0.9)
})
