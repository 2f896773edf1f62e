import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MergeError, mergeSchemas } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { compile } from '../../support/validator.js'
import { inputs, instances, runs, SCALE } from '../../support/arbitraries.js'

async function verdictsOfMerge(schemas, dialect, data) {
  let merged
  try {
    merged = mergeSchemas(deepFreeze(schemas), { exact: true, dialect })
  } catch (error) {
    if (!(error instanceof MergeError)) throw error
    return data.map(() => false)
  }
  return data.map(await compile(merged, dialect))
}

test('the verdicts are the AND of the inputs’, in either order, and a throw means that nothing fits', async () => {
  const count = { merges: 0, instances: 0, valid: 0 }
  await fc.assert(
    fc.asyncProperty(inputs(2, 4), instances, async ({ dialect, schemas }, data) => {
      const validators = []
      for (const schema of schemas) validators.push(await compile(schema, dialect))
      const expected = data.map((instance) => validators.every((accepts) => accepts(instance)))

      expect(await verdictsOfMerge(schemas, dialect, data)).toEqual(expected)
      expect(await verdictsOfMerge([...schemas].reverse(), dialect, data)).toEqual(expected)
      count.merges += 2
      count.instances += data.length
      count.valid += expected.filter(Boolean).length
    }),
    runs(600)
  )
  if (SCALE > 1) console.log(count)
  expect(count.valid / count.instances).toBeGreaterThan(0.15)
})
