// What a check cannot see: it never passes without a word.
import { describe, expect, test } from 'vitest'
import { checkSubset, findBreaks, flattenOpenApi, mergeAllOf, mergeSchemas, simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, named, pay, pets, RESPONSE, withNotes } from '../helpers/openapi.js'
import { all, array, closed, integer, needs, object, record, ref, string } from '../../support/schemas.js'

describe('a place that an option has emptied', () => {
  test('is an unknown entry that points to lenient, and a note from checkSubset', () => {
    const expected = { path: '/pay', message: expect.stringMatching(/"undeclared".*"lenient"/) }
    expect(findBreaks(pay(integer), pay(string), RESPONSE)).toMatchObject([
      { ...expected, answer: 'unknown', schemaPath: '#/properties/pay' }
    ])
    const [result, notes] = withNotes(checkSubset, pay(integer), pay(string), RESPONSE)
    expect([result, notes]).toMatchObject([{ answer: 'yes' }, [{ ...expected, kind: 'empty' }]])
  })

  test.each([
    ['an item', array, '/0/pay'],
    ['a map', (schema) => object({}, { additionalProperties: schema }), '/*/pay'],
    ['a branch', (schema) => ({ anyOf: [string, schema] }), '/pay'],
    ['a then', (schema) => ({ if: { type: 'object' }, then: schema }), '/pay'],
    ['a definition', (A) => ({ ...object({ a: ref('#/$defs/A'), b: ref('#/$defs/A') }), $defs: { A } }), '/a/pay']
  ])('is found in %s', (_, wrap, path) => {
    expect(findBreaks(wrap(pay(integer)), wrap(pay(string)), RESPONSE)).toMatchObject([{ answer: 'unknown', path }])
  })

  test('may be one branch', () => {
    const union = (card) => ({ oneOf: [record({ card }), object({ iban: string })] })
    expect(findBreaks(union(integer), union(string), RESPONSE)).toMatchObject([
      { answer: 'unknown', path: '', schemaPath: '#/oneOf/0' }
    ])
  })

  test('may be the root', () => {
    const [provider, consumer] = [integer, string].map((card) => pay(card).properties.pay)
    expect(findBreaks(provider, consumer, RESPONSE)).toMatchObject([{ message: expect.stringContaining('"lenient"') }])
    expect(withNotes(checkSubset, provider, consumer, RESPONSE)[1]).toMatchObject([{ kind: 'empty', path: '' }])
    expect(findBreaks(provider, structuredClone(provider), RESPONSE)).toEqual([])
  })

  test('may be emptied by direction', () => {
    const holder = (n) => object({ a: object({ id: { readOnly: true }, n }, { not: { not: needs('id') } }) })
    expect(findBreaks(holder(integer), holder(string), { direction: 'request' })).toMatchObject([
      { answer: 'unknown', path: '/a', message: expect.stringContaining('"direction"') }
    ])
  })

  test('stands beside the breaks elsewhere', () => {
    const holder = (type) => object({ ...pay(type).properties, n: type })
    expect(findBreaks(holder(integer), holder(string), RESPONSE).map(({ answer, path }) => answer + path)).toEqual([
      'no/n',
      'unknown/pay'
    ])
  })

  test('needs no word where the sides do not differ, nor where a property is just not sent', () => {
    const holder = (n, description) => object({ pay: { ...pay(string).properties.pay, description }, n })
    expect(withNotes(findBreaks, holder(integer, 'Old'), holder({ type: 'number' }, 'New'), RESPONSE)).toEqual([[], []])
    const secret = (type) => object({ secret: { ...type, writeOnly: true } })
    expect(withNotes(findBreaks, secret(integer), secret(string), RESPONSE)).toEqual([[], []])
  })
})

test('a place that is empty by the letter gives a note, and with lenient the break', () => {
  const holder = (a) => object({ item: all(closed({ a }, { type: 'object', ...needs('a') }), record({ b: string })) })
  const sides = [holder(integer), holder(string)]
  expect(withNotes(findBreaks, ...sides, RESPONSE)).toMatchObject([
    [],
    [{ kind: 'empty', path: '/item', message: expect.stringMatching(/differs.*holds no value/) }]
  ])
  expect(findBreaks(...sides, { ...RESPONSE, lenient: true })).toMatchObject([{ answer: 'no', path: '/item/a' }])
})

describe('a discriminator that is not read', () => {
  const notesOn = (after, before) => {
    const [breaks, notes] = withNotes(findBreaks, named('Pet'), named('Pet'), { ...RESPONSE, roots: [after, before] })
    expect(breaks).toEqual([])
    return notes.map(({ message }) => message)
  }

  test('children that differ', () => {
    expect(notesOn(pets({ bark: integer }), pets())).toEqual([expect.stringMatching(/children.*"Dog".*not compared/)])
  })

  test('a renamed key of a mapping', () => {
    const [after, before] = ['hound', 'dog'].map((tag) => pets({ mapping: { [tag]: 'Dog' } }))
    expect(notesOn(after, before)).toEqual([expect.stringMatching(/"hound" and "dog".*"lenient"/)])
  })

  test('another propertyName, also beside a union', () => {
    const Cat = record({ kind: string, type: string })
    const version = (propertyName) => api({ Cat, Pet: { oneOf: [named('Cat')], discriminator: { propertyName } } })
    expect(notesOn(version('type'), version('kind'))).toEqual([expect.stringContaining('"propertyName"')])
  })

  test('nothing is said if nothing differs, or if the base is only a member', () => {
    expect(notesOn(pets(), pets())).toEqual([])
    const roots = [pets({ bark: integer }), pets()]
    expect(withNotes(findBreaks, named('Cat'), named('Cat'), { roots })).toEqual([[], []])
  })
})

describe('a consumer that asks for nothing', () => {
  test.each([
    ['definitions', (A) => ({ definitions: { A } }), '#/definitions/A'],
    ['a route', (body) => ({ body }), '#/body'],
    ['a media type', (schema) => ({ schema, example: { type: 'x' } }), '#/schema'],
    ['a map of properties', (id) => ({ id, title: string }), '#/id'],
    [
      'AsyncAPI',
      (payload) => ({ asyncapi: '2.6.0', channels: { a: { message: { payload } } } }),
      '#/channels/a/message/payload'
    ]
  ])('%s', (_, holder, pointer) => {
    const [provider, consumer] = deepFreeze([holder(string), holder(integer)])
    const message = expect.stringContaining(`{ $ref: '${pointer}' }`)
    expect(findBreaks(provider, consumer)).toMatchObject([{ answer: 'unknown', message }])
    expect(withNotes(checkSubset, provider, consumer, {})).toMatchObject([{ answer: 'yes' }, [{ message }]])
    expect(findBreaks(provider, holder(string))).toEqual([])
    // The advice works.
    expect(findBreaks(ref(pointer), ref(pointer), { roots: [provider, consumer] })).toMatchObject([{ keyword: 'type' }])
  })

  test('also behind a reference', () => {
    const roots = [string, integer].map((schema) => ({ media: { schema } }))
    expect(findBreaks(ref('#/media'), ref('#/media'), { roots })).toMatchObject([{ answer: 'unknown' }])
  })

  test.each([[{}], [true], [{ title: 'Any', default: { type: 'string' }, 'x-shape': string }]])(
    '%j passes',
    (consumer) => {
      expect(withNotes(findBreaks, string, consumer, {})).toEqual([[], []])
    }
  )
})

describe.each([
  ['as a schema', (merged) => ({ '<<': merged })],
  ['among properties', (id) => object({ '<<': { id } })],
  ['behind a reference', (merged) => ({ items: ref('#/$defs/A'), $defs: { A: { '<<': merged } } })]
])('a merge key %s', (_, holder) => {
  const cause = { message: expect.stringContaining('merge key "<<"') }

  test('is an unknown entry, on either side', () => {
    for (const sides of [
      [holder(string), holder(integer)],
      [holder(string), {}],
      [string, { ...holder(string), type: undefined }]
    ]) {
      expect(findBreaks(...sides)).toMatchObject([{ answer: 'unknown', ...cause }])
    }
  })

  test.each([
    ['checkSubset', (schema, options) => checkSubset(schema, schema, options)],
    ['findBreaks', (schema, options) => findBreaks(schema, schema, options)],
    ['mergeAllOf', mergeAllOf],
    ['simplify', simplify],
    ['mergeSchemas', (schema, options) => mergeSchemas([schema, {}], { ...options, exact: true })],
    ['flattenOpenApi', (A, options) => flattenOpenApi(api({ A }, { $defs: A.$defs }), options)]
  ])('gives a note from %s', (_, call) => {
    expect(withNotes(call, holder(string), {})[1]).toMatchObject([{ kind: 'invalid', ...cause }])
  })
})
