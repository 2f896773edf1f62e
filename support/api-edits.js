// Edits of an OpenAPI 3.0 document, made without the library's help. Each works in place, and `random(n)` is below n.
import { eachObject } from './files.js'
import { eachSchema, isObject, target, topSchemas } from './openapi.js'

const SCHEMAS = '#/components/schemas/'
const METHODS = ['get', 'put', 'post', 'delete', 'patch']

function schemasOf(document) {
  const all = []
  for (const [pointer, schema] of topSchemas(document)) eachSchema(schema, pointer, (one) => all.push(one))
  return all
}

function replace(schema, other) {
  for (const keyword of Object.keys(schema)) delete schema[keyword]
  Object.assign(schema, other)
}

/** The schemas that stand for a property or for items. Unlike a branch or a base, those owe no tag to their names. */
const membersOf = (document) =>
  schemasOf(document)
    .flatMap(({ properties = {}, items }) => [...Object.values(properties), items])
    .filter(isObject)

const hasDiscriminator = (value) => JSON.stringify(value).includes('"discriminator"')

/** Rewritings that change nothing for a client. */
export const REWRITINGS = {
  reworded(document) {
    for (const schema of schemasOf(document)) schema.description = 'Reworded.'
  },

  'components renamed'(document) {
    // Under a discriminator, a component's name may be its tag.
    if (hasDiscriminator(document)) return
    const { schemas = {} } = document.components ?? {}
    for (const name of Object.keys(schemas)) {
      schemas[`New.${name}`] = schemas[name]
      delete schemas[name]
    }
    eachObject(document, (node) => {
      if (typeof node.$ref === 'string') node.$ref = node.$ref.replace(SCHEMAS, `${SCHEMAS}New.`)
    })
  },

  'references inlined'(document, random) {
    const original = structuredClone(document)
    for (const schema of membersOf(document)) {
      const named = target(original, schema.$ref)
      const isBase = named && hasDiscriminator(original) && (named.allOf ?? named.discriminator)
      if (named && !isBase && Object.keys(schema).length === 1 && random(2)) replace(schema, structuredClone(named))
    }
  },

  'schemas extracted'(document, random) {
    const pointedInto = JSON.stringify(document).match(/"\$ref":"[^"]*\/(properties|items)\b/)
    const schemas = ((document.components ??= {}).schemas ??= {})
    for (const [i, schema] of pointedInto ? [] : membersOf(document).entries()) {
      if (schema.$ref || schema.discriminator || random(2)) continue
      schemas[`Extracted${i}`] = { ...schema }
      replace(schema, { $ref: `${SCHEMAS}Extracted${i}` })
    }
  },

  'spelt as in 3.1'(document) {
    document.openapi = '3.1.0'
    for (const schema of schemasOf(document)) {
      if (schema.$ref) replace(schema, { $ref: schema.$ref, ...flagsOf(schema) })
      for (const [flag, bound] of [
        ['exclusiveMinimum', 'minimum'],
        ['exclusiveMaximum', 'maximum']
      ]) {
        if (schema[flag] === true && bound in schema) [schema[flag], schema[bound]] = [schema[bound]]
        else if (typeof schema[flag] === 'boolean') delete schema[flag]
        if (schema[bound] === undefined) delete schema[bound]
      }
      // Where a combined schema is nullable, there is no one way to say that in 3.1.
      if (schema.nullable && schema.type && !schema.allOf && !schema.anyOf && !schema.oneOf) {
        schema.type = [schema.type, 'null']
        delete schema.nullable
      }
      if (schema.enum?.length === 1) [schema.const] = schema.enum
      if (schema.enum?.length === 1) delete schema.enum
    }
  }
}

const flagsOf = ({ nullable }) => (nullable ? { nullable } : {})

export const operationsOf = (document) =>
  Object.values(document.paths ?? {}).flatMap((item) => METHODS.flatMap((method) => item[method] ?? []))

/** The objects that JSON bodies hold, each with its `depth` and whether it is `inUnion`. */
export function objectsSent(document, direction) {
  const follow = (node) => (node?.$ref ? target(document, node.$ref) : node)
  const messages =
    direction === 'request'
      ? Object.values(document.paths ?? {}).flatMap(({ post, put }) => [post?.requestBody, put?.requestBody])
      : operationsOf(document).map(({ responses }) => responses?.[200])
  const found = new Map()
  const unsent = direction === 'request' ? 'readOnly' : 'writeOnly'
  const enter = (node, depth, inUnion) => {
    const schema = follow(node)
    if (!isObject(schema) || found.has(schema) || node[unsent] || schema[unsent]) return
    found.set(schema, { schema, depth, inUnion })
  }
  for (const message of messages) enter(follow(message)?.content?.['application/json']?.schema, 0, false)
  for (const { schema, depth, inUnion } of found.values()) {
    const has = (type) => [schema.type ?? type].flat().includes(type)
    if (has('object')) for (const own of Object.values(schema.properties ?? {})) enter(own, depth + 1, inUnion)
    if (has('array')) enter(schema.items, depth + 1, inUnion)
    for (const member of schema.allOf ?? []) enter(member, depth, inUnion)
    for (const branch of [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])]) enter(branch, depth, true)
  }
  const isPlain = ({ schema }) =>
    [schema.type ?? 'object'].flat().includes('object') && Object.keys(schema.properties ?? {}).length > 0
  return [...found.values()].filter(isPlain)
}

/** The document and its component schemas as files in `folder`, by their paths. The document is `api.json`. */
export function splitIntoFiles(original, folder) {
  const document = structuredClone(original)
  const { schemas = {} } = document.components ?? {}
  delete document.components?.schemas
  const fileOf = new Map(Object.keys(schemas).map((name, i) => [name, `models${i % 3}.json`]))
  const repoint = (value, toModels, toApi) =>
    eachObject(value, (node) => {
      if (typeof node.$ref !== 'string' || !node.$ref.startsWith('#/')) return
      const rest = node.$ref.slice(SCHEMAS.length)
      const file = node.$ref.startsWith(SCHEMAS) && fileOf.get(decodeURIComponent(rest.split('/')[0]))
      node.$ref = file ? `${toModels}${file}#/${rest}` : toApi + node.$ref
    })
  repoint(document, 'models/', '')
  repoint(schemas, '', '../api.json')
  const files = { [`${folder}/api.json`]: document }
  for (const [name, file] of fileOf) (files[`${folder}/models/${file}`] ??= {})[name] = schemas[name]
  return files
}
