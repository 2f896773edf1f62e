import { describe, expect, test, vi } from 'vitest'
import { findConflicts, mergeAllOf } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, def, DRAFT_07, DRAFT_2020, has, needs, number, ref, string } from '../../support/schemas.js'

const flatten = (schema, options) => mergeAllOf(deepFreeze(schema), deepFreeze(options))
const SITE = 'https://e.test'

describe('root', () => {
  test('an input’s $id is the base of its references', () => {
    const root = { $defs: { a: { $id: 'base.json', ...string }, b: { $id: 'parts/base.json', ...number } } }
    const $id = 'parts/wheel.json'
    expect(flatten({ $id, ...all(ref('base.json'), { minimum: 1 }) }, { root })).toEqual({ $id, ...number, minimum: 1 })
  })

  test('a reference that is copied out of it still leads into it', () => {
    const root = { $id: `${SITE}/root`, $defs: { C: string, B: { items: def('C') } } }
    const input = { $id: 'a', ...all(ref('root#/$defs/B'), { minItems: 1 }), $defs: { C: number } }
    expect(flatten(input, { root }).items).toEqual(ref(`${SITE}/root#/$defs/C`))
  })

  test('a fragment of it stays a fragment', () => {
    const root = { $id: `${SITE}/root`, $defs: { C: string, B: { items: def('C') } } }
    expect(flatten(all(def('B'), { minItems: 1 }), { root }).items).toEqual(def('C'))
  })

  test('a resource in an older draft is translated', () => {
    const root = { $schema: DRAFT_2020, $defs: { old: { $schema: DRAFT_07, $id: 'old', dependencies: { a: ['b'] } } } }
    expect(flatten(all(ref('old'), needs('c')), { root })).toEqual({ dependentRequired: { a: ['b'] }, ...needs('c') })
  })

  test('a resource in a newer draft stays a reference', () => {
    const root = { $schema: DRAFT_07, definitions: { a: { $schema: DRAFT_2020, $id: 'new', prefixItems: [string] } } }
    expect(flatten(all(ref('new'), { minItems: 1 }), { root })).toEqual({ minItems: 1, allOf: [ref('new')] })
  })

  test.each(['tree', 'strict'])('%s, which takes part in a dynamic scope, stays a reference', (name) => {
    const tree = { $id: 'tree', $dynamicAnchor: 'node', items: { $dynamicRef: '#node' } }
    const root = { $defs: { tree, strict: { $id: 'strict', $dynamicAnchor: 'node', $ref: 'tree', minItems: 1 } } }
    expect(flatten(all(ref(name), { maxItems: 2 }), { root })).toEqual({ maxItems: 2, ...ref(name) })
  })

  test('a pointer into an allOf is replaced, also with keywords beside it', () => {
    const root = { openapi: '3.0.3', components: { schemas: { A: all({ type: 'object', ...needs('a') }) } } }
    const items = { $ref: '#/components/schemas/A/allOf/0', type: 'object' }
    expect(flatten({ items }, { root })).toEqual({ items: { type: 'object', ...needs('a') } })
  })

  test('a map of schemas in its place gives a note that points to the option', () => {
    const onNote = vi.fn()
    mergeAllOf(all(ref('named'), string), { root: { named: { $id: 'named' } }, onNote })
    expect(onNote.mock.calls).toEqual([
      [{ kind: 'unresolved', path: '', message: expect.stringContaining('"schemas"') }]
    ])
  })
})

describe('schemas', () => {
  const files = {
    'parts/frame.json': has({ finish: ref('../lists/finish.json'), size: def('size') }, { $defs: { size: number } }),
    './lists/finish.json': string,
    'bikes/road.json': all(ref('../parts/frame.json'), needs('size'))
  }

  test('files by relative path', () => {
    expect(flatten(all(ref('parts/frame.json'), needs('size')), { schemas: files }).properties).toEqual({
      finish: ref('lists/finish.json'),
      size: ref('parts/frame.json#/$defs/size')
    })
  })

  test('an input that is one of the files is read, and written, from its place', () => {
    expect(flatten(files['bikes/road.json'], { schemas: files }).properties).toEqual({
      finish: ref('../lists/finish.json'),
      size: ref('../parts/frame.json#/$defs/size')
    })
  })

  test('Fastify’s getSchemas()', () => {
    const schemas = { user: { $id: 'user', ...has({ id: string }) } }
    expect(merge([ref('user#'), needs('id')], { schemas })).toEqual(has({ id: string }, needs('id')))
  })

  test('a reference back into the input follows its target', () => {
    const schemas = [{ $id: `${SITE}/list`, items: ref('main#/allOf/1') }]
    const flat = flatten({ $id: `${SITE}/main`, ...all(ref('list'), { maxItems: 2 }) }, { schemas })
    expect(flat).toEqual({ $id: `${SITE}/main`, items: def('allOf1'), maxItems: 2, $defs: { allOf1: { maxItems: 2 } } })
  })

  test('findConflicts reads them for each input', () => {
    expect(findConflicts([ref('a'), number, ref('a')], { schemas: { a: string } })[0].inputs).toEqual([0, 1, 2])
  })
})

test.each([`${SITE}/a/b/../~s#/$defs/n`, 'HTTPS://E.TEST/a/~s#/$defs/n', `${SITE}/a/%7Es#/$defs/n`, '#%6E'])(
  '%s is normalised',
  ($ref) => {
    const input = { $id: `${SITE}/a/~s`, items: { $ref }, $defs: { n: { $anchor: 'n', ...number } } }
    expect(merge([{ items: { minimum: 1 }, $defs: { m: { $anchor: 'n' } } }, input]).items).toEqual({
      minimum: 1,
      ...number
    })
  }
)

test('defaultMapping and bare names follow a component that is renamed', () => {
  const pet = (A) => ({ components: { schemas: { A } } })
  const discriminator = { propertyName: 'k', mapping: { a: 'A' }, defaultMapping: '#/components/schemas/A' }
  const renamed = '#/components/schemas/A_2'
  expect(merge([pet(string), { ...pet(number), discriminator }]).discriminator).toEqual({
    propertyName: 'k',
    mapping: { a: renamed },
    defaultMapping: renamed
  })
})
