// Installs Fastify in a scratch folder, asks a route, swaps our tarball in as the README says, and asks again.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, scratchWithTarball, swapIn } from '../support/scratch.js'

const APP = `
const app = require('fastify')()
const base = { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } }, required: ['id'] }
const contact = {
  anyOf: [
    { type: 'object', properties: { email: { type: 'string' } }, required: ['email'] },
    { type: 'object', properties: { phone: { type: 'string' } }, required: ['phone'] }
  ]
}
const schema = { response: { 200: { allOf: [base, { properties: { name: { maxLength: 9 }, contact } }] } } }
app.get('/', { schema }, async () => ({ secret: 1, contact: { pin: 2, phone: '555' }, name: 'Zoë', id: 7 }))

app.listen({ host: '127.0.0.1', port: 0 }).then(async (address) => {
  const response = await fetch(address)
  const body = Buffer.from(await response.arrayBuffer()).toString('hex')
  const merger = Object.values(require.cache).find(({ exports }) => exports?.keywordsResolvers).exports
  const files = Object.keys(require.cache).filter((file) => file.includes('merge-json-schemas'))
  const loaded = files.map((file) => require('node:path').basename(file))
  console.log(JSON.stringify({ status: response.status, body, isOurs: 'findConflicts' in merger, loaded }))
  await app.close()
})`

const { folder, tarball } = scratchWithTarball()
writeFileSync(join(folder, 'package.json'), '{ "private": true }')
writeFileSync(join(folder, 'app.cjs'), APP)
run('npm install fastify@5', folder)
const before = JSON.parse(run('node app.cjs', folder))

swapIn('@fastify/merge-json-schemas', tarball, folder)
const after = JSON.parse(run('node app.cjs', folder))

assert.deepEqual([before.isOurs, after.isOurs, before.status], [false, true, 200])
assert.deepEqual([after.status, after.body], [before.status, before.body])
assert.deepEqual(after.loaded, ['index.cjs'])
console.log(`Only the core was loaded. The same bytes with either merger: ${Buffer.from(after.body, 'hex')}`)
