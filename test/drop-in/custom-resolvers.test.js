import { describe, expect, test, vi } from 'vitest'
import { defaultResolver, keywordsResolvers, LimitError, MergeError, mergeSchemas } from '../../src/index.js'

describe.each([false, true])('exact: %s', (exact) => {
  const merge = (schemas, options) => mergeSchemas(schemas, Object.freeze({ exact, ...options }))

  test('a resolver gets the values that are present, the schemas and the filled-in options', () => {
    const schemas = [{ rank: 1 }, { title: 'x' }, { rank: 2 }]
    const rank = vi.fn((keyword, values, merged) => (merged[keyword] = Math.min(...values)))
    expect(merge(schemas, { resolvers: { rank }, mine: 7 })).toEqual({ rank: 1, title: 'x' })
    const [keyword, values, , parents, options] = rank.mock.calls[0]
    expect([keyword, values, parents]).toEqual(['rank', [1, 2], schemas])
    expect(options).toEqual({ exact, mine: 7, defaultResolver, resolvers: { ...keywordsResolvers, rank } })
  })

  test('it is called for a lone value, wherever two schemas meet', () => {
    const minimum = (keyword, values, merged) => (merged[keyword] = values[0] + 100)
    const merged = merge([{ minimum: 1, items: { minimum: 2 }, not: { minimum: 3 } }, { items: { title: 'x' } }], {
      resolvers: { minimum }
    })
    expect(merged).toEqual({ minimum: 101, items: { minimum: 102, title: 'x' }, not: { minimum: 3 } })
  })

  test('a built-in serves under another keyword, directly or through a default resolver', () => {
    const schemas = [
      { low: 1, tags: ['a'], inner: { minimum: 1 } },
      { low: 2, tags: ['b'], inner: { maximum: 3 } }
    ]
    const like = { tags: 'required', inner: 'propertyNames' }
    const fallback = (keyword, ...rest) => keywordsResolvers[like[keyword]](keyword, ...rest)
    expect(merge(schemas, { resolvers: { low: keywordsResolvers.minimum }, defaultResolver: fallback })).toEqual({
      low: 2,
      tags: ['a', 'b'],
      inner: { minimum: 1, maximum: 3 }
    })
  })

  test('it can merge again, and the root $id stays at the root', () => {
    const inner = (keyword, values, merged, _, options) => (merged[keyword] = mergeSchemas(values, options))
    const schemas = [1, 2].map((minimum) => ({ $id: 'a', inner: { $id: 'b', inner: { minimum } } }))
    expect(merge(schemas, { resolvers: { inner } })).toEqual({ $id: 'a', inner: { inner: { minimum: 2 } } })
  })

  test('it can hand changed options to the default resolver', () => {
    const lenient = (keyword, values, merged, parents, options) =>
      defaultResolver(keyword, values, merged, parents, { ...options, onConflict: 'skip' })
    expect(merge([{ a: 1, b: 1 }, { a: 2 }], { defaultResolver: lenient })).toEqual({ b: 1 })
  })

  test('it overrules what the built-ins would conclude', () => {
    const unite = (keyword, values, merged) => (merged[keyword] = values.flat())
    const schemas = [{ anyOf: [{ enum: [1] }] }, { anyOf: [{ enum: [2] }] }]
    expect(merge(schemas, { resolvers: { enum: unite } })).toEqual({ anyOf: [{ enum: [1, 2] }] })
  })

  test('assigning to __proto__ makes an own key', () => {
    const first = (keyword, values, merged) => (merged[keyword] = values[0])
    const merged = merge([JSON.parse('{"__proto__":{"a":1}}'), { title: 'x' }], { defaultResolver: first })
    expect(Object.getPrototypeOf(merged)).toBe(Object.prototype)
    expect(Object.keys(merged)).toContain('__proto__')
  })

  test('a resolver that merges a cycle again meets the nesting limit', () => {
    const inner = (keyword, values, merged, _, options) => (merged[keyword] = mergeSchemas(values, { ...options }))
    const schemas = [{}, {}].map((schema) => Object.assign(schema, { inner: schema }))
    expect(() => merge(schemas, { resolvers: { inner } })).toThrow(LimitError)
  })
})

test('a MergeError from a resolver prunes a branch, and one that it catches does not', () => {
  const schemas = [{ anyOf: [{ type: 'string' }, { type: 'null' }] }, { anyOf: [{ type: 'null' }] }]
  const strict = (...all) => keywordsResolvers.type(...all)
  const forgiving = (keyword, values, merged, ...rest) => {
    try {
      strict(keyword, values, merged, ...rest)
    } catch (error) {
      merged.clash = error instanceof MergeError
    }
  }
  expect(mergeSchemas(schemas, { resolvers: { type: strict } })).toEqual({ anyOf: [{ type: 'null' }] })
  expect(mergeSchemas(schemas, { resolvers: { type: forgiving } })).toEqual({
    anyOf: [{ clash: true }, { type: 'null' }]
  })
})

test('a built-in works outside any merge', () => {
  const merged = {}
  keywordsResolvers.not('not', [{ minimum: 1 }, { minimum: 2 }], merged, [], {})
  expect(merged).toEqual({ not: { minimum: 2 } })
})
