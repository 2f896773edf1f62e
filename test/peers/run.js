import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const installed = (...path) => join(fileURLToPath(new URL('../../node_modules', import.meta.url)), ...path)
const SWAP = fileURLToPath(new URL('swap.cjs', import.meta.url))

/** Runs Node with our build in the place of the file `swap`, and returns what it printed. */
export function runSwapped(args, { cwd, swap, exportName = '' }) {
  const env = { ...process.env, SWAP_FILE: swap, SWAP_EXPORT: exportName }
  return spawnSync(process.execPath, ['--require', SWAP, ...args], { cwd, env, encoding: 'utf8', maxBuffer: 1e8 })
    .stdout
}

/** Runs a package's own `node:test` files, unedited, against our build. One process for all is much quicker. */
export function runNodeTests(name, skipped = [], nodeOptions = []) {
  const cwd = installed(name)
  const files = readdirSync(join(cwd, 'test'), { recursive: true })
    .filter((file) => file.endsWith('.test.js') && !skipped.includes(file))
    .map((file) => join(cwd, 'test', file))
  const script = `${JSON.stringify(files)}.forEach((file) => require(file))`
  const tap = runSwapped([...nodeOptions, '--test-reporter=tap', '-e', script], {
    cwd,
    swap: installed('@fastify/merge-json-schemas/index.js')
  })
  return {
    passed: Number(/^# pass (\d+)/m.exec(tap)?.[1]),
    failed: Array.from(tap.matchAll(/^\s*not ok \d+ - (.*)/gm), ([, title]) => title)
  }
}
