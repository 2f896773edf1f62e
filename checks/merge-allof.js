// Runs two real clients of json-schema-merge-allof in a scratch folder, swaps our tarball in as the README says, and
// runs them again.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, scratchWithTarball, swapIn } from '../support/scratch.js'

const APP = `
const { loadConfigSchema, mergeConfigSchemas } = require('@backstage/config-loader')
const { retrieveSchema } = require('@rjsf/utils')
const validator = require('@rjsf/validator-ajv8').default

const app = (properties, rest) => ({ type: 'object', properties: { app: { type: 'object', properties, ...rest } } })
const title = (visibility) => ({ title: { type: 'string', visibility } })
const plugins = [
  app(title('frontend'), { required: ['title'], additionalProperties: false }),
  app({ title: { type: 'string', minLength: 2 }, token: { type: 'string', visibility: 'secret' } })
]
const failure = (call) => { try { call() } catch (error) { return error.message } }

const form = {
  definitions: {
    person: { type: 'object', properties: { name: { type: 'string', title: 'Name' } }, required: ['name'] }
  },
  allOf: [
    { $ref: '#/definitions/person' },
    { properties: { name: { maxLength: 9 }, pet: { enum: ['cat', 'dog'] } } },
    {
      if: { properties: { pet: { const: 'dog' } } },
      then: { properties: { walks: { type: 'integer' } }, required: ['walks'] }
    }
  ]
}

async function main() {
  const schemas = plugins.map((value, i) => ({ path: 'plugin' + i, value }))
  const loaded = await loadConfigSchema({ serialized: { backstageConfigSchemaVersion: 1, schemas } })
  const process = (data, options) => loaded.process([{ context: 'test', data: { app: data } }], options)
  const merger = Object.values(require.cache).find(({ exports }) => exports?.options?.resolvers).exports
  console.log(JSON.stringify({
    isOurs: 'findConflicts' in merger,
    merged: mergeConfigSchemas(plugins),
    visible: process({ title: 'Shop', token: 't' }, { visibility: ['frontend'] })[0].data,
    tooShort: failure(() => process({ title: 'S' })),
    clash: failure(() => mergeConfigSchemas([app(title('frontend')), app(title('secret'))])),
    forms: ['cat', 'dog'].map((pet) => retrieveSchema(validator, form, form, { pet }))
  }))
}
main()`

const { folder, tarball } = scratchWithTarball()
writeFileSync(join(folder, 'package.json'), '{ "private": true }')
writeFileSync(join(folder, 'app.cjs'), APP)
run('npm install @backstage/config-loader @rjsf/utils@5 @rjsf/validator-ajv8@5 react@18', folder)
const before = JSON.parse(run('node app.cjs', folder))
swapIn('json-schema-merge-allof', tarball, folder)
const after = JSON.parse(run('node app.cjs', folder))

assert.deepEqual(
  [before.isOurs, before.visible, before.forms[1].required],
  [false, { app: { title: 'Shop' } }, ['name', 'walks']]
)
assert.ok(before.tooShort && before.clash)
assert.deepEqual(after, { ...before, isOurs: true })
console.log('@backstage/config-loader and @rjsf/utils give the same results and errors with either merger.')
