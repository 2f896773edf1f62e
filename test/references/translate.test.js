import { expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { table } from '../helpers/exact.js'
import { all, def, DRAFT_04, DRAFT_07, DRAFT_2019, DRAFT_2020, needs, ref, string } from '../../support/schemas.js'

const NEW = { $schema: DRAFT_2020 }
const rows = (list) =>
  list.map(([title, $schema, old, translated]) => [title, [{ $schema, ...old }, NEW], { ...NEW, ...translated }])

table(
  'to 2020-12',
  rows([
    ['tuples', DRAFT_07, { items: [string], additionalItems: false }, { prefixItems: [string], items: false }],
    ['additionalItems without a tuple', DRAFT_07, { items: string, additionalItems: false }, { items: string }],
    [
      'flags on bounds',
      DRAFT_04,
      { minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false },
      { exclusiveMinimum: 1, maximum: 5 }
    ],
    [
      'dependencies',
      DRAFT_07,
      { dependencies: { a: ['b'], c: needs('d') } },
      { dependentRequired: { a: ['b'] }, dependentSchemas: { c: needs('d') } }
    ],
    [
      'id',
      DRAFT_04,
      { items: { id: 'https://e.test/i' }, not: ref('https://e.test/i') },
      { items: { $id: 'https://e.test/i' }, not: ref('https://e.test/i') }
    ],
    ['fragment ids', DRAFT_07, { items: { $id: '#i' }, not: ref('#i') }, { items: { $anchor: 'i' }, not: ref('#i') }],
    [
      'keywords beside $ref',
      DRAFT_07,
      { not: string, items: { ...ref('#/not'), minLength: 1, title: 't' } },
      { not: string, items: { ...ref('#/not'), title: 't' } }
    ],
    [
      'pointers into what was renamed',
      DRAFT_07,
      { items: [string], not: ref('#/items/0') },
      { prefixItems: [string], not: ref('#/prefixItems/0') }
    ],
    [
      'keywords that meant nothing',
      DRAFT_04,
      { const: 1, if: true, then: false, prefixItems: [false], ...string },
      string
    ],
    [
      'contains, which unevaluatedItems did not see',
      DRAFT_2019,
      { contains: string, unevaluatedItems: false },
      { not: { not: { contains: string } }, items: false }
    ],
    [
      '$recursiveRef',
      DRAFT_2019,
      { $recursiveAnchor: true, items: { $recursiveRef: '#' } },
      { items: def('root'), $defs: { root: { items: def('root') } } }
    ],
    ['an input that declares nothing', undefined, { items: [string] }, { prefixItems: [string] }]
  ])
)

test('a draft-04 resource inside a newer schema is read as draft-04', () => {
  const old = {
    $schema: DRAFT_04,
    id: 'old',
    ...all({ minimum: 1, exclusiveMinimum: true }, { const: 1 }, { const: 2 })
  }
  expect(mergeAllOf({ ...NEW, items: ref('old'), $defs: { old } }).$defs.old).toEqual({
    $id: 'old',
    exclusiveMinimum: 1
  })
})

test('the members of an allOf count as inputs', () => {
  expect(mergeAllOf(all({ $schema: DRAFT_07, items: [string] }, { ...NEW, items: { minLength: 1 } }))).toEqual({
    ...NEW,
    prefixItems: [{ ...string, minLength: 1 }],
    items: { minLength: 1 }
  })
})
