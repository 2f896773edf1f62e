// Models of API bodies. From one, a test gets the schema, values, and the rules of `direction` and `undeclared` in
// their plainest form, without the library.
import fc from 'fast-check'

const UNSENT = { request: 'readOnly', response: 'writeOnly' }
const record = (fields) => fc.record(fields, { noNullPrototype: true })

function modelOf(depth) {
  const common = { isRequired: fc.boolean(), isNamed: fc.boolean() }
  const leaf = record({ ...common, flag: fc.constantFrom(undefined, undefined, 'readOnly', 'writeOnly') })
  if (depth === 0) return leaf
  const members = fc.array(fc.oneof(leaf, modelOf(depth - 1)), { minLength: 1, maxLength: 3 })
  const object = record({ ...common, members, isSplit: fc.boolean() })
  const branches = fc.array(object, { minLength: 2, maxLength: 3 })
  return fc.oneof(object, record({ ...common, item: object }), record({ ...common, branches }))
}

/** Objects, arrays and tagged unions, with integers as leaves. A named one is behind a reference. */
export const model = modelOf(2)

/** A copy in which each leaf is changed for which `choices`, repeated, has true. */
export function withChanges(shape, choices, change) {
  let count = 0
  const visit = (own) => {
    if (own.item) return { ...own, item: visit(own.item) }
    const key = ['members', 'branches'].find((name) => own[name])
    if (key) return { ...own, [key]: own[key].map(visit) }
    return choices[count++ % choices.length] ? change(own) : own
  }
  return visit(shape)
}

const membersOf = ({ members }) => members.map((own, i) => [`p${i}`, own]).filter(([, own]) => !own.isRemoved)

/** The schema, and pointers to the planted leaves. With a direction, it does not require what is not sent. */
export function schemaOfModel(shape, direction) {
  const $defs = {}
  const planted = []
  const visit = (own, pointer, tag) => {
    if (own.isNamed) {
      const name = `D${Object.keys($defs).length}`
      $defs[name] = true
      $defs[name] = visit({ ...own, isNamed: false }, `#/$defs/${name}`, tag)
      return { $ref: `#/$defs/${name}` }
    }
    if (own.isPlanted) planted.push(pointer)
    if (own.item) return { type: 'array', items: visit(own.item, `${pointer}/items`) }
    if (own.branches) return { oneOf: own.branches.map((branch, i) => visit(branch, `${pointer}/oneOf/${i}`, `k${i}`)) }
    if (!own.members) return { type: 'integer', maximum: own.maximum ?? 9, ...(own.flag && { [own.flag]: true }) }

    const inner = own.isSplit ? `${pointer}/allOf/0` : pointer
    const members = membersOf(own)
    const properties = Object.fromEntries(
      members.map(([name, member]) => [name, visit(member, `${inner}/properties/${name}`)])
    )
    const isNeeded = ({ isRequired, flag }) => isRequired && !(direction && flag === UNSENT[direction])
    const required = members.filter(([, member]) => isNeeded(member)).map(([name]) => name)
    if (tag) {
      properties.kind = { const: tag }
      required.push('kind')
    }
    return { type: 'object', ...(own.isSplit ? { allOf: [{ properties }, { required }] } : { properties, required }) }
  }
  return { schema: { ...visit(shape, '#'), $defs }, planted }
}

/** A value of about that shape. `random(size)` gives an index. */
export function valueOfModel(shape, random) {
  if (shape.item) return Array.from({ length: random(3) }, () => valueOfModel(shape.item, random))
  const branch = shape.branches && random(shape.branches.length)
  if (shape.branches) return { ...valueOfModel(shape.branches[branch], random), kind: `k${branch}` }
  if (!shape.members) return [0, 0, 1, 2, 2, 'a'][random(6)]
  const members = membersOf(shape).filter(([, { isRequired, flag }]) => (isRequired && !flag) || random(2))
  return Object.fromEntries(members.map(([name, member]) => [name, valueOfModel(member, random)]))
}

/** Whether a value that fits the shape has only what the options let a provider send. */
export function keepsTo(shape, value, options, hasTag = false) {
  if (shape.item) return value.every((item) => keepsTo(shape.item, item, options))
  if (shape.branches) return keepsTo(shape.branches[value.kind.slice(1)], value, options, true)
  if (!shape.members) return !options.direction || shape.flag !== UNSENT[options.direction]
  const members = new Map(membersOf(shape))
  const isOpen = options.undeclared === 'any' || (members.size === 0 && !hasTag)
  return Object.entries(value).every(([name, member]) =>
    members.has(name) ? keepsTo(members.get(name), member, options) : isOpen || (hasTag && name === 'kind')
  )
}
