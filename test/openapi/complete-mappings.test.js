import { flatten, named } from '../helpers/openapi.js'
import { expect, test } from 'vitest'
import { all, has, string } from '../../support/schemas.js'

const discriminator = { propertyName: 'kind' }
const child = (base, name) => all(named(base), has({ [name]: string }))

test('a base’s discriminator is not inherited, and its mapping gets the children that it lacks', () => {
  const Pet = has({ kind: string }, { discriminator: { ...discriminator, mapping: { cat: 'Cat' } } })
  const [schemas] = flatten({
    Pet,
    Cat: child('Pet', 'a'),
    Dog: child('Pet', 'b'),
    Pug: child('Dog', 'c'),
    Alias: named('Pet')
  })
  expect(schemas.Pet.discriminator.mapping).toEqual({ cat: 'Cat', Dog: named('Dog').$ref, Pug: named('Pug').$ref })
  expect(schemas.Pug).toEqual(has({ kind: string, b: string, c: string }))
})

test('so too if it stands in a member of the base', () => {
  const [schemas] = flatten({ Pet: all(has({ kind: string }), { discriminator }), Cat: child('Pet', 'a') })
  expect(schemas.Pet.discriminator).toEqual({ ...discriminator, mapping: { Cat: named('Cat').$ref } })
})

test('a child whose base lists it stays as written, unless lenient', () => {
  const schemas = { Pet: has({ kind: string }, { oneOf: [named('Cat')], discriminator }), Cat: child('Pet', 'a') }
  expect(flatten(schemas)).toEqual([schemas, ['kept Cat']])
  expect(flatten(schemas, { lenient: true })).toEqual([
    { ...schemas, Cat: has({ kind: string, a: string }) },
    ['lenient Cat']
  ])
})
