// The size of a bundle, minified and gzipped, and the time to load the package.
import { execFileSync } from 'node:child_process'
import * as library from '../dist/index.js'
import { bundle, kilobytes } from './lib/bundle.js'
import { CHECKOUT } from './lib/scratch.js'
import { median } from './lib/timing.js'

const OURS = 'json-schema-conjoin'
const ORIGINAL = '@fastify/merge-json-schemas'

const calls = Object.keys(library).filter((name) =>
  /^(merge|find|flatten|check|simplify|MergeError|default$)/.test(name)
)
const peers = [ORIGINAL, '@x0k/json-schema-merge', 'allof-merge', 'json-schema-merge-allof']
console.log('\nkB, minified and gzipped:')
console.table({
  ...Object.fromEntries(calls.map((name) => [`only ${name}`, kilobytes(bundle(`{ ${name} }`))])),
  ...Object.fromEntries([OURS, ...peers].map((name) => [name, kilobytes(bundle('* as all', name))]))
})

for (const [type, load] of [
  ['commonjs', 'require'],
  ['module', 'await import']
]) {
  const samples = { [OURS]: [], [ORIGINAL]: [] }
  for (let round = 0; round < 31; round++) {
    for (const name of [OURS, ORIGINAL]) {
      const script = `const start = performance.now(); ${load}('${name}'); console.log(performance.now() - start)`
      samples[name].push(
        parseFloat(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { cwd: CHECKOUT }))
      )
    }
  }
  const [ours, theirs] = [OURS, ORIGINAL].map((name) => median(samples[name]))
  console.log(`${load}() takes ${(ours - theirs).toFixed(1)} ms more than the original's ${theirs.toFixed(1)} ms`)
}
