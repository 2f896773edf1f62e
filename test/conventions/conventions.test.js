// Each convention, as all the calls that know it read it.
import Type from 'typebox'
import Value from 'typebox/value'
import { describe, expect, test } from 'vitest'
import { checkSubset, findExample, findOpenApiBreaks, flattenOpenApi, mergeAllOf, simplify } from '../../src/index.js'
import { all, array, closed, def, has, integer, needs, object, record, string } from '../../support/schemas.js'
import { api, flatten, named, pets, withNotes } from '../helpers/openapi.js'

const lenient = true
const discriminator = { propertyName: 'kind' }
const Pet = record({ kind: string }, { discriminator })
const json = (schema) => ({ content: { 'application/json': { schema } } })
const taking = (schema, schemas = {}, openapi = '3.0.3') =>
  api(schemas, { openapi, paths: { '/': { post: { requestBody: json(schema), responses: { 200: json(schema) } } } } })
const requestIds = (...documents) =>
  findOpenApiBreaks(...documents).flatMap(({ id, direction }) => (direction === 'request' ? id : []))
const fitEachOther = (a, b, options) => [checkSubset(a, b, options).answer, checkSubset(b, a, options).answer]

describe('tags', () => {
  test.each([
    ['an extension', { 'x-ms-discriminator-value': 'dog' }],
    ['an enum', has({ kind: { enum: ['dog'] } })]
  ])('a mapping gets the tag that %s gives', (_, own) => {
    const [schemas] = flatten({ Pet, Dog: { ...all(named('Pet'), has({ bark: string })), ...own } })
    expect(schemas.Pet.discriminator.mapping).toEqual({ dog: named('Dog').$ref })
  })

  test.each(['3.0.3', '3.1.0'])('children that add nothing keep their tags in %s', (openapi) => {
    const schemas = { Pet, Fish: all(named('Pet')), Eel: { description: 'Long', ...all(named('Pet')) } }
    const document = taking(object({ any: named('Pet'), fish: named('Fish'), eel: named('Eel') }), schemas, openapi)
    const flat = flattenOpenApi(document, { lenient }).document
    expect(flat.components.schemas.Fish).toEqual(record({ kind: string }))
    expect([findOpenApiBreaks(document, flat), findOpenApiBreaks(flat, document)]).toEqual([[], []])
  })

  test('a child that is used by itself has its own tag', () => {
    const root = pets({ mapping: { dog: 'Dog' } })
    expect(findExample(named('Dog'), { root, lenient }).example).toEqual({ kind: 'dog' })
    expect(checkSubset(named('Dog'), named('Pet'), { root, lenient }).answer).toBe('yes')
    expect(checkSubset(named('Dog'), named('Dog'), { roots: [root, pets()], lenient }).message).toContain(
      'needs its tag, "kind": "Dog"'
    )
  })

  test('a branch that is referred to by its $id goes by its component’s name', () => {
    const union = (mapping) => ({ oneOf: [{ $ref: 'cat' }], discriminator: { ...discriminator, mapping } })
    const tagWith = (mapping) => {
      const root = api({ Cat: { $id: 'cat', ...record({ kind: string }) }, Any: union(mapping) }, { openapi: '3.2.0' })
      return findExample(named('Any'), { root, lenient }).example.kind
    }
    expect([tagWith(), tagWith({ c: 'Cat' })]).toEqual(['Cat', 'c'])
  })

  test('a mapping adds no branch to a union', () => {
    const mapping = { cat: 'Cat', dog: 'Dog' }
    const version = (...names) =>
      taking(
        { oneOf: names.map(named), discriminator: { ...discriminator, mapping } },
        { Cat: record({ kind: string }), Dog: record({ kind: string, bark: string }) }
      )
    expect(requestIds(version('Cat', 'Dog'), version('Cat'))).toHaveLength(1)
  })
})

describe('the merge and the search agree on', () => {
  const Both = all(closed({ a: {} }), closed({ b: {} }))
  const conditional = { if: needs('fuel'), then: record({ bar: string }) }

  test.each([
    ['conditions', all({ not: needs('z') }, { not: has({ a: {} }, { additionalProperties: { maximum: 2 } }) })],
    ['an allOf in a condition', { type: 'object', not: Both }],
    ['a reference in a condition', { ...object({ both: def('Both') }), not: has({ x: def('Both') }), $defs: { Both } }],
    ['a base that gives way', { ...all(all(def('B'), { type: 'object' })), $defs: { B: { const: 2 } } }],
    ['unevaluatedItems', all({ unevaluatedItems: { const: 'a' } }, { prefixItems: [{ const: 1 }] })],
    ['a type beside a reference', { ...array({ type: 'object', ...def('List') }), $defs: { List: array({}) } }],
    ['a name that a pattern matches', all(has({ a: string }), { patternProperties: { '^a': integer } })],
    ['overlapping branches', { oneOf: [{}, {}] }],
    ['null beside lists', { nullable: true, ...all({ enum: ['a'] }, integer) }]
  ])('%s', (_, schema) => {
    for (const call of [mergeAllOf, simplify])
      expect(fitEachOther(schema, call(schema, { lenient }), { lenient })).toEqual(['yes', 'yes'])
  })

  test.each([
    ['in a member', all(conditional)],
    ['beside it', conditional],
    ['as a dependency', { dependentSchemas: { fuel: conditional.then } }]
  ])('a closed object with a conditional %s', (_, rest) => {
    const schema = { ...closed({ fuel: string }), type: 'object', required: ['fuel'], ...rest }
    const { example } = findExample(schema, { lenient })
    expect(example).toEqual({ fuel: 'a', bar: 'a' })
    for (const call of [mergeAllOf, simplify]) {
      const fits = (value) => checkSubset({ const: value }, call(schema, { lenient })).answer
      expect([fits(example), fits({ ...example, other: 1 })]).toEqual(['yes', 'no'])
    }
  })
})

describe('nullable', () => {
  const union = { anyOf: [string, integer, { nullable: true }] }

  test('a branch that says nothing else stands for null', () => {
    expect(requestIds(taking(union), taking({ anyOf: [string, { nullable: true }] }))).toHaveLength(1)
    expect(
      findOpenApiBreaks(taking(union), taking({ anyOf: [string, integer, { type: 'null' }] }, {}, '3.1.0'))
    ).toEqual([])
    expect(mergeAllOf(union, { lenient }).anyOf[2]).toEqual({ nullable: true, enum: [null] })
  })

  test('one that goes without lenient gets a note', () => {
    const [result, notes] = withNotes(mergeAllOf, { nullable: true, ...all(has({ a: {} }), { type: 'object' }) }, {})
    expect(result).toEqual(object({ a: {} }))
    expect(notes).toMatchObject([{ kind: 'dropped', path: '/nullable', message: expect.stringContaining('"lenient"') }])
  })
})

describe('what generators make', () => {
  test.each(['a component', 'a response'])('a type that %s binds to a dynamic reference is compared', (where) => {
    const version = (type) => {
      const Page = { $id: 'page', items: { $dynamicRef: '#row' }, $defs: { row: { $dynamicAnchor: 'row' } } }
      const Kites = { $id: 'kites', $ref: 'page', $defs: { row: { $dynamicAnchor: 'row', type } } }
      return where === 'a response'
        ? taking(Kites, { Page }, '3.1.0')
        : taking(named('Kites'), { Page, Kites }, '3.1.0')
    }
    const roots = [version('string'), version('integer')]
    expect(findOpenApiBreaks(...roots).map(({ answer }) => answer)).toEqual(['no', 'no'])
    if (where === 'a component') expect(checkSubset(named('Kites'), named('Kites'), { roots }).answer).toBe('no')
  })

  test('listed values fit a format that is not known', () => {
    const method = { format: 'http-method', enum: ['GET', 'POST'] }
    expect(findExample(method).example).toBe('GET')
    expect(findExample(object({ method }), { fill: true }).example).toEqual({ method: 'GET' })
  })

  test('TypeBox 1 still cleans and converts a merged schema, at any depth', () => {
    const both = Type.Intersect([
      Type.Object({ n: Type.Number() }),
      Type.Object({ n: Type.Integer(), s: Type.String() })
    ])
    const flat = mergeAllOf(Type.Object({ list: Type.Array(both) }))
    const value = Value.Convert(flat, Value.Clean(flat, { list: [{ n: '1', s: 'a', more: 1 }], more: 1 }))
    expect(value).toEqual({ list: [{ n: 1, s: 'a' }] })
    expect(JSON.stringify(flat)).not.toContain('~kind')
  })

  test('a list of constants keeps what stands beside it', () => {
    const schema = { ...string, oneOf: ['a', 'b'].map((value) => ({ const: value, title: value })) }
    expect(simplify(schema, { unions: 'distribute' })).toEqual(schema)
  })

  test('a widened tag says what each value means', () => {
    const oneOf = ['on', 'off'].map((value) => record({ op: { const: value, description: `Turns it ${value}.` } }))
    expect(simplify({ oneOf }, { unions: 'widen' }).properties.op.description).toBe(
      '"on": Turns it on.\n"off": Turns it off.'
    )
  })

  test('the note on an empty schema names a clash further in', () => {
    const [result, notes] = withNotes(simplify, all(...[string, integer].map((b) => record({ a: record({ b }) }))), {})
    expect([result, notes.length]).toEqual([false, 1])
    expect(notes[0].message).toMatch(/At \/properties\/a\/properties\/b: .*"type".*"lenient"/)
    const [, [{ message }]] = withNotes(simplify, record({ a: record({ b: all(string, integer) }) }), {})
    expect(message).toMatch(/At \/properties\/a\/properties\/b: .*"type".*"lenient"/)
  })
})
