// Model-written cases for faults that people hit with other mergers. Ajv judges them, because they assert formats.
import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import Ajv2020 from 'ajv/dist/2020.js'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { mergeAllOf, MergeError, mergeSchemas } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { compile } from '../../support/validator.js'

const cases = deepFreeze(JSON.parse(readFileSync(new URL('field-cases.json', import.meta.url), 'utf8')))

async function validatorFor(schema, dialect) {
  if (dialect === 'draft-04') return compile(schema, dialect)
  return addFormats(new (dialect === '2020-12' ? Ajv2020 : Ajv)({ strict: false })).compile(schema)
}

test.each(cases)('$id', async ({ id, dialect, schemas, schema, flat, instances }) => {
  const merge = () => (schemas ? mergeSchemas(schemas, { exact: true, dialect }) : mergeAllOf(schema, { dialect }))
  if (id === 'disjoint-enums') return expect(merge).toThrow(MergeError)

  const accepts = await validatorFor(merge(), dialect)
  expect(instances.map(({ data }) => accepts(data))).toEqual(instances.map(({ valid }) => valid))
  if (flat) expect(JSON.stringify(merge())).not.toContain('"allOf"')
})
