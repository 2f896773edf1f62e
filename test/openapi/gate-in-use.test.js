// What a team needs to leave the gate on: removals, several files, entries as data, and no alarm for a rewording.
import { describe, expect, test } from 'vitest'
import { findOpenApiBreaks, flattenOpenApi, InvalidOptionError } from '../../src/index.js'
import { all, array, closed, integer, number, object, record, ref, string, text } from '../../support/schemas.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, json, media, named, swagger, withNotes } from '../helpers/openapi.js'

const post = (operation, rest) => api({}, { paths: { '/a': { post: operation } }, ...rest })
const post2 = (operation, rest) => swagger({}, { paths: { '/a': { post: operation } }, ...rest })
const taking = (schema, rest) => post({ requestBody: json(schema) }, rest)
const giving = (schema, rest) => post({ responses: { 200: json(schema) } }, rest)
const query = (name, schema, rest) => ({ name, in: 'query', schema, ...rest })
const having = (...parameters) => post({ parameters })
const statuses = (...keys) => post({ responses: Object.fromEntries(keys.map((key) => [key, {}])) })
const multipart = (encoding, rest) =>
  post({ requestBody: media('multipart/form-data', object({ f: array(string) }), { encoding }) }, rest)
const V31 = { openapi: '3.1.0' }

const gate = (before, after, options) =>
  findOpenApiBreaks(deepFreeze(before), deepFreeze(after), { removed: 'break', ...options })
const ids = (...parameters) => gate(...parameters).map(({ id, answer }) => (answer === 'no' ? id : `? ${id}`))
const notes = (before, after, options) =>
  withNotes(findOpenApiBreaks, before, after, { ...options })[1].map(({ path }) => path)

/** Each row has a title, two versions, and the ids of the entries between them. */
const rows = (table) =>
  test.each(table)('%s', (_, before, after, ...expected) => {
    expect(ids(before, after)).toEqual(expected)
    expect([ids(before, structuredClone(before)), ids(after, structuredClone(after))]).toEqual([[], []])
  })

describe('what is gone', () => {
  const [inRequest, inResponse] = ['request POST /a request body', 'response POST /a 200 response']
  const [both, one] = [object({ a: string, b: {} }), object({ a: string })]
  const linked = (a, b) => {
    const self = { self: named('A') }
    return giving(
      { anyOf: [named('A'), named('B')] },
      { components: { schemas: { A: object({ ...a, ...self }), B: object(b) } } }
    )
  }
  rows([
    ['a request’s property', taking(both), taking(one), `${inRequest} /properties/b removed`],
    ['a response’s untyped one', giving(both), giving(one), `${inResponse} /properties/b removed`],
    [
      'only the outermost',
      giving(array(object({ x: both }))),
      giving(array(object({}))),
      `${inResponse} /items/properties/x removed`
    ],
    ['a required one has one entry', giving(record({ a: string })), giving(object({})), `${inResponse} /required a`],
    [
      'it turns readOnly',
      taking(one),
      taking(object({ a: text({ readOnly: true }) })),
      `${inRequest} /properties/a removed`
    ],
    ['it moves to a base', giving(both), giving(all(one, object({ b: {} })))],
    ['a branch still has it', giving({ anyOf: [both, both] }), giving({ anyOf: [one, both] })],
    ['so does a linked one', linked({ x: string }, { x: string }), linked({}, { x: string, self: named('A') })],
    [
      'no branch has it',
      linked({ x: string }, {}),
      linked({}, {}),
      'response #/components/schemas/A/properties/x removed'
    ],
    ['a parameter', having(query('n', string)), having(), 'POST /a query parameter n removed'],
    [
      'a string with stray properties is renamed',
      having(query('n', { ...one, ...string })),
      having(query('m', { ...one, ...string })),
      'POST /a query parameter n removed'
    ],
    ['a body', taking(both), post({}), 'POST /a request body removed'],
    [
      'a header',
      post({ responses: { 200: { headers: { X: {} } } } }),
      statuses(200),
      'POST /a header X of the 200 response removed'
    ],
    ['a success beside a default', statuses(200, 'default'), statuses(202, 'default'), 'POST /a 200 response removed'],
    ['a sole redirect', statuses(302), statuses(200), 'POST /a 302 response removed'],
    ['a sole default', statuses('default'), statuses(404), 'POST /a default response removed'],
    [
      'an object that is open by habit',
      giving({ ...object({ x: both }), additionalProperties: true }),
      giving({ ...one, additionalProperties: true }),
      `${inResponse} /properties/x removed`
    ]
  ])

  test('is a note by default', () => {
    expect(findOpenApiBreaks(taking(both), taking(one))).toEqual([])
    expect(notes(taking(both), taking(one))).toEqual([
      '/paths/~1a/post/requestBody/content/application~1json/schema/properties/b'
    ])
    expect(() => gate(taking(both), taking(one), { removed: true })).toThrow(InvalidOptionError)
  })
})

describe('what is read from the specifications', () => {
  const at = (url, path) => api({}, { paths: { [path]: { get: {} } }, ...(url && { servers: [{ url }] }) })
  const chain = (n) =>
    api(
      {},
      {
        ...V31,
        paths: { '/a': { ...ref('#/components/pathItems/A'), get: {} } },
        components: {
          pathItems: { A: { ...ref('#/components/pathItems/B'), parameters: [query('n', n)] }, B: { get: {} } }
        }
      }
    )
  const body2 = (required) =>
    post2({ consumes: ['application/json', 'multipart/form-data'], parameters: [{ in: 'body', required, schema: {} }] })
  const stream = (itemSchema) =>
    post({ responses: { 200: media('application/jsonl', array({}), { itemSchema }) } }, { openapi: '3.2.0' })
  const spelt = (second) =>
    post({
      requestBody: { content: { 'text/xml': { schema: string }, 'text/xml; charset=utf-8': { schema: second } } }
    })
  const inPath = (name, rest) =>
    api(
      {},
      { paths: { '/{x}': { get: { parameters: [{ name, in: 'path', required: true, schema: integer, ...rest }] } } } }
    )
  const key = (name) => ({ type: 'apiKey', in: 'header', name })
  const secured = (name, securitySchemes) => post({ security: [{ [name]: [] }] }, { components: { securitySchemes } })
  const header = having({ name: 'X-Key', in: 'header', required: true })
  const page = (size) => having(query('page', object({ size })))
  const U = (properties) => taking({ anyOf: [object(properties), { type: 'object' }] })
  const file = (schema, rest) => post({ responses: { 200: media('image/png', schema) } }, rest)
  const getting = (schema) => api({}, { paths: { '/a': { get: { requestBody: json(schema) } } } })
  const byUri = '#/components/securitySchemes/k'
  rows([
    ['a server’s path changes', at('https://a.example/v1', '/a'), at('https://a.example/v2', '/a'), 'GET /a removed'],
    ['a basePath changes', post2({}, { basePath: '/v1' }), post2({}, { basePath: '/v2' }), 'POST /a removed'],
    ['the host changes', at('https://a.example/v1', '/a'), at('https://b.example/v1/', '/a')],
    ['a prefix moves into the paths', at('/v1', '/a'), at(undefined, '/v1/a')],
    ['and back', at('https://a.example', '/v1/a'), at('https://a.example/v1', '/a')],
    [
      'Swagger requires Authorization',
      post2({}),
      post2({ parameters: [{ name: 'Authorization', in: 'header', required: true }] }),
      'POST /a header Authorization required'
    ],
    ['a body is required beside a form', body2(false), body2(true), 'POST /a request body required'],
    [
      'a chain of path items',
      chain(number),
      chain(integer),
      'request #/components/pathItems/A/parameters/0/schema/type'
    ],
    [
      'a part takes fewer types',
      multipart({ f: { contentType: 'image/*' } }),
      multipart({ f: { contentType: 'image/png' } }),
      'POST /a request body f contentType'
    ],
    ['an itemSchema beside a schema', stream(integer), stream(number), 'response POST /a 200 response /type'],
    ['a second spelling of a media type', spelt(string), spelt(integer), 'request POST /a request body /type'],
    [
      'an exploded array becomes a string',
      having(query('n', array(string))),
      having(query('n', string, { explode: false })),
      'request POST /a query parameter n /type'
    ],
    [
      'an integer gets a label',
      inPath('x'),
      inPath('x', { style: 'label', schema: string }),
      'GET /{x} path parameter x style'
    ],
    [
      'a scheme that a URI names',
      secured(byUri, { k: key('A') }),
      secured(byUri, { k: key('B') }),
      `POST /a security ${byUri}`
    ],
    [
      'a like scheme that was always there',
      secured('user', { user: key('A'), admin: key('A') }),
      secured('admin', { admin: key('A') }),
      'POST /a security user'
    ],
    [
      'required as a string',
      having(query('n', string)),
      having(query('n', string, { required: 'true' })),
      '? unreadable new #/paths/~1a/post/parameters/0/required'
    ],
    [
      'a body among the parameters',
      having(),
      having({ name: 'b', in: 'body' }),
      '? unreadable new #/paths/~1a/post/parameters/0'
    ],
    [
      'a variable that no parameter names',
      inPath('y'),
      inPath('y', { schema: string }),
      ...['old', 'new'].map((side) => `? unreadable ${side} #/paths/~1%7Bx%7D/get/parameters/0`)
    ],
    [
      'an object for a scope',
      post({}),
      post({ security: [{ k: [{ toString: 1 }] }] }, { components: { securitySchemes: { k: key('A') } } }),
      '? unreadable new #/paths/~1a/post/security/0/k/0'
    ],
    ['a branch gains a property beside an open one', U({ a: string }), U({ a: string, b: object({ c: string }) })],
    ['parameters become an object', having(query('size', integer)), page(integer)],
    [
      'and are narrowed on the way back',
      page(number),
      having(query('size', integer)),
      'request POST /a query parameter size /type'
    ],
    ['binary loses its schema', file(text({ format: 'binary' })), file(undefined, V31)],
    ['binary gets a media type', giving(text({ format: 'binary' })), giving({ contentMediaType: 'image/png' }, V31)],
    ['byte becomes base64', giving(text({ format: 'byte' })), giving(text({ contentEncoding: 'base64' }), V31)],
    [
      'a nullable enum lists null',
      giving(text({ nullable: true, enum: ['a'] })),
      giving({ type: ['string', 'null'], enum: ['a', null] }, V31)
    ],
    ['an optional parameter loses null', having(query('n', text({ nullable: true }))), having(query('n', string))],
    ['a header becomes an API key', header, secured('k', { k: key('x-key') })],
    ['and the reverse', secured('k', { k: key('x-key') }), header],
    ['a body on GET in 3.0', getting(string), getting(integer)],
    ['a style in 3.0 multipart', multipart({}), multipart({ f: { style: 'pipeDelimited' } })],
    ['an encoding for no property', multipart({}, V31), multipart({ g: { style: 'pipeDelimited' } }, V31)]
  ])

  test('Swagger’s file is read behind a reference', () => {
    const version = (schema) => post2({ responses: { 200: { schema } } }, { definitions: { File: { type: 'file' } } })
    expect(ids(version({ type: 'file' }), version(ref('#/definitions/File')))).toEqual([])
  })
})

describe('an entry', () => {
  test('keeps the id that teams have stored, and a second break gets its own', () => {
    const long = (end) => 'n'.repeat(90) + end
    const cut = `POST /a query parameter ${'n'.repeat(79)}… required`
    expect(ids(having(), having(...['a', 'b'].map((end) => query(long(end), string, { required: true }))))).toEqual([
      cut,
      `${cut} ${long('b')}`
    ])
    const two = (a, b) =>
      post({ requestBody: { content: { 'text/xml': { schema: a }, 'application/json': { schema: b } } } })
    const id = 'request POST /a request body /type'
    expect(ids(two(string, number), two(integer, integer))).toEqual([id, `${id} application/json`])
    expect(ids(two(number, number), two(integer, integer))).toEqual([id])
  })

  const tagged = (...tags) => giving({ oneOf: tags.map((kind) => record({ kind: { enum: [kind] } })) })
  test.each([
    ['new-value', giving({ enum: [1] }), giving({ enum: [1, 2] })],
    ['new-value', tagged('a', 'b'), tagged('a', 'b', 'c')],
    ['schema', giving({ enum: [1] }), giving(integer)],
    ['new-property', giving(closed({ a: string })), giving(closed({ a: string, b: string }))],
    ['required', taking(object({ a: string })), taking(record({ a: string }))],
    ['removed', post({}), api({})],
    ['encoding', having(query('n', array(string))), having(query('n', array(string), { explode: false }))],
    ['unreadable', giving(string), giving({ type: 'text' })]
  ])('has the kind %s', (kind, before, after) => {
    expect(gate(before, after).map((entry) => entry.kind)).toEqual([kind])
  })

  test('says whether the thing was deprecated, and where it is written', () => {
    const version = (properties) => giving(named('A'), { components: { schemas: { A: object(properties) } } })
    const A = '#/components/schemas/A'
    expect(gate(version({ a: text({ deprecated: true }), b: string }), version({ b: integer }))).toMatchObject([
      { deprecated: false, locations: { before: `${A}/properties/b/type`, after: `${A}/properties/b/type` } },
      { deprecated: true, name: 'a', locations: { before: `${A}/properties/a`, after: A } }
    ])
    expect(gate(post({ deprecated: true }), api({}))).toMatchObject([
      { deprecated: true, locations: { before: '#/paths/~1a/post' } }
    ])
  })

  test.each([
    ['"total" is gone', giving(record({ total: number })), giving(object({}))],
    ['no longer has a "type"', giving(string), giving({ minLength: 1 })],
    ['sends 202 in the place of 200', statuses(200), statuses(202)],
    [
      'allows "a, at the root, b"',
      taking(object({ p: { enum: ['a, at the root, b', 'c'] } })),
      taking(object({ p: { enum: ['c'] } }))
    ]
  ])('says %s', (words, before, after) => expect(gate(before, after)[0].message).toContain(words))
})

describe('several files', () => {
  const checkout = (folder, type) => ({
    [`${folder}/api.yaml`]: giving(ref('models/order.yaml')),
    [`${folder}/models/order.yaml`]: object({ total: ref('../money.yaml#/Money') }),
    [`${folder}/money.yaml`]: { Money: all({ type }) }
  })

  test.each([
    ['old', 'new'],
    ['/tmp/a/b', '../c'],
    ['file:///a', 'file:///b/c']
  ])('give the same entry from %s and %s', (old, recent) => {
    const schemas = { ...checkout(old, 'integer'), ...checkout(recent, 'number') }
    const place = 'money.yaml#/Money/allOf/0/type'
    expect(gate(schemas[`${old}/api.yaml`], schemas[`${recent}/api.yaml`], { schemas })).toMatchObject([
      { id: `response ${place}`, locations: { before: place, after: place } }
    ])
  })

  test('one that was not given is unknown, and one on the web gets a note', () => {
    const both = giving(object({ a: ref('order.yaml#/A'), b: ref('order.yaml#/B') }))
    expect(gate(both, both)).toMatchObject([
      { id: 'unreadable order.yaml', answer: 'unknown', operations: ['POST /a'] }
    ])
    const remote = giving(ref('https://a.example/order.yaml'))
    expect([ids(remote, remote), notes(remote, remote).length]).toEqual([[], 1])
  })

  test('a document may be listed by its $self', () => {
    const document = giving(string, { openapi: '3.2.0', $self: 'https://a.example/api' })
    expect(ids(document, document, { schemas: [document] })).toEqual([])
  })

  test('flattenOpenApi tells of each that it leaves', () => {
    const schemas = checkout('api', 'integer')
    const { notes } = flattenOpenApi(schemas['api/api.yaml'], { schemas })
    expect(notes.filter(({ kind }) => kind === 'kept').map(({ message }) => message)).toEqual([
      expect.stringContaining('"money.yaml"')
    ])
  })
})

describe('what differs and is not judged', () => {
  const oauth = (tokenUrl) =>
    post(
      { security: [{ o: [] }] },
      { components: { securitySchemes: { o: { type: 'oauth2', flows: { password: { tokenUrl } } } } } }
    )
  const behind = (rest) => giving(array(named('A')), { components: { schemas: { A: object({ a: text(rest) }) } } })
  test.each([
    ['/paths/~1a/post/operationId', post({ operationId: 'a' }), post({ operationId: 'b' })],
    ['/paths/~1a/post/novel', post({}), post({ novel: 1 })],
    [
      '/paths/~1a/post/parameters/0/allowReserved',
      having(query('n', string)),
      having(query('n', string, { allowReserved: true }))
    ],
    ['/components/schemas/A/properties/a/xml', behind({}), behind({ xml: { attribute: true } })],
    ['/components/schemas/A/properties/a/const', behind({ const: 'a' }), behind({ const: 'b' })],
    ['/components/schemas/A/properties/a/default', behind({ default: 'a' }), behind({ default: 'b' })],
    ['/components/securitySchemes/o/flows/password/tokenUrl', oauth('/a'), oauth('/b')],
    ['/components/schemas/Idle', api({ Idle: string }), api({ Idle: integer })]
  ])('gets a note at %s', (path, before, after) =>
    expect([ids(before, after), notes(before, after)]).toEqual([[], [path]])
  )

  test('prose, examples and extensions get none', () => {
    const prose = { description: 'New', example: 'a', 'x-a': 1 }
    expect([notes(behind({}), behind(prose)), notes(api({ Idle: string }), api({ Idle: text(prose) }))]).toEqual([
      [],
      []
    ])
  })
})
