// Models of APIs whose authors write by convention. From one, a test gets the schema as they would write it, and the
// same schema with the rules of `lenient` spelt out in plain keywords, for a validator that knows nothing of them.
import fc from 'fast-check'

const NAMES = ['a', 'b', 'c']
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const leaf = record({ type: fc.constantFrom('string', 'integer'), isNullable: fc.boolean() })

function fieldsOf(member) {
  const field = record({ name: fc.constantFrom(...NAMES), member, isRequired: fc.constantFrom(false, false, true) })
  return fc.uniqueArray(field, { selector: ({ name }) => name, minLength: 1, maxLength: 2 })
}

function shapeOf(depth) {
  if (depth === 0) return leaf
  const inner = fc.oneof(leaf, shapeOf(depth - 1))
  const flat = record({ fields: fieldsOf(leaf) })
  const object = record({ fields: fieldsOf(inner), isClosed: fc.boolean() })
  const several = (branch) => fc.array(branch, { minLength: 2, maxLength: 3 })
  return fc.oneof(
    object,
    record({ item: inner }),
    record({
      keyword: fc.constantFrom('oneOf', 'anyOf'),
      branches: several(record({ fields: fieldsOf(fc.oneof(leaf, flat)) }))
    }),
    record({
      style: fc.constantFrom('union', 'base'),
      isMapped: fc.boolean(),
      variants: several(record({ fields: fieldsOf(inner) }))
    })
  )
}

/** Leaves, arrays, objects that are split into closed members, overlapping unions, and discriminators of both kinds. */
export const convention = shapeOf(2)

/** A copy in which the leaves have the other type for which `choices`, repeated, has true. */
export function withOtherTypes(shape, choices) {
  let count = 0
  const other = (type) => (type === 'string' ? 'integer' : 'string')
  return JSON.parse(JSON.stringify(shape), (key, value) =>
    key === 'type' && choices[count++ % choices.length] ? other(value) : value
  )
}

const requiredOf = (fields) => fields.filter(({ isRequired }) => isRequired).map(({ name }) => name)

function objectOf(fields, write) {
  const properties = Object.fromEntries(fields.map(({ name, member }) => [name, write(member)]))
  return { type: 'object', properties, required: requiredOf(fields) }
}

const kind = { properties: { kind: { type: 'string' } }, required: ['kind'] }

/** The schema as its author writes it, and the same as it is meant. */
export function schemasOf(shape) {
  const $defs = {}
  const define = (schema) => {
    const name = `D${Object.keys($defs).length}`
    $defs[name] = schema
    return { $ref: `#/$defs/${name}` }
  }
  const tagsByShape = new Map()

  function discriminated(own) {
    const discriminator = { propertyName: 'kind' }
    const base = own.style === 'base' && define({ type: 'object', ...kind, discriminator })
    const variants = own.variants.map(({ fields }) => define({ allOf: [base || kind, objectOf(fields, written)] }))
    const tags = variants.map(({ $ref }) => $ref.split('/').at(-1))
    if (own.isMapped) discriminator.mapping = { [(tags[0] = 'first')]: variants[0].$ref }
    tagsByShape.set(own, base ? [...tags, base.$ref.split('/').at(-1)] : tags)
    return base || { oneOf: variants, discriminator }
  }

  function written(own) {
    if (own.type) return own.isNullable ? { nullable: true, ...define({ type: own.type }) } : { type: own.type }
    if (own.item) return { type: 'array', items: written(own.item) }
    if (own.branches) return { [own.keyword]: own.branches.map(written) }
    if (own.variants) return discriminated(own)
    if (!own.isClosed) return objectOf(own.fields, written)
    return { allOf: own.fields.map((field) => ({ ...objectOf([field], written), additionalProperties: false })) }
  }

  function meant(own) {
    if (own.type) return { type: own.isNullable ? [own.type, 'null'] : own.type }
    if (own.item) return { type: 'array', items: meant(own.item) }
    if (own.branches) return meantUnion(own.branches, own.branches.map(meant))
    if (!own.variants) return { ...objectOf(own.fields, meant), additionalProperties: !own.isClosed }
    const variantFor = (tag, i) => ({
      allOf: [
        objectOf(own.variants[i]?.fields ?? [], meant),
        { properties: { kind: { const: tag } }, required: ['kind'] }
      ]
    })
    return { anyOf: tagsByShape.get(own).map(variantFor) }
  }

  const schema = written(shape)
  return { written: { ...schema, $defs }, meant: meant(shape) }
}

/** Some branch fits, and so does one that declares each name that the value has. */
function meantUnion(branches, schemas) {
  const fieldOf = (shape, name) => shape.fields?.find((field) => field.name === name)?.member
  const needs = (present, declares) => {
    const declaring = schemas.filter((_, i) => declares(branches[i]))
    return declaring.length > 0 ? { if: present, then: { anyOf: declaring } } : true
  }
  const having = (name, schema = true) => ({ type: 'object', required: [name], properties: { [name]: schema } })
  const demands = NAMES.flatMap((name) => [
    needs(having(name), (branch) => fieldOf(branch, name)),
    ...NAMES.map((inner) => needs(having(name, having(inner)), (branch) => fieldOf(fieldOf(branch, name) ?? {}, inner)))
  ])
  return { anyOf: schemas, allOf: demands }
}

/** A value of about that shape, under any of the `tags`. `random(size)` gives an index. */
export function valueOfConvention(shape, tags, random) {
  const of = (inner) => valueOfConvention(inner, tags, random)
  if (shape.type) return [shape.type === 'string' ? 'x' : 1, 'x', 1, null][random(3) ? 0 : random(4)]
  if (shape.item) return random(4) ? [of(shape.item)] : []
  const options = shape.branches ?? shape.variants
  if (!options)
    return Object.fromEntries(
      shape.fields.filter((own) => own.isRequired || random(2)).map((own) => [own.name, of(own.member)])
    )
  const mixed = { ...(random(3) ? {} : of(options[random(options.length)])), ...of(options[random(options.length)]) }
  return shape.variants ? { ...mixed, kind: tags[random(tags.length)] } : mixed
}
