import { table } from '../support/exact.js'
import { string } from '../support/schemas.js'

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
