import { describe, expect, test, vi } from 'vitest'
import { mergeAllOf, MergeError } from '../../../src/index.js'
import { deepFreeze } from '../../helpers/freeze.js'
import { all, needs, number, string } from '../../../support/schemas.js'

const when = (condition, name) => ({ if: condition, then: needs(name) })

describe('resolvers', () => {
  const twice = (keyword, a, b) => ({ properties: { p: all({ [keyword]: a }, { [keyword]: b }, { [keyword]: a }) } })
  const resolved = (schema, resolvers) => mergeAllOf(deepFreeze(schema), { resolvers }).properties.p

  test('get the differing values, the path and the options', () => {
    const title = vi.fn((values) => values.join('+'))
    expect(resolved(twice('title', 'a', 'b'), { title })).toEqual({ title: 'a+b' })
    expect(title.mock.calls).toEqual([
      [['a', 'b'], ['properties', 'p', 'title'], expect.any(Function), { resolvers: { title } }, expect.any(Function)]
    ])
  })

  test('are not called for equal values', () => {
    expect(resolved(twice('title', 'a', 'a'), { title: () => 'called' })).toEqual({ title: 'a' })
  })

  test('can merge subschemas', () => {
    const contains = (values, _, mergeSchemas) => mergeSchemas(values)
    expect(resolved(twice('contains', string, { minLength: 1 }), { contains })).toEqual({
      contains: { ...string, minLength: 1 }
    })
  })

  test('do not hide a contradiction in a keyword beside theirs', () => {
    const schema = { properties: { p: all({ enum: [1], const: 1 }, { enum: [2], const: 2 }) } }
    expect(resolved(schema, { enum: (values) => values.flat() })).toBe(false)
  })

  test('can abort', () => {
    const minimum = (_values, _path, _merge, _options, abort) => abort()
    expect(resolved(twice('minimum', 1, 2), { minimum })).toEqual({ minimum: 1, ...all({ minimum: 2 }) })
  })

  test('report a conflict with undefined', () => {
    expect(() => resolved(twice('title', 'a', 'b'), { title: () => undefined })).toThrow(MergeError)
  })

  test.each([
    ['title', 'a', 'b', { mine: 'a' }],
    ['minimum', 1, 2, { mine: 2 }],
    ['required', ['a'], ['b'], { mine: ['a', 'b'] }],
    ['properties', { a: string }, { b: string }, { mine: { a: string, b: string } }],
    ['pattern', 'a', 'b', { mine: 'a', ...all({ mine: 'b' }) }]
  ])('the built-in for %s serves as defaultResolver', (name, a, b, expected) => {
    expect(resolved(twice('mine', a, b), { defaultResolver: mergeAllOf.options.resolvers[name] })).toEqual(expected)
  })

  test('a built-in can be called by the resolver that replaces it, and alone', () => {
    const { enum: builtIn } = mergeAllOf.options.resolvers
    expect(resolved(twice('enum', [1, 2], [2, 3]), { enum: (...given) => [...builtIn(...given), null] })).toEqual({
      enum: [2, null]
    })
    expect(builtIn([[1], [2]])).toBeUndefined()
  })

  test.each(['resolvers', 'complexResolvers'])('a combined one under %s', (option) => {
    const resolver = vi.fn((values, _, mergers) => ({
      if: values[0].if,
      then: mergers.then(values.map(({ then }) => then))
    }))
    const schema = all({ ...when(string, 'a'), title: 't' }, when(number, 'b'))
    expect(mergeAllOf(schema, { [option]: { if: { keywords: ['if', 'then'], resolver } } })).toEqual({
      title: 't',
      if: string,
      then: { required: ['a', 'b'] }
    })
    expect(resolver.mock.calls[0].slice(0, 2)).toEqual([[when(string, 'a'), when(number, 'b')], ['if']])
  })
})
