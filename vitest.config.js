import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // The library has no global state, so a worker can load it once for all its files.
    isolate: false,
    // Generous, because no test is about speed; a long property run has no limit.
    testTimeout: process.env.SCALE ? 0 : 300_000,
    coverage: { include: ['src'] }
  }
})
