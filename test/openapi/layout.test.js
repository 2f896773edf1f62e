import { Validator } from '@seriousme/openapi-schema-validator'
import { api, swagger } from '../helpers/openapi.js'
import { describe, expect, test } from 'vitest'
import { flattenOpenApi } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, string } from '../../support/schemas.js'

const composed = all(string, { minLength: 1 })
const flat = { ...string, minLength: 1 }

function swaggerWith(schema) {
  const parameter = { name: 'b', in: 'body', schema }
  const response = { description: '', schema }
  const item = {
    parameters: [parameter],
    post: { parameters: [parameter], responses: { 200: response, 'x-r': { schema: composed } } }
  }
  return swagger(
    { A: schema },
    {
      parameters: { p: parameter },
      responses: { r: response },
      paths: { '/a': item, 'x-p': { parameters: [{ schema: composed }] } }
    }
  )
}

function openApiWith(schema, minor) {
  const since = (first, fields) => (minor >= first ? fields : {})
  const headers = { 'x-rate': { schema } }
  const media = { schema, example: { schema: composed }, encoding: { a: { headers } } }
  const content = { 'multipart/form-data': media }
  const parameters = [
    { name: 'a', in: 'query', schema },
    { name: 'b', in: 'query', content }
  ]
  const responses = { default: { description: '', headers, content }, 'x-r': { content: { a: { schema: composed } } } }
  const callback = { '{$url}': { post: { responses } } }
  const operation = { parameters, requestBody: { content }, responses, callbacks: { done: callback } }
  const item = {
    parameters,
    trace: operation,
    ...since(2, { query: operation, additionalOperations: { LINK: operation } })
  }
  const stream = { itemSchema: schema, prefixEncoding: [{ headers }], itemEncoding: { encoding: { a: { headers } } } }
  const components = {
    schemas: { A: schema },
    responses: { r: responses.default },
    parameters: { p: parameters[0] },
    requestBodies: { b: { content } },
    headers,
    callbacks: { c: callback },
    ...since(1, { pathItems: { i: item } }),
    ...since(2, { mediaTypes: { m: stream } })
  }
  return api({}, { openapi: `3.${minor}.0`, paths: { '/a': item }, components, ...since(1, { webhooks: { w: item } }) })
}

const VERSIONS = [
  ['2.0', swaggerWith],
  ...[0, 1, 2].map((minor) => [`3.${minor}`, (schema) => openApiWith(schema, minor)])
]
const reparse = (value) => JSON.parse(JSON.stringify(value))

describe.each(VERSIONS)('version %s', (_, make) => {
  test.each([
    ['parsed', reparse],
    ['with shared objects', (value) => value]
  ])('every schema is flattened, and all else stays: %s', async (_, prepare) => {
    const { document, notes } = flattenOpenApi(deepFreeze(prepare(make(composed))))
    expect(JSON.stringify(document)).toBe(JSON.stringify(make(flat)))
    expect(notes).toEqual([])
    expect(await new Validator().validate(reparse(document))).toEqual({ valid: true })
  })

  test('a document without allOf comes back as it is', () => {
    const document = reparse(make(flat))
    expect(flattenOpenApi(document).document).toBe(document)
  })
})
