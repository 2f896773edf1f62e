import { describe, expect, test } from 'vitest'
import { checkSubset, findBreaks, findOpenApiBreaks, flattenOpenApi, LimitError } from '../../src/index.js'
import { linkedApi, sharedCallbacks } from '../../support/linked-apis.js'
import { all, def, integer, number, object, string, times } from '../../support/schemas.js'
import { api, named } from '../helpers/openapi.js'

const told = (...documents) => findOpenApiBreaks(...documents).map(({ answer, id }) => `${answer} ${id}`)

describe('in a tightly linked API', () => {
  const before = linkedApi(30, 8, ['on'])
  const edited = (edit) => {
    const after = structuredClone(before)
    edit(after.components.schemas.S3.properties, after.components.schemas)
    return after
  }

  test('one more value gives one entry, for all the operations that lead to it', () => {
    const after = linkedApi(30, 8, ['on', 'off'])
    const [entry, ...others] = findOpenApiBreaks(before, after)
    expect([entry.id, entry.answer, others]).toEqual([
      'response #/components/schemas/S0/properties/status/enum',
      'no',
      []
    ])
    expect(entry.operations).toEqual(times(30, (i) => `GET /s${i}`))
    const asked = (...roots) => checkSubset(named('S7'), named('S7'), { roots, lenient: true }).answer
    expect([asked(after, before), asked(before, after)]).toEqual(['no', 'yes'])
  })

  test.each([
    ['a union loses a branch', (own) => own.link1.anyOf.pop()],
    ['a property is added', (own) => (own.more = named('S5'))],
    ['a property goes', (own) => delete own.link2],
    ['a union gains a type', (own) => own.link1.anyOf.push(integer), 'link1/anyOf'],
    ['a union gains a schema', (own) => own.link1.anyOf.push(named('S3')), 'link1/anyOf']
  ])('%s', (_, edit, place) => {
    expect(told(before, edited(edit))).toEqual(place ? [`no response #/components/schemas/S3/properties/${place}`] : [])
  })
})

describe('a break in a linked pair', () => {
  const side = (schema, n) => ({ ...schema, $defs: { A: object({ n, next: def('A') }) } })
  const breaks = (schema) => findBreaks(side(schema, number), side(schema, integer)).map(({ path }) => path)

  test('is none where another branch takes the value', () => {
    expect(breaks(object({ a: { anyOf: [def('A'), { type: 'object' }] } }))).toEqual([])
  })

  test('is found on another way, where the shortest has no value', () => {
    expect(breaks(object({ a: { items: def('A'), maxItems: 0 }, b: object({ c: object({ d: def('A') }) }) }))).toEqual([
      '/b/c/d/n'
    ])
  })

  test('hides none beside it, even if no value of the pair holds', () => {
    const provider = { ...def('A'), $defs: { A: { properties: { a: def('A') } } } }
    const consumer = { dependentSchemas: { a: { required: ['b'] } }, properties: { a: { ...string, const: 1 } } }
    expect(findBreaks(provider, consumer).map(({ schemaPath }) => schemaPath)).toContain(
      '#/dependentSchemas/a/required'
    )
  })

  test('is the union’s where a branch has become another type', () => {
    const version = (A) => ({ ...object({ a: { anyOf: [def('A'), { type: 'null' }] } }), $defs: { A } })
    const found = findBreaks(version(object({ next: def('A') })), version(string))
    expect(found.map(({ schemaPath }) => schemaPath)).toEqual(['#/properties/a/anyOf'])
  })

  test('turns round under not', () => {
    const schema = object({ a: { not: def('A') } })
    expect(breaks(schema)).toEqual([])
    expect(checkSubset(side(schema, integer), side(schema, number)).answer).toBe('no')
  })
})

test('a required field in a format of the API’s own leaves a break beside it proved', () => {
  const version = (n) => {
    const schema = object({ created: { ...integer, format: 'unix-time' }, n }, { required: ['created'] })
    return api({}, { paths: { '/': { get: { responses: { 200: { content: { 'application/json': { schema } } } } } } } })
  }
  expect(told(version(integer), version(string))).toEqual(['no response GET / 200 response /properties/n/type'])
})

test('callbacks that share callbacks are compared once, and a long chain is refused', () => {
  expect(told(sharedCallbacks(40, 2), sharedCallbacks(40, 2))).toEqual([])
  expect(() => told(sharedCallbacks(2000, 1), sharedCallbacks(2000, 1))).toThrow(LimitError)
})

test('a schema that is taken to fit a part of itself is still looked into', () => {
  const Body = { ...all(named('Base')), additionalProperties: false, oneOf: [named('Branch')], required: ['code'] }
  const schemas = {
    Base: { properties: { code: { ...all(named('Code')), ...string } } },
    Code: { ...string, pattern: '^\\d{4}$' },
    Branch: { properties: { id: {} } }
  }
  const post = { requestBody: { content: { 'application/json': { schema: named('Body') } } } }
  const document = api({ Body, ...schemas }, { paths: { '/': { post } } })
  expect(told(document, flattenOpenApi(document, { lenient: true }).document)).toEqual([])
})
