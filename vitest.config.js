import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // Generous, because no test is about speed; a long property run has no limit.
    testTimeout: process.env.SCALE ? 0 : 300_000,
    coverage: { include: ['src'] }
  }
})
