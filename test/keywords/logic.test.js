import { table } from '../helpers/exact.js'
import { needs, number, string } from '../../support/schemas.js'

table('allOf, not and conditionals', [
  ['not', [{ not: string }, { not: number }], { not: { anyOf: [string, number] } }],
  [
    'conditionals',
    [
      { if: needs('a'), then: needs('b') },
      { if: needs('c'), else: needs('d') }
    ],
    { if: needs('a'), then: needs('b'), allOf: [{ if: needs('c'), else: needs('d') }] }
  ],
  [
    'equal conditions',
    [
      { if: needs('a'), then: needs('b') },
      { if: needs('a'), then: needs('c'), else: needs('d') }
    ],
    { if: needs('a'), then: needs('b', 'c'), else: needs('d') }
  ],
  ['a branch without if', [{ else: false }, { if: string, then: true }], { if: string, then: true }],
  ['members join the merge', [{ allOf: [needs('a'), { allOf: [needs('b')] }] }, needs('c')], needs('a', 'b', 'c')]
])

table('a conditional in a draft that lacks it', [
  ['may hold anything', [{ if: 'x' }, string], { if: 'x', ...string }, { dialect: 'draft-04' }],
  [
    'moves as a group, since Ajv reads it',
    [
      { if: string, then: needs('a') },
      { if: number, else: needs('b') }
    ],
    { if: string, then: needs('a'), allOf: [{ if: number, else: needs('b') }] },
    { dialect: 'draft-04' }
  ]
])
