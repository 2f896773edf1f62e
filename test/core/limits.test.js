import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { findConflicts, LimitError, mergeAllOf, mergeSchemas } from '../../src/index.js'

const CASES = new URL('../../support/limit-cases.js', import.meta.url)
// A larger nursery only makes it quicker.
const HEAP = ['--max-old-space-size=512', '--min-semi-space-size=32', '--max-semi-space-size=32']
const inSmallHeap = (script) =>
  JSON.parse(execFileSync(process.execPath, [...HEAP, '--input-type=module', '-e', script]))

const REFUSED = 'JSON_SCHEMA_LIMIT_EXCEEDED'
const nested = (levels, leaf) => Array.from({ length: levels }).reduce((items) => ({ items }), leaf)

test('inputs that could blow up merge or are refused, in a 512 MB heap', () => {
  const script = `
    import { CALLS, INPUTS, outcome } from '${CASES}'
    const all = Object.keys(INPUTS).flatMap((input) =>
      Object.keys(CALLS).map((call) => [input, call, outcome(input, call)]))
    console.log(JSON.stringify(all))`
  const outcomes = inSmallHeap(script)
  expect(outcomes.filter(([, , outcome]) => outcome !== 'merged')).toEqual([
    ...['default', 'exact', 'mergeAllOf', 'findConflicts'].map((call) => ['100,000 levels', call, REFUSED]),
    ['an object cycle', 'default', REFUSED],
    ['12 unions of 10 branches', 'default', REFUSED],
    ['60 conditionals', 'default', REFUSED]
  ])
})

test.each([false, true])('500 levels merge and 501 do not, exact: %s', (exact) => {
  const merge = (levels) => mergeSchemas([nested(levels, { minimum: 1 }), nested(levels, { maximum: 2 })], { exact })
  expect(merge(500)).toEqual(nested(500, { minimum: 1, maximum: 2 }))
  expect(() => merge(501)).toThrow(LimitError)
  expect(() => merge(501)).toThrow(expect.objectContaining({ path: '/items'.repeat(501), keyword: 'items' }))
})

test.each([
  ['conditionals', (then) => ({ if: { const: 1 }, then })],
  ['unions', (branch) => ({ anyOf: [branch] })],
  ['tuples', (item) => ({ items: [item] })]
])('450 levels of %s fit on the stack', (_, wrap) => {
  const [a, b] = [{ minimum: 1 }, { maximum: 2 }].map((leaf) => Array.from({ length: 450 }).reduce(wrap, leaf))
  expect(findConflicts([a, b])).toEqual([])
  expect(JSON.stringify(mergeAllOf({ allOf: [a, b] }))).toContain('{"minimum":1,"maximum":2}')
})

test('the limit on combinations counts the whole call, is no pruned branch, and points to exact mode', () => {
  const union = (length, branch) => ({ anyOf: Array.from({ length }, () => branch) })
  expect(mergeSchemas([union(1000, true), union(100, true)]).anyOf).toHaveLength(100_000)
  expect(() => mergeSchemas([union(20, union(20, true)), union(20, union(20, true))])).toThrow(/"exact: true"/)
})

test('input that is built to blow up the search gets an answer, in a 512 MB heap', () => {
  const script = `
    import { SEARCH_INPUTS, searchOutcome } from '${CASES}'
    const outcomes = Object.keys(SEARCH_INPUTS).map((input) => [input, searchOutcome(input, 'checkSubset')])
    console.log(JSON.stringify(outcomes))`
  const decided = inSmallHeap(script).filter(([, answer]) => answer !== 'unknown')
  expect(decided).toEqual([['a pattern that backtracks', 'no']])
})
