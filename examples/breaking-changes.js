// Lists what a new version of an OpenAPI document breaks for the clients of the old one. It exits with 1 if there is a
// break, and with 2 if a file cannot be read.
// Usage: node examples/breaking-changes.js [old.yaml new.yaml [accepted.txt [--update]]]. JSON files work too.
// The third file has the breaks that you accept, a fingerprint or an id on each line, and comments that start with #.
// --update accepts the breaks of these two documents, and drops the lines that match none.
import * as yaml from 'js-yaml'
import { findOpenApiBreaks } from 'json-schema-conjoin'
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'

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

const BOM = '\uFEFF'

/** An id of a component starts with `#/`. */
const isComment = (line) => /^(#(?!\/)|$)/.test(line.trim())
const accepts = (line, { id, fingerprint }) => [id, fingerprint].includes(line.trim())

/** Each break by its fingerprint, in the place of the line that named it or its id, and so below that line's comment. */
function updated(text, entries) {
  const lines = text.replace(BOM, '').split(/\r?\n/)
  if (lines.at(-1) === '') lines.pop()
  const left = new Set(entries)
  const kept = lines.flatMap((line) => {
    if (isComment(line)) return line
    const idInLine = line.trim().replace(/ [\da-f]{12}$/, '')
    const entry = [...left].find((own) => accepts(line, own) || own.id === idInLine)
    return left.delete(entry) ? entry.fingerprint : []
  })
  const end = text.includes('\r\n') ? '\r\n' : '\n'
  const all = [...kept, ...[...left].map(({ fingerprint }) => fingerprint)]
  return (text.startsWith(BOM) ? BOM : '') + all.map((line) => line + end).join('')
}

/** The list is replaced in one step, so that a failure leaves it as it was. */
function replace(url, text) {
  const file = existsSync(url) ? realpathSync(url) : fileURLToPath(url)
  const draft = `${file}.${process.pid}.new`
  try {
    writeFileSync(draft, text, { mode: statSync(file, { throwIfNoEntry: false })?.mode })
    renameSync(draft, file)
  } catch (error) {
    rmSync(draft, { force: true })
    fail(file, error.message)
  }
}

function print({ id, fingerprint, message, operations, locations, counterexample, values }) {
  console.log(`${message}\n  id: ${id}\n  fingerprint: ${fingerprint}\n  affects: ${operations.join(', ')}`)
  for (const [version, location] of Object.entries(locations)) console.log(`  ${version}: ${location}`)
  if (counterexample !== undefined)
    console.log(`  counterexample: ${JSON.stringify(counterexample).replace(/(.{2000}).+/s, '$1…')}`)
  if (values) console.log(`  values: ${JSON.stringify(values)}`)
}

const updates = process.argv.includes('--update')
const names = process.argv.slice(2).filter((argument) => argument !== '--update')
const samples = ['shop-1.yaml', 'shop-2.yaml'].map((name) => new URL(name, import.meta.url))
const files = names.length > 0 ? names.map((file) => pathToFileURL(file)) : samples
for (const name of names) if (name.startsWith('--')) fail(name, 'The only option is --update.')
if (files.length < 2) fail(names[0], 'Give two files: the old version and the new one.')
if (updates && !files[2]) fail('--update', 'Give the list of accepted breaks as the third file.')
const [before, after] = files.slice(0, 2).map(loadWithFiles)
const list = files[2] && (!updates || existsSync(files[2])) ? read(files[2], (text) => text) : ''
if (list.includes('\0')) fail(names[2], 'Save it as UTF-8.')
const accepted = list.split('\n').filter((line) => !isComment(line))

for (const [i, document] of [before, after].entries())
  if (!document.openapi && !document.swagger) fail(files[i].pathname, 'it is no OpenAPI document')

const notes = []
const entries = findOpenApiBreaks(before, after, { schemas, removed: 'break', onNote: (note) => notes.push(note) })
const breaks = entries.filter((entry) => !accepted.some((line) => accepts(line, entry)))
const stale = accepted.filter((line) => !entries.some((entry) => accepts(line, entry))).map((line) => line.trim())
breaks.forEach(print)
if (updates) {
  replace(files[2], updated(list, entries))
  for (const line of stale) console.log(`Dropped: ${line}`)
  console.log(`Newly accepted: ${breaks.length}`)
} else {
  for (const { path, message } of notes) console.log(`Note: ${message}\n  at: ${path}`)
  for (const line of stale) console.log(`This accepted id matches nothing any more: ${line}`)
  console.log(`Breaks: ${breaks.length}`)
  process.exitCode = breaks.length > 0 ? 1 : 0
}
