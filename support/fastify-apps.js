// An OpenAPI document as the schemas of a Fastify app: each component is shared under its name, and each JSON response is a route.
import { flattenForSerializer } from '../dist/index.js'
import fastJson from 'fast-json-stringify-7'
import { eachObject, pointed } from './files.js'

export const buildSerializer =
  (schemas, options) =>
  ({ schema }) =>
    fastJson(flattenForSerializer(schema, { schemas }), options)

const COMPONENT = /^#\/components\/schemas\/([\w.-]+)(\/.*)?$/

/** `routes` has each different response once, as `schema` for the app and as `original` for the document. */
export function appOf(document) {
  const rewritten = (schema) =>
    JSON.parse(JSON.stringify(schema), (key, value) =>
      key === '$ref' && typeof value === 'string' ? value.replace(COMPONENT, '$1#$2') : value
    )
  const components = Object.entries(document.components?.schemas ?? {})
  const schemas = Object.fromEntries(components.map(([$id, schema]) => [$id, { ...rewritten(schema), $id }]))
  const routes = []
  for (const operation of Object.values(document.paths ?? {}).flatMap(Object.values)) {
    for (const response of Object.values(operation?.responses ?? {})) {
      const { content } = (response?.$ref ? pointed(document, response.$ref) : response) ?? {}
      const original = content?.['application/json']?.schema
      if (original) routes.push({ original, schema: rewritten(original) })
    }
  }
  const resolve = (ref) => pointed(schemas[ref.split('#')[0]], ref.slice(ref.indexOf('#')))
  return { schemas, routes, resolve }
}

/** The shared schemas that a route reaches, or nothing if a reference leads elsewhere. */
export function reachedBy(schema, { schemas, resolve }) {
  const reached = new Set([schema])
  let isWhole = true
  for (const holder of reached) {
    eachObject(holder, ({ $ref }) => {
      if (typeof $ref === 'string' && resolve($ref) === undefined) isWhole = false
      else if (typeof $ref === 'string') reached.add(schemas[$ref.split('#')[0]])
    })
  }
  return isWhole ? Object.fromEntries([...reached].slice(1).map((shared) => [shared.$id, shared])) : undefined
}

/** The serializer follows every way through the references, and does not finish where there are millions. */
export function isTangled(schema, { resolve }) {
  let visits = 0
  const open = new Set()
  const visit = (value) => {
    if (typeof value !== 'object' || value === null || open.has(value) || ++visits > 300_000) return
    open.add(value)
    for (const [key, member] of Object.entries(value))
      visit(key === '$ref' && typeof member === 'string' ? resolve(member) : member)
    open.delete(value)
  }
  visit(schema)
  return visits > 300_000
}
