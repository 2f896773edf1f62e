// The option `lenient` in checkSubset, findBreaks and findExample.
import { describe, expect, test } from 'vitest'
import { dereferenced } from '../../support/openapi.js'
import { checkSubset, findBreaks, findExample, InvalidOptionError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, named, pay, pets, RESPONSE, swagger } from '../helpers/openapi.js'
import {
  all,
  array,
  closed,
  def,
  has,
  integer,
  needs,
  object,
  record,
  ref,
  string,
  times
} from '../../support/schemas.js'

const LENIENT = { ...RESPONSE, lenient: true }
const Pet = named('Pet')

/** Whether the value fits, with and without `lenient`. */
const fits = (schema, value, options) =>
  [true, false].map(
    (lenient) => checkSubset({ enum: [value] }, deepFreeze(schema), { ...options, lenient }).answer === 'yes'
  )

const fitsPet = (root, value) => fits(Pet, value, { root })[0]

const breaksOfPet = (after, before) => findBreaks(Pet, Pet, { ...LENIENT, roots: deepFreeze([after, before]) })

const tagsOf = (root, schema = Pet) =>
  [...new Set(times(40, (seed) => findExample(schema, { root, lenient: true, seed }).example.kind))].sort()

describe('the rules of the merges', () => {
  const nullableId = (schema) => ({ ...schema, $defs: { Id: { ...string, enum: ['a'] } } })

  test.each([
    ['closed members unite', all(closed({ a: string }), closed({ b: string })), { a: '', b: '' }],
    ['also further down', all(has({ x: closed({ a: true }) }), has({ x: has({ b: true }) })), { x: { a: 0, b: 0 } }],
    ['also with a union', { ...has({ id: true }), oneOf: [closed({ a: true }, needs('a'))] }, { id: 0, a: 0 }],
    ['also under unevaluatedProperties', all({ unevaluatedProperties: false }, has({ a: true })), { a: 0 }],
    ['the parent’s type wins', { ...string, allOf: [{ ...integer, minimum: 1 }] }, ''],
    [
      'an inline member’s enum wins',
      { allOf: [has({ a: { enum: [1] } }), def('B')], $defs: { B: has({ a: { enum: [2] } }) } },
      { a: 1 }
    ],
    ['nullable beside a reference', nullableId({ nullable: true, ...def('Id') }), null],
    ['nullable beside an allOf', nullableId({ nullable: true, allOf: [def('Id')] }), null],
    ['nullable as a member', nullableId(all(def('Id'), { nullable: true })), null]
  ])('%s', (_, schema, value) => {
    expect(fits(schema, value)).toEqual([true, false])
  })

  test('united objects stay closed, and nullable goes no further than its schema', () => {
    expect(fits(all(closed({ a: string }), closed({ b: string })), { c: '' })).toEqual([false, false])
    expect(fits(nullableId(all({ nullable: true, allOf: [def('Id')] }, def('Id'))), null)).toEqual([false, false])
  })

  test('a more specific schema takes readOnly back', () => {
    const schema = all(record({ id: { readOnly: true } }), has({ id: { readOnly: false } }))
    expect(fits(schema, {}, { direction: 'request' })).toEqual([false, true])
  })

  test('slips in YAML are forgiven, and schemaPath keeps to what is written', () => {
    const consumer = { description: null, properties: null, allOf: [null, { anyOf: [null, { required: [200] }] }] }
    expect(findBreaks({ type: 'object' }, consumer, LENIENT)).toMatchObject([
      { schemaPath: '#/allOf/1/anyOf/1/required', name: '200' }
    ])
  })
})

describe('a union without a discriminator', () => {
  test('its branches may overlap', () => {
    expect(fits({ oneOf: [integer, { minimum: 0 }] }, 1)).toEqual([true, false])
  })

  test('a change does not slip through an open branch', () => {
    expect(findBreaks(pay(integer), pay(string), LENIENT)).toMatchObject([
      { answer: 'no', path: '/pay/card', schemaPath: '#/properties/pay/oneOf/0/properties/card/type' }
    ])
  })

  const [card, iban] = [object({ card: string }), object({ iban: string })]
  test.each([
    ['at the top', (schema) => schema, (value) => value],
    ['under a shared property', (a) => object({ a }), (a) => ({ a })],
    ['in items', array, (item) => [item]],
    ['in a tuple', (item) => ({ prefixItems: [true, item] }), (item) => [0, item]],
    ['in a map', (additionalProperties) => ({ additionalProperties }), (a) => ({ a })],
    [
      'six levels down',
      (leaf) => times(6, String).reduce((a) => object({ a }), leaf),
      (leaf) => times(6, String).reduce((a) => ({ a }), leaf)
    ]
  ])('a declared name needs its branch, %s', (_, wrap, around) => {
    const union = { anyOf: [wrap(card), wrap(iban)] }
    expect(fits(union, around({ card: 0 }))).toEqual([false, true])
    expect(fits(union, around({ card: '', iban: '', other: 0 }))).toEqual([true, true])
  })

  test('and in a recursion', () => {
    const list = (name, own) => object({ next: def(name), ...own.properties })
    const union = { anyOf: [def('A'), def('B')], $defs: { A: list('A', card), B: list('B', iban) } }
    expect(fits(union, { next: { next: { card: 0 } } })).toEqual([false, true])
    expect(fits(union, { next: { next: { card: '' } } })).toEqual([true, true])
  })

  test('a name that is declared beside the union is no branch’s own', () => {
    expect(fits({ ...has({ card: true }), anyOf: [card, iban] }, { card: 0 })).toEqual([true, true])
  })

  test('forty branches that all overlap are decided', () => {
    const union = (more) => ({ oneOf: times(40, (i) => object({ [`p${i}`]: string, ...(i === 20 && more) })) })
    expect(findBreaks(union(), union({ added: string }), LENIENT)).toEqual([])
    expect(findBreaks(union({ p20: integer }), union(), LENIENT)).toMatchObject([{ path: '/p20' }])
  })
})

describe('a discriminator beside a union', () => {
  const [Cat, Dog] = [record({ kind: string }), object({ kind: string, bark: integer })]
  const union = (discriminator, schemas, branches = ['Cat', 'Dog']) =>
    api({
      Cat,
      Dog,
      Pet: { oneOf: branches.map(named), discriminator: { propertyName: 'kind', ...discriminator } },
      ...schemas
    })

  test('picks the branch', () => {
    const values = [{ kind: 'Cat' }, { kind: 'Dog', bark: 1 }, { kind: 'Dog', bark: '' }, { kind: 'Cow' }, {}, 0]
    expect(values.map((value) => fitsPet(union(), value))).toEqual([true, true, false, false, false, false])
  })

  test('an example is plain', () => {
    expect(findExample(Pet, { root: union(), lenient: true }).example).toEqual({ kind: 'Cat' })
    expect(findExample(Pet, { root: union() }).example).toHaveProperty('bark')
  })

  const listing = (...values) => record({ kind: { enum: values } })
  test.each([
    ['the keys of mapping', union({ mapping: { cat: 'Cat', tom: named('Cat').$ref } }), ['Dog', 'cat', 'tom']],
    ['a mapping that a bundler left behind', union({ mapping: { cat: './pets/Cat.yaml' } }), ['Dog', 'cat']],
    ['not those of a mapped schema outside the union', union({ mapping: { dog: 'Dog' } }, {}, ['Cat']), ['Cat']],
    [
      'extensions',
      union({}, { Cat: { ...Cat, 'x-ms-discriminator-value': 'c' }, Dog: { ...Dog, 'x-discriminator-value': 'd' } }),
      ['c', 'd']
    ],
    [
      'a branch’s own',
      union({ mapping: { cat: 'Cat' } }, { Cat: listing('tom'), Dog: listing('Dog', 'pup') }),
      ['Dog', 'pup', 'tom']
    ],
    [
      'a shared enum',
      union({}, { Cat: listing('Cat', 'Dog', 'Cow'), Dog: listing('Cat', 'Dog', 'Cow') }),
      ['Cat', 'Dog']
    ],
    [
      'a union inside',
      union({}, { Wild: { oneOf: [listing('lion'), listing('wolf')] } }, ['Cat', 'Wild']),
      ['Cat', 'lion', 'wolf']
    ],
    ['numbers', union({ mapping: { 1: 'Cat' } }, { Cat: record({ kind: integer }) }, ['Cat']), [1]],
    ['a dereferenced document', dereferenced(JSON.stringify(union({ mapping: { cat: 'Cat' } }))), ['Dog', 'cat']]
  ])('its tags are %s', (_, root, tags) => {
    expect(tagsOf(root)).toEqual(tags)
  })

  test('defaultMapping takes the other values', () => {
    const root = union({ defaultMapping: 'Dog' })
    expect([{ kind: 'Cow' }, {}, { kind: 'Cow', bark: '' }].map((value) => fitsPet(root, value))).toEqual([
      true,
      true,
      false
    ])
  })

  test('a branch for null stays', () => {
    const root = union({}, { None: { nullable: true, type: 'string', enum: [null] } }, ['Cat', 'None'])
    expect(fitsPet(root, null)).toBe(true)
  })

  test('a renamed key, another propertyName and a new branch break at the tag', () => {
    const atTag = { answer: 'no', keyword: 'discriminator', schemaPath: '#/components/schemas/Pet/discriminator' }
    const [after, before] = ['tom', 'cat'].map((tag) => union({ mapping: { [tag]: 'Cat' } }))
    expect(breaksOfPet(after, before)).toMatchObject([{ ...atTag, path: '/kind', counterexample: { kind: 'tom' } }])
    expect(breaksOfPet(union(), union({ propertyName: 'type' }))).toMatchObject([{ ...atTag, path: '', name: 'type' }])
    expect(breaksOfPet(union(), union({}, {}, ['Cat']))).toMatchObject([
      { ...atTag, message: expect.stringContaining('"Dog"') }
    ])
    expect(breaksOfPet(union({}, {}, ['Cat']), union())).toEqual([])
  })

  test('so does a tag that gets another type', () => {
    const after = union({}, { Cat: record({ kind: { type: 'boolean' } }) })
    expect(breaksOfPet(after, union())).toMatchObject([{ answer: 'no', path: '/kind' }])
  })

  test('children that their base lists do not inherit the list', () => {
    const version = (bark) => {
      const { schemas } = pets({ bark }).components
      return api({ ...schemas, Pet: { ...schemas.Pet, oneOf: [named('Cat'), named('Dog')] } })
    }
    expect(breaksOfPet(version(integer), version(string))).toMatchObject([
      { path: '/bark', counterexample: { kind: 'Dog' } }
    ])
  })

  test('a tag that is not sent picks nothing', () => {
    const flagged = (more) => object({ kind: { ...string, readOnly: true }, ...more })
    const root = union({}, { Cat: flagged(), Dog: flagged({ bark: integer }) })
    expect(findExample(Pet, { root, lenient: true, direction: 'request' }).example).toEqual({})
  })
})

describe('a base with a discriminator', () => {
  test('stands for itself and all that extend it', () => {
    expect(tagsOf(pets())).toEqual(['Cat', 'Dog', 'Kitten', 'Pet'])
    expect(tagsOf(pets(), { description: 'A pet', type: 'object', allOf: [Pet] })).toHaveLength(4)
  })

  test('a change in a child is a break where that is written', () => {
    expect(breaksOfPet(pets({ bark: integer }), pets())).toMatchObject([
      {
        path: '/bark',
        schemaPath: '#/components/schemas/Dog/allOf/1/properties/bark/type',
        counterexample: { kind: 'Dog', bark: 0 }
      }
    ])
  })

  test('as a member it is only the base', () => {
    const root = pets()
    root.components.schemas.Fish = all(Pet)
    for (const child of ['Cat', 'Fish'])
      expect(fits(named(child), { kind: child, bark: 0 }, { root })).toEqual([true, true])
  })

  test('a base whose enum has only its children’s tags is abstract', () => {
    const root = pets({ mapping: { cat: 'Cat', dog: 'Dog', kitten: 'Kitten' } })
    root.components.schemas.Pet.properties.kind = { enum: ['cat', 'dog', 'kitten'] }
    expect([0, ''].map((bark) => fitsPet(root, { kind: 'dog', bark }))).toEqual([false, true])
  })

  test('in Swagger 2.0, and with the discriminator in a member', () => {
    const base = ref('#/definitions/Pet')
    const root = swagger({
      Pet: all(record({ kind: string }, { discriminator: 'kind' })),
      Dog: all(base, needs('bark'))
    })
    expect(tagsOf(root, base)).toEqual(['Dog', 'Pet'])
  })
})

test('a schema fits itself, even if it is empty', () => {
  const empty = { ...string, minLength: 2, maxLength: 1 }
  expect(findBreaks(empty, { ...empty }, LENIENT)).toEqual([])
})

test('lenient has to be a boolean', () => {
  for (const call of [checkSubset, findBreaks]) expect(() => call({}, {}, { lenient: 1 })).toThrow(InvalidOptionError)
})

describe.each([2, 40])('a defaultMapping beside %i branches', (count) => {
  const branches = Object.fromEntries(times(count, (i) => [`B${i}`, record({ kind: string })]))
  const discriminator = { propertyName: 'kind', defaultMapping: 'Other' }
  const root = (n) =>
    api({ ...branches, Other: object({ n }), Pet: { oneOf: Object.keys(branches).map(named), discriminator } })

  test('takes the values without a known tag', () => {
    const values = [{ kind: 'new', n: 'a' }, { n: 'a' }, { kind: 'new', n: 1 }, { kind: 'B1', n: 1 }]
    expect(values.map((value) => fitsPet(root(string), value))).toEqual([true, true, false, true])
  })

  test('is compared', () => {
    expect(breaksOfPet(root(integer), root(string))).toMatchObject([{ answer: 'no', path: '/n' }])
  })
})
