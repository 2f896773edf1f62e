import { describe, expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { deepFreeze } from '../helpers/freeze.js'
import { def, has, number, ref, string } from '../../support/schemas.js'
import { compile } from '../../support/validator.js'

const OLD = { dialect: 'draft-07' }

describe('in exact mode', () => {
  test.each([
    [
      '# goes on meaning its own input',
      [has({ a: ref('#') }), { required: ['a'] }],
      has({ a: def('root') }, { required: ['a'], $defs: { root: has({ a: def('root') }) } })
    ],
    [
      'a pointer to an unchanged place stays',
      [has({ a: string, b: ref('#/properties/a') }), { required: ['a'] }],
      has({ a: string, b: ref('#/properties/a') }, { required: ['a'] })
    ],
    [
      'a pointer to a changed place',
      [has({ a: string, b: ref('#/properties/a') }), has({ a: { minLength: 1 } })],
      has({ a: { ...string, minLength: 1 }, b: def('a') }, { $defs: { a: string } })
    ],
    [
      'a pointer to a member',
      [{ allOf: [{ minItems: 1 }], items: ref('#/allOf/0') }, { maxItems: 2 }],
      { items: def('allOf0'), minItems: 1, maxItems: 2, $defs: { allOf0: { minItems: 1 } } }
    ],
    [
      'a pointer to a moved place, escaped',
      [
        { allOf: [has({ 'a/b~%é #': string })], items: ref('#/allOf/0/properties/a~1b~0%25%C3%A9%20%23') },
        { maxItems: 2 }
      ],
      has({ 'a/b~%é #': string }, { items: ref('#/properties/a~1b~0%25%C3%A9%20%23'), maxItems: 2 })
    ],
    [
      'equal definitions are one',
      [
        { items: def('A'), $defs: { A: string } },
        { items: def('A'), $defs: { A: { ...string } } }
      ],
      { items: def('A'), $defs: { A: string } }
    ],
    [
      'a clashing name is changed',
      [
        { items: def('A'), $defs: { A: string } },
        { not: def('A'), $defs: { A: number } }
      ],
      { items: def('A'), not: def('A_2'), $defs: { A: string, A_2: number } }
    ],
    [
      'so is one that only looks equal',
      [
        { items: def('A'), $defs: { A: { not: def('B') }, B: string } },
        { not: def('A'), $defs: { A: { not: def('B') }, B: number } }
      ],
      {
        items: def('A'),
        not: def('A_2'),
        $defs: { A: { not: def('B') }, A_2: { not: def('B_2') }, B: string, B_2: number }
      }
    ],
    [
      'a clashing anchor',
      [
        { items: ref('#x'), $defs: { A: { $anchor: 'x', ...string } } },
        { not: ref('#x'), $defs: { B: { $anchor: 'x', ...number } } }
      ],
      { items: ref('#x'), not: def('B'), $defs: { A: { $anchor: 'x', ...string }, B: number } }
    ],
    [
      'an embedded resource stays one',
      [
        { items: ref('n.json'), $defs: { N: { $id: 'n.json', items: def('A'), $defs: { A: string } } } },
        { not: def('A'), $defs: { A: number } }
      ],
      {
        items: ref('n.json'),
        not: def('A'),
        $defs: { N: { $id: 'n.json', items: def('A'), $defs: { A: string } }, A: number }
      }
    ],
    [
      'a reference that meets a constraint',
      [{ items: def('A'), $defs: { A: string } }, { items: { minLength: 1 } }],
      { items: { ...string, minLength: 1 }, $defs: { A: string } }
    ],
    [
      'a reference that meets an annotation',
      [{ items: def('A'), $defs: { A: string } }, { items: { title: 't' } }],
      { items: { title: 't', ...def('A') }, $defs: { A: string } }
    ],
    [
      'the same, where the annotation would be ignored',
      [{ items: def('A'), $defs: { A: string } }, { items: { title: 't' } }],
      { items: { ...string, title: 't' }, $defs: { A: string } },
      OLD
    ],
    [
      'recursion on both sides',
      [
        { items: def('A'), $defs: { A: { items: def('A'), minItems: 1 } } },
        { items: def('B'), $defs: { B: { items: def('B'), maxItems: 2 } } }
      ],
      {
        items: def('A_B_merged'),
        $defs: {
          A: { items: def('A'), minItems: 1 },
          B: { items: def('B'), maxItems: 2 },
          A_B_merged: { items: def('A_B_merged'), minItems: 1, maxItems: 2 }
        }
      }
    ],
    [
      'recursion through both roots',
      [
        { items: ref('#'), minItems: 1 },
        { items: ref('#'), maxItems: 2 }
      ],
      { items: ref('#'), minItems: 1, maxItems: 2 }
    ],
    [
      'a fragment of the root document',
      [ref('#/components/schemas/A'), { minLength: 1 }],
      { ...string, minLength: 1 },
      { root: { components: { schemas: { A: string } } } }
    ],
    ['one reference that leads nowhere', [ref('far.json'), string], { ...string, ...ref('far.json') }],
    ['two of them', [ref('far.json'), ref('#/nowhere')], { allOf: [ref('far.json'), ref('#/nowhere')] }],
    [
      'one whose base is dropped',
      [{ $id: 'https://example.com/a/b.json', items: ref('../c.json#/x') }, string],
      { items: ref('https://example.com/c.json#/x'), ...string }
    ],
    ['nothing is put beside $ref in draft-07', [ref('far.json'), string], { ...string, allOf: [ref('far.json')] }, OLD],
    [
      'keywords beside $ref stay whole in draft-07',
      [{ items: { ...def('A'), minLength: 1 }, $defs: { A: string } }, { items: { maxLength: 2 } }],
      { items: { maxLength: 2, allOf: [{ ...def('A'), minLength: 1 }] }, $defs: { A: string } },
      OLD
    ],
    [
      'a dynamic reference with one possible target',
      [{ items: { $dynamicRef: '#x' }, $defs: { A: { $dynamicAnchor: 'x', ...string } } }, { items: { minLength: 1 } }],
      { items: { ...string, minLength: 1 }, $defs: { A: string } }
    ],
    [
      'data and names are no keywords',
      [has({ $ref: string, allOf: string }, { const: ref('#'), default: { allOf: [1] } }), { minProperties: 1 }],
      has({ $ref: string, allOf: string }, { const: ref('#'), default: { allOf: [1] }, minProperties: 1 })
    ]
  ])('%s', (_, schemas, expected, options) => {
    expect(merge(schemas, options)).toStrictEqual(expected)
  })

  test('inputs with open dynamic references stay whole, even under the same ids', async () => {
    const lists = (first, second) => ({
      $id: 'https://example.com/lists',
      if: { minItems: 2 },
      then: ref('long'),
      else: ref('short'),
      $defs: {
        list: { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } },
        long: { $id: 'long', $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', ...first } } },
        short: { $id: 'short', $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', ...second } } }
      }
    })
    const merged = merge([lists(number, string), lists({ minimum: 5 }, { minLength: 2 })])
    expect(merged.$defs.input0).toEqual(lists(number, string))
    const instances = [[5, 6], [1, 6], ['ab', 'cd'], ['ab'], ['a'], [7]]
    expect(instances.map(await compile(merged, '2020-12'))).toEqual([true, false, false, true, false, false])
  })

  test('cyclic objects give a cyclic result', () => {
    const cyclic = (rest) => {
      const schema = has({}, rest)
      return (schema.properties.next = schema)
    }
    const merged = merge([cyclic({ minProperties: 1 }), cyclic({ maxProperties: 2 })])
    expect(merged.properties.next).toBe(merged)
    expect(Object.keys(merged)).toEqual(['properties', 'minProperties', 'maxProperties'])
  })

  test('a shared subschema is merged once', () => {
    const merged = merge([has({ a: string, b: string }), { additionalProperties: { minLength: 1 } }])
    expect(merged.properties.a).toBe(merged.properties.b)
  })
})

describe('in mergeAllOf', () => {
  const flatten = (schema, options) => mergeAllOf(deepFreeze(schema), options)
  const base = { $id: 'base', discriminator: { propertyName: 'a' }, title: 'Base', required: ['a'] }
  const tree = has({ kids: { items: def('Node') } })

  test.each([
    [
      'a lone member stays a reference',
      { items: { allOf: [def('A')] }, $defs: { A: string } },
      { items: def('A'), $defs: { A: string } }
    ],
    [
      '$id and discriminator are not inherited',
      { allOf: [def('B'), { required: ['b'] }], $defs: { B: base } },
      { title: 'Base', required: ['a', 'b'], $defs: { B: base } }
    ],
    [
      'a name inside a base stays with the base',
      { allOf: [def('B'), string], $defs: { B: { items: { $anchor: 'x' } } } },
      { items: {}, ...string, $defs: { B: { items: { $anchor: 'x' } } } }
    ],
    [
      'a subtype’s reference says all that its base’s does',
      { $defs: { Node: tree, Leafy: { allOf: [def('Node'), has({ kids: { items: def('Leafy') } })] } } },
      { $defs: { Node: tree, Leafy: has({ kids: { items: def('Leafy') } }) } }
    ],
    [
      'a target under an unknown keyword is flattened there',
      { items: ref('#/mine/a'), mine: { a: { allOf: [string] } } },
      { items: ref('#/mine/a'), mine: { a: string } }
    ],
    [
      'a dynamic reference stays one',
      { $dynamicAnchor: 'x', allOf: [{ items: { $dynamicRef: '#x' } }] },
      { $dynamicAnchor: 'x', items: { $dynamicRef: '#x' } }
    ],
    [
      'a cycle of allOfs keeps its content',
      { $defs: { A: { allOf: [def('B'), { minimum: 1 }] }, B: { allOf: [def('A'), { maximum: 2 }] } } },
      { $defs: { A: { minimum: 1, maximum: 2 }, B: { minimum: 1, maximum: 2 } } }
    ]
  ])('%s', (_, schema, expected) => {
    expect(flatten(schema)).toStrictEqual(expected)
  })

  test('with root, a recursion that would need a definition keeps its allOf', () => {
    const parent = { description: 'd', allOf: [ref('#/components/schemas/A')] }
    const root = { openapi: '3.0.3', components: { schemas: { A: has({ parent }) } } }
    expect(flatten(root.components.schemas.A, { root })).toEqual(has({ parent }))
  })

  test('with root, a pointer that flattening the root’s schemas would break is resolved', () => {
    const root = { components: { schemas: { A: { allOf: [has({ id: string })] } } } }
    expect(flatten({ items: ref('#/components/schemas/A/allOf/0/properties/id') }, { root })).toEqual({ items: string })
  })

  test('cyclic objects give a cyclic result', () => {
    const schema = { allOf: [has({}), string] }
    schema.allOf[0].properties.next = schema
    const flat = flatten(schema)
    expect(flat.properties.next).toBe(flat)
    expect(Object.keys(flat)).toEqual(['properties', 'type'])
  })
})

test('a discriminator keeps the tag of a branch that is renamed', () => {
  const pets = { oneOf: [{ $ref: '#/$defs/Cat' }], discriminator: { propertyName: 'kind' } }
  const inputs = [{ $defs: { Cat: { type: 'null' } } }, { properties: { pets }, $defs: { Cat: { type: 'object' } } }]
  expect(merge(inputs).properties.pets).toEqual({
    oneOf: [{ $ref: '#/$defs/Cat_2' }],
    discriminator: { propertyName: 'kind', mapping: { Cat: '#/$defs/Cat_2' } }
  })
})
