import { expect, test, vi } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { all, closed, def, DRAFT_04, DRAFT_07, has, number, ref, string } from '../../support/schemas.js'

function notesOf(schemas, options) {
  const notes = []
  const result = merge(schemas, { ...options, onNote: (note) => notes.push(note) })
  expect(result).toEqual(merge(schemas, options))
  return notes
}

test.each([
  ['empty', '/properties/a', '"type": "string"', [has({ a: string }), has({ a: number })]],
  ['empty', '/anyOf/0/items', 'Nothing fits', [{ anyOf: [{ items: string }] }, { anyOf: [{ items: number }] }]],
  ['forbidden', '/properties/b', '"ignoreAdditionalProperties"', [closed({ a: string }), has({ b: string })]],
  ['forbidden', '/patternProperties/^b', 'closed', [closed({ a: string }), { patternProperties: { '^b': string } }]],
  ['kept', '/items', '"pattern"', [{ items: { pattern: 'a' } }, { items: { pattern: 'b' } }]],
  ['unresolved', '/not', '"far.json"', [{ not: ref('far.json') }, string]],
  ['renamed', '/$defs/A_2', '"A"', [{ $defs: { A: string } }, { $defs: { A: number } }]],
  ['dropped', '/default', 'excludes', [{ default: 1 }, string]],
  ['dropped', '/x-ui', '"annotations"', [{ 'x-ui': 1 }, { 'x-ui': 2 }]],
  ['dropped', '/ui', '"onConflict"', [{ ui: 1 }, { ui: 2 }], { onConflict: 'skip' }],
  ['dropped', '/items/const', 'draft-04', [{ $schema: DRAFT_04, items: { const: 1 } }, { $schema: DRAFT_07 }]],
  ['lenient', '', '"b"', [closed({ a: string }), has({ b: string })], { ignoreAdditionalProperties: true }]
])('%s at %j', (kind, path, text, schemas, options) => {
  expect(notesOf(schemas, options)).toEqual([{ kind, path, message: expect.stringContaining(text) }])
})

test('nothing lost, no note', () => {
  expect(notesOf([has({ a: string }, { title: 'a' }), has({ a: { minLength: 1 }, b: false }, { title: 'b' })])).toEqual(
    []
  )
})

test('a note is repeated at each place that uses the same merge', () => {
  const twice = (A) => has({ a: def('A'), b: def('A') }, { $defs: { A } })
  const paths = notesOf([twice({ items: string }), twice({ items: number })]).filter(({ kind }) => kind === 'empty')
  expect(paths.map(({ path }) => path)).toEqual(['/properties/a/items', '/properties/b/items'])
})

test('a note follows its schema into a new definition', () => {
  const list = (name, not) => ({ items: def(name), $defs: { [name]: has({ a: not }, { items: def(name) }) } })
  expect(notesOf([list('A', string), list('B', number)])).toMatchObject([
    { kind: 'empty', path: '/$defs/A_B_merged/properties/a' }
  ])
})

test('a note survives a second pass of mergeAllOf, and is given once', () => {
  const onNote = vi.fn()
  mergeAllOf(all({ pattern: 'a', items: string }, { pattern: 'b', items: number }), { onNote })
  expect(onNote.mock.calls.map(([{ kind, path }]) => [kind, path])).toEqual([
    ['empty', '/items'],
    ['kept', '']
  ])
})
