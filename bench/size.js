// The size of a bundle, minified and gzipped.
import * as library from '../dist/index.js'
import { bundle, kilobytes } from '../support/bundle.js'

const OURS = 'json-schema-conjoin'
const ORIGINAL = '@fastify/merge-json-schemas'

const calls = Object.keys(library).filter((name) =>
  /^(merge|find|flatten|check|simplify|wrap|MergeError|default$)/.test(name)
)
const peers = [ORIGINAL, '@x0k/json-schema-merge', 'allof-merge', 'json-schema-merge-allof']
console.log('\nkB, minified and gzipped:')
console.table({
  'mergeSchemas from /fastify': kilobytes(bundle('{ mergeSchemas }', `${OURS}/fastify`)),
  ...Object.fromEntries(calls.map((name) => [`only ${name}`, kilobytes(bundle(`{ ${name} }`))])),
  ...Object.fromEntries([OURS, ...peers].map((name) => [name, kilobytes(bundle('* as all', name))]))
})
