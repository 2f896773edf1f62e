// One app, twice: plain, and with wrapCompilers. Run it with `node examples/fastify.js`.
import AjvCompiler from '@fastify/ajv-compiler'
import SerializerCompiler from '@fastify/fast-json-stringify-compiler'
import Fastify from 'fastify'
import { wrapCompilers } from 'json-schema-conjoin'

const profile = {
  type: 'object',
  properties: {
    nickname: { anyOf: [{ type: 'string' }, { type: 'null' }] },
    code: { anyOf: [{ type: 'number' }, { type: 'string' }] }
  }
}
const post = { allOf: [{ properties: { by: { $ref: 'Short' } } }, { properties: { by: { $ref: 'Long' } } }] }

async function show(title, options) {
  const app = Fastify(options)
  app.addSchema({ $id: 'Short', type: 'object', properties: { id: { type: 'integer' } } })
  app.addSchema({ $id: 'Long', type: 'object', properties: { name: { type: 'string' } } })
  app.patch('/profile', { schema: { body: profile } }, async (request) => request.body)
  app.get('/post', { schema: { response: { 200: post } } }, async () => ({ by: { id: 1, name: 'Ada', hash: 'x' } }))

  const echoed = await app.inject({ method: 'PATCH', url: '/profile', payload: { nickname: null, code: '007' } })
  const sent = await app.inject('/post')
  console.log(`${title}\n  the handler gets ${echoed.body}\n  the client gets ${sent.body}`)
}

await show('Plain Fastify', {})

const compilersFactory = wrapCompilers(
  { buildValidator: AjvCompiler(), buildSerializer: SerializerCompiler() },
  { onNote: ({ route, message }) => console.warn(`${route?.method} ${route?.url}: ${message}`) }
)
await show('With wrapCompilers', { schemaController: { compilersFactory } })
