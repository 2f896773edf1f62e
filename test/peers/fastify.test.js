import { expect, test } from 'vitest'
import { installed, runNodeTests, runSwapped } from './run.js'

test('the original’s own tests pass, but for the shared root $id', () => {
  expect(runNodeTests('@fastify/merge-json-schemas')).toEqual({
    passed: 140,
    failed: ['should skip $id keyword if they are equal']
  })
})

// 743 tests in its test folder, and 14 in test/json-schema-test-suite.
test('fast-json-stringify’s own tests pass', () => {
  expect(runNodeTests('fast-json-stringify', ['webpack.test.js', 'standalone-mode.test.js'])).toEqual({
    passed: 757,
    failed: []
  })
})

test('fast-json-stringify gets our build in those runs', () => {
  // The original throws on this pair.
  const script = `console.log(require('./lib/merge-schemas')([{ type: 'number' }, { type: 'integer' }]).type)`
  const options = { cwd: installed('fast-json-stringify'), swap: installed('@fastify/merge-json-schemas/index.js') }
  expect(runSwapped(['-e', script], options).trim()).toBe('integer')
})
