// What Node and bundlers load, by each way and entry.
import original from '@fastify/merge-json-schemas'
import { buildSync } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { CHECKOUT, scratch } from '../../support/scratch.js'

const MAIN = 'json-schema-conjoin'
const FASTIFY = 'json-schema-conjoin/fastify'

/** Runs an ES module that also has `require`, and gives the value of its last line. */
function evaluate(...lines) {
  const script = `
    import { createRequire } from 'node:module'
    const require = createRequire(import.meta.url)
    const hasRest = () => Object.keys(require.cache).some((file) => file.endsWith('rest.cjs'))
    const thrown = (call) => { try { call() } catch (error) { return error } }
    ${lines.slice(0, -1).join(';\n')};
    console.log(JSON.stringify(${lines.at(-1)}))`
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: CHECKOUT }))
}

describe.each(['require', 'await import'])('%s', (load) => {
  test.each([
    'library.mergeSchemas([{}], { exact: true })',
    'library.default({})',
    'library.mergeAllOf.options.resolvers',
    'library.findExample({})'
  ])('loads the rest only at %s', (use) => {
    const states = evaluate(
      `const library = { ...${load}('${MAIN}') }`,
      `library.mergeSchemas([{ a: 1 }, { a: 2 }], { resolvers: { a: library.keywordsResolvers.minimum } })`,
      `thrown(() => library.mergeSchemas([{ const: 1 }, { const: 2 }]))`,
      'const before = hasRest()',
      use,
      '[before, hasRest()]'
    )
    expect(states).toEqual([false, true])
  })

  test('/fastify has the exports of the original, and refuses exact mode', () => {
    const [names, { code, message }, hasRest] = evaluate(
      `const library = ${load}('${FASTIFY}')`,
      'const { code, message } = thrown(() => library.mergeSchemas([], { exact: true }))',
      '[Object.keys(library.default ?? library), { code, message }, hasRest()]'
    )
    expect(names.sort()).toEqual(Object.keys(original).sort())
    expect([code, hasRest]).toEqual(['JSON_SCHEMA_INVALID_OPTION', false])
    expect(message).toContain(`the main entry, "${MAIN}"`)
  })
})

test('there is one copy of each error class', () => {
  const verdicts = evaluate(
    `const all = [require('${MAIN}'), await import('${MAIN}'), require('${FASTIFY}'), await import('${FASTIFY}')]`,
    `const clash = [{ type: 'null' }, { type: 'string' }]`,
    'const errors = all.map(({ mergeSchemas }) => thrown(() => mergeSchemas(clash)))',
    'errors.push(thrown(() => all[1].mergeSchemas(clash, { exact: true })), thrown(() => all[0]({ allOf: clash })))',
    'const invalid = thrown(() => all[0].simplify(5)) instanceof all[1].InvalidSchemaError',
    '[invalid, ...errors.map((error) => all.every(({ MergeError }) => error instanceof MergeError))]'
  )
  expect(verdicts).toEqual(Array(7).fill(true))
})

test('the built-in resolvers of the core go on with an exact merge', () => {
  const merged = evaluate(
    `const { mergeSchemas, keywordsResolvers } = require('${MAIN}')`,
    'const inner = (...all) => keywordsResolvers.not(...all)',
    `mergeSchemas(['a', 'b'].map((pattern) => ({ inner: { pattern } })), { exact: true, resolvers: { inner } })`
  )
  expect(merged).toEqual({ inner: { allOf: [{ pattern: 'a' }, { pattern: 'b' }] } })
})

const folder = scratch()
afterAll(() => rmSync(folder, { recursive: true }))

describe.each([
  ['node', 'esm'],
  ['node', 'cjs'],
  ['node', 'esm', ['custom']],
  ['browser', 'esm'],
  ['browser', 'iife']
])('a bundle for %s as %s, case %#', (platform, format, conditions) => {
  test.each([
    `import merge, { findExample } from '${MAIN}'; import { mergeSchemas } from '${FASTIFY}'`,
    `const merge = require('${MAIN}'), { findExample } = merge, { mergeSchemas } = require('${FASTIFY}')`
  ])('runs with nothing beside it: %s', (load) => {
    const contents = `${load}
      const bounds = [{ minimum: 1 }, { minimum: 2 }]
      console.log(JSON.stringify([merge({ allOf: bounds }), mergeSchemas(bounds), findExample(bounds[1]).example]))`
    const stdin = { contents, resolveDir: CHECKOUT }
    const [{ text }] = buildSync({ stdin, bundle: true, platform, format, conditions, write: false }).outputFiles
    const file = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs')
    writeFileSync(file, text)
    expect(JSON.parse(execFileSync(process.execPath, [file]))).toEqual([{ minimum: 2 }, { minimum: 2 }, 2])
  })
})
