// Compares this build with another, as JSON text and as errors, on generated calls and on both corpora.
// Usage: [CALLS=100000] [ONLY=default] node checks/against.js <the other build's index.js> [test suite] [SchemaStore]
import fc from 'fast-check'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as ours from '../dist/index.js'
import { composed, inputs, SEED } from '../test/properties/arbitraries.js'
import { schemaStore, suiteGroups, SUITE_DRAFTS } from '../bench/lib/files.js'
import { seeded } from '../bench/lib/random.js'
import { allOfSites } from '../bench/lib/workloads.js'

const [build, suite, store] = process.argv.slice(2)
if (!build) throw new Error('Give the index.js of another build.')
const theirs = await import(pathToFileURL(resolve(build)))
const random = seeded(1)
const any = (...choices) => choices[random(choices.length)]

const CALLS = {
  default: (library, schemas, { onConflict }) => library.mergeSchemas(schemas, { onConflict }),
  exact: (library, schemas, options) => library.mergeSchemas(schemas, { exact: true, ...options }),
  mergeAllOf: (library, schemas, options) => library.mergeAllOf(schemas[1] ? { allOf: schemas } : schemas[0], options),
  findConflicts: (library, schemas, options) => library.findConflicts(schemas, options)
}
const counts = Object.fromEntries(Object.keys(CALLS).map((name) => [name, { calls: 0, errors: 0, different: 0 }]))

function outcome(call, ...given) {
  try {
    return JSON.stringify(call(...given))
  } catch (error) {
    return `throws ${JSON.stringify({ class: error.constructor.name, message: error.message, ...error })}`
  }
}

function compare(schemas, dialect) {
  const options = {
    dialect: any(dialect, dialect, undefined),
    annotations: any('first', 'last'),
    onConflict: any(undefined, 'skip', 'first'),
    deep: any(true, true, false)
  }
  for (const [name, call] of Object.entries(CALLS).filter(([name]) => name.match(process.env.ONLY))) {
    const inexact = name === 'mergeAllOf' && any({}, {}, { ignoreAdditionalProperties: true }, { parentNullable: true })
    const [now, before] = [ours, theirs].map((library) => outcome(call, library, schemas, { ...options, ...inexact }))
    counts[name].calls++
    counts[name].errors += Number(before.startsWith('throws'))
    if (now !== before && counts[name].different++ < Number(process.env.SHOW ?? 3)) {
      const lines = [JSON.stringify([name, { ...options, ...inexact }, schemas]), before, now]
      console.log(lines.map((line) => line.slice(0, 1500)).join('\n  '))
    }
  }
}

const numRuns = Number(process.env.CALLS ?? 100_000) / 8
for (const { dialect, schemas } of fc.sample(inputs(2, 4), { seed: SEED, numRuns })) compare(schemas, dialect)
for (const { dialect, schema } of fc.sample(composed, { seed: SEED, numRuns })) compare([schema], dialect)

for (const [draft, dialect] of suite ? Object.entries(SUITE_DRAFTS) : []) {
  const schemas = suiteGroups(join(suite, 'tests', draft)).map(({ schema }) => schema)
  for (const schema of schemas) {
    compare([schema], dialect)
    for (let i = 0; i < 10; i++) compare([schema, any(...schemas)], dialect)
  }
}
for (const { text } of store ? schemaStore(store) : []) {
  for (let i = 0; i < 4; i++) compare([JSON.parse(text)])
  for (const site of allOfSites(JSON.parse(text))) compare(site)
}

console.table(counts)
process.exitCode = Object.values(counts).some(({ different }) => different > 0) ? 1 : 0
