// An accepted break hides no other, and what the gate cannot judge gets a note.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { findOpenApiBreaks } from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { any, array, integer, number, object, record, string, text, times } from '../../support/schemas.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, json, media, named, swagger, withNotes } from '../helpers/openapi.js'

const W = record({ w: string })
const post = (operation, schemas, path = '/a') =>
  api({ W, V: record({ v: string }), ...schemas }, { openapi: '3.2.0', paths: { [path]: { post: operation } } })
const post2 = (operation) => swagger({}, { paths: { '/a': { post: operation } } })
const taking = (schema, schemas) => post({ requestBody: json(schema) }, schemas)
const giving = (schema, schemas) => post({ responses: { 200: json(schema) } }, schemas)
const among = (letters) => text({ enum: [...letters] })
const tagged = (k, more) => record({ k: text({ const: k }), ...more })
const orNull = any(named('W'), { type: 'null' })
const three = (a, b, c) => object({ a, b, c })
const secured = (...scopes) => ({
  ...post({ security: [{ o: scopes }] }),
  components: { securitySchemes: { o: { type: 'oauth2', flows: {} } } }
})

const gate = (before, after, removed = 'break') => findOpenApiBreaks(deepFreeze(before), deepFreeze(after), { removed })
const only = (before, after) => {
  const entries = gate(before, after, 'note')
  expect(entries).toHaveLength(1)
  return entries[0]
}

describe('fingerprints', () => {
  const w = named('W')
  const plain = (schema) => schema
  // The old version, an accepted break, the same with a harmless edit, and a further break at that place.
  test.each([
    ['lost values', taking, among('abc'), among('ab'), among('xba'), among('a')],
    ['new values', giving, among('ab'), among('abc'), among('ca'), among('abcd')],
    ['an open string', taking, string, among('ab'), among('ba'), among('a')],
    ['a bound', taking, { maximum: 9 }, { maximum: 5 }, { maximum: 5, title: 'Five' }, { maximum: 4 }],
    ['the sender’s bound', giving, { maximum: 5 }, { maximum: 6 }, { maximum: 6, minimum: 0 }, { maximum: 7 }],
    [
      'a pattern',
      taking,
      string,
      text({ pattern: '^a' }),
      { type: ['string', 'null'], pattern: '^a' },
      text({ pattern: '^ab' })
    ],
    [
      'types',
      giving,
      string,
      { type: ['string', 'null'] },
      { type: ['null', 'string'] },
      { type: ['string', 'null', 'number'] }
    ],
    [
      'not',
      taking,
      string,
      text({ not: among('ab') }),
      text({ not: { ...among('ba'), title: 'No' } }),
      text({ not: among('abc') })
    ],
    ['a required field', giving, record({ a: {} }), object({ a: {} }), object({ a: {}, b: {} }), object({})],
    [
      'constants',
      taking,
      any(...times(3, (i) => ({ const: i }))),
      any({ const: 0 }, { const: 1 }),
      any({ const: 1 }, { const: 7 }, { const: 0 }),
      any({ const: 0 }, { const: 7 })
    ],
    [
      'tags',
      giving,
      any(tagged('a'), tagged('b')),
      any(...[...'abc'].map((k) => tagged(k))),
      any(...[...'cba'].map((k) => tagged(k))),
      any(...[...'abcd'].map((k) => tagged(k)))
    ],
    [
      'branches without a tag',
      giving,
      any(w, named('V')),
      any(w, named('V'), record({ x: {} })),
      any(record({ x: {} }), named('V'), w),
      any(w, named('V'), record({ x: {} }), record({ y: {} }))
    ],
    [
      'places that refer to a schema',
      giving,
      three(w, w, w),
      three(orNull, orNull, w),
      three(orNull, { ...orNull, title: 'B' }, w),
      three(orNull, orNull, orNull)
    ],
    [
      'places that get another type',
      giving,
      three(w, w, w),
      three(string, w, w),
      three(text({ title: 'A' }), w, w),
      three(string, string, w)
    ],
    [
      'a lost branch',
      taking,
      any(w, named('V'), record({ x: {} })),
      any(w, named('V')),
      any(w, record({ y: {} }), named('V')),
      any(w, record({ y: {} }))
    ],
    ['dependencies', taking, {}, ...[['b'], ['b'], ['b', 'c']].map((a) => ({ dependentRequired: { a } }))],
    [
      'a tuple',
      taking,
      {},
      ...[[{}, {}], [{}, { title: 'B' }], [{}]].map((prefixItems) => ({ prefixItems, items: false }))
    ],
    [
      'a condition',
      taking,
      string,
      ...['ab', 'ba', 'abc'].map((letters) => text({ if: among(letters), then: { maxLength: 0 } }))
    ],
    [
      'a new union',
      taking,
      three({}, {}, {}),
      ...['abc', 'cba', 'ab'].map((names) => ({
        ...three({}, {}, {}),
        ...any(...[...names].map((name) => ({ required: [name] })))
      }))
    ],
    ['scopes', plain, secured('a'), secured('a', 'b'), secured('b', 'a'), secured('a', 'b', 'c')]
  ])('%s', (_, inApi, ...versions) => {
    const [before, ...later] = versions.map((own) => inApi(own))
    const [accepted, same, further] = later.map((after) => only(before, after))
    expect(accepted.fingerprint).toMatch(/ [\da-f]{12}$/)
    expect([accepted.fingerprint.slice(0, -13), further.id]).toEqual([accepted.id, accepted.id])
    expect(same.fingerprint).toBe(accepted.fingerprint)
    expect(further.fingerprint).not.toBe(accepted.fingerprint)
  })

  test('users have stored them, so they never change', () => {
    const pairs = [
      [taking(among('abc')), taking(among('ab'))],
      [taking({ maximum: 9 }), taking({ maximum: 5 })],
      [giving(three(w, w, w)), giving(three(orNull, w, w))],
      [giving(any(w, string)), giving(any(w, string, array(integer)))],
      [secured('a'), secured('a', 'b')],
      [post({}), api({})]
    ]
    expect(pairs.map((pair) => only(...pair).fingerprint)).toMatchInlineSnapshot(`
      [
        "request POST /a request body /enum 386ef7137bef",
        "request POST /a request body /maximum d62b85762790",
        "response #/components/schemas/W/type 3710387843f8",
        "response POST /a 200 response /anyOf e048ca52e635",
        "POST /a security a o 71f4b166f8d7",
        "POST /a removed 2b07b5ecbcc4",
      ]
    `)
  })

  test('the message names each place that refers to the schema', () => {
    expect(only(giving(three(w, w, w)), giving(three(orNull, orNull, w))).message).toMatch(
      /at \/a, .* It also breaks at \/b\. /
    )
  })
})

describe('a union that only gets wider or narrower', () => {
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(string, number, {}, { type: 'object' }, named('W'), among('ab'), {
        type: 'object',
        additionalProperties: string
      }),
      fc
        .dictionary(fc.constantFrom('a', 'k', 'w'), tie('schema'), { noNullPrototype: true })
        .chain((own) => fc.constantFrom(object(own), record(own), { ...object(own), additionalProperties: true })),
      tie('schema').map((items) => array(items)),
      fc.array(tie('schema'), { minLength: 2, maxLength: 3 }).map((branches) => any(...branches))
    )
  }))
  const places = fc.constantFrom(
    (own) => own,
    (own) => object({ v: own }),
    (own) => array(own)
  )

  test('a request’s schema that becomes a branch gives no entry', () => {
    fc.assert(
      fc.property(schema, schema, places, fc.boolean(), (own, other, place, isFirst) => {
        expect(gate(taking(place(own)), taking(place(isFirst ? any(own, other) : any(other, own))))).toEqual([])
      }),
      runs(200)
    )
  })

  test.each([
    [{ type: 'object' }, { type: 'object' }],
    [{ type: 'object', nullable: true }, { nullable: true }]
  ])('%j may leave keywords beside its union', (before, beside) => {
    const inOld = (schema) => ({ ...taking(object({ m: schema })), openapi: '3.0.3' })
    const typed = any({ type: 'object' }, object({ k: number }))
    expect(gate(inOld(before), inOld({ ...typed, ...beside }))).toEqual([])
    expect(
      gate(inOld({ ...before, nullable: true }), inOld(typed)).map(({ counterexample }) => counterexample)
    ).toContainEqual({ m: null })
  })

  test.each([named('A'), any(named('A'), string)])('beside a lost branch, only what goes from %j is gone', (after) => {
    const before = giving(any(named('A'), named('W'), string), { A: object({ a: string, b: string }) })
    expect(gate(before, giving(after, { A: object({ a: string }) })).map(({ name }) => name)).toEqual(['b'])
  })

  test('a response’s union that loses a branch gives no entry', () => {
    fc.assert(
      fc.property(
        fc.array(schema, { minLength: 2, maxLength: 4 }),
        fc.nat(),
        places,
        fc.boolean(),
        (branches, n, place, unwraps) => {
          const left = branches.filter((_, i) => i !== n % branches.length)
          const after = unwraps && left.length === 1 ? left[0] : any(...left)
          expect(gate(giving(place(any(...branches))), giving(place(after)))).toEqual([])
        }
      ),
      runs(200)
    )
  })
})

describe('what used to pass in silence', () => {
  const pets = (defaultMapping) => ({
    oneOf: [named('W'), named('V')],
    discriminator: { propertyName: 'k', defaultMapping }
  })
  const family = (defaultMapping) =>
    taking(named('Pet'), {
      Pet: object({ k: string }, { discriminator: { propertyName: 'k', defaultMapping } }),
      Cat: { allOf: [named('Pet'), record({ lives: integer })] },
      Dog: { allOf: [named('Pet'), record({ bark: string })] }
    })
  const typed = (...types) => post2({ responses: { 200: { headers: { 'Content-Type': text({ enum: types }) } } } })
  test.each([
    ['a huge maxLength', giving(text({ maxLength: 10_485_760 })), giving(text({ maxLength: 20_971_520 }))],
    ['defaultMapping goes', taking(pets('W')), taking(pets())],
    ['defaultMapping changes in a base', family('Cat'), family('Dog')],
    ['Swagger’s Content-Type header', typed('a/b'), typed('a/b', 'c/d')]
  ])('%s is a break', (_, before, after) => {
    expect(new Set(gate(before, after).map(({ answer }) => answer))).toEqual(new Set(['no']))
  })

  const part = (f, encoding) => post({ requestBody: media('multipart/form-data', object({ f }), { encoding }) })
  const having = (parameter, path) => post({ parameters: [{ name: 'n', schema: string, ...parameter }] }, {}, path)
  const matrix = (name) => having({ name, in: 'path', style: 'matrix', required: true }, `/a/{${name}}`)
  const nested = (collectionFormat) =>
    post2({ parameters: [{ name: 'n', in: 'query', ...array(array(string, { collectionFormat })) }] })
  const sending = (type) => post({ responses: { 200: media(type, W) } })
  const stream = (own) => post({ responses: { 200: { content: { 'application/jsonl': own } } } })
  const notesOf = (before, after) => withNotes(findOpenApiBreaks, before, after, { removed: 'break' })
  test.each([
    [
      'a typed property in an open request',
      taking(object({ x: {} })),
      taking(object({ x: {}, a: integer })),
      /declares "a"/
    ],
    ['a part that gets a style', part(W), part(W, { f: { style: 'form' } }), /JSON or has a style/],
    ['binary to byte', part(text({ format: 'byte' })), part(text({ format: 'binary' })), /"format"/],
    ['a cookie’s style', having({ in: 'cookie' }), having({ in: 'cookie', style: 'cookie' }), /"cookie"/],
    ['a nested collectionFormat', nested('csv'), nested('pipes'), /"collectionFormat"/],
    ['a charset', sending('text/xml'), sending('text/xml; charset=ISO-8859-1'), /charset/],
    ['a matrix variable', matrix('id'), matrix('key'), /"matrix"/],
    ['schema to itemSchema', stream({ schema: array(W) }), stream({ itemSchema: array(W) }), /each item/],
    ['a status with another body', giving(W), post({ responses: { 200: json(W), 202: json(string) } }), /status 202/],
    ['any media type', sending('application/json'), sending('*/*'), /media type \*\/\*/]
  ])('%s gets a note', (_, before, after, wanted) => {
    expect(notesOf(before, after)[1].map(({ message }) => message)).toEqual([expect.stringMatching(wanted)])
    expect(notesOf(after, structuredClone(after))).toEqual([[], []])
  })

  test('tags are prose', () => {
    expect(notesOf(post({ tags: ['a'] }), post({ tags: ['b'] }))).toEqual([[], []])
  })

  test('a message has a few of many lost values, and the entry has all', () => {
    const values = times(200, (i) => `value-${i}`)
    const entry = only(taking({ enum: values }), taking({ enum: values.slice(100) }))
    expect([entry.values, entry.message.length < 350]).toEqual([values.slice(0, 100), true])
    expect(entry.message).toMatch(/ and \d+ more/)
  })

  test('behind a long chain of references, only the operations that reach the edit are listed', () => {
    const version = (last) => {
      const chain = Object.fromEntries(
        times(40, (i) => [`S${i}`, object({ next: i < 39 ? named(`S${i + 1}`) : last })])
      )
      const get = (schema) => ({ get: { responses: { 200: json(schema) } } })
      return api(chain, {
        paths: { '/a': get(named('S0')), '/b': get({ allOf: [named('S0'), { maxProperties: 0 }] }) }
      })
    }
    expect(only(version(integer), version(number)).operations).toEqual(['GET /a'])
  })
})
