import { table } from '../support/exact.js'
import { needs, number, string } from '../support/schemas.js'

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
