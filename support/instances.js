// Instances that a schema has something to say about: sampled from it, and then mutated.
import { eachObject, pointed } from './files.js'

const SCALARS = [null, true, -1, 0, 0.5, 7, 1e6, '', 'x', [], {}, ['x']]
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

/** A value that mostly fits the schema, whose references lead into `document`. */
export function sample(schema, document, random, depth = 0) {
  const any = (items) => items[random(items.length)]
  const parts = new Set([schema])
  for (const part of parts) {
    if (!isObject(part)) continue
    if (typeof part.$ref === 'string' && part.$ref.startsWith('#')) parts.add(pointed(document, part.$ref))
    for (const member of Array.isArray(part.allOf) ? part.allOf : []) parts.add(member)
    for (const union of [part.anyOf, part.oneOf].filter(Array.isArray)) parts.add(any(union))
  }
  const all = (keyword) => [...parts].flatMap((part) => (part?.[keyword] === undefined ? [] : [part[keyword]]))
  const inner = (schemas) => sample({ allOf: schemas }, document, random, depth + 1)

  if (all('const').length > 0) return any(all('const'))
  if (all('enum').some(Array.isArray)) return any(any(all('enum').filter(Array.isArray))) ?? null
  if (all('nullable').includes(true) && random(4) === 0) return null
  const type = any(all('type').flat()) ?? (all('properties').length > 0 ? 'object' : undefined)
  if (type === 'array')
    return Array.from({ length: depth > 4 ? 0 : (all('minItems')[0] ?? 1) % 9 }, () => inner(all('items')))
  if (type === 'string')
    return all('example').find((text) => typeof text === 'string') ?? 'x'.repeat((all('minLength')[0] ?? 1) % 999)
  if (type === 'integer' || type === 'number') return any([...all('minimum'), ...all('maximum'), 1])
  if (type !== 'object') return { boolean: true, null: null }[type] ?? any(SCALARS)

  const required = all('required').filter(Array.isArray).flat()
  const declared = all('properties').filter(isObject)
  const optional = declared.flatMap(Object.keys)
  const names = [
    ...required,
    ...Array.from({ length: optional.length && Math.max(0, 5 - 2 * depth) }, () => any(optional))
  ]
  return Object.fromEntries((depth > 6 ? [] : names).map((name) => [name, inner(declared.map((own) => own[name]))]))
}

/** A copy with one value replaced, added or removed. `names` and `values` are what the schema mentions. */
export function mutate(example, { names, values }, random) {
  const root = { value: structuredClone(example) }
  const slots = []
  const collect = (parent) => {
    for (const [key, child] of Object.entries(parent)) {
      slots.push([parent, key])
      if (typeof child === 'object' && child !== null) collect(child)
    }
  }
  collect(root)
  const any = (items) => items[random(items.length)]
  const [parent, key] = any(slots)
  const [otherParent, otherKey] = any(slots)
  const value = structuredClone(any([any(SCALARS), any(values) ?? 0, otherParent[otherKey]]))
  const kind = parent === root ? 0 : random(3)
  if (kind === 0) parent[key] = value
  else if (Array.isArray(parent)) parent.splice(Number(key), kind - 1, ...(kind === 1 ? [value] : []))
  else if (kind === 1) parent[any(names)] = value
  else delete parent[key]
  return root.value
}

/** The property names and listed values of a schema. */
export function vocabularyOf(schema) {
  const names = ['unheard-of']
  const values = []
  eachObject(schema, (node) => {
    if (isObject(node.properties)) names.push(...Object.keys(node.properties))
    if (Array.isArray(node.enum)) values.push(...node.enum)
    if (node.const !== undefined) values.push(node.const)
  })
  return { names, values }
}
