// The options `roots`, `direction` and `undeclared`.
import { describe, expect, test } from 'vitest'
import { checkSubset, findBreaks, findConflicts, findExample, InvalidOptionError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, named } from '../helpers/openapi.js'
import { all, array, closed, def, has, integer, needs, number, object, record, string } from '../../support/schemas.js'

/** The answer of `checkSubset`, with which `findBreaks` has to agree. */
function answer(provider, consumer, options) {
  const result = checkSubset(deepFreeze(provider), deepFreeze(consumer), options).answer
  expect(findBreaks(provider, consumer, options)[0]?.answer ?? 'yes').toBe(result)
  return result
}

describe('roots', () => {
  const version = (Money, rest) => api({ Order: record({ total: named('Money') }), Money }, rest)
  const order = named('Order')

  test('each side is read in its own document', () => {
    const roots = deepFreeze([version(number), version(string)])
    expect(findBreaks(order, order, { roots })).toMatchObject([
      { path: '/total', schemaPath: '#/components/schemas/Money/type' }
    ])
    expect(answer(order, order, { roots: [version(integer), version(number)] })).toBe('yes')
    expect(findConflicts([order, order], { roots })).toMatchObject([{ keyword: 'type', inputs: [0, 1] }])
  })

  test('and in that document’s dialect', () => {
    const old = version({ ...number, nullable: true, minimum: 0, exclusiveMinimum: true })
    const recent = version({ type: ['number', 'null'], exclusiveMinimum: 0 }, { openapi: '3.1.0' })
    expect(answer(order, order, { roots: [old, recent] })).toBe('yes')
    expect(answer(order, order, { roots: [recent, old] })).toBe('yes')
  })

  test('what the inputs do not reach is not read', () => {
    const roots = [number, string].map((Money) => version(Money))
    for (const { components } of roots) {
      const get = () => expect.unreachable()
      Object.defineProperty(components.schemas, 'Other', { get, enumerable: true })
    }
    expect(answer(order, order, { roots })).toBe('no')
    expect(findConflicts([order, order], { roots })).toHaveLength(1)
  })

  test.each([
    [{ roots: [{}] }, 'an array of 2 documents, one for each input'],
    [{ roots: {} }, 'an array of 2 documents'],
    [{ roots: [{}, null] }, 'an array of 2 documents'],
    [{ roots: [{}, {}], root: {} }, 'since "roots" has a document for each input']
  ])('refuses %j', (options, advice) => {
    for (const call of [checkSubset, findBreaks, (a, b, own) => findConflicts([a, b], own)]) {
      expect(() => call({}, {}, options)).toThrow(InvalidOptionError)
      expect(() => call({}, {}, options)).toThrow(advice)
    }
  })
})

describe.each([
  ['request', 'readOnly', 'response'],
  ['response', 'writeOnly', 'request']
])('direction: %s', (direction, flag, opposite) => {
  const id = { ...integer, [flag]: true }
  const answers = (provider, consumer) =>
    [direction, opposite, undefined].map((own) => answer(provider, consumer, { direction: own }))

  test.each([
    ['beside it', record({ id })],
    ['behind a reference', record({ id: def('Id') }, { $defs: { Id: id } })],
    ['in an allOf', record({ id: all(id) })],
    ['in another member than required', all(object({ id }), needs('id'))],
    ['in another member than the property', all(record({ id: integer }), has({ id: { [flag]: true } }))]
  ])('a property is not required with its flag %s', (_, schema) => {
    expect(answers(closed({}, { type: 'object' }), schema)).toEqual(['yes', 'no', 'no'])
    for (const more of [{}, { fill: true }, { seed: 1, fill: true }]) {
      expect(findExample(schema, { direction, ...more }).example).toEqual({})
    }
  })

  test('the provider does not send it, at any depth', () => {
    expect(answers(array(record({ id })), array(has({ id: string })))).toEqual(['yes', 'no', 'no'])
  })

  test('each side goes by its own flags', () => {
    expect(answers(record({ id }), record({ id: integer }))).toEqual(['no', 'yes', 'yes'])
    expect(answers(record({ id: integer }), record({ id }))).toEqual(['yes', 'yes', 'yes'])
  })
})

describe('undeclared: absent', () => {
  const options = { undeclared: 'absent' }
  const a = object({ a: string })
  const onlyAB = closed({ a: true, b: true })

  test.each([
    ['a new optional property', a, object({ a: string, b: string }), 'yes'],
    ['a closed consumer', a, onlyAB, 'yes'],
    ['a nested object', array(a), array(onlyAB), 'yes'],
    ['names across allOf', all(a, has({ b: string })), onlyAB, 'yes'],
    ['their values still count', all(a, has({ b: string })), has({ b: number }), 'no'],
    ['a name in required', { ...a, ...needs('c') }, onlyAB, 'no'],
    ['a name by pattern', { ...a, patternProperties: { '^x': true } }, onlyAB, 'no'],
    ['additionalProperties keeps it open', { ...a, additionalProperties: true }, onlyAB, 'no'],
    ['unevaluatedProperties keeps it open', { ...a, unevaluatedProperties: true }, onlyAB, 'no'],
    ['no name at all keeps it open', { type: 'object' }, onlyAB, 'no'],
    [
      'only the names of the branch that fits',
      { oneOf: [record({ k: { const: 1 }, a: true }), record({ k: { const: 2 }, b: true })] },
      { not: needs('a', 'b') },
      'yes'
    ]
  ])('%s', (_, provider, consumer, expected) => {
    expect([answer(provider, consumer), answer(provider, consumer, options)]).toEqual(['no', expected])
  })

  test.each([checkSubset, findBreaks])('%o notes a property that it hides', (call) => {
    const notes = []
    const consumer = object({ list: array(object({ a: string, gone: string })) })
    call(object({ list: array(a) }), consumer, { ...options, onNote: (note) => notes.push(note) })
    expect(notes).toMatchObject([{ kind: 'lenient', path: '/list/0/gone' }])
  })
})

test.each([{ direction: 'both' }, { undeclared: true }, { onNote: 1 }, { seed: 1 }])('refuses %j', (options) => {
  for (const call of [checkSubset, findBreaks]) expect(() => call({}, {}, options)).toThrow(InvalidOptionError)
})
