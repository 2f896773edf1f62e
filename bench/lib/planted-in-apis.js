// Changes to an API with the one operation `post` at `/a/{id}`. Each edits the document that it is given, and returns
// something false if it does not apply. One that returns a function has prepared the old version, and the function then
// makes the change.
const PATH = '/a/{id}'
const JSON_TYPE = 'application/json'

const operation = (document) => document.paths[PATH].post
const isPlain = (schema, type) =>
  schema?.type === type && Object.keys(schema).every((key) => /^(type|description|example)$/.test(key))
const queryOf = (document, test) => operation(document).parameters.find((own) => own.in === 'query' && test(own))
const successOf = (document) =>
  Object.entries(operation(document).responses).find(([status]) => /^2\d\d$/.test(status)) ?? []
const added = (where, required) => ({ name: 'Planted', in: where, required, schema: { type: 'string' } })

const onQuery = (test, change) => (document) => {
  const parameter = queryOf(document, test)
  return parameter && (change(parameter, document), true)
}
const onBody = (change) => (document) => {
  const { requestBody } = operation(document)
  return requestBody?.content?.[JSON_TYPE]?.schema && change(requestBody, operation(document)) !== false
}
const onSuccess = (change) => (document) => {
  const [status, response] = successOf(document)
  return response?.content?.[JSON_TYPE]?.schema && change(response, status, operation(document).responses) !== false
}
const rekey = (map, from, to) => ((map[to] = map[from]), delete map[from])

/** A change between two versions of something that real operations seldom have. */
const between = (set, before, after) => (document) => set(document, before) !== false && ((next) => set(next, after))
const header = (document, value) => {
  const [, response] = successOf(document)
  return !!response && void (response.headers = value ? { Planted: value } : {})
}
const security = (document, ways) => {
  const flows = { implicit: { authorizationUrl: 'https://example.com/', scopes: { a: '', b: '' } } }
  document.components.securitySchemes = {
    key: { type: 'apiKey', in: 'header', name: 'Key' },
    oauth: { type: 'oauth2', flows }
  }
  operation(document).security = ways
}
const sent = (type) => ({
  post: { requestBody: { content: { [JSON_TYPE]: { schema: { type } } } }, responses: { 200: { description: '' } } }
})
const callback = (document, type) =>
  void (operation(document).callbacks = type ? { done: { '{$request.query.url}': sent(type) } } : {})
const webhook = (document, type) => void (document.webhooks = type ? { done: sent(type) } : {})
function setMember(message, planted) {
  const media = message?.content?.[JSON_TYPE]
  if (!media?.schema) return false
  const data = media.schema.properties?.planted ? media.schema.properties.data : media.schema
  media.schema = { type: 'object', properties: { data, planted } }
}
const bodyMember = (document, planted) => setMember(operation(document).requestBody, planted)
const responseMember = (document, planted) => setMember(successOf(document)[1], planted)
const parameter = (document, rest) =>
  void (operation(document).parameters = [
    ...operation(document).parameters.filter(({ name }) => !/^planted$/i.test(name)),
    { ...added('query'), ...rest }
  ])
const overlapping = (type) => ({
  oneOf: ['card', 'iban'].map((name, i) => ({ type: 'object', properties: { [name]: { type: i ? 'string' : type } } }))
})
const [integer, number] = [{ type: 'integer' }, { type: 'number' }]
const strings = { type: 'array', items: { type: 'string' } }

export const HARMFUL = {
  'an operation is gone': (document) => rekey(document.paths[PATH], 'post', 'put'),
  'a webhook is gone': between(webhook, 'integer', undefined),
  'a required parameter comes': (document) => operation(document).parameters.push(added('query', true)),
  'a parameter becomes required': onQuery(
    (own) => !own.required,
    (own) => (own.required = true)
  ),
  'a parameter takes less': onQuery(
    (own) => isPlain(own.schema, 'string'),
    (own) => (own.schema.maxLength = 9)
  ),
  'an array is no longer exploded': between(parameter, { schema: strings }, { schema: strings, explode: false }),
  'a body becomes required': onBody((body) => !body.required && (body.required = true)),
  'a body’s media type goes': onBody((body) => !body.content['*/*'] && rekey(body.content, JSON_TYPE, 'text/planted')),
  'a body takes less': between(bodyMember, number, integer),
  'a success status is gone': onSuccess((_, status, all) => !all.default && !all['2XX'] && rekey(all, status, '299')),
  'a response’s media type goes': onSuccess(
    ({ content }) => !content['*/*'] && rekey(content, JSON_TYPE, 'text/planted')
  ),
  'a required header is gone': between(header, { required: true, schema: integer }, undefined),
  'a header may hold more': between(header, { schema: integer }, { schema: number }),
  'a response may hold more': between(responseMember, integer, number),
  'a change hides in a union': between(responseMember, overlapping('string'), overlapping('boolean')),
  'credentials are needed': between(security, [], [{ key: [] }]),
  'another scope is needed': between(security, [{ oauth: ['a'] }], [{ oauth: ['a', 'b'] }]),
  'a callback may hold more': between(callback, 'integer', 'number')
}

export const HARMLESS = {
  'an operation comes': (document) =>
    (document.paths['/planted'] = { get: { responses: { 200: { description: '' } } } }),
  'a path parameter is renamed': (document) => {
    operation(document).parameters.find((own) => own.in === 'path').name = 'key'
    return rekey(document.paths, PATH, '/a/{key}')
  },
  'an optional parameter comes': (document) => operation(document).parameters.push(added('query', false)),
  'a parameter is removed': onQuery(
    Boolean,
    (own, document) =>
      (operation(document).parameters = operation(document).parameters.filter((other) => other !== own))
  ),
  'a header’s case changes': between(parameter, added('header', true), { ...added('header', true), name: 'PLANTED' }),
  'parameters move to the path item': (document) =>
    (document.paths[PATH].parameters = operation(document).parameters.splice(0)),
  'integer becomes string': onQuery(
    (own) => own.schema?.type === 'integer',
    (own) => (own.schema = { type: 'string' })
  ),
  'a value becomes an exploded array': onQuery(
    (own) => isPlain(own.schema, 'string') && !own.style && own.explode !== false,
    (own) => (own.schema = strings)
  ),
  'a range covers the body’s type': onBody(
    (body) => !body.content['application/*'] && rekey(body.content, JSON_TYPE, 'application/*')
  ),
  'a charset comes': onBody((body) => rekey(body.content, JSON_TYPE, `${JSON_TYPE}; charset=utf-8`)),
  'the body is removed': onBody((_, own) => delete own.requestBody),
  'an error status comes': onSuccess(
    (_, status, all) => !all.default && !all['4XX'] && (all[499] = { description: '' })
  ),
  'a range takes a status’s place': onSuccess(
    (_, status, all) => !all['2XX'] && !all.default && rekey(all, status, '2XX')
  ),
  'a response moves into an allOf': onSuccess(
    ({ content }) => (content[JSON_TYPE].schema = { allOf: [content[JSON_TYPE].schema] })
  ),
  'another way to sign in comes': between(security, [{ key: [] }], [{ oauth: ['a'] }, { key: [] }]),
  'a callback holds less': between(callback, 'number', 'integer')
}

/** An API that has only this operation of a real one, with the components that it needs. */
export function apiAround({ parameters = [], requestBody, responses = {} }, schemas) {
  const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } }
  const post = { parameters: [id, ...parameters.filter((own) => own.in !== 'path')], requestBody, responses }
  return JSON.parse(
    JSON.stringify({
      openapi: '3.0.3',
      info: { title: '', version: '1' },
      paths: { [PATH]: { post } },
      components: { schemas }
    })
  )
}
