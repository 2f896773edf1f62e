// Sends requests through real Fastify apps, plain and with wrapCompilers, and judges what the handler gets.
import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import { createRequire } from 'node:module'
import { wrapCompilers } from '../dist/index.js'
import { changedSomewhere } from './changed-values.js'

const require = createRequire(import.meta.url)

/** Each version of Fastify with its own compilers. */
export const FASTIFY = Object.fromEntries(
  Object.entries({ 4: 'fastify-4', 5: 'fastify' }).map(([version, name]) => [
    version,
    (options, wrapping) => {
      const own = createRequire(require.resolve(name))
      if (!wrapping) return require(name)(options)
      const [buildValidator, buildSerializer] = ['ajv', 'fast-json-stringify'].map((kind) =>
        own(`@fastify/${kind}-compiler`)()
      )
      return require(name)({
        ...options,
        schemaController: { compilersFactory: wrapCompilers({ buildValidator, buildSerializer }, wrapping) }
      })
    }
  ])
)

/**
 * A function that sends a value as that part of a request. It gives what the handler `got`, or the `errors`. There is
 * the error in its place if the app does not start.
 */
export async function sender(app, part, schema, shared = {}) {
  for (const own of Object.values(shared)) app.addSchema(own)
  let outcome
  const field = part === 'querystring' ? 'query' : part
  app.post(
    part === 'params' ? '/:a/:u' : '/',
    { schema: { [part]: schema }, attachValidation: true },
    async (request) => {
      const { validationError } = request
      outcome = validationError
        ? { errors: validationError.validation ?? [validationError] }
        : { got: JSON.parse(JSON.stringify(request[field])) }
      return ''
    }
  )
  try {
    await app.ready()
  } catch (error) {
    return error
  }
  const requests = {
    body: (value) => ({ url: '/', payload: JSON.stringify(value), headers: { 'content-type': 'application/json' } }),
    querystring: (query) => ({ url: '/', query }),
    headers: (headers) => ({ url: '/', headers }),
    params: ({ a, u }) => ({ url: `/${a}/${u}` })
  }
  return async (value) => {
    outcome = { errors: [] }
    await app.inject({ method: 'POST', ...requests[part](value) })
    return outcome
  }
}

/** An Ajv that changes nothing. */
export function judgeOf(schema, shared = {}) {
  return addFormats(
    new Ajv({ strict: false, logger: false, addUsedSchema: false, schemas: Object.values(shared) })
  ).compile(schema)
}

const isContainer = (value) => typeof value === 'object' && value !== null

/** Whether `got` has all of `sent`. What it has beyond that are defaults. With `mayLack`, fields may be stripped. */
export function isIntact(got, sent, mayLack = false) {
  if (!isContainer(got) || !isContainer(sent)) return got === sent
  const isKept = (key) => (key in got ? isIntact(got[key], sent[key], mayLack) : mayLack)
  return Array.isArray(got) === Array.isArray(sent) && Object.keys(sent).every(isKept)
}

/** The value with each of those that coercion likes to change in one of its scalar places. */
export const temptingValues = (value, random) =>
  [null, '', '007', 0, false].map((own) =>
    changedSomewhere(
      value,
      random,
      () => own,
      (inner) => !isContainer(inner)
    )
  )
