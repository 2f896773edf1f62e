import { describe, expect, test } from 'vitest'
import { dereferenced } from '../../support/openapi.js'
import { findOpenApiBreaks, InvalidOptionError, InvalidSchemaError } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { api, named, pay, pets, swagger, withNotes } from '../helpers/openapi.js'
import { array, integer, number, object, record, ref, string, text } from '../../support/schemas.js'

const json = (schema, rest) => ({ content: { 'application/json': { schema } }, ...rest })
const typed = (...types) => ({ content: Object.fromEntries(types.map((type) => [type, { schema: string }])) })
const query = (schema, rest) => ({ name: 'n', in: 'query', schema, ...rest })
const having = (...parameters) => ({ parameters })
const taking = (requestBody) => ({ requestBody })
const giving = (responses) => ({ responses })
const posting = (post, rest) => api({}, { paths: { '/a': { post } }, ...rest })
const posting2 = (post, rest) => swagger({}, { paths: { '/a': { post } }, ...rest })

/** The ids of the entries. Each message has to speak of both sides, and only a proof may be a no. */
function ids(before, after, options) {
  const entries = findOpenApiBreaks(deepFreeze(before), deepFreeze(after), options)
  for (const { message } of entries) expect(message).toMatch(/(?=.*old client)(?=.*new server)/i)
  return entries.map(({ id, answer }) => (answer === 'no' ? id : `? ${id}`))
}

/** Each row has a title, two versions, and the ids of the breaks between them. */
const rows = (write, table) =>
  test.each(table)('%s', (_, before, after, ...expected) => {
    expect(ids(write(before), write(after))).toEqual(expected)
    expect([ids(write(before), write(before)), ids(write(after), write(after))]).toEqual([[], []])
  })

describe('operations', () => {
  const id = (name, schema = integer) => ({ get: having({ name, in: 'path', required: true, schema }) })
  rows(
    (paths) => api({}, { paths }),
    [
      [
        'one is gone',
        { '/a': { get: {}, put: {} }, '/b': { get: {} } },
        { '/a': { get: {} } },
        'PUT /a removed',
        'GET /b removed'
      ],
      ['one is added', { '/a': { get: {} } }, { '/a': { get: {}, put: {} }, 'x-a': 1 }],
      ['a path parameter is renamed', { '/a/{id}': id('id') }, { '/a/{n}': id('n') }],
      [
        'and takes less',
        { '/a/{id}': id('id', number) },
        { '/a/{n}': id('n') },
        'request GET /a/{id} path parameter id /type'
      ],
      [
        'a parameter moves to the path item',
        { '/a': { get: having(query(string, { required: true })) } },
        { '/a': { get: {}, ...having(query(string, { required: true })) } }
      ],
      [
        'an operation overrides it',
        { '/a': { get: having(query(string)) } },
        { '/a': { get: having(query(string)), ...having(query(integer)) } }
      ]
    ]
  )
})

describe('parameters', () => {
  const header = (name) => ({ name, in: 'header', required: true, schema: string })
  const [required, style] = ['required', 'style'].map((change) => `POST /a query parameter n ${change}`)
  const inSchema = (pointer) => `request POST /a query parameter n ${pointer}`
  const asJson = (schema) => ({ name: 'n', in: 'query', ...json(schema) })
  rows(
    (parameter) => posting(parameter ? having(parameter) : {}),
    [
      ['a required one comes', undefined, query(string, { required: true }), required],
      ['one becomes required', query(string), query(string, { required: true }), required],
      ['an optional one comes', undefined, query(string)],
      ['one is removed', query(string, { required: true }), undefined],
      ['a header’s letter case changes', header('X-Key'), header('x-key')],
      ['a header that is described elsewhere', undefined, header('Content-Type')],
      ['its schema takes less', query(integer), query({ ...integer, maximum: 9 }), inSchema('/maximum')],
      ['its content takes less', asJson(integer), asJson(string), inSchema('/type')],
      ['integer to string', query(integer), query(string)],
      ['integer to a string that is too short', query(integer), query(text({ maxLength: 3 })), inSchema('/type')],
      [
        'integer to a string that is long enough',
        query({ ...integer, minimum: 0, maximum: 99 }),
        query(text({ maxLength: 3 }))
      ],
      ['string to integer', query(string), query(integer), inSchema('/type')],
      ['digits to integer', query(text({ pattern: '^[0-9]+$' })), query(integer)],
      ['listed values keep their texts', query({ enum: [1, true] }), query(text({ enum: ['1', 'true'] }))],
      ['one of them is lost', query({ enum: ['1', '2'] }), query({ enum: [1] }), inSchema('/enum')],
      ['items from integer to string', query(array(integer)), query(array(string))],
      ['a single value to an exploded array', query(string), query(array(string))],
      ['and to one of other values', query(string), query(array(integer)), inSchema('/type')],
      ['and to one that needs two', query(string), query(array(string, { minItems: 2 })), inSchema('/type')],
      ['an exploded array to a single value', query(array(string)), query(string), inSchema('/type')],
      ['explode changes for an array', query(array(string)), query(array(string), { explode: false }), style],
      ['explode changes for a string', query(string), query(string, { explode: false })],
      ['the default style is spelt out', query(array(string)), query(array(string), { style: 'form', explode: true })],
      [
        'the delimiter changes',
        query(array(string), { explode: false }),
        query(array(string), { style: 'pipeDelimited' }),
        style
      ],
      ['an object becomes deep', query(object({})), query(object({}), { style: 'deepObject', explode: true }), style],
      ['an array becomes JSON', query(array(string)), asJson(array(string)), style]
    ]
  )

  test('a removed one gets a note', () => {
    expect(withNotes(findOpenApiBreaks, posting(having(query(string))), posting({}), {})).toMatchObject([
      [],
      [{ kind: 'dropped', path: '/paths/~1a/post/parameters/0', message: expect.stringContaining('"n"') }]
    ])
  })

  test('an id does not depend on the other parameters', () => {
    const [before, after] = [query(number), query(integer)]
    const shifted = findOpenApiBreaks(posting(having(before)), posting(having(query(string, { name: 'm' }), after)))
    expect(shifted).toMatchObject([
      { id: inSchema('/type'), schemaPath: '#/paths/~1a/post/parameters/1/schema/type', counterexample: 0.5 }
    ])
  })
})

describe('request bodies', () => {
  const form = (schema, encoding) => ({
    content: { 'application/x-www-form-urlencoded': { schema: object({ n: schema }), encoding } }
  })
  rows(
    (body) => posting(taking(body)),
    [
      ['it becomes required', json(string), json(string, { required: true }), 'POST /a request body required'],
      ['a required one comes', undefined, json(string, { required: true }), 'POST /a request body required'],
      ['a media type goes', typed('text/plain', 'text/csv'), typed('text/plain'), 'POST /a request body text/csv'],
      ['a range covers it', typed('application/json'), typed('application/*')],
      ['a range narrows', typed('*/*'), typed('text/plain'), 'POST /a request body */*'],
      ['a charset comes', typed('text/plain'), typed('Text/Plain; charset=UTF-8')],
      ['it is removed', json(string, { required: true }), undefined],
      [
        'its schema takes less',
        json(object({ a: string })),
        json(record({ a: string })),
        'request POST /a request body /required a'
      ],
      ['an optional property comes', json(object({ a: string })), json(object({ a: string, b: string }))],
      [
        'a required readOnly property comes',
        json(object({ a: string })),
        json(object({ a: string, b: { readOnly: true } }, { required: ['b'] }))
      ],
      ['JSON is not text', json(integer), json(string), 'request POST /a request body /type'],
      ['a form is', form(integer), form(string)],
      [
        'a field’s style changes',
        form(array(string)),
        form(array(string), { n: { explode: false } }),
        'POST /a request body n style'
      ]
    ]
  )
})

describe('responses', () => {
  const withHeader = (header) => ({ 200: { headers: header && { 'X-Left': header } } })
  const inHeader = 'POST /a header X-Left of the 200 response'
  rows(
    (responses) => posting(giving(responses)),
    [
      ['a success status goes', { 200: {}, 201: {} }, { 200: {} }, 'POST /a 201 response removed'],
      ['error statuses come and go', { 200: {}, 404: json(string) }, { 200: {}, 410: json(integer) }],
      ['a range takes its place', { 200: json(string) }, { '2XX': json(string) }],
      ['a range narrows', { '2XX': json(string) }, { 200: json(string) }],
      ['a range holds more', { 200: json(integer) }, { '2xx': json(number) }, 'response POST /a 200 response /type'],
      [
        'a new status is held to the default',
        { default: json(string) },
        { default: json(string), 404: json(integer) },
        'response POST /a 404 response /type'
      ],
      ['a new error has no body', { default: json(string) }, { default: json(string), 404: {} }],
      [
        'a media type goes',
        { 200: typed('text/plain', 'text/csv') },
        { 200: typed('text/plain') },
        'POST /a 200 response text/csv'
      ],
      ['a media type comes', { 200: typed('text/plain') }, { 200: typed('text/plain', 'text/csv') }],
      ['a required header goes', withHeader({ required: true }), withHeader(), `${inHeader} required`],
      ['an optional header goes', withHeader({}), withHeader()],
      [
        'a header may hold more',
        withHeader({ schema: integer }),
        withHeader({ schema: string }),
        `response ${inHeader} /type`
      ],
      ['a header holds less', withHeader({ schema: string }), withHeader({ schema: integer })],
      [
        'a change hides in a union',
        { 200: json(pay(string)) },
        { 200: json(pay(integer)) },
        'response POST /a 200 response /properties/pay/oneOf/0/properties/card/type'
      ]
    ]
  )

  test('an optional property that is removed gets a note, and so does a new one in a request', () => {
    const version = (sent, taken) => posting({ ...giving({ 200: json(object(sent)) }), ...taking(json(object(taken))) })
    const [one, two] = [{ a: string }, { a: string, b: string }]
    expect(withNotes(findOpenApiBreaks, version(two, one), version(one, two), {})).toMatchObject([
      [],
      ['requestBody', 'responses/200'].map((part) => ({
        kind: 'lenient',
        path: `/paths/~1a/post/${part}/content/application~1json/schema/properties/b`
      }))
    ])
  })
})

describe('security', () => {
  const key = (name) => ({ type: 'apiKey', in: 'header', name })
  const bearer = { type: 'http', scheme: 'bearer' }
  const SCHEMES = { key: key('Key'), user: bearer, admin: bearer, oauth: { type: 'oauth2', flows: { implicit: {} } } }
  const write = ([security, securitySchemes = SCHEMES]) => posting({ security }, { components: { securitySchemes } })
  rows(write, [
    ['it comes', [], [[{ key: [] }]], 'POST /a security none'],
    ['it is no longer optional', [[{}, { key: [] }]], [[{ key: [] }]], 'POST /a security none'],
    ['it goes', [[{ key: [] }]], [[]]],
    ['another way is added', [[{ key: [] }]], [[{ user: [] }, { key: [] }]]],
    ['a second scheme is needed too', [[{ key: [] }]], [[{ key: [], user: [] }]], 'POST /a security key'],
    ['another scope is needed', [[{ oauth: ['a'] }]], [[{ oauth: ['a', 'b'] }]], 'POST /a security a oauth'],
    ['fewer scopes are', [[{ oauth: ['a', 'b'] }]], [[{ oauth: ['b'] }]]],
    ['a scheme is renamed', [[{ key: [] }]], [[{ other: [] }], { other: key('KEY') }]],
    ['a key moves', [[{ key: [] }]], [[{ key: [] }], { key: key('Other') }], 'POST /a security key'],
    ['another user’s token is needed', [[{ user: [] }]], [[{ admin: [] }]], 'POST /a security user']
  ])

  test('the document’s own is one entry', () => {
    const version = (security) =>
      api(
        {},
        {
          security,
          paths: { '/a': { get: {}, put: {}, post: { security: [] } } },
          components: { securitySchemes: SCHEMES }
        }
      )
    expect(findOpenApiBreaks(version(), version([{ key: [] }]))).toMatchObject([{ operations: ['GET /a', 'PUT /a'] }])
  })
})

describe.each([
  ['a webhook', (post) => ({ openapi: '3.1.0', webhooks: post && { paid: { post } } }), 'POST paid (webhook)'],
  [
    'a callback',
    (post) => posting({ callbacks: post && { paid: { '{$url}': { post } } } }),
    'POST {$url} (callback paid of POST /a)'
  ]
])('%s has the sides swapped', (_, write, label) => {
  rows(write, [
    ['it is gone', {}, undefined, `${label} removed`],
    ['the request may hold more', taking(json(integer)), taking(json(number)), `response ${label} request body /type`],
    ['the request holds less', taking(json(number)), taking(json(integer))],
    [
      'the response takes less',
      giving({ 200: json(number) }),
      giving({ 200: json(integer) }),
      `request ${label} 200 response /type`
    ],
    ['a required parameter goes', having(query(string, { required: true })), {}, `${label} query parameter n required`],
    ['a required parameter comes', {}, having(query(string, { required: true }))]
  ])
})

describe('Swagger 2.0', () => {
  const field = (name, rest) => ({ name, in: 'formData', type: 'string', ...rest })
  const list = (collectionFormat) => having({ name: 'n', in: 'query', type: 'array', items: string, collectionFormat })
  const body = (schema, rest) => having({ name: 'body', in: 'body', schema, ...rest })
  rows(posting2, [
    [
      'a parameter takes less',
      having({ name: 'n', in: 'query', ...number }),
      having({ name: 'n', in: 'query', ...integer }),
      'request POST /a query parameter n /type'
    ],
    ['collectionFormat changes', list(), list('multi'), 'POST /a query parameter n style'],
    ['its default is spelt out', list(), list('csv')],
    ['the body is renamed', body(string), body(string, { name: 'order' })],
    ['the body becomes required', body(string), body(string, { required: true }), 'POST /a request body required'],
    [
      'consumes loses a type',
      { ...body(string), consumes: ['a/b', 'a/c'] },
      { ...body(string), consumes: ['a/b'] },
      'POST /a request body a/c'
    ],
    [
      'a required field comes',
      having(field('a')),
      having(field('a'), field('b', { required: true })),
      'request POST /a request body /required b'
    ],
    [
      'a field takes less',
      having(field('a')),
      having(field('b'), field('a', { maxLength: 1 })),
      'request POST /a request body /a/maxLength'
    ],
    [
      'a response holds more',
      giving({ 200: { schema: integer } }),
      giving({ 200: { schema: number } }),
      'response POST /a 200 response /type'
    ]
  ])

  test('an API that moves to OpenAPI 3, or back, breaks only what it changes', () => {
    const two = posting2(
      {
        ...having(list().parameters[0], field('file', { type: 'file', required: true })),
        ...giving({ 200: { schema: ref('#/definitions/A') } }),
        security: [{ basic: [] }]
      },
      {
        definitions: { A: object({ a: { ...integer, 'x-nullable': true } }) },
        securityDefinitions: { basic: { type: 'basic' } }
      }
    )
    const three = (explode) =>
      posting(
        {
          ...having(query(array(string), { explode })),
          ...taking({
            required: true,
            content: { 'multipart/form-data': { schema: record({ file: text({ format: 'binary' }) }) } }
          }),
          ...giving({ 200: json(named('B')) }),
          security: [{ login: [] }]
        },
        {
          openapi: '3.1.0',
          components: {
            schemas: { B: object({ a: { type: ['integer', 'null'] } }) },
            securitySchemes: { login: { type: 'http', scheme: 'Basic' } }
          }
        }
      )
    expect([ids(two, three(false)), ids(three(false), two)]).toEqual([[], []])
    expect(ids(two, three(true))).toEqual(['POST /a query parameter n style'])
  })
})

describe('components', () => {
  const version = (total, name = 'Order', required = false) => {
    const both = {
      ...having(ref('#/components/parameters/n')),
      ...taking(json(named(name))),
      ...giving({ 200: json(array(named(name))) })
    }
    const components = {
      schemas: { [name]: object({ total, next: named(name) }) },
      parameters: { n: query(string, { required }) }
    }
    return api({}, { paths: { '/a': { put: both }, '/b': { put: { ...both } } }, components })
  }
  const operations = ['PUT /a', 'PUT /b']
  const schemaPath = '#/components/schemas/Order/properties/total/type'
  const expected = [
    { id: '#/components/parameters/n required', operations },
    {
      id: `request ${schemaPath}`,
      operations,
      direction: 'request',
      path: '/total',
      schemaPath,
      counterexample: { total: 0 }
    },
    { id: `response ${schemaPath}`, operations, direction: 'response', path: '/0/total', keyword: 'type' }
  ]

  test('a break in one is one entry for each direction', () => {
    expect(findOpenApiBreaks(version(integer), version(string, 'Order', true))).toMatchObject(expected)
  })

  test('also if the documents are dereferenced, and have cycles', () => {
    const [before, after] = [version(integer), version(string, 'Order', true)].map((own) =>
      dereferenced(JSON.stringify(own))
    )
    expect(findOpenApiBreaks(before, after)).toMatchObject(expected)
    expect(findOpenApiBreaks(version(integer), before)).toEqual([])
  })

  test('a shared schema that is no component is told by its first place', () => {
    const cyclic = (n) => {
      const node = object({ n })
      node.properties.next = node
      return posting(giving({ 200: json(node) }))
    }
    expect(findOpenApiBreaks(cyclic(integer), cyclic(string))).toMatchObject([
      { schemaPath: '#/paths/~1a/post/responses/200/content/application~1json/schema/properties/n/type' }
    ])
  })

  test('their names are no change', () => {
    expect(ids(version(integer), version(integer, 'Purchase'))).toEqual([])
  })

  test('children are compared, unless lenient is turned off', () => {
    const [before, after] = [string, integer].map((bark) => ({
      ...pets({ bark }),
      paths: { '/a': { get: giving({ 200: json(named('Pet')) }) } }
    }))
    expect(findOpenApiBreaks(before, after)).toMatchObject([{ path: '/bark' }])
    expect(withNotes(findOpenApiBreaks, before, after, { lenient: false })).toMatchObject([[], [{ kind: 'dropped' }]])
  })

  test('the other options reach the schemas', () => {
    const [before, after] = [{ a: string }, { a: string, b: string }].map((own) => posting(taking(json(object(own)))))
    expect(ids(before, after, { undeclared: 'any' })).toHaveLength(1)
    const pin = posting(taking(json(ref('pin.json'))))
    const options = { schemas: { 'pin.json': text({ format: 'pin' }) }, formats: { pin: /^\d+$/ } }
    expect(ids(posting(taking(json(string))), pin, options)).toEqual(['request pin.json#/format'])
  })
})

describe('bad input', () => {
  const SCHEMA = '#/paths/~1a/post/responses/200/content/application~1json/schema'
  const holding = (a, b = integer) => giving({ 200: json(record({ a, b })), 201: json(b) })
  const others = ['response POST /a 200 response /properties/b/type', 'response POST /a 201 response /type']

  test.each([
    ['a bad pattern', text({ pattern: '(' }), '/pattern'],
    ['a dangling reference', named('Gone'), '/%24ref'],
    ['no schema', 5, ''],
    ['a misspelt type', { type: 'strnig' }, '/type'],
    ['a merge key', { '<<': string }, '/%3C%3C']
  ])('%s is unknown where it is new, hides nothing else, and is no entry where it is old', (_, bad, pointer) => {
    expect(ids(posting(holding(string)), posting(holding(bad, number))).sort()).toEqual([
      `? unreadable new ${SCHEMA}/properties/a${pointer}`,
      ...others
    ])
    expect(ids(posting(holding(bad)), posting(holding(bad, number)))).toEqual(others)
  })

  test.each([
    ['content', giving({ 200: { content: null } })],
    ['a response', giving({ 200: ref('#/nowhere') })],
    ['responses', giving([])],
    ['parameters', { ...giving({ 200: json(string) }), parameters: {} }],
    ['a parameter', { ...giving({ 200: json(string) }), ...having({ name: 'n' }) }],
    ['security', { ...giving({ 200: json(string) }), security: [{ gone: [] }] }],
    ['an operation', null]
  ])('malformed %s', (_, bad) => {
    expect(ids(posting(giving({ 200: json(string) })), posting(bad))).toEqual([
      expect.stringMatching(/^\? unreadable new #\/paths\/~1a\/post/)
    ])
    expect(ids(posting(bad), posting(structuredClone(bad)))).toEqual([])
  })

  test.each([
    ['a keyword', (description) => giving({ 200: json(object({ a: { type: { description, enum: [1] } } })) })],
    ['a subschema', (description) => giving({ 200: json(object({ a: [{ description }] })) })],
    ['a list of parameters', (description) => ({ parameters: { name: 'n', description } })]
  ])('a description inside %s that is malformed may be reworded', (_, write) => {
    expect(ids(posting(write('old')), posting(write('new')))).toEqual([])
  })

  test('a description inside a listed value is data', () => {
    const write = (description) => posting(taking(json({ enum: [{ description }] })))
    expect(ids(write('old'), write('new'))).toEqual(['request POST /a request body /enum'])
  })

  test('nothing that takes the place of any part gives a TypeError', () => {
    const operation = {
      ...having(query(array(string))),
      ...taking(json(pay(string))),
      ...giving({ 200: json(named('Pet'), { headers: { a: { schema: string } } }) }),
      security: [{ key: ['a'] }]
    }
    const paths = { '/a/{id}': { post: { ...operation, callbacks: { a: { url: { get: {} } } } } } }
    const three = { ...pets({ mapping: { a: 'Cat' } }), paths }
    three.components.securitySchemes = { key: { type: 'oauth2', flows: { implicit: {} } } }
    const two = posting2(
      {
        ...having({ name: 'a', in: 'formData', type: 'array', items: string }),
        ...giving({ 200: { schema: string } })
      },
      { produces: ['a/b'] }
    )
    let count = 0
    for (const good of [two, three]) {
      const bad = JSON.parse(JSON.stringify(good))
      const spoil = (holder) => {
        for (const [key, value] of Object.entries(holder).filter(([key]) => !/^(openapi|swagger|info)$/.test(key))) {
          for (holder[key] of [null, 'x', [null], { $ref: 1 }])
            count += findOpenApiBreaks(good, bad).length + findOpenApiBreaks(bad, good).length
          holder[key] = value
          if (typeof value === 'object') spoil(value)
        }
      }
      spoil(bad)
    }
    expect(count).toBeGreaterThan(500)
  })

  test('an unchanged place gives no entry, even if it is empty or undecidable', () => {
    const version = (description) =>
      posting(
        giving({ 200: json({ description, not: {} }), 201: json(record({ a: text({ format: 'own', description }) })) })
      )
    expect(ids(version('Old'), version('New'))).toEqual([])
  })

  test('a schema that holds its properties under no keyword is unknown if they change', () => {
    const version = (id, description) => posting(giving({ 200: json({ id: { ...id, description } }) }))
    expect([
      ids(version(string, 'Old'), version(string, 'New')),
      ids(version(string), version(integer)).length
    ]).toEqual([[], 1])
  })

  test.each([[undefined], [{}], [string], ['openapi: 3.0.0'], [Promise.resolve()]])('%o is no document', (input) => {
    expect(() => findOpenApiBreaks(input, posting({}))).toThrow(InvalidSchemaError)
    expect(() => findOpenApiBreaks(posting({}), input)).toThrow(InvalidSchemaError)
  })

  test.each([
    [null],
    [{ lenient: 1 }],
    [{ undeclared: 'none' }],
    [{ formats: 1 }],
    [{ direction: 'request' }],
    [{ onNote: 1 }]
  ])('refuses %j', (options) => {
    expect(() => findOpenApiBreaks(posting({}), posting({}), options)).toThrow(InvalidOptionError)
  })
})

describe('several callbacks to one URL', () => {
  const sending = (types) => {
    const callback = (schema) => ({ '{$url}': { post: taking(json(schema)) } })
    return posting({
      callbacks: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, callback(type)]))
    })
  }
  rows(sending, [
    ['change their order', { a: string, b: integer }, { b: integer, a: string }],
    ['are renamed', { a: string, b: integer }, { c: string, d: integer }],
    [
      'are each held against their own',
      { a: string, b: integer },
      { a: string, b: string },
      'response POST {$url} (callback b of POST /a) request body /type'
    ]
  ])
})

test('a callback that leads back to its operation is compared once', () => {
  const looping = (schema) => {
    const post = taking(json(schema))
    return posting(Object.assign(post, { callbacks: { again: { url: { post } } } }))
  }
  expect(findOpenApiBreaks(looping(string), looping(integer))).toMatchObject([
    { id: 'request POST /a request body /type' }
  ])
})

test('a limit that one schema passes is an unknown entry, and hides no other', () => {
  const version = (type) => {
    const schemas = Array.from({ length: 2100 }, (_, i) => [`S${i}`, { allOf: [named(`S${i + 1}`)] }])
    const components = { schemas: { ...Object.fromEntries(schemas), S2100: { type } } }
    return posting({ ...taking(json(named('S0'))), ...giving({ 200: json({ type }) }) }, { components })
  }
  expect(ids(version('string'), version('integer'))).toEqual([
    '? request POST /a request body',
    'response POST /a 200 response /type'
  ])
})

test('a message about a whole value does not speak of its root', () => {
  const [{ message }] = findOpenApiBreaks(posting(having(query(string))), posting(having(query(integer))))
  expect(message).toMatch(/^In the query parameter "n", an old client allows a string/)
})
