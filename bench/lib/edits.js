// Finds the strings that an API's responses hold, without the library's help.
import { escape, isObject, isOld, target } from '../../support/openapi.js'

const COMPONENTS = '#/components/schemas/'

/** A reference to the schema of each successful response. */
function responseSchemas(document) {
  const fragment = (...tokens) => `#/${tokens.map((token) => encodeURIComponent(escape(token))).join('/')}`
  return Object.entries(document.paths ?? {}).flatMap(([path, item]) =>
    Object.entries(item ?? {}).flatMap(([method, operation]) =>
      Object.entries(operation?.responses ?? {}).flatMap(([status, response]) => {
        const start = response?.$ref ?? fragment('paths', path, method, 'responses', status)
        const types = status[0] === '2' ? Object.keys(target(document, start)?.content ?? {}) : []
        return types.slice(0, 1).map((type) => `${start}/content${fragment(type, 'schema').slice(1)}`)
      })
    )
  )
}

/** For each component, those that extend it directly. */
function childrenByBase(document) {
  const children = new Map()
  for (const [name, schema] of Object.entries(document.components?.schemas ?? {})) {
    for (const { $ref } of Array.isArray(schema?.allOf) ? schema.allOf.filter(isObject) : []) {
      const base = target(document, $ref)
      children.set(base, [...(children.get(base) ?? []), COMPONENTS + escape(name)])
    }
  }
  return children
}

/**
 * Each schema of type string that a response reaches, as `{ response, pointer, schema, kind }`. Its `kind` is the
 * simplest way there: `plain`, `union` or `child`.
 */
export function stringPlaces(document) {
  const children = childrenByBase(document)
  const family = (base) => (children.get(base) ?? []).flatMap((ref) => [ref, ...family(target(document, ref))])
  const queues = { plain: responseSchemas(document).map((ref) => [ref, ref]), union: [], child: [] }
  const seen = [new Set(), new Set()]
  const places = new Map()
  for (const [kind, queue] of Object.entries(queues)) {
    for (const [response, pointer, isMember = false] of queue) {
      const schema = target(document, pointer)
      if (!isObject(schema) || schema.writeOnly || seen[Number(isMember)].has(schema)) continue
      seen[Number(isMember)].add(schema)
      const add = (to, next, asMember) => queues[kind === 'child' ? kind : to].push([response, next, asMember])
      const below = (keyword) =>
        Object.keys(schema[keyword] ?? {}).map((key) => `${pointer}/${keyword}/${encodeURIComponent(escape(key))}`)
      if (typeof schema.$ref === 'string') add(kind, schema.$ref, isMember)
      if (schema.$ref && isOld(document)) continue
      if (schema.type === 'string' && !places.has(schema)) places.set(schema, { response, pointer, schema, kind })
      for (const next of [...below('properties'), `${pointer}/items`, `${pointer}/additionalProperties`])
        add(kind, next)
      const isChild = schema.allOf?.length > 1 || !!schema.properties || /^#\/components\/schemas\/[^/]+$/.test(pointer)
      for (const next of below('allOf')) add(kind, next, isMember || isChild)
      for (const next of [...below('oneOf'), ...below('anyOf')]) add('union', next, !!schema.discriminator)
      const isBase = schema.discriminator && !schema.oneOf && !schema.anyOf && !isMember
      for (const next of isBase ? family(schema) : []) add('child', next, true)
    }
  }
  return [...places.values()]
}

/** Runs `work` while the schema is a plain boolean. */
export function asBoolean(schema, work) {
  const saved = { ...schema }
  const replace = (content) => {
    for (const key of Object.keys(schema)) delete schema[key]
    Object.assign(schema, content)
  }
  replace({ type: 'boolean' })
  try {
    return work()
  } finally {
    replace(saved)
  }
}
