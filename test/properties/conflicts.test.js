import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findConflicts, MergeError, mergeSchemas } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { inputs, runs } from '../../support/arbitraries.js'

test('inputs on which exact mode throws have a conflict, and the error is one of them', () => {
  let throws = 0
  fc.assert(
    fc.property(inputs(2, 4), ({ dialect, schemas }) => {
      try {
        mergeSchemas(deepFreeze(schemas), { exact: true, dialect })
      } catch (error) {
        expect(error).toBeInstanceOf(MergeError)
        expect(findConflicts(schemas, { dialect }).map(({ message }) => message)).toContain(error.message)
        throws++
      }
    }),
    runs(1500)
  )
  expect(throws).toBeGreaterThan(100)
})

test('a schema never conflicts with {}', () => {
  fc.assert(
    fc.property(inputs(1, 1), ({ dialect, schemas: [schema] }) => {
      expect(findConflicts([schema, {}], { dialect })).toEqual([])
      expect(findConflicts([{}, schema], { dialect })).toEqual([])
    }),
    runs(1000)
  )
})

test('the inputs that a conflict names still clash when they are merged alone', () => {
  let conflicts = 0
  fc.assert(
    fc.property(inputs(2, 4), ({ dialect, schemas }) => {
      for (const conflict of findConflicts(schemas, { dialect })) {
        expect(conflict.inputs.length).toBeGreaterThan(1)
        expect(conflict.values).toHaveLength(conflict.inputs.length)
        expect(
          findConflicts(
            conflict.inputs.map((i) => schemas[i]),
            { dialect }
          )
        ).not.toEqual([])
        conflicts++
      }
    }),
    runs(1500)
  )
  expect(conflicts).toBeGreaterThan(200)
})
