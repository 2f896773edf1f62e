// Takes the built package through each bundler, and runs what comes out.
import alias from '@rollup/plugin-alias'
import commonjs from '@rollup/plugin-commonjs'
import json from '@rollup/plugin-json'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import * as esbuild from 'esbuild'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { rollup } from 'rollup'
import * as vite from 'vite'
import { afterAll, describe, expect, test } from 'vitest'
import webpack from 'webpack'
import { CHECKOUT, copyPackage, scratch } from '../../support/scratch.js'

const ORIGINAL = '@fastify/merge-json-schemas'

// The app stands below the checkout, so that fast-json-stringify finds its other dependencies. The bundles stand elsewhere.
mkdirSync(join(CHECKOUT, 'node_modules/.cache'), { recursive: true })
const app = mkdtempSync(join(CHECKOUT, 'node_modules/.cache/app-'))
const output = scratch()
afterAll(() => [app, output].forEach((folder) => rmSync(folder, { recursive: true })))

for (const name of ['json-schema-conjoin', ORIGINAL]) copyPackage(app, name)
cpSync(join(CHECKOUT, 'node_modules/fast-json-stringify'), join(app, 'node_modules/fast-json-stringify'), {
  recursive: true
})
cpSync(join(CHECKOUT, 'support/every-call.cjs'), join(app, 'every-call.cjs'))

/** The setting of each bundler that docs/from-fastify.md gives. */
const ALIASES = {
  esbuild: { [ORIGINAL]: `${ORIGINAL}/fastify` },
  webpack: { [`${ORIGINAL}$`]: `${ORIGINAL}/fastify` },
  entries: [{ find: /^@fastify\/merge-json-schemas$/, replacement: '@fastify/merge-json-schemas/fastify' }]
}

/** Each writes the bundle of `input` to `bundle.cjs` in the output folder. */
const BUNDLERS = {
  async Rollup(input, isAliased) {
    const plugins = [isAliased && alias({ entries: ALIASES.entries }), nodeResolve(), commonjs(), json()]
    const bundle = await rollup({ input, plugins, logLevel: 'silent' })
    await bundle.write({ file: join(output, 'bundle.cjs'), format: 'cjs' })
  },
  async webpack(entry, isAliased) {
    const stats = await promisify(webpack)({
      entry,
      mode: 'production',
      target: 'node',
      // Minifying would take most of this file's time, and Vite and esbuild do it here.
      optimization: { minimize: false },
      resolve: { alias: isAliased ? ALIASES.webpack : {} },
      output: { path: output, filename: 'bundle.cjs' }
    })
    expect(stats.compilation.errors).toEqual([])
  },
  Vite: (entry, isAliased) =>
    vite.build({
      root: app,
      configFile: false,
      logLevel: 'silent',
      resolve: { alias: isAliased ? ALIASES.entries : [] },
      build: { outDir: output, lib: { entry, formats: ['cjs'], fileName: () => 'bundle.cjs' } }
    }),
  esbuild: (entry, isAliased) =>
    esbuild.build({
      absWorkingDir: app,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      platform: 'node',
      alias: isAliased ? ALIASES.esbuild : {},
      outfile: join(output, 'bundle.cjs')
    })
}

function program(name, code) {
  writeFileSync(join(app, name), code)
  return join(app, name)
}

const printedBy = (file) => execFileSync(process.execPath, [file], { encoding: 'utf8' })

async function printedByBundle(bundler, entry, isAliased) {
  rmSync(join(output, 'bundle.cjs'), { force: true })
  await BUNDLERS[bundler](entry, isAliased)
  return printedBy(join(output, 'bundle.cjs'))
}

describe.each([
  ['json-schema-conjoin', 'import'],
  ['json-schema-conjoin', 'require'],
  ['json-schema-conjoin/fastify', 'import'],
  ['json-schema-conjoin/fastify', 'require']
])('%s by %s', (name, way) => {
  const file = name.replace('/', '-')
  const entry =
    way === 'import'
      ? program(
          `${file}.mjs`,
          `import * as all from '${name}'\nimport run from './every-call.cjs'\nconsole.log(run(all))`
        )
      : program(`${file}.cjs`, `console.log(require('./every-call.cjs')(require('${name}')))`)
  const inNode = printedBy(entry)

  test('gives results and the errors of the library in Node', () => {
    expect(JSON.parse(inNode)[0]).toEqual({ result: { multipleOf: 0.5 } })
    expect(JSON.parse(inNode).filter(({ code }) => code).length).toBeGreaterThan(5)
    expect(inNode).not.toContain('TypeError')
  })

  test.each(Object.keys(BUNDLERS))('gives the same through %s', async (bundler) => {
    expect(JSON.parse(await printedByBundle(bundler, entry))).toEqual(JSON.parse(inNode))
  })
})

describe('fast-json-stringify with the swap and the alias', () => {
  // The original throws on this schema.
  const entry = program(
    'serialize.cjs',
    `const allOf = ['number', 'integer'].map((type) => ({ type: 'object', properties: { id: { type } } }))
    console.log(require('fast-json-stringify')({ allOf })({ id: 7, secret: 1 }))`
  )

  test.each(Object.keys(BUNDLERS))('serializes, and holds only default mode, through %s', async (bundler) => {
    expect(await printedByBundle(bundler, entry, true)).toBe('{"id":7}\n')
    const bundle = readFileSync(join(output, 'bundle.cjs'), 'utf8')
    expect(['JSON_SCHEMA_LIMIT_EXCEEDED', 'the search passed its limit'].map((text) => bundle.includes(text))).toEqual([
      true,
      false
    ])
  })

  test('the guide has those settings', () => {
    const guide = readFileSync(join(CHECKOUT, 'docs/from-fastify.md'), 'utf8')
    const [{ find, replacement }] = ALIASES.entries
    const maps = [ALIASES.esbuild, ALIASES.webpack].flatMap(Object.entries).map(([from, to]) => `'${from}': '${to}'`)
    for (const setting of [...maps, `find: ${find}, replacement: '${replacement}'`]) expect(guide).toContain(setting)
  })
})
