// Merges pairs of schemas from the official test suite and compares each result's verdicts with the AND of the inputs'.
// Usage: node checks/test-suite.js <JSON-Schema-Test-Suite folder> [pairs across families per draft] [--ours]
import { join } from 'node:path'
import { createContext, Script } from 'node:vm'
import { mergeSchemas, simplify } from '../dist/index.js'
import { compile, DIALECT_URIS } from '../support/validator.js'
import { eachObject, jsonFiles, readJson, SUITE_DRAFTS } from '../support/files.js'
import { peers } from '../support/peers.js'
import { seeded } from '../support/random.js'

const [folder, across = 4000] = process.argv.slice(2).filter((argument) => argument !== '--ours')
if (!folder) throw new Error('Give the folder of a JSON-Schema-Test-Suite clone.')

const FAMILIES = {
  references: /ref|anchor|defs|definitions|^id$|infinite-loop/i,
  objects: /properties|propertyNames|required|dependen/i,
  arrays: /items|contains/i,
  numbers: /imum|multipleOf/i,
  strings: /length|pattern|format|content/i,
  logic: /Of$|not|if-then-else|boolean_schema/,
  values: /./
}

// On some references one peer recurses for seconds before its stack overflows. Running out of time is a refusal.
const sandbox = createContext()
const CALL = new Script('task()')
const withinTime = (task) => CALL.runInContext(Object.assign(sandbox, { task }), { timeout: 200 })

const OURS = 'json-schema-conjoin, exact'
const ACROSS = `${OURS}, across drafts`
const SIMPLIFIED = `${OURS}, simplify`
const mergers = { [OURS]: (schemas, dialect) => mergeSchemas(schemas, { exact: true, dialect }) }
if (!process.argv.includes('--ours')) {
  mergers['json-schema-conjoin, default'] = (schemas) => mergeSchemas(schemas, { onConflict: 'skip' })
  for (const [name, { merge }] of Object.entries(peers)) mergers[name] = (schemas) => withinTime(() => merge(schemas))
}
const scores = Object.fromEntries(
  [...Object.keys(mergers), ACROSS, SIMPLIFIED].map((name) => [
    name,
    { pairs: 0, wrong: 0, 'wrongly refused': 0, 'left an allOf': 0 }
  ])
)

/** The groups whose schema the validator can judge without loading anything, and judges as the suite says. */
async function load(draft, dialect) {
  const groups = []
  let skipped = 0
  for (const [file, path] of jsonFiles(join(folder, 'tests', draft))) {
    const family = Object.keys(FAMILIES).find((name) => FAMILIES[name].test(file))
    for (const { description, schema, tests } of readJson(path)) {
      const accepts = await compile(schema, dialect).catch(() => undefined)
      if (!accepts || tests.some(({ data, valid }) => accepts(data) !== valid)) skipped++
      else
        groups.push({
          name: `${draft}/${file}: ${description}`,
          family,
          text: JSON.stringify(schema),
          accepts,
          data: tests.map(({ data }) => data)
        })
    }
  }
  console.log(
    `${draft}: ${groups.length} schemas; ${skipped} more need remote documents, or the validator misjudges them`
  )
  return groups
}

async function score(pair, dialect, data, entrants = mergers) {
  const expected = data.map((instance) => pair.every(({ accepts }) => accepts(instance)))
  for (const [name, merge] of Object.entries(entrants)) {
    const fail = (kind, detail) => {
      scores[name][kind]++
      if (name.startsWith(OURS)) console.log(`${kind}: ${pair.map((group) => group.name).join(' + ')}\n  ${detail}`)
    }
    scores[name].pairs++
    let merged
    try {
      merged = merge(
        pair.map(({ text }) => JSON.parse(text)),
        dialect
      )
    } catch (error) {
      if (expected.includes(true) || (name.startsWith(OURS) && error.code !== 'JSON_SCHEMA_MERGE_ERROR'))
        fail('wrongly refused', error.message)
      continue
    }
    try {
      const accepts = await compile(merged, dialect)
      if (data.some((instance, i) => accepts(instance) !== expected[i])) fail('wrong', JSON.stringify(merged))
      let hasAllOf = false
      eachObject(merged, (node) => (hasAllOf ||= Array.isArray(node.allOf)))
      scores[name]['left an allOf'] += Number(hasAllOf)
    } catch (error) {
      fail('wrong', name.startsWith(OURS) && `${error.message} ${JSON.stringify(merged)}`)
    }
  }
}

const random = seeded(1)
const declared = []
for (const [draft, dialect] of Object.entries(SUITE_DRAFTS)) {
  const groups = await load(draft, dialect)
  for (const group of groups.filter(({ text }) => text[0] === '{')) {
    declared.push({
      ...group,
      dialect,
      text: JSON.stringify({ ...JSON.parse(group.text), $schema: DIALECT_URIS[dialect] })
    })
  }
  const families = Object.fromEntries(
    Object.keys(FAMILIES).map((name) => [
      name,
      groups.filter(({ family }) => family === name).flatMap(({ data }) => data)
    ])
  )
  for (const group of groups) {
    for (const options of [
      {},
      { refs: 'inline' },
      { unions: 'distribute' },
      { refs: 'inline', unions: 'distribute' }
    ].flatMap((own) => [own, { ...own, compact: true }])) {
      await score([group], dialect, families[group.family], {
        [SIMPLIFIED]: ([schema]) => simplify(schema, { dialect, ...options })
      })
    }
  }
  const pairs = groups.flatMap((a, i) =>
    groups.slice(i).flatMap((b) => (a.family !== b.family ? [] : [random(2) ? [a, b] : [b, a]]))
  )
  for (let wanted = groups.length > 0 ? Number(across) : 0; wanted > 0;) {
    const pair = [groups[random(groups.length)], groups[random(groups.length)]]
    if (pair[0].family !== pair[1].family && wanted--) pairs.push(pair)
  }
  for (const pair of pairs) {
    const related = pair.flatMap(({ family }) =>
      Array.from({ length: 10 }, () => families[family][random(families[family].length)])
    )
    await score(pair, dialect, [...pair[0].data, ...pair[1].data, ...related])
  }
}

// Each input declares its draft and is judged in it. The result is judged in the one that it declares.
for (let wanted = 5 * Number(across); wanted > 0;) {
  const pair = [declared[random(declared.length)], declared[random(declared.length)]]
  if (pair[0].dialect === pair[1].dialect || (wanted % 2 && pair[0].family !== pair[1].family)) continue
  wanted--
  await score(pair, '2020-12', [...pair[0].data, ...pair[1].data], {
    [ACROSS]: (schemas) => mergeSchemas(schemas, { exact: true })
  })
}

for (const row of Object.values(scores))
  row['left an allOf'] = `${((100 * row['left an allOf']) / row.pairs).toFixed(1)}%`
console.table(scores)
const fails = ({ pairs, wrong, 'wrongly refused': refused }) => pairs === 0 || wrong + refused > 0
process.exitCode = [OURS, ACROSS, SIMPLIFIED].some((name) => fails(scores[name])) ? 1 : 0
