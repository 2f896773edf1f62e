// Times both modes beside the peers. Every figure is a ratio within this run.
// Usage: node bench/speed.js [SchemaStore folder]
import { mergeAllOf, mergeSchemas, simplify } from '../dist/index.js'
import { schemaStore } from '../support/files.js'
import { peers } from '../support/peers.js'
import { time } from '../support/timing.js'
import { typicalCalls, synthetic } from '../support/workloads.js'

const [folder] = process.argv.slice(2)
const ORIGINAL = '@fastify/merge-json-schemas'
const reparse = (value) => JSON.parse(JSON.stringify(value))
const ratio = (value) => Number(value.toPrecision(value < 100 ? 3 : 4))

const mergers = {
  default: (schemas) => mergeSchemas(schemas, { onConflict: 'skip' }),
  exact: (schemas) => mergeSchemas(schemas, { exact: true, dialect: 'draft-07' }),
  ...Object.fromEntries(Object.entries(peers).map(([name, { merge }]) => [name, merge]))
}

function takes(call, input) {
  try {
    call(reparse(input))
    return true
  } catch {
    return false
  }
}

/** Times each call on its own copy of the cases. One that refuses any of them is left out. */
function race(calls, cases) {
  const entrants = Object.entries(calls).filter(([, call]) => cases.every((input) => takes(call, input)))
  const task = (call, own) => () => own.map((input) => call(input))
  return time(Object.fromEntries(entrants.map(([name, call]) => [name, task(call, reparse(cases))])))
}

const takenByAll = (calls, cases) => cases.filter((input) => Object.values(calls).every((call) => takes(call, input)))

// One small merge is too short for the timer.
const workloads = Object.entries(synthetic).map(([name, schemas]) => [
  name,
  Array(name === 'small' ? 50 : 1).fill(schemas)
])
const documents = folder ? schemaStore(folder).map(({ text }) => JSON.parse(text)) : []
if (folder) {
  const sites = documents.flatMap(typicalCalls)
  const taken = takenByAll(mergers, sites)
  console.log(`typical: the ${taken.length} of ${sites.length} allOf sites that every merger takes`)
  workloads.splice(1, 0, ['typical', taken])
} else console.log('No SchemaStore folder given, so its workloads are left out.')

const table = {}
const leads = []
for (const [workload, cases] of workloads.filter(([name]) => name.match(process.env.ONLY))) {
  const ms = race(mergers, cases)
  leads.push(Math.min(...Object.keys(peers).map((name) => ms[name] ?? Infinity)) / ms.default)
  const speeds = Object.keys(mergers).map((name) => [name, ms[name] ? ratio(ms[ORIGINAL] / ms[name]) : 'refuses'])
  table[workload] = {
    ...Object.fromEntries(speeds.filter(([name]) => name !== ORIGINAL)),
    'default ÷ best peer': ratio(leads.at(-1))
  }
}
console.log(`Speed as a multiple of that of ${ORIGINAL}; more is faster.`)
console.table(table)
console.log(`default ÷ best peer, geometric mean: ${ratio(leads.reduce((a, b) => a * b, 1) ** (1 / leads.length))}`)

if (folder && 'mergeAllOf'.match(process.env.ONLY)) {
  const rivals = Object.entries(peers).filter(([, { flatten }]) => flatten)
  const flatteners = {
    mergeAllOf,
    simplify,
    ...Object.fromEntries(rivals.map(([name, { flatten }]) => [name, flatten]))
  }
  const taken = takenByAll(flatteners, documents)
  const ms = race(flatteners, taken)
  console.log(
    `\nOn the ${taken.length} of ${documents.length} documents that all take, as a multiple of allof-merge's speed:`
  )
  console.table(Object.fromEntries(Object.keys(ms).map((name) => [name, ratio(ms['allof-merge'] / ms[name])])))
  const own = race({ mergeAllOf, simplify }, documents)
  console.log(
    `On all ${documents.length}, simplify takes ${ratio(own.simplify / own.mergeAllOf)} times as long as mergeAllOf.`
  )
}
