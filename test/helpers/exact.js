import { describe, expect, test } from 'vitest'
import { mergeSchemas } from '../../src/index.js'
import { deepFreeze } from './freeze.js'

export const merge = (schemas, options) => mergeSchemas(deepFreeze(schemas), { exact: true, ...options })

/** Tests rows of `[title, inputs, result, options]` in exact mode. */
export function table(title, rows) {
  describe(title, () => {
    test.each(rows)('%s', (_, schemas, expected, options) => expect(merge(schemas, options)).toStrictEqual(expected))
  })
}
