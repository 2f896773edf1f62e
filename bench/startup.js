// What swapping the library in costs a fresh process, as a multiple of the original's time.
// Usage: node bench/startup.js [SchemaStore folder]
import { execFileSync } from 'node:child_process'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { schemaStore } from '../support/files.js'
import { peers } from '../support/peers.js'
import { CHECKOUT, copyPackage, scratch } from '../support/scratch.js'
import { median } from '../support/timing.js'
import { synthetic, typicalCalls } from '../support/workloads.js'

const ORIGINAL = '@fastify/merge-json-schemas'
const NAMES = [ORIGINAL, 'json-schema-conjoin', 'json-schema-conjoin/fastify']
const PROCESSES = 30

function isTaken(schemas) {
  try {
    return peers[ORIGINAL].merge(schemas) !== undefined
  } catch {
    return false
  }
}

const [store] = process.argv.slice(2)
const real = store && schemaStore(store).flatMap(({ text }) => typicalCalls(JSON.parse(text)))
if (!store) console.log('No SchemaStore folder given, so the merges are of two small objects.')

// Both packages stand in node_modules, so that Node finds them in the same way.
const folder = scratch()
for (const name of [ORIGINAL, 'dequal']) {
  cpSync(join(CHECKOUT, 'node_modules', name), join(folder, 'node_modules', name), { recursive: true })
}
copyPackage(folder, NAMES[1])
writeFileSync(join(folder, 'calls.json'), JSON.stringify(real?.filter(isTaken) ?? [synthetic.small]))

const program = (load) => `
const [name, count] = process.argv.slice(2)
const calls = JSON.parse((${load}('node:fs')).readFileSync('calls.json', 'utf8'))
const start = performance.now()
const { mergeSchemas } = ${load}(name)
for (let i = 0; i < count; i++) mergeSchemas(calls[(i * 7) % calls.length], { onConflict: 'skip' })
const ms = performance.now() - start
console.log(ms)`
writeFileSync(join(folder, 'require.cjs'), program('require'))
writeFileSync(join(folder, 'import.mjs'), program('await import'))

const table = {}
for (const [file, merges] of [
  ['require.cjs', 0],
  ['require.cjs', 30],
  ['require.cjs', 1000],
  ['import.mjs', 30]
]) {
  const samples = NAMES.map(() => [])
  for (let round = 0; round < PROCESSES; round++) {
    NAMES.forEach((name, i) =>
      samples[i].push(parseFloat(execFileSync(process.execPath, [file, name, `${merges}`], { cwd: folder })))
    )
  }
  const [theirs, main, fastify] = samples.map(median)
  table[`${file.split('.')[0]} and ${merges} merges`] = {
    'main entry': Number((main / theirs).toFixed(2)),
    '/fastify': Number((fastify / theirs).toFixed(2)),
    'the original, ms': Number(theirs.toFixed(1))
  }
}
console.log(`Time in a fresh process, as a multiple of the original's; less is faster. Medians of ${PROCESSES}.`)
console.table(table)
