import { table } from '../helpers/exact.js'
import { number, string } from '../../support/schemas.js'

table('type, enum and const', [
  [
    'first-seen order',
    [
      { type: ['null', 'string', 'array'], required: ['b'] },
      { type: ['array', 'null'], required: ['a', 'b'] }
    ],
    { type: ['null', 'array'], required: ['b', 'a'] }
  ],
  ['type narrows enum', [{ type: 'integer' }, { enum: [1, 1.5, 'a'] }], { type: 'integer', enum: [1] }],
  ['enum narrows type', [{ type: ['string', 'number'] }, { enum: ['a', null] }], { type: 'string', enum: ['a'] }],
  ['const replaces enum', [{ enum: [1, 2] }, { const: 2 }], { const: 2 }]
])

table('nullable', [
  [
    'all allow null',
    [
      { ...string, nullable: true },
      { ...string, nullable: true }
    ],
    { ...string, nullable: true }
  ],
  ['one does not', [{ ...string, nullable: true }, string], string],
  [
    'an input without type lets null through',
    [
      { ...string, nullable: true },
      { nullable: false, minLength: 1 }
    ],
    { ...string, nullable: true, minLength: 1 }
  ],
  ['without type it does nothing', [{ nullable: true }, string], string],
  [
    'only null is left',
    [
      { ...string, nullable: true },
      { ...number, nullable: true }
    ],
    { ...string, nullable: true, enum: [null] },
    { dialect: 'openapi-3.0' }
  ]
])

table('nullable in a draft', [
  [
    'is right for Ajv and by the specification',
    [{ ...string, nullable: true }, { type: ['integer', 'null'] }],
    { ...string, nullable: true, enum: [null] },
    { dialect: 'draft-07' }
  ],
  [
    'in either order',
    [{ type: ['integer', 'null'] }, { ...string, nullable: true }],
    { ...string, nullable: true, enum: [null] },
    { dialect: 'draft-07' }
  ]
])
