import { expect, test } from 'vitest'
import { resolveAddress } from '../../src/json/uri.js'

test.each(['', 'g', './g', 'g/', '/g', '//g/h', '?y', 'g?y', '../g', '../../../g', 'g/../h', '.', '..', 'urn:x'])(
  'resolves %j as URL does',
  (address) => {
    expect(resolveAddress(address, 'http://a/b/c/d?q')).toBe(new URL(address, 'http://a/b/c/d?q').href)
  }
)

test('resolves against a relative base', () => {
  expect([resolveAddress('b.json', 'x/a.json'), resolveAddress('../b.json', '')]).toEqual(['x/b.json', '../b.json'])
})
