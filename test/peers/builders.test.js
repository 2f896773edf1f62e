// Merges what the real schema builders make, and judges it as their users do.
import { Type as Box, Kind, TypeRegistry } from '@sinclair/typebox'
import { Value as BoxValue } from '@sinclair/typebox/value'
import { toJsonSchema } from '@valibot/to-json-schema'
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import Type from 'typebox'
import Value from 'typebox/value'
import * as v from 'valibot'
import * as z from 'zod'
import { describe, expect, test } from 'vitest'
import library, { mergeAllOf, mergeSchemas } from '../../src/index.js'

const exact = (schemas, options) => mergeSchemas(schemas, { exact: true, ...options })
const verdicts = (schema, instances, Validator = Ajv2020) => {
  const accepts = new Validator({ strictTypes: false, strictTuples: false }).compile(schema)
  return instances.map((instance) => accepts(instance))
}

describe('zod and Valibot', () => {
  const [a, b] = [z.object({ a: z.string() }), z.object({ b: z.number() })].map((schema) => z.toJSONSchema(schema))

  test('two closed objects: the message names the option, and the option works', () => {
    expect(() => exact([a, b])).toThrow('"ignoreAdditionalProperties"')
    const merged = exact([a, b], { ignoreAdditionalProperties: true })
    expect(verdicts(merged, [{ a: '', b: 1 }, { a: '' }, { a: '', b: 1, c: 1 }])).toEqual([true, false, false])
  })

  test('Valibot’s draft-07 tuples meet zod’s 2020-12 ones', () => {
    const pair = toJsonSchema(v.strictTuple([v.string(), v.number()]))
    const merged = exact([pair, z.toJSONSchema(z.tuple([z.string().min(2)], z.int()))])
    expect(
      verdicts(merged, [
        ['ab', 1],
        ['a', 1],
        ['ab', 1.5],
        ['ab', 1, 2]
      ])
    ).toEqual([true, false, false, false])
  })

  test.each([
    ['zod', z.object({})],
    ['valibot', v.object({})]
  ])('a %s schema has to be converted', (vendor, schema) => {
    expect(() => exact([schema, {}])).toThrow(`this is a ${vendor} schema; convert it`)
    expect(() => mergeAllOf({ items: schema })).toThrow(
      expect.objectContaining({ name: 'InvalidSchemaError', path: '/items' })
    )
  })
})

describe('TypeBox 0.34', () => {
  const named = Box.Object({ id: Box.Number(), tags: Box.Optional(Box.Array(Box.String())) })
  const counted = Box.Object({ id: Box.Integer(), tags: Box.Array(Box.String({ minLength: 1 })) })
  const objects = [{ id: 1, tags: ['a'] }, { id: 1.5, tags: [] }, { id: 1 }, { id: 1, tags: [''] }]

  test.each([
    ['a number and an integer', () => exact([Box.Number(), Box.Integer()]), [1, 1.5], [true, false]],
    ['a string and a literal', () => exact([Box.String(), Box.Literal('a')]), ['a', 'b'], [true, false]],
    ['anything and a string', () => exact([Box.Unknown(), Box.String()]), ['a', 1], [true, false]],
    ['plain objects', () => exact([named, counted]), objects, [true, false, false, false]],
    ['an intersection', () => mergeAllOf(Box.Intersect([named, counted])), objects, [true, false, false, false]]
  ])('%s', (_, make, instances, expected) => {
    expect(instances.map((instance) => BoxValue.Check(make(), instance))).toEqual(expected)
    expect(verdicts(make(), instances, Ajv)).toEqual(expected)
  })

  TypeRegistry.Set('Even', (_, value) => value % 2 === 0)
  test.each([
    ['an allOf that is left', [Box.String({ pattern: 'a' }), Box.String({ pattern: 'b' })]],
    ['a union beside a type', [Box.Union([Box.String(), Box.Number()]), Box.String({ minLength: 2 })]],
    ['a custom kind', [Box.Number(), Box.Unsafe({ [Kind]: 'Even' })]]
  ])('its checker refuses %s', (_, schemas) => {
    expect(() => BoxValue.Check(exact(schemas), 'a')).toThrow('Unknown type')
  })
})

describe('TypeBox 1', () => {
  const even = Type.Refine(Type.Number(), (value) => value % 2 === 0)
  const small = Type.Refine(Type.Number(), (value) => value < 5)

  test('refinements are kept, and stay out of the JSON', () => {
    const merged = exact([Type.Object({ n: even, m: even }), Type.Object({ n: small })])
    const instances = [
      { n: 2, m: 8 },
      { n: 3, m: 8 },
      { n: 6, m: 8 },
      { n: 2, m: 1 }
    ]
    expect(instances.map((instance) => Value.Check(merged, instance))).toEqual([true, false, false, false])
    expect(
      verdicts(JSON.parse(JSON.stringify(merged)), [
        { n: 3, m: 1 },
        { n: 'a', m: 1 }
      ])
    ).toEqual([true, false])
  })

  test('also through mergeAllOf and the default export', () => {
    for (const flatten of [mergeAllOf, library]) {
      const flat = flatten(Type.Intersect([even, small]))
      expect([2, 3, 6].map((instance) => Value.Check(flat, instance))).toEqual([true, false, false])
    }
  })
})
