import { expect, test } from 'vitest'
import { addressFrom, resolveAddress } from '../../src/json/uri.js'

test.each(['', 'g', './g', 'g/', '/g', '//g/h', '?y', 'g?y', '../g', '../../../g', 'g/../h', '.', '..', 'urn:x'])(
  'resolves %j as URL does',
  (address) => {
    expect(resolveAddress(address, 'http://a/b/c/d?q')).toBe(new URL(address, 'http://a/b/c/d?q').href)
  }
)

test('resolves against a relative base', () => {
  expect([resolveAddress('b.json', 'x/a.json'), resolveAddress('../b.json', '')]).toEqual(['x/b.json', '../b.json'])
})

test.each([
  ['HTTPS://User@E.Test/a/b/../S', 'https://User@e.test/a/S'],
  ['https://e.test/%7euser/%c3%a9?q=/../x', 'https://e.test/~user/%C3%A9?q=/../x']
])('normalises %s', (address, expected) => {
  expect(resolveAddress(address, '')).toBe(expected)
})

test.each([
  ['lists/a.json', 'parts/b.json', '../lists/a.json'],
  ['x/lists/a.json', 'x/parts/b.json', '../lists/a.json'],
  ['parts/a.json', 'parts/b.json', 'a.json'],
  ['', 'b.json', undefined]
])('writes %j from %j', (address, base, expected) => {
  expect(addressFrom(address, base)).toBe(expected)
})
