// Past each threshold that a user can meet, the answer stays right, or is unknown, a note or a LimitError.
import { describe, expect, test } from 'vitest'
import { checkSubset, findBreaks, findConflicts, findExample, LimitError, simplify } from '../../src/index.js'
import { RESPONSE, withNotes } from '../helpers/openapi.js'
import { all, array, def, has, integer, needs, object, pet, record, string, times } from '../../support/schemas.js'

describe('direction, with the flag and required in different members', () => {
  const request = { direction: 'request' }
  const flagged = (maximum) => object({ id: { readOnly: true }, n: { maximum } })
  const nested = (levels, wrap) => (leaf) => times(levels, String).reduce((inner) => wrap(inner), leaf)
  const [inProperty, inMap] = [(k) => object({ k }), (additionalProperties) => ({ additionalProperties })]
  const inPattern = (schema) => ({ patternProperties: { '^k': schema } })
  const inTuple = (schema) => ({ prefixItems: [schema] })

  test.each([
    ['four levels down', nested(4, inProperty)],
    ['forty levels down', nested(40, inProperty)],
    ['under additionalProperties', inMap],
    ['under patternProperties', inPattern],
    ['under prefixItems', inTuple],
    ['under a name and a map', inProperty, inMap],
    ['under a name and a pattern', inProperty, inPattern],
    ['under a pattern and a map', inPattern, inMap],
    ['under a tuple and items', inTuple, array],
    ['under a name and a branch', nested(4, inProperty), (leaf) => ({ anyOf: [nested(4, inProperty)(leaf)] })],
    ['under a branch and a name', (leaf) => ({ anyOf: [nested(4, inProperty)(leaf)] }), nested(4, inProperty)]
  ])('%s', (_, first, second = first) => {
    const item = (maximum) => all(first(flagged(maximum)), second(needs('id')))
    expect(findBreaks(item(9), item(5), request)).toMatchObject([{ answer: 'no', keyword: 'maximum' }])
  })

  test('other names of a map still need it', () => {
    const consumer = all(inProperty(flagged(9)), inMap(needs('id')))
    expect(checkSubset({ const: { k: {} } }, consumer, request).answer).toBe('yes')
    expect(checkSubset({ const: { other: {} } }, consumer, request).answer).toBe('no')
  })

  test('an example is found', () => {
    const deep = nested(4, (k) => record({ k }))
    expect(findExample(all(deep(flagged(9)), deep(needs('id'))), request).example).toEqual({
      k: { k: { k: { k: {} } } }
    })
  })
})

describe.each(['oneOf', 'anyOf'])('a %s of many tagged objects', (keyword) => {
  const union = (count, branch) => ({ [keyword]: times(count, (i) => pet(`k${i}`, branch(i))) })
  const bounded = (count, maximum) => union(count, (i) => ({ n: { ...integer, maximum: maximum(i) } }))

  test('is decided if all 600 differ by a bound', () => {
    const sides = [0, 1].map((more) => bounded(600, (i) => i + more))
    expect(checkSubset(...sides).answer).toBe('yes')
  })

  test.each([{}, { ...RESPONSE, lenient: true }])(
    'is decided behind references, each with its own name: %j',
    (options) => {
      const side = (maximum) => ({
        [keyword]: times(600, (i) => def(`k${i}`)),
        discriminator: { propertyName: 'kind' },
        $defs: Object.fromEntries(times(600, (i) => [`k${i}`, pet(`k${i}`, { [`p${i}`]: { maximum } })]))
      })
      expect(checkSubset(side(5), side(9), options).answer).toBe('yes')
    }
  )

  test.each([{}, RESPONSE, { ...RESPONSE, lenient: true }])('has its breaks listed with %j', (options) => {
    const consumer = bounded(40, (i) => (i === 30 ? 0 : i + 1))
    expect(findBreaks(bounded(41, Number), consumer, options)).toMatchObject([
      { answer: 'no', schemaPath: `#/${keyword}`, counterexample: { kind: 'k40' } },
      { answer: 'no', schemaPath: `#/${keyword}/30/properties/n/maximum` }
    ])
  })

  test('still counts the branches that need no tag', () => {
    const { [keyword]: branches } = bounded(40, Number)
    const loose = {
      [keyword]: [...branches, string, string, ...['a', 'b'].map((tag) => object({ kind: { const: tag } }))]
    }
    const answers = [{}, '', { kind: 'a' }, { kind: 'c' }].map((value) => checkSubset({ const: value }, loose).answer)
    expect(answers).toEqual(keyword === 'anyOf' ? ['yes', 'yes', 'yes', 'no'] : ['no', 'no', 'yes', 'no'])
  })
})

const chain = (length, last, link = (next) => next) => ({
  ...def('d0'),
  $defs: Object.fromEntries(times(length + 1, (i) => [`d${i}`, i < length ? link(def(`d${i + 1}`)) : last]))
})

test('the search goes down 600 required properties, and gives up on 1,200', () => {
  const side = (length) => chain(length, string, (k) => record({ k }))
  expect([600, 1200].map((length) => findExample(side(length)).answer)).toEqual(['yes', 'unknown'])
})

describe('findConflicts', () => {
  test('tries every wanted name', () => {
    const wanting = has(Object.fromEntries(times(150, (i) => [`p${i}`, string])))
    const refusing = { if: needs('p140'), then: has({ p140: integer }) }
    expect(findConflicts([wanting, refusing])).toMatchObject([{ path: '/properties/p140' }])
  })

  test('gives no empty list where it has not looked', () => {
    expect(findConflicts([chain(400, string), integer])).toHaveLength(1)
    expect(() => findConflicts([chain(600, string), integer])).toThrow(LimitError)
    const [odd, even] = ['^(a{1999})+$', '^(a{1997})+$'].map((pattern) => ({ ...string, pattern, maxLength: 3e6 }))
    expect(() => findConflicts([odd, even])).toThrow(LimitError)
  })
})

describe('with lenient', () => {
  const lenient = true

  test('a chain of over 2,000 references is a LimitError', () => {
    expect(() => checkSubset(chain(2100, string), integer, { lenient })).toThrow(LimitError)
  })

  test('a union whose branches share thousands of places is still decided', () => {
    const branch = (name) => object(Object.fromEntries(times(2100, (i) => [`p${i}`, object({ [name]: string })])))
    const fits = (p2000) => checkSubset({ const: { p2000 } }, { anyOf: [branch('a'), branch('b')] }, { lenient }).answer
    expect([fits({ a: 'x', b: 'x' }), fits({ a: 'x', b: 0 })]).toEqual(['yes', 'no'])
  })
})

test('a definition that is compared with many others still is compared rightly', () => {
  const side = (pick) => ({
    ...object(Object.fromEntries(times(400, (i) => [`p${i}`, def(`d${pick(i)}`)]))),
    $defs: Object.fromEntries(times(20, (i) => [`d${i}`, { maximum: i === 19 ? 1 : 0 }]))
  })
  const breaks = findBreaks(
    side((i) => i % 20),
    side((i) => Math.floor(i / 20))
  )
  expect(breaks.map(({ answer }) => answer)).toEqual(times(19, () => 'no'))
})

test('simplify says so when its rounds run out', () => {
  // Each round moves `minLength` one union further in.
  const unions = times(30, Number).reduce((inner, i) => ({ anyOf: [{ const: `k${i}` }, inner], title: `${i}` }), {})
  const [, notes] = withNotes(simplify, { ...unions, minLength: 1 }, { unions: 'distribute' })
  expect(notes.map(({ message }) => message)).toContainEqual(expect.stringContaining('too many rounds'))
})
