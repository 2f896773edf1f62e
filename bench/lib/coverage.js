// Which union branches and enum values a schema has, and which of them a value takes. Both go by JSON Pointers.
import { escape, isObject, target } from '../../support/openapi.js'

/** Each subschema with its pointer, and a test of the keys of a value to which it applies, unless it applies in place. */
function childrenOf(schema, pointer, document) {
  const {
    $ref,
    properties = {},
    patternProperties = {},
    items,
    prefixItems = Array.isArray(items) ? items : []
  } = schema
  const at = (...steps) => `${pointer}/${steps.map((step) => escape(`${step}`)).join('/')}`
  const matches = (source, key) => new RegExp(source).test(key)
  const isOther = (key) =>
    !(key in properties) && !Object.keys(patternProperties).some((source) => matches(source, key))
  return [
    ...(target(document, $ref) ? [[target(document, $ref), decodeURIComponent($ref.slice(1))]] : []),
    ...['allOf', 'anyOf', 'oneOf'].flatMap((keyword) =>
      (schema[keyword] ?? []).map((member, i) => [member, at(keyword, i)])
    ),
    ...['then', 'else'].map((keyword) => [schema[keyword], at(keyword)]),
    ...Object.entries(properties).map(([name, child]) => [child, at('properties', name), (key) => key === name]),
    ...Object.entries(patternProperties).map(([source, child]) => [
      child,
      at('patternProperties', source),
      (key) => typeof key === 'string' && matches(source, key)
    ]),
    [schema.additionalProperties, at('additionalProperties'), (key) => typeof key === 'string' && isOther(key)],
    ...prefixItems.map((child, i) => [
      child,
      at(Array.isArray(items) ? 'items' : 'prefixItems', i),
      (key) => key === i
    ]),
    [items, at('items'), (key) => typeof key === 'number' && key >= prefixItems.length]
  ].filter(([child]) => isObject(child))
}

const isBranch = (pointer, parent) =>
  pointer.startsWith(parent) && /^\/(anyOf|oneOf)\/\d+$/.test(pointer.slice(parent.length))

export function choicesOf(document) {
  const choices = { branches: new Set(), values: new Set() }
  const schemas = new Map([['', document]])
  for (const [pointer, schema] of schemas) {
    for (const value of schema.enum ?? []) choices.values.add(`${pointer} ${JSON.stringify(value)}`)
    for (const [child, inner] of childrenOf(schema, pointer, document)) {
      if (isBranch(inner, pointer)) choices.branches.add(inner)
      schemas.set(inner, child)
    }
  }
  return choices
}

export function markReached(document, whole, validatorAt, reached) {
  const visit = (schema, pointer, value) => {
    const text = schema.enum && JSON.stringify(value)
    if (schema.enum?.some((own) => JSON.stringify(own) === text)) reached.values.add(`${pointer} ${text}`)
    const members = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : []
    for (const [child, inner, appliesTo] of childrenOf(schema, pointer, document)) {
      const keyword = inner.slice(pointer.length + 1)
      if (appliesTo) for (const [, member] of members.filter(([key]) => appliesTo(key))) visit(child, inner, member)
      else if (isBranch(inner, pointer)) {
        if (!validatorAt(inner)(value)) continue
        reached.branches.add(inner)
        visit(child, inner, value)
      } else if (
        !/^(then|else)$/.test(keyword) ||
        (schema.if && validatorAt(`${pointer}/if`)(value) === (keyword === 'then'))
      ) {
        visit(child, inner, value)
      }
    }
  }
  visit(document, '', whole)
}
