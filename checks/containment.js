// Asks the search about the containment suite, generated pairs and SchemaStore, and holds each
// answer against an independent validator.
// Usage: [ONLY=generated] node checks/containment.js <containment suite> [SchemaStore]
import fc from 'fast-check'
import jsonSchemaDiff from 'json-schema-diff'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { checkSubset, findExample } from '../dist/index.js'
import { instances, pairs, SEED } from '../support/arbitraries.js'
import { faultOfExample, faultOfSubset } from '../support/judge-search.js'
import { compile } from '../support/validator.js'
import { eachObject, suiteGroups } from '../support/files.js'
import { seeded } from '../support/random.js'
import { judge, storeCases, withFormats } from '../support/schemastore.js'
import { median } from '../support/timing.js'

const [containment, store] = process.argv.slice(2)
if (!containment) throw new Error('Give the folder of a json-schema-containment-testsuite clone.')
const { ONLY, PAIRS = 10_000 } = process.env
const EDITS_PER_SCHEMA = 6
const random = seeded(1)
const rows = {}

/** Times `ask`, and has `faultOf` judge its result. */
async function score(work, label, ask, faultOf) {
  const row = (rows[work] ??= { yes: 0, no: 0, unknown: 0, wrong: 0, ms: [] })
  const start = performance.now()
  const result = await ask()
  row.ms.push(performance.now() - start)
  row[result.answer]++
  const fault = faultOf(result)
  if (fault) row.wrong++
  if (!work.includes('json-schema-diff') && (fault || result.answer === 'unknown')) {
    console.log(`${fault ? 'WRONG' : 'unknown'}, ${work}, ${label()}: ${fault || result.message}`.slice(0, 1500))
  }
}

const differs = ({ answer }, isSubset) => answer === (isSubset ? 'no' : 'yes') && 'the suite says otherwise'

async function askRival(sourceSchema, destinationSchema) {
  try {
    const { removalsFound } = await jsonSchemaDiff.diffSchemas(structuredClone({ sourceSchema, destinationSchema }))
    return { answer: removalsFound ? 'no' : 'yes' }
  } catch {
    return { answer: 'unknown' }
  }
}

async function containmentSuite() {
  const folder = join(containment, 'tests/draft7')
  const data = fc.sample(instances, { seed: SEED, numRuns: 3 }).flat()
  // Its wrappers move schemas away from the root, which breaks their references.
  const groups = readdirSync(folder)
    .flatMap((kind) => suiteGroups(join(folder, kind)))
    .filter((group) => !JSON.stringify(group).includes('"$ref"'))
  for (const { file, id, schema1, schema2, tests } of groups) {
    for (const [a, b, isSubset] of [
      [schema1, schema2, tests.s1SubsetEqOfs2],
      [schema2, schema1, tests.s2SubsetEqOfs1]
    ]) {
      if (isSubset === undefined) continue
      const validators = [await compile(a, 'draft-07'), await compile(b, 'draft-07')]
      const label = () => `${file} ${id} ${JSON.stringify([a, b])}`
      // The suite takes formats for annotations.
      const ask = () => checkSubset(a, b, { dialect: 'draft-07', formats: 'ignore' })
      await score(
        'containment suite',
        label,
        ask,
        (result) => differs(result, isSubset) || faultOfSubset(result, ...validators, data)
      )
      await score(
        'the same, json-schema-diff',
        label,
        () => askRival(a, b),
        (result) => differs(result, isSubset)
      )
    }
  }
}

async function generated() {
  const data = fc.sample(instances, { seed: SEED, numRuns: 10 }).flat()
  for (const { dialect, schemas } of fc.sample(pairs, { seed: SEED, numRuns: Number(PAIRS) })) {
    const validators = [await compile(schemas[0], dialect), await compile(schemas[1], dialect)]
    const ask = () => checkSubset(...schemas, { dialect })
    await score(
      'generated pairs',
      () => JSON.stringify([dialect, schemas]),
      ask,
      (result) => faultOfSubset(result, ...validators, data)
    )
  }
}

const ADDED = {
  string: { maxLength: 5 },
  integer: { minimum: 3 },
  number: { maximum: 3 },
  array: { minItems: 2 },
  object: { maxProperties: 2 }
}
const REMOVED = [
  'type',
  'enum',
  'required',
  'pattern',
  'minimum',
  'minLength',
  'minItems',
  'uniqueItems',
  'additionalProperties'
]

/** A copy with one constraint added or removed. */
function edited(text) {
  const copy = JSON.parse(text)
  const typed = []
  eachObject(copy, (node) => typeof node.type === 'string' && ADDED[node.type] && typed.push(node))
  const node = typed[random(typed.length)]
  const present = REMOVED.filter((keyword) => keyword in node)
  const change = random(2) ? ADDED[node.type] : { [present[random(present.length)]]: undefined }
  Object.assign(node, change)
  return [JSON.parse(JSON.stringify(copy)), Object.keys(change)]
}

async function realSchemas() {
  for await (const { name, text, schema, dialect, accepts, documents } of storeCases(store, 100, random)) {
    const strictly = withFormats(schema, dialect)
    for (const fill of [false, true]) {
      const faultOf = (result) => faultOfExample(result, accepts, documents) ?? faultOfExample(result, strictly, [])
      await score(
        `SchemaStore, findExample${fill ? ' with fill' : ''}`,
        () => name,
        () => findExample(schema, { fill }),
        faultOf
      )
    }
    await score(
      'the same, formats ignored',
      () => name,
      () => findExample(schema, { fill: true, formats: 'ignore' }),
      (result) => faultOfExample(result, accepts, documents)
    )
    for (let i = 0; i < EDITS_PER_SCHEMA; i++) {
      const [copy, change] = edited(text)
      const both = [
        [schema, accepts],
        [copy, await judge(copy, dialect)]
      ]
      for (const [[a, provider], [b, consumer]] of [both, [...both].reverse()]) {
        const faultOf = (result) => faultOfSubset(result, provider, consumer, documents)
        await score(
          'SchemaStore, one edit',
          () => `${name} ${change}`,
          () => checkSubset(a, b),
          faultOf
        )
      }
    }
  }
}

for (const [part, folder] of [
  [containmentSuite, containment],
  [generated, true],
  [realSchemas, store]
]) {
  if (folder && part.name.match(ONLY)) await part()
}
const summarize = ({ ms, ...counts }) => ({
  ...counts,
  decided: `${(100 * (1 - counts.unknown / ms.length)).toFixed(1)}%`,
  'median ms': Number(median(ms).toFixed(2)),
  'most ms': Math.round(ms.reduce((a, b) => Math.max(a, b)))
})
console.table(Object.fromEntries(Object.entries(rows).map(([work, row]) => [work, summarize(row)])))
process.exitCode = Object.entries(rows).some(([work, { wrong }]) => wrong > 0 && !work.includes('json-schema-diff'))
  ? 1
  : 0
