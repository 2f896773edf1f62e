// Lists what a new version of an OpenAPI document breaks for the clients of the old one. It exits with 1 if there is a
// break, and with 2 if a file cannot be read.
// Usage: node examples/breaking-changes.js [old.yaml new.yaml [accepted.txt]]. JSON files work too. The third file has
// the ids of the breaks that you accept, one on each line.
import * as yaml from 'js-yaml'
import { findOpenApiBreaks } from 'json-schema-conjoin'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'

function fail(file, cause) {
  console.error(`${file}: ${cause}`)
  process.exit(2)
}

function read(url, parse, name = decodeURIComponent(url.pathname)) {
  try {
    return parse(readFileSync(url, 'utf8'))
  } catch (error) {
    fail(name, error.message)
  }
}

// js-yaml 5 applies merge keys (<<) only when asked.
const load = (text) => yaml.load(text, yaml.mergeTag ? { schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag) } : {})

/** The documents and all the files that they refer to, by their URLs. */
const schemas = {}

function loadWithFiles(url) {
  if (url.href in schemas) return schemas[url.href]
  const document = read(url, load)
  if (typeof document !== 'object' || document === null) fail(url.pathname, 'it holds no YAML or JSON object')
  schemas[url.href] = document
  const values = new Set([document])
  const ids = new Set()
  const refs = []
  for (const value of values) {
    ids.add(value.$id)
    refs.push(
      value.$ref,
      ...Object.values(value.discriminator?.mapping ?? {}).filter((ref) => /\/|\.(ya?ml|json)/.test(ref))
    )
    for (const [key, member] of Object.entries(value)) {
      const isData = /^(examples?|x-.*)$/.test(key) && !member?.$ref
      if (typeof member === 'object' && member !== null && !isData) values.add(member)
    }
  }
  // What is on the web is not fetched, and gets a note.
  const files = refs.flatMap((ref) => (typeof ref === 'string' && !/^(#|\w+:)/.test(ref) ? ref.split('#')[0] : []))
  for (const file of files) if (!ids.has(file)) loadWithFiles(new URL(file, url))
  return document
}

const samples = ['shop-1.yaml', 'shop-2.yaml'].map((name) => new URL(name, import.meta.url))
const files = process.argv.length > 2 ? process.argv.slice(2).map((file) => pathToFileURL(file)) : samples
if (files.length < 2) fail(process.argv[2], 'Give two files: the old version and the new one.')
const [before, after] = files.slice(0, 2).map(loadWithFiles)
const accepted = files[2] ? read(files[2], (text) => text.split('\n').map((line) => line.trim())) : []

for (const [i, document] of [before, after].entries())
  if (!document.openapi && !document.swagger) fail(files[i].pathname, 'it is no OpenAPI document')

const notes = []
const entries = findOpenApiBreaks(before, after, { schemas, removed: 'break', onNote: (note) => notes.push(note) })
const breaks = entries.filter(({ id }) => !accepted.includes(id))
for (const { id, message, operations, locations, counterexample } of breaks) {
  console.log(`${message}\n  id: ${id}\n  affects: ${operations.join(', ')}`)
  for (const [version, location] of Object.entries(locations)) console.log(`  ${version}: ${location}`)
  if (counterexample !== undefined) console.log(`  counterexample: ${JSON.stringify(counterexample)}`)
}
for (const { path, message } of notes) console.log(`Note: ${message}\n  at: ${path}`)
for (const id of accepted)
  if (id && !entries.some((entry) => entry.id === id)) console.log(`This accepted id matches nothing any more: ${id}`)
console.log(`Breaks: ${breaks.length}`)
process.exitCode = breaks.length > 0 ? 1 : 0
