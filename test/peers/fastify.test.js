import { fileURLToPath } from 'node:url'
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

// The others pin the serializer's own messages or generated code, or a case that docs/serializer.md changes.
test('663 of them also pass with flattenForSerializer in front', () => {
  const preload = ['--require', fileURLToPath(new URL('flatten-first.cjs', import.meta.url))]
  const { passed, failed } = runNodeTests(
    'fast-json-stringify',
    ['webpack.test.js', 'standalone-mode.test.js'],
    preload
  )
  expect(passed).toBe(663)
  expect(failed).toContain('allOf: throw Error if types mismatch ')
})

test('fast-json-stringify gets our build in those runs', () => {
  // The original throws on this pair.
  const script = `console.log(require('./lib/merge-schemas')([{ type: 'number' }, { type: 'integer' }]).type)`
  const options = { cwd: installed('fast-json-stringify'), swap: installed('@fastify/merge-json-schemas/index.js') }
  expect(runSwapped(['-e', script], options).trim()).toBe('integer')
})
