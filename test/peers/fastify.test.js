import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { readJson } from '../../support/files.js'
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

test('with flattenForSerializer in front, they pass but for those that differing.json names by kind', () => {
  const preload = ['--require', fileURLToPath(new URL('flatten-first.cjs', import.meta.url))]
  const { passed, failed } = runNodeTests(
    'fast-json-stringify',
    ['webpack.test.js', 'standalone-mode.test.js'],
    preload
  )
  const differing = Object.values(readJson(new URL('differing.json', import.meta.url))).flat()
  expect(failed.sort()).toEqual(differing.sort())
  expect(passed + failed.length).toBe(757)
})

test('fast-json-stringify gets our build in those runs', () => {
  // The original throws on this pair.
  const script = `console.log(require('./lib/merge-schemas')([{ type: 'number' }, { type: 'integer' }]).type)`
  const options = { cwd: installed('fast-json-stringify'), swap: installed('@fastify/merge-json-schemas/index.js') }
  expect(runSwapped(['-e', script], options).trim()).toBe('integer')
})
