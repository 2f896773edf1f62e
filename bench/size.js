// The size of a bundle, minified and gzipped, and the time to load the package.
import { buildSync } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { gzipSync } from 'node:zlib'
import { CHECKOUT } from './lib/scratch.js'
import { median } from './lib/timing.js'

const OURS = 'json-schema-conjoin'
const ORIGINAL = '@fastify/merge-json-schemas'

function kilobytes(name) {
  const stdin = { contents: `export * as all from '${name}'`, resolveDir: CHECKOUT }
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false })
  return Number((gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(1))
}

const names = [OURS, ORIGINAL, '@x0k/json-schema-merge', 'allof-merge', 'json-schema-merge-allof']
console.log('\nkB, minified and gzipped:')
console.table(Object.fromEntries(names.map((name) => [name, kilobytes(name)])))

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
  console.log(
    `${load}() takes ${(median(samples[OURS]) / median(samples[ORIGINAL])).toFixed(2)}× as long as for the original`
  )
}
