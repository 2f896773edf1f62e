// Times flattenOpenApi on one large document. Usage: node bench/flatten-large.js <document.json> [dereferenced]
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { flattenOpenApi } from '../dist/index.js'
import { dereferenced } from '../support/openapi.js'

const [file, form = 'as written'] = process.argv.slice(2)
if (!file) throw new Error('Give an OpenAPI document in JSON.')
const document = (form === 'dereferenced' ? dereferenced : JSON.parse)(readFileSync(file, 'utf8'))
const start = performance.now()
const { notes } = flattenOpenApi(document)
console.log(`${basename(file)}, ${form}: ${((performance.now() - start) / 1000).toFixed(1)} s, ${notes.length} notes`)
