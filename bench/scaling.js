// What ten times the input costs, in time and in memory. Usage: [SIZE=2000] node --expose-gc bench/scaling.js
import { GCProfiler } from 'node:v8'
import { mergeSchemas } from '../dist/index.js'
import { time } from '../support/timing.js'
import { lists, many, wide } from '../support/workloads.js'

const SMALL = Number(process.env.SIZE ?? 2000)
const GROWING = {
  schemas: many,
  properties: wide,
  'required names': (count) => lists('required', count, (i) => `name${(i * 7919) % 1e6}`),
  'enum strings': (count) => lists('enum', count, (i) => `value${(i * 7919) % 1e6}`),
  'enum objects': (count) => lists('enum', count, (i) => ({ id: i, tags: ['a'] }))
}

/** The bytes that a task allocates, counting what is collected. Repeats even out the heap's coarse accounting. */
function allocated(task, repeats) {
  const profiler = new GCProfiler()
  globalThis.gc()
  profiler.start()
  const before = process.memoryUsage().heapUsed
  for (let i = 0; i < repeats; i++) task()
  const after = process.memoryUsage().heapUsed
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
    )
  return freed.reduce((sum, bytes) => sum + bytes, after - before) / repeats
}

const table = {}
for (const [name, make] of Object.entries(GROWING)) {
  for (const exact of [false, true]) {
    const [small, large] = [SMALL, 10 * SMALL]
      .map((count) => JSON.parse(JSON.stringify(make(count))))
      .map((schemas) => () => mergeSchemas(schemas, { exact }))
    const ms = time({ small, large })
    const mode = exact ? 'exact' : 'default'
    table[name] = {
      ...table[name],
      [`${mode} time`]: `${(ms.large / ms.small).toFixed(1)}×`,
      [`${mode} memory`]: `${(allocated(large, 3) / allocated(small, 30)).toFixed(1)}×`
    }
  }
}
// The yardstick: in the engine, a hash table costs more for each entry once it is large.
const names = (count) =>
  JSON.parse(JSON.stringify(GROWING['required names'](count))).flatMap(({ required }) => required)
const [few, lots] = [names(SMALL), names(10 * SMALL)]
const bare = time({ small: () => new Set(few), large: () => new Set(lots) })
table['a bare Set of those names'] = { 'default time': `${(bare.large / bare.small).toFixed(1)}×` }

console.log(`\nThe cost of ${10 * SMALL} as a multiple of that of ${SMALL}:`)
console.table(table)
