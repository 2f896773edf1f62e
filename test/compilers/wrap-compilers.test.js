import AjvCompiler from '@fastify/ajv-compiler'
import SerializerCompiler from '@fastify/fast-json-stringify-compiler'
import swagger from '@fastify/swagger'
import { Type } from '@fastify/type-provider-typebox'
import ajvErrors from 'ajv-errors'
import Fastify from 'fastify'
import { describe, expect, test } from 'vitest'
import { InvalidOptionError, wrapCompilers } from '../../src/index.js'
import { FASTIFY, sender } from '../../support/requests.js'
import { all, closed, integer, nothing, object, record, ref, string, text } from '../../support/schemas.js'

const orNull = (schema) => ({ anyOf: [schema, nothing] })
const echo = async ({ body }) => body
const post = async (app, url, payload, headers) => (await app.inject({ method: 'POST', url, payload, headers })).json()

describe.each(Object.entries(FASTIFY))('Fastify %s', (_, fastify) => {
  const bodyTo = (schema, ajv, wrapping = {}) => sender(fastify({ ajv }, wrapping), 'body', schema)

  test('a required header in mixed case, also in a shared schema', async () => {
    const own = record({ 'X-Api-Key': text({ minLength: 2 }) })
    for (const schema of [own, ref('Auth#'), { $id: 'Auth', ...own }]) {
      const send = await sender(fastify({}, {}), 'headers', schema, { Auth: { $id: 'Auth', ...own } })
      const outcomes = [await send({ 'X-Api-Key': 'ab' }), await send({ 'X-Api-Key': 'a' }), await send({})]
      expect(outcomes.map(({ errors }) => errors?.[0].keyword)).toEqual([undefined, 'minLength', 'required'])
    }
  })

  test('plugins have their own shared schemas', async () => {
    const app = fastify({}, {})
    for (const name of ['a', 'b'])
      app.register(async (plugin) => {
        plugin.addSchema({ $id: 'Own', ...object({ [name]: orNull(string) }) })
        plugin.post(`/${name}`, { schema: { body: ref('Own#'), response: { 200: ref('Own#') } } }, echo)
      })
    expect([await post(app, '/a', { a: null, b: 1 }), await post(app, '/b', { a: 1, b: null })]).toEqual([
      { a: null },
      { b: null }
    ])
  })

  test('bodies by content', async () => {
    const body = { content: { 'application/json': { schema: object({ a: orNull(string) }) } } }
    expect(await post(fastify({}, {}).post('/', { schema: { body } }, echo), '/', { a: null })).toEqual({ a: null })
  })

  test('ajv-errors', async () => {
    const name = { ...orNull(text({ minLength: 2 })), errorMessage: 'Give a name.' }
    const schema = record(
      { name, age: { ...integer, errorMessage: 'Give an age.' } },
      { errorMessage: { required: 'Give all.' } }
    )
    const send = await bodyTo(schema, { customOptions: { allErrors: true }, plugins: [ajvErrors] })
    const messages = async (value) => (await send(value)).errors.map(({ message }) => message)
    expect((await send({ name: null, age: 1 })).got).toEqual({ name: null, age: 1 })
    expect([await messages({ name: 'a', age: 'x' }), await messages({})]).toEqual([
      ['Give a name.', 'Give an age.'],
      ['Give all.']
    ])
  })

  test('a keyword that modifies runs once', async () => {
    const validate = (_, value, _parent, { parentData, parentDataProperty }) =>
      !!(parentData[parentDataProperty] = `${value}!`)
    const shout = text({ shout: true })
    const schema = object({
      tagged: { anyOf: ['a', 'b'].map((k) => record({ k: { const: k }, s: shout })) },
      untagged: { anyOf: [integer, shout] },
      merged: all(object({ s: shout }), closed({ t: string }, { type: 'object' }))
    })
    const send = await bodyTo(schema, {
      customOptions: { keywords: [{ keyword: 'shout', modifying: true, validate }] }
    })
    const { got } = await send({ tagged: { k: 'b', s: 's' }, untagged: 's', merged: { s: 's' } })
    expect(got).toEqual({ tagged: { k: 'b', s: 's!' }, untagged: 's!', merged: { s: 's!' } })
  })

  test('$data, $async and Ajv’s options', async () => {
    const twice = object({ a: orNull(string), b: { anyOf: [{ const: { $data: '1/a' } }, nothing] } })
    const withData = await bodyTo(twice, { customOptions: { $data: true } })
    expect([(await withData({ a: 'x', b: 'x' })).got?.b, (await withData({ a: 'x', b: 'y' })).got?.b]).toEqual([
      'x',
      undefined
    ])
    const later = await bodyTo(object({ a: orNull(text({ minLength: 1 })) }, { $async: true }), {})
    expect([(await later({ a: null })).got, (await later({ a: {} })).got]).toEqual([{ a: null }, undefined])
    const strict = await bodyTo(all(closed({ a: integer }, { type: 'object' })), {
      customOptions: { removeAdditional: false, coerceTypes: false }
    })
    expect([(await strict({ a: '1' })).errors[0].keyword, (await strict({ b: 1 })).errors[0].keyword]).toEqual([
      'type',
      'additionalProperties'
    ])
  })

  test('TypeBox’s provider', async () => {
    const body = Type.Object({
      a: Type.Union([Type.String(), Type.Null()]),
      b: Type.Union([Type.Literal('x'), Type.Literal('y')])
    })
    const app = fastify({}, {})
      .withTypeProvider()
      .post('/', { schema: { body, response: { 200: body } } }, echo)
    expect(await post(app, '/', { a: null, b: 'y', c: 1 })).toEqual({ a: null, b: 'y' })
  })

  test('a note comes once, with the first route', async () => {
    const notes = []
    const app = fastify(
      { serializerOpts: { largeArrayMechanism: 'json-stringify' } },
      { onNote: (note) => notes.push(note) }
    )
    app.addSchema({ $id: 'Event', ...object({ data: {} }) })
    for (const url of ['/a', '/b'])
      app.post(
        url,
        { schema: { body: object({ a: all(string, integer) }), response: { 200: object({ [url]: ref('Event#') }) } } },
        echo
      )
    await app.ready()
    const route = { method: 'POST', url: '/a' }
    expect(notes).toMatchObject([
      { kind: 'empty', route: { ...route, part: 'body' } },
      { kind: 'kept', message: expect.stringContaining('largeArrayMechanism') },
      { kind: 'kept', path: 'Event#/properties/data', route: { ...route, status: '200' } }
    ])
  })

  test('only the first branch is sent, unless all are asked for', async () => {
    const response = { 200: { anyOf: [object({ a: string }), object({ b: string })] } }
    const sent = (options) =>
      post(fastify({}, options).post('/', { schema: { response } }, echo), '/', { a: 'a', b: 'b' })
    expect([await sent({}), await sent({ branches: 'all' })]).toEqual([{ a: 'a' }, { a: 'a', b: 'b' }])
  })

  test('an error at start-up names the route', async () => {
    expect((await bodyTo(orNull(ref('Nowhere#')))).message).toMatch(/Nowhere.*the body of POST \//)
  })
})

test('@fastify/swagger sees the schemas as written', async () => {
  const body = object({ a: orNull(text({ minLength: 1 })) })
  const app = FASTIFY[5]({}, {})
  await app.register(swagger, { openapi: { openapi: '3.1.0' } })
  await app.post('/', { schema: { body, response: { 200: body } } }, echo).ready()
  const { requestBody, responses } = app.swagger().paths['/'].post
  expect([requestBody, responses[200]].map(({ content }) => content['application/json'].schema)).toEqual([body, body])
})

test('equal schemas are compiled once, and one with nothing to mend is not rewritten', () => {
  const seen = []
  const compile = wrapCompilers({ buildValidator: () => (route) => seen.push(route.schema) }).buildValidator({}, {})
  const [check, plain] = [() => true, object({ a: string })]
  const withOwn = (own) => object({ a: text({ own }) })
  const schemas = [plain, structuredClone(plain), ...[check, check, () => true, /a/, /a/, /b/].map(withOwn)]
  expect(schemas.map((schema) => compile({ schema, httpPart: 'body' }))).toEqual([1, 1, 2, 2, 3, 4, 4, 5])
  expect(seen[0]).toBe(plain)
})

test.each([true, false])('standalone compilers are asked for each route, with readMode: %s', async (readMode) => {
  const asked = []
  const [storeFunction, restoreFunction] = Array(2).fill(({ url }) => (asked.push(url), () => true))
  const options = { readMode, storeFunction, restoreFunction }
  const compilers = {
    buildValidator: AjvCompiler.StandaloneValidator(options),
    buildSerializer: SerializerCompiler.StandaloneSerializer(options)
  }
  const app = Fastify({ schemaController: { compilersFactory: wrapCompilers(compilers) } })
  const body = object({ a: orNull(text({ minLength: 1 })) })
  for (const url of ['/a', '/b']) app.post(url, { schema: { body, response: { 200: body } } }, echo)
  await app.ready()
  expect(asked).toEqual(['/a', '/a', '/b', '/b'])
})

test('a builder may be left out, and bad arguments get a clear error', () => {
  expect(Object.keys(wrapCompilers({ buildSerializer: SerializerCompiler() }))).toEqual(['buildSerializer'])
  for (const parameters of [
    [],
    [{ buildValidator: {} }],
    [{ validator: () => {} }],
    [{}, { branches: 1 }],
    [{}, { part: 'body' }],
    [{}, { onNote: 1 }]
  ])
    expect(() => wrapCompilers(...parameters)).toThrow(InvalidOptionError)
})
