import { table } from '../helpers/exact.js'
import { number, string } from '../../support/schemas.js'

table('arrays', [
  [
    'prefixItems by position',
    [{ prefixItems: [string], items: number }, { prefixItems: [{ minLength: 1 }, { minimum: 1 }] }],
    {
      prefixItems: [
        { ...string, minLength: 1 },
        { ...number, minimum: 1 }
      ],
      items: number
    }
  ],
  [
    'a tuple with a list',
    [{ items: string }, { items: [{ minLength: 1 }] }],
    { items: [{ ...string, minLength: 1 }], additionalItems: string }
  ],
  [
    'additionalItems without a tuple does nothing',
    [{ additionalItems: false }, { items: [string] }],
    { items: [string] }
  ],
  [
    'a closed tuple ends where it ended',
    [{ items: [string], additionalItems: false }, { items: [true, number] }],
    { items: [string], additionalItems: false }
  ]
])

table('uniqueItems', [['uniqueItems', [{ uniqueItems: false }, { uniqueItems: true }], { uniqueItems: true }]])

table('contains', [
  [
    'contains',
    [{ contains: string, minContains: 2 }, { contains: number }],
    { contains: string, minContains: 2, allOf: [{ contains: number }] }
  ],
  ['a count without contains', [{ minContains: 0 }, { contains: number }], { contains: number }]
])
