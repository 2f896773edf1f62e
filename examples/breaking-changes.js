// Lists what a new version of an OpenAPI document breaks for the clients of the old one, and exits with 1 if it does.
// Usage: node examples/breaking-changes.js [old.yaml new.yaml [accepted.txt]]. JSON files work too. The third file has
// the ids of the breaks that you accept, one on each line.
import * as yaml from 'js-yaml'
import { findOpenApiBreaks } from 'json-schema-conjoin'
import { readFileSync } from 'node:fs'

const samples = ['shop-1.yaml', 'shop-2.yaml'].map((name) => new URL(name, import.meta.url))
const files = process.argv.length > 2 ? process.argv.slice(2) : samples
if (files.length < 2) throw new Error('Give two files: the old version and the new one.')
const [before, after, accepted = ''] = files.map((file) => readFileSync(file, 'utf8'))
// js-yaml 5 applies merge keys (<<) only when asked.
const load = (text) => yaml.load(text, yaml.mergeTag ? { schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag) } : {})

const acceptedIds = accepted.split('\n').map((line) => line.trim())
const breaks = findOpenApiBreaks(load(before), load(after)).filter(({ id }) => !acceptedIds.includes(id))
for (const { id, message, operations, counterexample } of breaks) {
  console.log(`${message}\n  id: ${id}\n  affects: ${operations.join(', ')}`)
  if (counterexample !== undefined) console.log(`  counterexample: ${JSON.stringify(counterexample)}`)
}
console.log(`Breaks: ${breaks.length}`)
process.exitCode = breaks.length > 0 ? 1 : 0
