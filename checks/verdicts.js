// Asks checkSubset for the verdict of every case in the official suite. It may not know, but must not be wrong.
// Usage: node checks/verdicts.js <JSON-Schema-Test-Suite>
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { checkSubset } from '../dist/index.js'
import { readJson, SUITE_DRAFTS, suiteGroups } from '../support/files.js'
import { CHECKOUT } from '../support/scratch.js'

const [suite] = process.argv.slice(2)
if (!suite) throw new Error('Give the folder of a JSON-Schema-Test-Suite clone.')

// Some cases refer to their draft's meta-schema. Those that need other documents stay unknown.
const schemas = ['ajv', 'ajv-draft-04'].flatMap((name) => {
  const folder = join(CHECKOUT, 'node_modules', name, 'dist/refs')
  const files = readdirSync(folder, { recursive: true }).filter((file) => /^json-schema-(draft|20).*json$/.test(file))
  return files.map((file) => readJson(join(folder, file)))
})

const rows = {}
for (const [draft, dialect] of Object.entries(SUITE_DRAFTS)) {
  const row = (rows[dialect] = { right: 0, unknown: 0, wrong: 0 })
  for (const { file, description, schema, tests } of suiteGroups(join(suite, 'tests', draft))) {
    for (const { data, valid } of tests) {
      // The suite takes formats for annotations.
      const { answer } = checkSubset({ enum: [data] }, schema, { dialect, formats: 'ignore', schemas })
      const outcome = answer === 'unknown' ? answer : answer === (valid ? 'yes' : 'no') ? 'right' : 'wrong'
      row[outcome]++
      if (outcome === 'wrong') console.log(`WRONG ${draft}/${file}: ${description}, ${JSON.stringify(data)}`)
    }
  }
}
console.table(rows)
if (Object.values(rows).some(({ right, wrong }) => right === 0 || wrong > 0)) process.exitCode = 1
