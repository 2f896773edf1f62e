// Starts the app that stdin describes, plain or wrapped. It prints the CPU time until it is ready, and until each route has sent a value.
import { readFileSync } from 'node:fs'

const { routes, shared, values } = JSON.parse(readFileSync(0, 'utf8'))
const start = process.cpuUsage()
const used = () => Object.values(process.cpuUsage(start)).reduce((user, system) => user + system)

const { default: Fastify } = await import('fastify')
const options = { ajv: { customOptions: { strict: false, logger: false } } }
if (process.argv[2] === 'wrapped') {
  const { wrapCompilers } = await import('json-schema-conjoin')
  const { default: AjvCompiler } = await import('@fastify/ajv-compiler')
  const { default: SerializerCompiler } = await import('@fastify/fast-json-stringify-compiler')
  const compilersFactory = wrapCompilers({ buildValidator: AjvCompiler(), buildSerializer: SerializerCompiler() })
  options.schemaController = { compilersFactory }
}
const app = Fastify(options)
for (const schema of Object.values(shared)) app.addSchema(schema)
routes.forEach(({ method, schema }, i) =>
  app.route({
    method,
    url: `/${i}`,
    schema,
    // The requests have no parameters, and the handler runs all the same.
    attachValidation: true,
    handler: async (_request, reply) => (values[i] === null ? '' : reply.serialize(values[i]))
  })
)
await app.ready()
const ready = used()
for (const [i, { method }] of routes.entries()) await app.inject({ method: [method].flat()[0], url: `/${i}` })
console.log(JSON.stringify([ready, used()]))
