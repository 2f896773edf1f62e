// Documents in the option `schemas` that refer back into an input, or that two inputs read differently.
import { expect, test } from 'vitest'
import { checkSubset, findBreaks, mergeAllOf, mergeSchemas, simplify } from '../../src/index.js'
import { def, DRAFT_07, DRAFT_2020, has, nothing, number, ref, string } from '../../support/schemas.js'
import { compile } from '../../support/validator.js'

const listOf = (pointer) => ({ $id: 'urn:x:list', items: ref(`urn:x:main#${pointer}`) })

test('a shared document means what each input makes of it', () => {
  const main = (id) => ({ $id: 'urn:x:main', $ref: 'urn:x:list', $defs: { id } })
  const options = { schemas: [listOf('/$defs/id')] }
  expect(checkSubset(main(string), main(number), options)).toMatchObject({ answer: 'no', path: '/0' })
  expect(findBreaks(main(string), main(number), options)).toMatchObject([{ schemaPath: '#/$defs/id/type' }])
  expect(checkSubset(main(string), main(string), options).answer).toBe('yes')
})

test('a shared document without $schema is read in the dialect of each input', () => {
  const [old, recent] = [DRAFT_07, DRAFT_2020].map(($schema) => ({ $schema, allOf: [ref('urn:x:shared')] }))
  const options = { schemas: { 'urn:x:shared': { dependentRequired: { a: ['b'] } } } }
  expect(checkSubset(old, recent, options)).toMatchObject({ answer: 'no', counterexample: { a: null } })
  expect(checkSubset(recent, old, options).answer).toBe('yes')
})

test.each([
  ['/anyOf/1', { type: 'array', anyOf: [nothing, string, ref('urn:x:list'), { maxItems: 0 }] }],
  ['/allOf/1/$defs/a', { allOf: [ref('urn:x:list'), { $defs: { a: string } }] }],
  ['/properties/a', has({ a: string }, { allOf: [ref('urn:x:list'), has({ a: { minLength: 2 } })] })],
  ['/$defs/unused', { $ref: 'urn:x:list', $defs: { unused: string } }]
])('%s keeps its meaning in every call that rewrites', async (pointer, rest) => {
  const schema = { $id: 'urn:x:main', ...rest }
  const schemas = [listOf(pointer)]
  const data = [[], [1], ['a'], ['ab'], [null], [[]], { a: 'a' }, { a: 'ab' }]
  const verdicts = async (own) => data.map(await compile({ $ref: 'urn:x:main' }, '2020-12', [own, ...schemas]))
  for (const result of [
    simplify(schema, { schemas }),
    simplify(schema, { schemas, refs: 'inline', unions: 'distribute' }),
    mergeAllOf(schema, { schemas }),
    mergeSchemas([schema, {}], { exact: true, schemas })
  ]) {
    expect(await verdicts(result)).toEqual(await verdicts(schema))
  }
})

test('a dangling reference that the definitions of another input catch is noted', () => {
  const notes = []
  mergeSchemas([has({ a: def('X') }), { $defs: { X: string } }], { exact: true, onNote: (note) => notes.push(note) })
  expect(notes).toMatchObject([{ kind: 'unresolved', message: expect.stringContaining('a definition from another') }])
})
