// Measures wrapCompilers as a multiple of plain Fastify: the start of real apps in fresh processes, and validating a body.
// Usage: node bench/compilers.js <the folder of real apps>
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { findExample } from '../dist/index.js'
import { readApp, realApp } from '../support/fastify-apps.js'
import { FASTIFY } from '../support/requests.js'
import { array, integer, record, string, times } from '../support/schemas.js'
import { median, time } from '../support/timing.js'

const [apps] = process.argv.slice(2)
if (!apps) throw new Error('Give the folder of real apps.')
const round = (ratio) => Number(ratio.toFixed(2))

function startUp(name) {
  const { routes, shared } = readApp(apps, name)
  const { reading } = realApp(apps, name)
  const valueFor = (schema) => findExample(schema, { ...reading, seed: 1 }).example
  const values = routes.map(({ schema }) => {
    const ok = schema.response?.[200]
    return ok && !ok.content ? valueFor(ok) : undefined
  })
  const input = JSON.stringify({ routes, shared, values })
  const child = fileURLToPath(new URL('lib/start-app.js', import.meta.url))
  const run = (way) => JSON.parse(execFileSync(process.execPath, ['--no-warnings', child, way], { input }))
  const rounds = times(3, () => ['plain', 'wrapped'].map(run))
  const ratio = (figure) => round(median(rounds.map(([plain, ours]) => ours[figure] / plain[figure])))
  return { ready: ratio(0), 'until each route has sent one value': ratio(1) }
}

async function validating(item, make) {
  const value = times(100, make)
  const [plain, ours] = await Promise.all(
    [undefined, {}].map(async (wrapping) => {
      const app = FASTIFY[5]({}, wrapping)
      let validate
      app.post('/', { schema: { body: array(item) } }, async (request) => {
        validate = request.getValidationFunction('body')
        return ''
      })
      const { statusCode } = await app.inject({ method: 'POST', url: '/', payload: value })
      if (statusCode !== 200) throw new Error('The body is not valid.')
      return () => validate(value)
    })
  )
  const ms = time({ ours, plain })
  return round(ms.ours / ms.plain)
}

console.log('CPU time of a fresh process, with the loading of Fastify and of this library:')
console.table(Object.fromEntries(['stacks-blockchain-api', 'supabase-storage'].map((name) => [name, startUp(name)])))

const fields = { id: integer, name: string, active: { type: 'boolean' }, tags: array(string) }
const row = (i) => ({ id: i, name: `Name ${i}`, active: i % 2 === 0, tags: ['a', 'b'] })
const tagged = (count) =>
  validating({ oneOf: times(count, (k) => record({ kind: { const: `k${k}` }, ...fields })) }, (i) => ({
    kind: `k${i % count}`,
    ...row(i)
  }))
console.log('Validating a list of 100 objects:')
console.table({
  'two tagged branches': await tagged(2),
  'eight tagged branches': await tagged(8),
  'plain objects': await validating(record(fields), row)
})
