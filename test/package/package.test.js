import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { bundle, kilobytes } from '../../support/bundle.js'
import * as fastify from '../../src/fastify.js'
import * as library from '../../src/index.js'

const cwd = new URL('../..', import.meta.url)

// Inside the package, its own name resolves through "exports" as it does for a user.
test.each([
  ['commonjs', `const { mergeSchemas } = require('json-schema-conjoin')`],
  ['commonjs', `const { mergeSchemas } = require('json-schema-conjoin/index.js')`],
  ['commonjs', `const { mergeSchemas } = require('json-schema-conjoin').default`],
  ['module', `import { mergeSchemas } from 'json-schema-conjoin'`],
  ['module', `import { mergeSchemas } from 'json-schema-conjoin/index.js'`],
  ['module', `import library from 'json-schema-conjoin'; const { mergeSchemas } = library`]
])('loads in %s: %s', (type, load) => {
  const script = `${load}; console.log(JSON.stringify(mergeSchemas([{ minimum: 1 }, { minimum: 2 }])))`
  expect(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { cwd, encoding: 'utf8' }).trim()).toBe(
    '{"minimum":2}'
  )
})

const BUILT = readdirSync(new URL('dist', cwd)).filter((file) => /\.c?js$/.test(file))

test.each(BUILT)('dist/%s loads only our own files and evaluates no text', (file) => {
  const code = readFileSync(new URL(`dist/${file}`, cwd), 'utf8')
  const loaded = Array.from(
    code.matchAll(/(?:\brequire\(|^(?:import .*|\}) from |^import )\s*["'](.*?)["']/gm),
    ([, name]) => name
  )
  expect(loaded.filter((name) => !BUILT.includes(name.replace('./', '')))).toEqual([])
  expect(code).not.toMatch(/\b(import|eval|Function)\(|\brequire\((?!\s*["'])/)
})

test.each([
  ['commonjs', `const merge = require('json-schema-conjoin')`],
  ['commonjs', `const merge = require('json-schema-conjoin').default`],
  ['module', `import merge from 'json-schema-conjoin'`]
])('is a function in %s: %s', (type, load) => {
  const script = `${load}; console.log(merge({ allOf: [{ title: 'a' }] }).title, typeof merge.options.resolvers.title)`
  expect(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { cwd, encoding: 'utf8' }).trim()).toBe(
    'a function'
  )
})

test('require gives every export', () => {
  expect(Object.keys(createRequire(import.meta.url)('json-schema-conjoin')).sort()).toEqual(
    [...Object.keys(library), 'options'].sort()
  )
})

test.each([
  ['json-schema-conjoin', library],
  ['json-schema-conjoin/fastify', fastify]
])('Node’s import of %s gives every export', (name, source) => {
  const script = `console.log(JSON.stringify(Object.entries(await import('${name}')).map(([key, value]) => [key, typeof value])))`
  const imported = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd }))
  expect(imported.sort()).toEqual(
    Object.entries(source)
      .map(([key, value]) => [key, typeof value])
      .sort()
  )
})

test('the default export of /fastify has its other exports', () => {
  const { default: object, ...named } = fastify
  expect(object).toEqual(named)
})

test('the three names of the main entry lead to the same files', () => {
  const { exports, typesVersions, types } = JSON.parse(readFileSync(new URL('package.json', cwd), 'utf8'))
  // As text, because the order of the conditions counts.
  for (const name of ['index', 'index.js']) {
    expect(JSON.stringify(exports[`./${name}`])).toBe(JSON.stringify(exports['.']))
    expect(typesVersions['*'][name]).toEqual([types])
  }
})

test('no two source files share a name, apart from the index of a folder', () => {
  const files = readdirSync(new URL('src', cwd), { recursive: true }).filter((file) => file.endsWith('.ts'))
  const names = files.map((file) => basename(file)).filter((name) => name !== 'index.ts')
  expect(names.filter((name, i) => names.indexOf(name) < i)).toEqual([])
})

test('a bundle holds only what it imports', () => {
  expect(kilobytes(bundle('{ MergeError }'))).toBeLessThan(1)
  expect(kilobytes(bundle('{ mergeSchemas }', 'json-schema-conjoin/fastify'))).toBeLessThanOrEqual(6)
  const hasSearch = (what) => bundle(what).includes('the search passed its limit')
  expect(['{ mergeSchemas, mergeAllOf, flattenOpenApi }', '{ findExample }'].map(hasSearch)).toEqual([false, true])
  const hasWords = (what) => bundle(what).includes('juniper')
  const others = '{ checkSubset, findBreaks, findConflicts, simplify, default }'
  expect([others, '{ findExample }'].map(hasWords)).toEqual([false, true])
})
