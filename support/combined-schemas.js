// Generated schemas as Fastify apps write them: unions, closed objects, conditionals, `nullable`, discriminators,
// patterns and recursion. A name has one kind of value throughout, so that members which share it can hold together.
import fc from 'fast-check'

const record = (fields, requiredKeys) => fc.record(fields, { noNullPrototype: true, requiredKeys })
const some = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength })
const rarely = (value) => fc.constantFrom(undefined, undefined, undefined, value)
const [object, string, integer, nothing] = ['object', 'string', 'integer', 'null'].map((type) => ({ type }))
const reference = (name) => ({ $ref: `#/definitions/${name}` })

const tag = fc.constantFrom({ const: 1 }, { ...integer, const: 2 }, { enum: [2, 3] }, integer)
export const scalarUnion = fc.constantFrom(
  { anyOf: [string, nothing] },
  { anyOf: [nothing, integer] },
  { anyOf: [{ type: 'number' }, string] },
  { oneOf: [{ ...string, minLength: 2 }, { ...integer, minimum: 1 }, nothing] },
  { anyOf: ['open', 'paid'].map((value) => ({ ...string, const: value })) },
  { anyOf: [{ type: 'array', items: integer }, { type: 'boolean' }] }
)
const condition = fc.constantFrom(
  { required: ['a'] },
  { properties: { k: { const: 1 } } },
  { properties: { k: { const: 2 } }, required: ['k'] },
  { properties: { b: { ...string, minLength: 2 } }, required: ['b'] }
)
const pets = {
  Cat: { ...object, properties: { kind: string, a: string }, required: ['kind'] },
  Dog: { ...object, properties: { kind: string, b: string }, required: ['kind'], additionalProperties: false }
}
const pet = { oneOf: Object.keys(pets).map(reference), discriminator: { propertyName: 'kind' } }

/** `text` is the arbitrary for a string property. */
export function combinedSchemas(text) {
  function plainObject(inner) {
    const orOther = fc
      .tuple(inner, fc.subarray([nothing, string], { minLength: 1 }))
      .map(([schema, others]) => ({ anyOf: [schema, ...others] }))
    const nested = fc.oneof(
      fc.constant({}),
      record({ one: fc.oneof(inner, orOther) }),
      record({ list: inner.map((items) => ({ type: 'array', items })) }),
      record({ pet: fc.constant(pet), u: scalarUnion }, [])
    )
    const scalars = record(
      { a: text, b: text, c: record({ type: fc.constant('boolean'), nullable: rarely(true) }), k: tag },
      []
    )
    const rest = record({
      additionalProperties: fc.constantFrom(undefined, undefined, undefined, false, false, true),
      patternProperties: fc.constantFrom(...Array(7), { '^x_': integer })
    })
    return fc.tuple(scalars, nested, fc.subarray(['a', 'k']), rest).map(([own, more, names, others]) => ({
      ...object,
      properties: { ...own, ...more },
      required: names.filter((name) => name in own),
      ...others
    }))
  }

  function combined(plain, branch) {
    const union = fc.tuple(fc.constantFrom('anyOf', 'oneOf'), some(branch, 2, 3), fc.option(plain, { freq: 2 }))
    const conditional = record({ if: condition, then: plain, else: plain }, ['if', 'then'])
    return fc.oneof(
      plain,
      some(branch, 2, 2).map((allOf) => ({ allOf })),
      { weight: 2, arbitrary: union.map(([keyword, branches, beside]) => ({ ...beside, [keyword]: branches })) },
      fc
        .tuple(plain, some(conditional, 1, 2))
        .map(([beside, [own, ...allOf]]) => ({ ...beside, ...own, ...(allOf[0] && { allOf }) })),
      record({ a: plain, k: plain }, []).map((dependencies) => ({ ...object, dependencies }))
    )
  }

  const recursion = fc.constantFrom(reference('A'), { $ref: '#' })
  const flat = plainObject(fc.oneof(recursion, fc.constant({ ...object, properties: { b: string } })))
  const simple = combined(flat, flat)
  const top = combined(plainObject(fc.oneof(recursion, flat, simple)), fc.oneof(flat, flat, simple))
  return fc
    .tuple(top, fc.oneof(flat, simple))
    .map(([own, A]) => JSON.parse(JSON.stringify({ ...own, definitions: { A, ...pets } })))
}
