import { expect, test } from 'vitest'
import { ResolverNotFoundError } from '../../src/index.js'
import { merge, table } from '../helpers/exact.js'

table('unknown keywords', [
  ['unknown keywords', [{ ui: 1 }, { ui: 2 }, { ui: 1 }], { ui: 1, allOf: [{ ui: 2 }] }],
  [
    'a keyword that only looks like labels',
    [{ enumerable: 1 }, { enumerable: 2 }],
    { enumerable: 1, allOf: [{ enumerable: 2 }] }
  ],
  ['unknown keywords, skipped', [{ ui: 1 }, { ui: 2 }], {}, { onConflict: 'skip' }]
])

test('onConflict: throw', () => {
  expect(() => merge([{ ui: 1 }, { ui: 2 }], { onConflict: 'throw' })).toThrow(ResolverNotFoundError)
})
