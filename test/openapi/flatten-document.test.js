import { Validator } from '@seriousme/openapi-schema-validator'
import { api, flatten, named, swagger } from '../helpers/openapi.js'
import { describe, expect, test, vi } from 'vitest'
import { flattenOpenApi, InvalidOptionError, InvalidSchemaError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, closed, DRAFT_07, has, needs, number, ref, string } from '../../support/schemas.js'

const Pet = has(
  { name: { ...string, description: 'base' } },
  { title: 'Pet', description: 'a pet', 'x-go-type': 'Pet' }
)
const annotated = { allOf: [named('Pet')], description: 'd', nullable: true }

test('the more specific annotation wins, and a type’s name is not inherited', () => {
  const Dog = all({ description: 'a dog', properties: { name: { description: 'child' } } }, named('Pet'))
  expect(flatten({ Pet, Dog })[0]).toEqual({
    Pet,
    Dog: has({ name: { ...string, description: 'child' } }, { description: 'a dog' })
  })
})

describe('an annotated reference', () => {
  test.each([
    ['stays in 3.0', annotated, {}, '3.0.3', annotated],
    [
      'is brought into that form',
      all(named('Pet'), { description: 'd' }),
      {},
      '3.0.3',
      { description: 'd', ...all(named('Pet')) }
    ],
    [
      'loses its allOf in 3.1',
      { description: 'd', ...all(named('Pet')) },
      {},
      '3.1.0',
      { description: 'd', ...named('Pet') }
    ],
    ['is a plain one if it says nothing', all(named('Pet')), {}, '3.0.3', named('Pet')],
    [
      'can be merged, and is still that type',
      annotated,
      { annotatedRefs: 'merge' },
      '3.0.3',
      { ...Pet, description: 'd', nullable: true }
    ]
  ])('%s', (_, A, options, version, expected) => {
    expect(flatten({ Pet, A }, options, version)).toEqual([{ Pet, A: expected }, []])
  })

  test('survives where a child annotates its base’s property', () => {
    const schemas = {
      Pet,
      Owner: has({ pet: named('Pet') }),
      Vet: all(named('Owner'), has({ pet: { readOnly: true } }))
    }
    expect(flatten(schemas)[0].Vet).toEqual(has({ pet: { readOnly: true, ...all(named('Pet')) } }))
  })
})

describe('references', () => {
  const Dog = all(named('Pet'), has({ age: number }))

  test.each([
    ['Dog/allOf/0', 'Pet'],
    ['Dog/allOf/1/properties/age', 'Dog/properties/age'],
    ['Dog/allOf/1', 'Dog_allOf1']
  ])('%s becomes %s', (from, to) => {
    const [schemas] = flatten({ Pet, Dog, A: { items: named(from) } })
    expect(schemas.A).toEqual({ items: named(to) })
    if (to === 'Dog_allOf1') expect(schemas.Dog_allOf1).toEqual(Dog.allOf[1])
  })

  test('a recursion gets a component', () => {
    const list = (name, rest) => has({ next: named(name) }, rest)
    const [schemas] = flatten({
      A: list('A', needs('a')),
      B: list('B', needs('b')),
      C: { items: all(named('A'), named('B')) }
    })
    expect([schemas.C, schemas.A_B_merged]).toEqual([
      { items: named('A_B_merged') },
      list('A_B_merged', needs('a', 'b'))
    ])
  })

  test('one in an extension gets what it pointed to', () => {
    const { document } = flattenOpenApi(api({ Pet, Dog }, { 'x-age': named('Dog/allOf/1/properties/age') }))
    expect(document['x-age']).toEqual(number)
  })

  test('a pointer by way of another reference keeps its target as written', () => {
    const schemas = { Pet, Dog, Alias: named('Dog'), A: named('Alias/allOf/1') }
    expect(flatten(schemas)).toEqual([schemas, ['kept Dog', 'unresolved A']])
  })

  test('anchors and ids of 3.1 are followed, and not repeated', () => {
    const Base = { $id: 'https://e.test/base', ...has({ a: { $anchor: 'a', ...string }, b: ref('#a') }) }
    const [schemas, notes] = flatten({ Base, Child: all(ref('https://e.test/base'), needs('a')) }, {}, '3.1.0')
    expect([schemas, notes]).toEqual([
      { Base, Child: has({ a: string, b: ref('https://e.test/base#/properties/a') }, needs('a')) },
      []
    ])
  })

  test('other files are merged in', () => {
    expect(
      flatten({ A: all(ref('pet.json'), needs('name')) }, { schemas: { 'pet.json': has({ name: string }) } })
    ).toEqual([{ A: has({ name: string }, needs('name')) }, []])
  })
})

describe('one bad schema does not stop the rest', () => {
  const Good = all(string)
  test.each([
    ['malformed', all({ minimum: 'one' }, { minimum: 2 }), 'invalid Bad'],
    ['impossible', all(string, number), 'empty Bad'],
    ['in another dialect', { $schema: DRAFT_07, ...all({ items: [string] }) }, 'kept Bad'],
    ['with a dynamic reference', { $dynamicAnchor: 'a', ...all({ items: { $dynamicRef: '#a' } }) }, 'kept Bad']
  ])('%s', (_, Bad, note) => {
    expect(flatten({ Bad, Good }, {}, '3.1.0')).toEqual([{ Bad, Good: string }, [note]])
  })

  test('an impossible or forbidden property has a note wherever it is inherited', () => {
    const [schemas, notes] = flatten({ A: closed({ a: all(string, number) }), B: all(named('A'), has({ b: string })) })
    expect(schemas.A).toEqual(closed({ a: { not: {} } }))
    expect(notes).toEqual(['empty A/properties/a', 'empty B/properties/a', 'forbidden B/properties/b'])
  })
})

describe('Swagger 2.0', () => {
  const base = {
    type: 'object',
    discriminator: 'kind',
    ...has({ kind: string, id: { ...string, 'x-nullable': true } }, needs('kind'))
  }
  const definitions = {
    Base: base,
    Child: all(ref('#/definitions/Base'), has({ id: string, bad: all(string, number) }))
  }

  test('stays valid, though it can write neither false nor a mapping', async () => {
    const { document, notes } = flattenOpenApi(deepFreeze(swagger(definitions)))
    expect(document.definitions.Child).toEqual({
      type: 'object',
      ...has({ kind: string, id: string, bad: all(string, number) }, needs('kind'))
    })
    expect(notes.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'dropped /definitions/Base/discriminator',
      'empty /definitions/Child/properties/bad'
    ])
    expect(await new Validator().validate(JSON.parse(JSON.stringify(document)))).toEqual({ valid: true })
  })
})

test.each([
  [{ type: 'string' }, {}, InvalidSchemaError],
  [null, {}, InvalidSchemaError],
  [{ openapi: '4.0.0' }, {}, InvalidSchemaError],
  [api({}), { deep: true }, InvalidOptionError],
  [api({}), { annotatedRefs: 'drop' }, InvalidOptionError]
])('refuses %j with %j', (document, options, error) => {
  expect(() => flattenOpenApi(document, options)).toThrow(error)
})

test('onNote gets the notes too', () => {
  const onNote = vi.fn()
  const { notes } = flattenOpenApi(api({ A: all({ pattern: 'a' }, { pattern: 'b' }) }), { onNote })
  expect([notes.length, onNote.mock.calls]).toEqual([1, [notes]])
})
