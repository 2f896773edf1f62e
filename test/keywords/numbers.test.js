import { table } from '../helpers/exact.js'

table('numbers', [
  [
    'tightest bounds',
    [
      { minimum: 1, maxLength: 3 },
      { minimum: 2, maxLength: 9 }
    ],
    { minimum: 2, maxLength: 3 }
  ],
  ['multipleOf', [{ multipleOf: 0.25 }, { multipleOf: 0.1 }], { multipleOf: 0.5 }],
  [
    'a common multiple that no number holds',
    [{ multipleOf: 9007199254740881 }, { multipleOf: 9007199254740847 }],
    { multipleOf: 9007199254740881, allOf: [{ multipleOf: 9007199254740847 }] }
  ],
  ['crossed bounds leave the other types', [{ minimum: 5 }, { maximum: 3 }], { minimum: 5, maximum: 3 }]
])
