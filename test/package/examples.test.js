// Runs the programs in examples/.
import { ToolSchema } from '@modelcontextprotocol/sdk/types.js'
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, describe, expect, test } from 'vitest'
import { scratch } from '../../support/scratch.js'
import { api, named, swagger } from '../helpers/openapi.js'
import { integer, number, object, record, ref } from '../../support/schemas.js'

const root = new URL('../..', import.meta.url)
const example = (name) =>
  execFileSync(process.execPath, [`examples/${name}.js`], { cwd: root, encoding: 'utf8', stdio: 'pipe' })

test('examples/merge.js', () => {
  expect(JSON.parse(example('merge')).properties.age).toEqual({ type: 'integer', minimum: 16 })
})

test('examples/fastify.js', () => {
  expect(example('fastify').match(/\{.*/g).map(JSON.parse)).toEqual([
    { nickname: '', code: 7 },
    { by: { id: 1, name: 'Ada', hash: 'x' } },
    { nickname: null, code: '007' },
    { by: { id: 1, name: 'Ada' } }
  ])
})

test('examples/openapi.js', () => {
  const { Pet, Dog, Kennel } = JSON.parse(example('openapi'))
  expect(Dog).toEqual({
    type: 'object',
    properties: { ...Pet.properties, barks: { type: 'boolean' } },
    required: ['kind', 'barks']
  })
  expect(Kennel.properties.parts).toEqual({ type: 'array', items: { $ref: '#/components/schemas/Kennel' } })
  expect(Pet.discriminator.mapping).toEqual({ Dog: '#/components/schemas/Dog' })
})

test('examples/contracts.js', () => {
  expect(example('contracts').trim().split('\n')).toEqual([
    expect.stringMatching(
      /^conflict: At \/properties\/id, web has "type": "string", but billing has "type": "integer"/
    ),
    'conflicts once billing has changed: 0',
    'version 1 satisfies them all: yes',
    'version 2, web: yes',
    'version 2, billing: no. At /total, version 2 allows null, but billing needs "type": "number".',
    'version 2, search: yes',
    expect.stringMatching(/^fixture: \{"id":"ord-\d{4}","total":[\d.]+,"currency"/),
    expect.stringMatching(/^fixture in dollars: .*"currency":"USD"/)
  ])
})

test('examples/tool-schema.js', () => {
  const tool = JSON.parse(example('tool-schema'))
  expect(ToolSchema.parse(tool)).toEqual(tool)
  expect(JSON.stringify(tool)).not.toMatch(/"(\$ref|\$defs|allOf|anyOf|oneOf)"/)
  const { type, properties, required } = tool.inputSchema
  expect([type, properties.op.enum, required]).toEqual(['object', ['move', 'look'], ['op', 'to', 'robot']])
  expect(Object.keys(properties.to.properties)).toEqual(['x', 'y'])
})

describe('examples/breaking-changes.js', () => {
  const run = (...files) =>
    spawnSync(process.execPath, ['examples/breaking-changes.js', ...files], { cwd: root, encoding: 'utf8' })
  const lines = ({ stdout }, start) => stdout.split('\n').filter((line) => line.trim().startsWith(start))
  const folder = scratch()
  afterAll(() => rmSync(folder, { recursive: true }))

  test('prints each break of its own documents once, with the operations that it affects', () => {
    const result = run()
    expect(result.status).toBe(1)
    expect(lines(result, 'affects')).toEqual(['  affects: POST /orders', '  affects: POST /orders, GET /orders/{id}'])
    expect(lines(result, 'counterexample')[0]).toBe('  counterexample: {"total":0}')
  })

  test('drops the breaks whose ids are accepted', () => {
    const [first, second] = lines(run(), 'id: ').map((line) => line.trim().slice(4))
    const accepting = (...ids) => {
      writeFileSync(join(folder, 'accepted.txt'), ids.join('\r\n'))
      return run('examples/shop-1.yaml', 'examples/shop-2.yaml', join(folder, 'accepted.txt'))
    }
    expect(lines(accepting(first), 'id: ')).toEqual([`  id: ${second}`])
    expect(accepting(first, second)).toMatchObject({ status: 0, stdout: 'Breaks: 0\n' })
  })

  describe('--update', () => {
    const [old, next, later, list] = ['old.json', 'next.json', 'later.json', 'list.txt'].map((name) =>
      join(folder, name)
    )
    const write = (file, a, more) => {
      const schema = { anyOf: [named('A'), named('B')] }
      const paths = { '/a': { get: { responses: { 200: { content: { 'application/json': { schema } } } } } }, ...more }
      writeFileSync(
        file,
        JSON.stringify(
          api(
            { A: { ...object({ a: integer, s: named('B') }, { required: ['a'] }), ...a }, B: record({ w: integer }) },
            { openapi: '3.1.0', paths }
          )
        )
      )
    }
    write(old, {}, { '/b': { get: {} } })
    write(next, { type: ['object', 'null'] })
    write(later, { type: ['object', 'null', 'boolean'] })
    // The ids that version 0.4.0 gave for `old` and `next`.
    const stored = ['GET /b removed', 'response GET /a 200 response /anyOf']
    const text = `\uFEFF# Agreed with the web team\r\n${stored[0]}\r\n\r\n  # Null for a draft\r\n${stored[1]}\r\n`

    test('carries a stored list over, after which a further break fails', () => {
      writeFileSync(list, text)
      expect(run(old, next, list).status).toBe(1)
      const update = run(old, next, list, '--update')
      expect([update.status, lines(update, 'Dropped'), lines(update, 'id: ').length]).toEqual([
        0,
        [`Dropped: ${stored[1]}`],
        1
      ])
      const [first, second] = lines(run(old, next), 'fingerprint: ')
        .map((line) => line.trim().slice(13))
        .sort()
      const result = text.replace(stored[0], first).replace(stored[1], second)
      expect(readFileSync(list, 'utf8')).toBe(result)
      expect(run(old, next, list)).toMatchObject({ status: 0, stdout: 'Breaks: 0\n' })
      expect([run(old, next, list, '--update').stdout, readFileSync(list, 'utf8')]).toEqual([
        'Newly accepted: 0\n',
        result
      ])
      expect(lines(run(old, later, list), 'id: ')).toEqual(lines(update, 'id: '))
    })

    test('leaves the list as it was if it fails', () => {
      writeFileSync(list, text)
      expect([run(old, 'package.json', list, '--update').status, readFileSync(list, 'utf8')]).toEqual([2, text])
      expect([
        run(old, next, '--update').status,
        run(old, next, join(folder, 'no/list.txt'), '--update').status
      ]).toEqual([2, 2])
    })
  })

  test('passes a document against itself, and fails on a file that is none', () => {
    expect(run('examples/shop-2.yaml', 'examples/shop-2.yaml')).toMatchObject({ status: 0, stdout: 'Breaks: 0\n' })
    expect(run('package.json', 'package.json')).toMatchObject({ status: 2, stdout: '' })
  })

  test('follows references into other files, says where a field is gone, and names a stale id', () => {
    const files = Object.entries({ old: '{ id: {}, total: {} }', new: '{ id: {} }' }).map(([name, properties]) => {
      mkdirSync(join(folder, name))
      writeFileSync(join(folder, name, 'order.yaml'), `properties: ${properties}`)
      const paths = '{ /a: { get: { responses: { 200: { schema: { $ref: order.yaml } } } } } }'
      writeFileSync(join(folder, name, 'api.yaml'), `swagger: '2.0'\npaths: ${paths}`)
      return join(folder, name, 'api.yaml')
    })
    writeFileSync(join(folder, 'stale.txt'), 'GET /b removed')
    const result = run(...files, join(folder, 'stale.txt'))
    expect([result.status, lines(result, 'before'), lines(result, 'This accepted')]).toEqual([
      1,
      ['  before: order.yaml#/properties/total'],
      ['This accepted id matches nothing any more: GET /b removed']
    ])

    writeFileSync(join(folder, 'new/order.yaml'), 'a: [')
    expect(run(...files)).toMatchObject({ status: 2, stderr: expect.stringContaining('new/order.yaml: ') })
    rmSync(join(folder, 'new/order.yaml'))
    expect(run(...files)).toMatchObject({ status: 2, stderr: expect.stringContaining('new/order.yaml: ENOENT') })
  })

  test('reads Swagger 2.0 in JSON, requests one way and responses the other', () => {
    const schema = ref('#/definitions/A')
    const paths = { '/a': { put: { parameters: [{ in: 'body', schema }], responses: { 200: { schema } } } } }
    const files = [integer, number].map((a, i) => {
      writeFileSync(join(folder, `${i}.json`), JSON.stringify(swagger({ A: record({ a }) }, { paths })))
      return join(folder, `${i}.json`)
    })
    const place = '#/definitions/A/properties/a/type'
    expect(lines(run(...files), 'id')).toEqual([`  id: response ${place}`])
    expect(lines(run(...files.reverse()), 'id')).toEqual([`  id: request ${place}`])
  })

  test.each(['js-yaml', 'js-yaml-5'])('a copy finds a break behind a merge key, with %s', (loader) => {
    const loaderUrl = pathToFileURL(createRequire(import.meta.url).resolve(loader))
    const script = readFileSync(new URL('examples/breaking-changes.js', root), 'utf8')
      .replace("import * as yaml from 'js-yaml'", `import yaml from '${loaderUrl}'`)
      .replace("'json-schema-conjoin'", `'${new URL('dist/index.js', root)}'`)
    writeFileSync(join(folder, 'copy.mjs'), script)
    for (const type of ['string', 'integer']) {
      const paths = '{ /a: { get: { responses: { 200: { schema: { <<: *id } } } } } }'
      writeFileSync(join(folder, `${type}.yaml`), `swagger: '2.0'\nx-id: &id { type: ${type} }\npaths: ${paths}`)
    }
    const result = spawnSync(process.execPath, ['copy.mjs', 'string.yaml', 'integer.yaml'], {
      cwd: folder,
      encoding: 'utf8'
    })
    expect(lines(result, 'id')).toEqual(['  id: response GET /a 200 response /type'])
  })
})
