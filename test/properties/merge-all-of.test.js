import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mergeAllOf, MergeError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { compile } from '../../support/validator.js'
import { composed, instances, runs } from '../../support/arbitraries.js'

function flatten(schema, options) {
  try {
    return mergeAllOf(deepFreeze(schema), options)
  } catch (error) {
    if (error instanceof MergeError) return undefined
    throw error
  }
}

test('flattening changes no verdict', async () => {
  const options = fc.record({ deep: fc.constantFrom(true, true, false), annotations: fc.constantFrom('first', 'last') })
  await fc.assert(
    fc.asyncProperty(composed, options, instances, async ({ dialect, schema }, chosen, data) => {
      const expected = data.map(await compile(schema, dialect))
      const flat = flatten(schema, { ...chosen, dialect })
      expect(data.map(flat === undefined ? () => false : await compile(flat, dialect))).toEqual(expected)
    }),
    runs(500)
  )
})

test('a second flattening changes nothing', () => {
  fc.assert(
    fc.property(composed, ({ dialect, schema }) => {
      const flat = flatten(schema, { dialect })
      fc.pre(flat !== undefined)
      expect(mergeAllOf(flat, { dialect })).toEqual(flat)
    }),
    runs(1500)
  )
})
