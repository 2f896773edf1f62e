import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

/**
 * With `--mode built`, as in `npm test`, the tests get the two entries from dist/. That is what ships, and Node runs it
 * much faster than source that Vitest has transformed. Without it they get the source, as coverage needs.
 */
const built = {
  alias: [
    { find: /^.*\/src\/(index|fastify)\.js$/, replacement: fileURLToPath(new URL('dist/$1.js', import.meta.url)) }
  ],
  server: { deps: { external: [/\/dist\//] } }
}

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'built' && built),
    include: ['test/**/*.test.js'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // The library has no global state, so a worker can load it once for all its files.
    isolate: false,
    // The tests make much short-lived garbage, and a larger nursery collects it less often.
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=64'],
    // Generous, because no test is about speed; a long property run has no limit.
    testTimeout: process.env.SCALE ? 0 : 300_000,
    coverage: { include: ['src/**/*.ts'] }
  }
}))
