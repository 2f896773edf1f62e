import { table } from '../helpers/exact.js'
import { string } from '../../support/schemas.js'

const MARK = Symbol('mark')

table('annotations', [
  [
    'first',
    [
      { title: 'a', default: 1, 'x-y': 1, [MARK]: 1 },
      { title: 'b', default: 2, 'x-y': 2, [MARK]: 2 }
    ],
    { title: 'a', default: 1, 'x-y': 1, [MARK]: 1 }
  ],
  [
    'last',
    [
      { title: 'a', [MARK]: 1 },
      { title: 'b', [MARK]: 2 }
    ],
    { title: 'b', [MARK]: 2 },
    { annotations: 'last' }
  ],
  [
    'examples unite, flags are ORed',
    [
      { examples: [1, [2]], readOnly: false, deprecated: true },
      { examples: [[2], 3], readOnly: true, deprecated: false }
    ],
    { examples: [1, [2], 3], readOnly: true, deprecated: true }
  ],
  [
    'labels follow their members',
    [{ enum: ['c', 'a'] }, { enum: ['a', 'b', 'c'], enumNames: ['A', 'B', 'C'] }],
    { enum: ['c', 'a'], enumNames: ['C', 'A'] }
  ],
  [
    'labels follow a narrowing by type',
    [{ enum: [1, 'b'], 'x-enum-varnames': ['A', 'B'] }, string],
    { ...string, enum: ['b'], 'x-enum-varnames': ['B'] }
  ],
  [
    'labels keep the enum beside a const',
    [{ enum: [1, 2], enumNames: ['A', 'B'] }, { const: 2 }],
    { enum: [2], enumNames: ['B'], const: 2 }
  ]
])

const rules = (...names) => ({ 'x-kubernetes-validations': names.map((rule) => ({ rule })) })
table('samples and flags', [
  [
    'excluded samples go',
    [{ enum: ['a', 'b'], default: 'a', examples: ['a', 'b'] }, { enum: ['b'] }],
    { enum: ['b'], examples: ['b'] }
  ],
  [
    'a later default that fits is taken',
    [
      { default: 1, example: 1 },
      { minimum: 2, default: 3 }
    ],
    { default: 3, minimum: 2 }
  ],
  [
    'types and sizes exclude too',
    [
      { default: [], examples: [null] },
      { type: 'array', minItems: 1 }
    ],
    { type: 'array', minItems: 1 }
  ],
  [
    'read-only and write-only, in OpenAPI 3.0',
    [{ writeOnly: true }, { readOnly: true }],
    { writeOnly: true, allOf: [{ readOnly: true }] },
    { dialect: 'openapi-3.0' }
  ],
  ['Kubernetes rules unite', [rules('a', 'b'), rules('b', 'c')], rules('a', 'b', 'c')]
])
