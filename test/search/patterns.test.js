// Patterns beyond ASCII, against ECMA-262.
import { expect, test } from 'vitest'
import { checkSubset, findExample, simplify } from '../../src/index.js'
import { text } from '../../support/schemas.js'

test.each([
  ['^\\u{0020AC}$', '€'],
  ['^ſ$', 'ſ'],
  ['^\u212a$', '\u212a'],
  ['^\\ud83d\\ude00$', '😀'],
  ['^[^\\x00-\\u{10fffd}]$', '\u{10fffe}']
])('%s has an example', (pattern, example) => {
  expect(findExample(text({ pattern }))).toEqual({ answer: 'yes', example })
  expect(simplify(text({ pattern }))).toEqual(text({ pattern }))
})

test.each([
  [text({ pattern: '^[a-z\u212a]$' }), '^[a-z]$', 'no'],
  [text({ pattern: '^[a-zſ]$' }), '^\\w$', 'no'],
  [text({ pattern: '^\\s$' }), '^[\\x00-\\x7f]$', 'no'],
  [text({ pattern: '^[α-γ]$' }), '^[α-ω]$', 'yes'],
  // Only without the flag `u` does `\_` parse, and the pattern then runs on code units.
  [{ const: '😀' }, '^(😀|\\_)+$', 'yes'],
  [{ const: '😀' }, '^(.|\\_)$', 'no'],
  [{ const: '😀' }, '^.$', 'yes']
])('%j against %s: %s', (provider, pattern, answer) => {
  expect(checkSubset(provider, { pattern }).answer).toBe(answer)
})
