import { api } from '../helpers/openapi.js'
import { expect, test } from 'vitest'
import { flattenOpenApi } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, has, needs, string } from '../../support/schemas.js'

test('a dereferenced document keeps its objects shared and cyclic, and its bases are still bases', () => {
  const Pet = has({ kind: string }, { title: 'Pet', discriminator: { propertyName: 'kind' } })
  const Dog = all(Pet, has({}))
  Dog.allOf[1].properties.friend = Dog
  const paths = { '/a': { get: { responses: { 200: { content: { 'a/b': { schema: Dog } } } } } } }
  const { document } = flattenOpenApi(deepFreeze(api({ Pet, Dog }, { paths })))
  const { schemas } = document.components
  expect(Object.keys(document)).toEqual(['openapi', 'info', 'paths', 'components'])
  expect(Object.keys(schemas.Dog)).toEqual(['properties'])
  expect(schemas.Dog.properties.friend).toBe(schemas.Dog)
  expect(document.paths['/a'].get.responses[200].content['a/b'].schema).toBe(schemas.Dog)
  expect(Object.keys(schemas.Pet.discriminator.mapping)).toEqual(['Dog'])
})

test('a ring of 3,000 schemas, each used twice and none a component, fits on the stack', () => {
  const ring = Array.from({ length: 3000 }, () => all({ type: 'object' }, has({})))
  ring.forEach((schema, i) =>
    Object.assign(schema.allOf[1].properties, { a: ring[(i + 1) % 3000], b: ring[(i + 1) % 3000] })
  )
  ring[2999].allOf.push({ pattern: 'a' }, { pattern: 'b' })
  const { document, notes } = flattenOpenApi(api({ First: ring[0] }))
  const { First } = document.components.schemas
  expect(ring.reduce((schema) => schema.properties.a, First) === First).toBe(true)
  expect([Object.keys(First), First.properties.a === First.properties.b]).toEqual([['type', 'properties'], true])
  expect(notes.map(({ path }) => path)).toEqual([`/components/schemas/First${'/properties/a'.repeat(2999)}`])
})

test('a merge that recursion needs is a cycle too', () => {
  const [A, B] = [has({}, needs('a')), has({}, needs('b'))]
  for (const schema of [A, B]) schema.properties.next = schema
  const { schemas } = flattenOpenApi(api({ A, B, C: { items: all(A, B) } })).document.components
  expect(Object.keys(schemas)).toEqual(['A', 'B', 'C'])
  expect(schemas.C.items.required).toEqual(['a', 'b'])
  expect(schemas.C.items.properties.next).toBe(schemas.C.items)
})
