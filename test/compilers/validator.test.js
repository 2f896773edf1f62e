// What the handler gets through real Fastify 4 and 5, with their default options.
import { describe, expect, test } from 'vitest'
import { flattenForValidator, InvalidOptionError, InvalidSchemaError } from '../../src/index.js'
import { FASTIFY, sender } from '../../support/requests.js'
import {
  all,
  any,
  array,
  def,
  integer,
  nothing,
  number,
  object,
  one,
  record,
  ref,
  string,
  text,
  times
} from '../../support/schemas.js'
import { deepFreeze } from '../helpers/freeze.js'

const shut = (properties, rest) => object(properties, { additionalProperties: false, ...rest })
const tagged = (k, properties, rest) => object({ k: text({ const: k }), ...properties }, { required: ['k'], ...rest })
const boolean = { type: 'boolean' }
const REFUSED = Symbol('refused')
const SAME = Symbol('as it came')
const pets = {
  Cat: { $id: 'Cat', ...shut({ kind: string, lives: integer }) },
  Dog: { $id: 'Dog', ...shut({ kind: string, name: string }) }
}

describe.each(Object.entries(FASTIFY))('Fastify %s', (_, fastify) => {
  async function send(schema, value, part = 'body') {
    const warnings = []
    const logger = { log() {}, error() {}, warn: (warning) => warnings.push(warning) }
    const app = fastify({ ajv: { customOptions: { logger } } }, {})
    const post = await sender(app, part, deepFreeze(object({ v: schema })), pets)
    if (post instanceof Error) throw post
    const { got, errors } = await post({ v: value })
    expect(warnings).toEqual([])
    return errors
      ? {
          errors: errors.map(({ instancePath, keyword, params }) => ({ path: instancePath.slice(2), keyword, params }))
        }
      : got.v
  }

  // Each row has a title, a schema, a value, and what the handler gets.
  test.each([
    ['null for a string', any(string, nothing), null, SAME],
    ['null for an integer', any({ ...integer, minimum: 0 }, nothing), null, SAME],
    ['false after null', any(nothing, boolean), false, SAME],
    ['digits', any(number, string), '007', SAME],
    ['digits, with a bound', any({ ...number, minimum: 0 }, text({ minLength: 1 })), '1.000000000000000001', SAME],
    ['a string beside an array', any(array(string), string), 'a', SAME],
    [
      'the second closed branch',
      any(...['a', 'b'].map((k) => tagged(k, { [k]: string }, { additionalProperties: false }))),
      { k: 'b', b: 'b' },
      SAME
    ],
    ['closed branches without a tag', any(shut({ a: string }), shut({ b: string })), { b: 'b' }, SAME],
    [
      'an undeclared field in one of them',
      any(shut({ a: string }, { required: ['a'] }), shut({ b: string })),
      { b: 'b', x: 1 },
      { b: 'b' }
    ],
    [
      'a value to coerce in the second',
      any(shut({ a: string }, { required: ['a'] }), shut({ b: integer })),
      { b: '5' },
      { b: 5 }
    ],
    ['closed members', all(shut({ a: string }), shut({ b: string })), { a: 'a', b: 'b', x: 1 }, { a: 'a', b: 'b' }],
    [
      'closed members further in',
      all(object({ p: shut({ a: string }) }), object({ p: shut({ b: string }) })),
      { p: { a: 'a', b: 'b' } },
      SAME
    ],
    ['a condition', { type: 'object', if: record({ x: integer }), then: { required: ['y'] } }, { x: '007' }, SAME],
    ['a number for a oneOf', one(number, string), 5, SAME],
    ['zero for what is not null', { not: nothing }, 0, SAME],
    ['what an array contains', { type: 'array', contains: integer }, ['1', 2], SAME],
    ['a value that plain coerces', any(integer, nothing), '5', 5],
    ['an empty string that plain takes for null', any(text({ minLength: 1 }), nothing), '', null],
    [
      'a tag that plain coerces',
      any(...[1, 2].map((k) => record({ k: { ...integer, const: k } }))),
      { k: '2' },
      { k: 2 }
    ],
    ['a value that fits two branches', one(integer, number), 1, REFUSED],
    [
      'a value that is coerced into a condition',
      object({ n: integer }, { if: record({ n: { const: 12 } }), then: { required: ['x'] } }),
      { n: '12' },
      REFUSED
    ],
    [
      'a value that is coerced into a not',
      object({ n: integer }, { not: record({ n: { const: 12 } }) }),
      { n: '12' },
      REFUSED
    ],
    ['an array around an object', any(nothing, object({ a: string })), [{ a: 'a' }], REFUSED],
    ['a contradiction', all(string, integer), 5, REFUSED],
    [
      'a default in the chosen branch',
      any(record({ a: string }), object({ b: text({ default: 'b' }) })),
      {},
      { b: 'b' }
    ],
    ['a default that does not fit', all(object({ a: text({ enum: ['x'], default: 'y' }) }), {}), {}, SAME],
    ['a default that is coerced', all(object({ a: { ...integer, default: '5' } }), {}), {}, { a: 5 }],
    ['a default in another branch', any(tagged('a', { a: text({ default: 'a' }) }), tagged('b', {})), { k: 'b' }, SAME],
    [
      'a default behind a reference',
      object({ a: ref('#/properties/v/definitions/A') }, { definitions: { A: text({ default: 'a' }) }, ...all({}) }),
      {},
      SAME
    ],
    [
      'a required default beside a union',
      record({ a: text({ default: 'a' }) }, any({ minProperties: 0 }, { maxProperties: 0 })),
      {},
      { a: 'a' }
    ],
    [
      'a discriminator',
      { ...one(ref('Cat'), ref('Dog')), discriminator: { propertyName: 'kind' } },
      { kind: 'Dog', name: 'a', lives: 9 },
      { kind: 'Dog', name: 'a' }
    ],
    [
      'unevaluatedProperties',
      { ...all(object({ a: string })), type: 'object', unevaluatedProperties: false },
      { a: 'a', x: 1 },
      { a: 'a' }
    ],
    [
      'those of two branches',
      {
        ...any(record({ a: string }), record({ b: string }), record({ c: string })),
        type: 'object',
        unevaluatedProperties: false
      },
      { a: 'a', b: 'b', c: [{}] },
      { a: 'a', b: 'b' }
    ],
    [
      'those of a conditional',
      object(
        { k: integer },
        { if: record({ k: { const: 1 } }), then: object({ a: string }), unevaluatedProperties: false }
      ),
      { k: 2, a: 'a' },
      { k: 2 }
    ],
    [
      'prefixItems',
      { type: 'array', prefixItems: [integer, any(string, nothing)], items: false, minItems: 2 },
      [1, null],
      SAME
    ],
    ['nullable without a type', { nullable: true, ...all(ref('Cat')) }, null, SAME],
    ['nullable beside a union', { nullable: true, ...one(string, integer) }, null, SAME],
    [
      'thirteen conditionals',
      {
        type: 'object',
        ...all(
          ...times(13, (i) => ({ if: { required: [`a${i}`] }, then: { properties: { [`b${i}`]: { default: i } } } }))
        )
      },
      { a12: 1 },
      { a12: 1, b12: 12 }
    ]
  ])('%s', async (_, schema, value, wanted) => {
    const got = await send(schema, value)
    if (wanted === REFUSED) expect(got.errors.length).toBeGreaterThan(0)
    else expect(got).toEqual(wanted === SAME ? value : wanted)
  })

  test.each([
    [
      any(...['a', 'b', 'c'].map((value) => text({ const: value }))),
      'z',
      '',
      'enum',
      { allowedValues: ['a', 'b', 'c'] }
    ],
    [any(text({ const: 'a' }), nothing), 'z', '', 'enum', { allowedValues: ['a', null] }],
    [
      any(tagged('a', {}, { required: ['k', 'a'] }), tagged('b', {}, { required: ['k', 'b'] })),
      { k: 'b' },
      '',
      'required',
      { missingProperty: 'b' }
    ],
    [any(tagged('a', {}), tagged('b', {})), { k: 'c' }, '/k', 'enum', { allowedValues: ['a', 'b'] }],
    [any(record({ a: any(text({ minLength: 3 }), nothing) }), nothing), { a: 'a' }, '/a', 'minLength', { limit: 3 }],
    [any({ ...integer, minimum: 5 }, text({ pattern: '^a' })), 1, '', 'minimum', { limit: 5 }],
    [any(record({ a: string }), string), {}, '', 'required', { missingProperty: 'a' }]
  ])('one mistake gives one error, in %j', async (schema, value, path, keyword, params) => {
    expect((await send(schema, value)).errors).toMatchObject([{ path, keyword, params }])
  })

  test('a query string is coerced', async () => {
    expect(await send(any(integer, string), '007', 'querystring')).toBe(7)
    expect((await send(any(text({ const: 'a' }), text({ const: 'b' })), 'z', 'querystring')).errors).toMatchObject([
      { keyword: 'enum' }
    ])
  })

  test('a misspelt keyword still stops the app', async () => {
    for (const schema of [any(text({ minLenght: 1 }), nothing), all(object({}, { requried: [] }))])
      await expect(send(schema, '')).rejects.toThrow('unknown keyword')
  })

  test('the result serves as a route’s own schema', async () => {
    const Node = any(shut({ next: def('Node') }, { required: ['next'] }), nothing, string)
    for (const [schema, value, wanted] of [
      [{ ...def('Node'), $defs: { Node } }, { next: { next: null } }],
      [false, {}, REFUSED]
    ]) {
      const post = await sender(
        fastify({ ajv: { customOptions: { allowUnionTypes: true } } }),
        'body',
        flattenForValidator(schema)
      )
      expect((await post(value)).got).toEqual(wanted ? undefined : value)
    }
  })
})

test('a contradiction, and a union that stays as written, get a note', () => {
  const notes = []
  flattenForValidator(object({ a: all(string, integer), b: any(text({ transform: ['trim'] }), integer) }), {
    onNote: (note) => notes.push(note)
  })
  expect(notes).toMatchObject([
    { kind: 'empty', path: '/properties/a' },
    { kind: 'kept', path: '/properties/b' }
  ])
})

test('bad input gets a clear error', () => {
  expect(() => flattenForValidator({}, { part: 'query' })).toThrow(InvalidOptionError)
  expect(() => flattenForValidator(object({ a: any(ref('Nowhere'), nothing) }))).toThrow(InvalidSchemaError)
})

test('nested unions do not multiply', () => {
  const nested = (depth) => (depth ? any(text({ minLength: depth }), boolean, array(nested(depth - 1))) : string)
  const [two, four] = [2, 4].map((depth) => JSON.stringify(flattenForValidator(nested(depth))).length)
  expect(four / two).toBeLessThan(3)
})
