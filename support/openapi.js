// Looks at an OpenAPI document without the library's help.
import addFormats from 'ajv-formats'
import Ajv2020 from 'ajv/dist/2020.js'
import { eachObject, pointed } from './files.js'

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
export const escape = (token) => token.replaceAll('~', '~0').replaceAll('/', '~1')
export const isOld = (document) => !/^3\.[1-9]/.test(document.openapi)

const ONE = ['items', 'additionalProperties', 'not', 'if', 'then', 'else', 'contains', 'propertyNames']
const LISTS = ['allOf', 'anyOf', 'oneOf']
const ANNOTATION =
  /^(x-.*|title|description|default|examples?|deprecated|readOnly|writeOnly|nullable|xml|externalDocs|discriminator)$/

/** Each `[pointer, schema]` that stands directly in the document. */
export function topSchemas(document) {
  const found = Object.entries(document.components?.schemas ?? {}).map(([name, schema]) => [
    `/components/schemas/${escape(name)}`,
    schema
  ])
  const visit = (node, pointer, isMap) => {
    for (const [key, child] of Object.entries(node)) {
      const path = `${pointer}/${escape(key)}`
      if (typeof child !== 'object' || !child || path === '/components/schemas') continue
      if (!isMap && /^(x-|examples?$)/.test(key)) continue
      if (key === 'schema' && !isMap) found.push([path, child])
      else visit(child, path, !isMap && /^(headers|parameters|content|encoding|requestBodies)$/.test(key))
    }
  }
  visit(document, '')
  return found.filter(([, schema]) => isObject(schema))
}

/** Calls `visit(schema, pointer)` for a schema and all its subschemas. */
export function eachSchema(schema, pointer, visit) {
  if (!isObject(schema)) return
  visit(schema, pointer)
  for (const keyword of ONE) eachSchema(schema[keyword], `${pointer}/${keyword}`, visit)
  for (const keyword of [...LISTS, 'properties', 'patternProperties']) {
    for (const [key, child] of Object.entries(schema[keyword] ?? {}))
      eachSchema(child, `${pointer}/${keyword}/${escape(key)}`, visit)
  }
}

export function isAnnotatedReference({ allOf, ...rest }) {
  return (
    allOf.length === 1 &&
    Object.keys(allOf[0]).join() === '$ref' &&
    Object.keys(rest).every((key) => ANNOTATION.test(key))
  )
}

const withoutRefs = (key, value) => (key === '$ref' || key === 'allOf' ? undefined : value)

export function target(document, ref) {
  try {
    return typeof ref === 'string' && ref.startsWith('#/') ? pointed(document, ref) : undefined
  } catch {
    return undefined
  }
}

/** The texts of the references that lead nowhere, and of those with siblings that the version ignores. */
export function badReferences(document) {
  const dangling = new Set()
  const withSiblings = new Set()
  eachObject(document, ({ $ref, ...siblings }) => {
    if (typeof $ref !== 'string') return
    if ($ref.startsWith('#/') && target(document, $ref) === undefined) dangling.add($ref)
    if (isOld(document))
      for (const key of Object.keys(siblings)) withSiblings.add(JSON.stringify([key, siblings[key]], withoutRefs))
  })
  return { dangling, withSiblings }
}

/** Returns a function from a pointer to Ajv's validator for the schema there, read as its version says. */
export function validators(document, validateFormats = false) {
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    validateFormats,
    logger: false,
    unicodeRegExp: false,
    inlineRefs: false,
    code: { optimize: false }
  })
  if (validateFormats) addFormats(ajv)
  const ids = new Map()
  const definitions = new Map()
  const idFor = (schema) => {
    if (!ids.has(schema)) definitions.set(ids.set(schema, `s${ids.size}`).get(schema), schema)
    return ids.get(schema)
  }
  const convert = (schema) => {
    if (!isObject(schema)) return schema ?? true
    const $ref = typeof schema.$ref === 'string' ? idFor(target(document, schema.$ref) ?? true) : undefined
    if ($ref && isOld(document)) return { $ref }
    const result = { ...schema, $ref }
    for (const keyword of ['id', '$id', '$schema', 'nullable', 'discriminator', 'example', 'examples', 'default'])
      delete result[keyword]
    if (isOld(document) && schema.nullable === true && schema.type) result.type = [schema.type, 'null']
    for (const [bound, flag] of [
      ['minimum', 'exclusiveMinimum'],
      ['maximum', 'exclusiveMaximum']
    ]) {
      if (typeof schema[flag] === 'boolean') result[flag] = schema[flag] ? schema[bound] : undefined
    }
    for (const keyword of ONE) if (schema[keyword]) result[keyword] = convert(schema[keyword])
    for (const keyword of LISTS) result[keyword] = schema[keyword]?.map(convert)
    for (const keyword of ['properties', 'patternProperties'].filter((key) => schema[key])) {
      result[keyword] = Object.fromEntries(
        Object.entries(schema[keyword]).map(([name, child]) => [name, convert(child)])
      )
    }
    return result
  }
  return (pointer) => {
    const id = idFor(pointed(document, `#${pointer.replaceAll('%', '%25')}`))
    for (const [own, schema] of definitions) {
      definitions.delete(own)
      ajv.addSchema(convert(schema), own)
    }
    return ajv.getSchema(id)
  }
}

/** A copy in which every local reference is its target, as a dereferencer makes it. */
export function dereferenced(text) {
  const document = JSON.parse(text)
  const slots = []
  const collect = (node) => {
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object' || !child) continue
      let found = child
      for (let i = 0; i < 50 && target(document, found.$ref) !== undefined; i++) found = target(document, found.$ref)
      if (found !== child) slots.push([node, key, found])
      else collect(child)
    }
  }
  collect(document)
  for (const [node, key, found] of slots) node[key] = found
  return document
}

/** The components that a schema leads to, by name. */
export function reachedComponents(schema, document) {
  const reached = {}
  const visit = (node) =>
    eachObject(node, ({ $ref }) => {
      const name = /^#\/components\/schemas\/([^/]+)/.exec(typeof $ref === 'string' ? $ref : '')?.[1]
      if (name && !(name in reached)) visit((reached[name] = document.components.schemas[name]))
    })
  visit(schema)
  return reached
}

export const componentRef = (name) => ({ $ref: `#/components/schemas/${escape(name)}` })
