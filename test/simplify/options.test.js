import { describe, expect, test } from 'vitest'
import { simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, closed, def, has, kind, needs, number, object, ref, string } from '../../support/schemas.js'

function simple(schema, options) {
  const notes = []
  const result = simplify(deepFreeze(schema), {
    ...options,
    onNote: ({ kind, path }) => notes.push(`${kind} ${path}`.trim())
  })
  return [result, notes]
}

describe('refs: inline', () => {
  const refs = 'inline'
  const Node = object({ next: def('Node') })

  test('a recursion that each round would unroll further is stopped, with a note', () => {
    const inner = { additionalProperties: { maxItems: 3 }, patternProperties: { b$: {} } }
    const $defs = { B: has({ b: {} }, { ...all(ref('#')), additionalProperties: inner }) }
    const members = [
      has({ a: has({}) }, { patternProperties: { '^a': def('B') } }),
      { dependencies: { ab: { items: [ref('#')] } }, ...all({ if: {}, else: { const: {} } }) }
    ]
    const options = { refs, dialect: 'draft-07' }
    const messages = []
    const once = simplify(
      { $defs, ...all(...members) },
      { ...options, onNote: ({ message }) => messages.push(message) }
    )
    expect(messages[0]).toContain('simplified only in part')
    expect(simplify(once, options)).toEqual(once)
  })

  test.each([
    [
      'annotations beside a reference win',
      { items: { ...def('A'), title: 'mine' }, $defs: { A: { ...string, title: 'A' } } },
      { items: { ...string, title: 'mine' } }
    ],
    [
      'a recursive one stays',
      { items: def('Node'), not: def('A'), $defs: { Node, A: string } },
      { items: def('Node'), not: string, $defs: { Node } }
    ],
    ['but not at the root', { ...def('Node'), $defs: { Node } }, { ...Node, $defs: { Node } }],
    [
      'and stands alone',
      { items: { ...def('Node'), title: 't' }, $defs: { Node } },
      { items: { title: 't', ...Node }, $defs: { Node } }
    ],
    [
      'root',
      { items: def('Node'), not: def('A') },
      { items: def('Node'), not: string, $defs: { Node } },
      { root: { $defs: { Node, A: string } } }
    ],
    [
      'schemas',
      { items: ref('list.json') },
      { items: def('list'), $defs: { list: { items: def('list'), not: string } } },
      { schemas: { 'list.json': { items: ref('#'), not: ref('a.json') }, 'a.json': string } }
    ]
  ])('%s', (_, schema, expected, options) => {
    expect(simple(schema, { refs, ...options })).toEqual([expected, []])
  })

  test('past the limit, large targets stay, with a note', () => {
    const $defs = Object.fromEntries(
      Array.from({ length: 40 }, (_, i) => [i, i < 39 ? has({ a: def(i + 1), b: def(i + 1) }) : string])
    )
    const [result, notes] = simple({ items: def(0), $defs }, { refs })
    expect([result.items, notes[0], '39' in result.$defs]).toEqual([def(0), 'kept /items', false])
  })
})

describe('unions: distribute', () => {
  const unions = 'distribute'
  const either = (a, b) => ({ oneOf: [needs(a), needs(b)] })

  test('unions are crossed, and annotations stay outside', () => {
    expect(simple({ title: 't', ...all(either('a', 'b'), either('c', 'd')) }, { unions })).toEqual([
      { title: 't', oneOf: [needs('a', 'c'), needs('a', 'd'), needs('b', 'c'), needs('b', 'd')] },
      []
    ])
  })

  test('so does unevaluatedProperties', () => {
    const [result] = simple(
      { ...has({ a: true }), oneOf: [has({ b: true }), needs('c')], unevaluatedProperties: false },
      { unions }
    )
    expect(result).toEqual({
      oneOf: [has({ a: true, b: true }), has({ a: true }, needs('c'))],
      unevaluatedProperties: false
    })
  })

  test.each([
    ['too many branches', all(...Array.from({ length: 14 }, (_, i) => either(`a${i}`, `b${i}`)))],
    ['recursion on both sides', { items: ref('#'), anyOf: [{ items: { items: ref('#') } }, { minItems: 2 }] }]
  ])('%s: it stays, with a note', (_, schema) => {
    expect(simple(schema, { unions })).toEqual([simplify(schema), ['kept']])
  })
})

describe('unions: widen', () => {
  const unions = 'widen'

  test('closed branches, behind references, beside shared properties', () => {
    const branch = (tag, properties) =>
      closed({ id: string, op: { ...string, const: tag }, ...properties }, { type: 'object', ...needs('op') })
    const schema = {
      ...needs('id'),
      anyOf: [def('A'), branch('b', { n: string })],
      $defs: { A: branch('a', { n: number }) }
    }
    expect(simple(schema, { unions })).toEqual([
      closed(
        { id: string, op: { ...string, enum: ['a', 'b'] }, n: { anyOf: [number, string] } },
        { type: 'object', ...needs('id', 'op') }
      ),
      ['lenient']
    ])
  })

  test('without a tag, an open branch allows anything for the properties of the others', () => {
    const schema = { anyOf: [object({ a: { ...string, title: 'A' } }, needs('a')), object({ b: number }, needs('b'))] }
    expect(simple(schema, { unions })[0]).toEqual(object({ a: { title: 'A' }, b: {} }))
  })

  test('only the root, and only objects', () => {
    const union = { anyOf: [object({}), string] }
    expect(simple(union, { unions })).toEqual([union, ['kept']])
    expect(simple({ items: { oneOf: [kind('a'), kind('b')] } }, { unions })[1]).toEqual([])
  })
})

describe('unions: widen, for a model', () => {
  test('with lenient, a branch has no say on a name that it does not declare', () => {
    const schema = { anyOf: [object({ a: string }, needs('a')), object({ b: number }, needs('b'))] }
    expect(simple(schema, { unions: 'widen', lenient: true })[0]).toEqual(object({ a: string, b: number }))
    expect(simple(schema, { unions: 'widen' })[0]).toEqual(object({ a: {}, b: {} }))
  })

  test('a second run changes nothing, though a reference leads to the widened root', () => {
    const items = { oneOf: [ref('#'), true, { minimum: 0 }] }
    const [once] = simple(has({ a: string }, { items, oneOf: [{ type: 'object' }, { multipleOf: 2 }] }), {
      unions: 'widen'
    })
    expect(simplify(once, { unions: 'widen' })).toEqual(once)
  })

  const when = (k, name) => ({ if: has({ k: { const: k } }, needs('k')), then: needs(name) })

  test('conditions that exclude each other nest under else, and lose nothing', () => {
    expect(simple({ type: 'object', ...all(when(1, 'a'), when(2, 'b')) }, { unions: 'widen' })).toEqual([
      { type: 'object', ...when(1, 'a'), else: when(2, 'b') },
      []
    ])
  })

  test.each([
    [when(1, 'a'), { if: needs('c'), then: needs('d') }],
    [{ patternProperties: { '^a': string }, additionalProperties: false }, { patternProperties: { b$: number } }]
  ])('what cannot be kept at the root goes, with a note: %j', (...members) => {
    const [result, notes] = simple({ type: 'object', ...all(...members) }, { unions: 'widen' })
    expect([result.allOf, result.anyOf, result.oneOf]).toEqual([undefined, undefined, undefined])
    expect(notes).toContain('lenient')
  })
})
