import swagger from '@fastify/swagger'
import { Type } from '@sinclair/typebox'
import fastJson from 'fast-json-stringify'
import Fastify from 'fastify'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { flattenForSerializer } from '../../../src/index.js'
import { all, closed, integer, object, ref, string } from '../../../support/schemas.js'

const buildSerializer =
  (schemas, options) =>
  ({ schema }) =>
    fastJson(flattenForSerializer(schema, { schemas }), options)
const newApp = () => Fastify({ schemaController: { compilersFactory: { buildSerializer } } })
const user = { id: 1, name: 'a', hash: 'secret' }
const sent = '{"id":1,"name":"a"}'
const User = all(closed({ id: integer }), object({ name: string }))

async function bodyOf(response, value, app = newApp()) {
  app.get('/', { schema: { response: { 200: response } } }, async () => value)
  return (await app.inject('/')).body
}

test('shared schemas that a plugin adds', async () => {
  const app = newApp().addSchema({ $id: 'Short', ...object({ id: integer }) })
  app.register(async (plugin) => {
    plugin.addSchema({ $id: 'Long', ...object({ id: integer, name: string }) })
    const response = { 200: all(object({ by: ref('Short#') }), object({ by: ref('Long#') })) }
    plugin.get('/', { schema: { response } }, async () => ({ by: user }))
  })
  expect((await app.inject('/')).body).toBe(`{"by":${sent}}`)
})

test('a response with content', async () => {
  expect(await bodyOf({ content: { 'application/json': { schema: User } } }, user)).toBe(sent)
})

test('TypeBox’s output', async () => {
  const parts = [
    Type.Object({ id: Type.Integer() }, { additionalProperties: false }),
    Type.Object({ name: Type.String() })
  ]
  expect(await bodyOf(Type.Tuple([Type.Union([Type.Intersect(parts), Type.Null()])]), [user])).toBe(`[${sent}]`)
})

test('zod’s output', async () => {
  const schema = z.tuple([z.intersection(z.object({ id: z.int() }), z.object({ name: z.string() })).nullable()])
  expect(await bodyOf(z.toJSONSchema(schema), [user])).toBe(`[${sent}]`)
})

test('@fastify/swagger and request validation get the schemas as written', async () => {
  const app = newApp()
  await app.register(swagger, { openapi: {} })
  app.post('/', { schema: { body: object({ n: { ...integer, minimum: 1 } }) } }, async () => '')
  expect(await bodyOf(User, user, app)).toBe(sent)
  expect(app.swagger().paths['/'].get.responses[200].content['application/json'].schema).toEqual(User)
  expect((await app.inject({ method: 'POST', url: '/', payload: { n: 0 } })).statusCode).toBe(400)
})

test('a reference that leads nowhere keeps the app from starting', async () => {
  await expect(bodyOf(ref('Nowhere#'), user)).rejects.toThrow('Nowhere')
})
