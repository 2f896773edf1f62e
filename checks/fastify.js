// Installs Fastify in a scratch folder with each package manager, asks a route, swaps our tarball in with the entry that
// the guide has, and asks again.
import assert from 'node:assert/strict'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CHECKOUT, run, scratch, scratchWithTarball } from '../support/scratch.js'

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
  const files = Object.keys(require.cache).filter((file) => /merge-json-schemas|json-schema-conjoin/.test(file))
  const loaded = files.map((file) => require('node:path').basename(file))
  console.log(JSON.stringify({ status: response.status, body, isOurs: 'findConflicts' in merger, loaded }))
  await app.close()
})`

const ORIGINAL = '@fastify/merge-json-schemas'
const REGISTRY = run('npm config get registry')
const guide = readFileSync(join(CHECKOUT, 'docs/from-fastify.md'), 'utf8')
const entryFor = (manager) => JSON.parse(new RegExp(`With ${manager}:\\s+\`\`\`json([^\`]*)`).exec(guide)[1])

/** For each manager: its command, and how it installs and explains. */
const MANAGERS = {
  npm: ['npm', 'install', 'ls'],
  pnpm: ['npx --yes pnpm@10', 'install --no-frozen-lockfile', 'why'],
  Yarn: ['npx --yes yarn@1', `install --ignore-engines --registry ${REGISTRY}`, 'why'],
  'Yarn 4': [
    `YARN_NODE_LINKER=node-modules YARN_NPM_REGISTRY_SERVER=${REGISTRY} npx --yes -p @yarnpkg/cli-dist@4 yarn`,
    'install --no-immutable',
    'why'
  ]
}

const packed = scratchWithTarball()
for (const [manager, [command, install, explain]] of Object.entries(MANAGERS)) {
  const folder = scratch()
  copyFileSync(join(packed.folder, packed.tarball), join(folder, packed.tarball))
  writeFileSync(join(folder, 'app.cjs'), APP)
  const askWith = (entry) => {
    const dependencies = { fastify: '5', ...entry.dependencies }
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...entry, dependencies }))
    run(`${command} ${install}`, folder)
    return JSON.parse(run('node app.cjs', folder))
  }
  const [before, after] = [askWith({}), askWith(entryFor(manager.split(' ')[0]))]

  assert.deepEqual([before.isOurs, after.isOurs, before.status], [false, true, 200])
  assert.deepEqual([after.status, after.body], [before.status, before.body])
  assert.deepEqual(after.loaded, ['index.cjs'])
  console.log(run(`${command} ${explain} ${ORIGINAL}`, folder))
  console.log(`${manager}: only the core was loaded, and the bytes are the same: ${Buffer.from(after.body, 'hex')}\n`)
}
