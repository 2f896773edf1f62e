import { expect, test } from 'vitest'
import { findConflicts } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { has, number, string } from '../../support/schemas.js'

const kind = (name, properties) => has({ kind: { const: name }, ...properties }, { type: 'object', required: ['kind'] })
const shared = { $ref: '#/$defs/A' }

// Each conflict is [path, keyword, inputs, values].
test.each([
  [
    'types, with inputs that pass by',
    [string, {}, { type: ['string', 'number'] }, number, string],
    [['', 'type', [0, 3, 4], ['string', 'number', 'string']]]
  ],
  [
    'every place',
    [has({ a: string, b: { items: { const: 1 } } }), has({ a: number, b: { items: { const: 2 } } })],
    [
      ['/properties/a', 'type', [0, 1], ['string', 'number']],
      ['/properties/b/items', 'const', [0, 1], [1, 2]]
    ]
  ],
  [
    'enums that clash only as three',
    [{ enum: [1, 2] }, { enum: [2, 3] }, { enum: [1, 2, 3] }, { enum: [1, 3] }],
    [
      [
        '',
        'enum',
        [0, 1, 3],
        [
          [1, 2],
          [2, 3],
          [1, 3]
        ]
      ]
    ]
  ],
  ['an enum against a type', [{ enum: [1] }, string], [['', 'enum', [0, 1], [[1], 'string']]]],
  [
    'crossed bounds',
    [{ minimum: 5, maximum: 9 }, { minimum: 1 }, { minimum: 0, maximum: 3 }],
    [['', 'minimum', [0, 2], [5, 3]]]
  ],
  [
    'bounds that only touch',
    [{ minimum: 3, exclusiveMinimum: true }, { maximum: 3 }],
    [['', 'minimum', [0, 1], [3, 3]]]
  ],
  [
    'crossed sizes',
    [
      { minLength: 2, maxItems: 1, minProperties: 2 },
      { maxLength: 1, minItems: 2, maxProperties: 1 }
    ],
    [
      ['', 'minLength', [0, 1], [2, 1]],
      ['', 'minItems', [0, 1], [1, 2]],
      ['', 'minProperties', [0, 1], [2, 1]]
    ]
  ],
  [
    'declared and forbidden',
    [has({ a: string }), { additionalProperties: false }],
    [['/properties/a', 'additionalProperties', [0, 1], [{ a: string }, false]]]
  ],
  [
    'required and forbidden',
    [{ required: ['a'] }, has({ a: false }), has({ b: true })],
    [['/properties/a', 'required', [0, 1], [['a'], { a: false }]]]
  ],
  [
    'required and banned by not',
    [{ required: ['a'] }, { not: { required: ['a'] } }],
    [['/properties/a', 'required', [0, 1], [['a'], { required: ['a'] }]]]
  ],
  [
    'required and banned by name',
    [{ required: ['ab'] }, { propertyNames: { maxLength: 1 } }],
    [['/properties/ab', 'required', [0, 1], [['ab'], { maxLength: 1 }]]]
  ],
  [
    'an item past a closed tuple',
    [{ prefixItems: [string], items: false }, { prefixItems: [true, number] }],
    [['/prefixItems/1', 'items', [0, 1], [false, [true, number]]]]
  ],
  ['some branches pruned', [{ anyOf: [string, number] }, { anyOf: [string, { type: 'null' }] }], []],
  [
    'all branches pruned',
    [{ anyOf: [string] }, { title: 't' }, { anyOf: [number] }],
    [['', 'anyOf', [0, 2], [[string], [number]]]]
  ],
  ['all branches against a type', [{ oneOf: [string] }, number], [['', 'oneOf', [0, 1], [[string], 'number']]]],
  [
    'inside the branch that a discriminator picks',
    [{ oneOf: [kind('a'), kind('b', { x: string })] }, { oneOf: [kind('a'), kind('b', { x: number })] }],
    [['/oneOf/1/properties/x', 'type', [0, 1], ['string', 'number']]]
  ],
  [
    'behind references, at each use',
    [has({ a: shared, b: shared }, { $defs: { A: string } }), has({ a: shared, b: shared }, { $defs: { A: number } })],
    [
      ['/properties/a', 'type', [0, 1], ['string', 'number']],
      ['/properties/b', 'type', [0, 1], ['string', 'number']]
    ]
  ],
  [
    'in recursive schemas',
    [has({ next: { $ref: '#' }, a: string }), has({ next: { $ref: '#' }, a: number })],
    [['/properties/a', 'type', [0, 1], ['string', 'number']]]
  ],
  ['in members', [{ allOf: [{ allOf: [string] }] }, number], [['', 'type', [0, 1], ['string', 'number']]]],
  [
    'under an awkward name',
    [has({ 'a/b~%é': string }), has({ 'a/b~%é': number })],
    [['/properties/a~1b~0%é', 'type', [0, 1], ['string', 'number']]]
  ],
  [
    'beside an unevaluatedProperties that keeps its input whole',
    [has({ a: string }, { anyOf: [has({ b: true })], unevaluatedProperties: false }), has({ a: number })],
    [['/properties/a', 'type', [0, 1], ['string', 'number']]]
  ],
  ['within one input', [{ allOf: [string, number] }, { title: 't' }], []],
  [
    'annotations, formats and unknown keywords',
    [
      { title: 'a', default: 1, format: 'a', ui: 1 },
      { title: 'b', default: 2, format: 'b', ui: 2 }
    ],
    []
  ],
  // Counterexamples that the properties found.
  [
    'two patterns that meet at a third input’s name',
    [has({ b: {} }), { patternProperties: { '^b': string } }, { patternProperties: { b$: number } }],
    [['/properties/b', 'type', [0, 1, 2], [{ b: {} }, 'string', 'number']]]
  ],
  [
    'two patterns that meet at a required name',
    [{ patternProperties: { b$: string } }, { required: ['ab'], patternProperties: { '^a': number } }],
    [['/properties/ab', 'type', [0, 1], ['string', 'number']]]
  ],
  [
    'two inputs with the same contradiction',
    [
      { ...string, const: 1 },
      { ...string, const: 1 }
    ],
    []
  ],
  [
    'a branch of a schema that is empty anyway',
    [
      { anyOf: [{ additionalProperties: false }] },
      { enum: [0], anyOf: [has({ a: {} }, { type: 'object' })] },
      { enum: [null] }
    ],
    [['', 'enum', [1, 2], [[0], [null]]]]
  ],
  [
    'required, and impossible in another input',
    [{ required: ['a'] }, has({ a: { ...string, enum: [1] } })],
    [['/properties/a', 'required', [0, 1], [['a'], { a: { ...string, enum: [1] } }]]]
  ]
])('%s', (_, schemas, expected) => {
  const found = findConflicts(deepFreeze(schemas))
  expect(found.map(({ path, keyword, inputs, values }) => [path, keyword, inputs, values])).toEqual(expected)
})

test('a target in the root counts for each input that refers to it', () => {
  const [conflict] = findConflicts([shared, number, shared], { root: { $defs: { A: string } } })
  expect(conflict.inputs).toEqual([0, 1, 2])
})

test('the message says where, who and what', () => {
  expect(findConflicts([string, number, string].map((id) => has({ id })))[0].message).toBe(
    'At /properties/id, inputs 0 and 2 have "type": "string", but input 1 has "type": "number". ' +
      'These are incompatible, so one side has to change.'
  )
})

test('one dissenter among thousands is found', () => {
  const schemas = Array.from({ length: 3000 }, (_, i) => ({ minimum: i }))
  expect(findConflicts([...schemas, { maximum: 2998 }]).map(({ inputs }) => inputs)).toEqual([[2999, 3000]])
})
