import { table } from '../helpers/exact.js'
import { string } from '../../support/schemas.js'

table('strings', [
  [
    'patterns',
    [{ ...string, pattern: 'a' }, { pattern: 'b' }, { pattern: 'a' }],
    { ...string, allOf: [{ pattern: 'a' }, { pattern: 'b' }] }
  ],
  ['formats', [{ format: 'uri' }, { format: 'iri' }], { format: 'uri', allOf: [{ format: 'iri' }] }],
  [
    'content',
    [{ contentMediaType: 'text/csv' }, { contentEncoding: 'base64' }],
    { contentMediaType: 'text/csv', allOf: [{ contentEncoding: 'base64' }] }
  ]
])

const since = (formatMinimum) => ({ format: 'date', formatMinimum })
table('limits on a format', [
  [
    'move with it',
    [since('2020-01-01'), since('2021-01-01')],
    { ...since('2020-01-01'), allOf: [since('2021-01-01')] }
  ],
  [
    'join where they do not collide',
    [since('2020-01-01'), { format: 'date', formatMaximum: '2022-01-01' }],
    { ...since('2020-01-01'), formatMaximum: '2022-01-01' }
  ],
  [
    'do not land beside another format',
    [{ format: 'time' }, since('2020-01-01')],
    { format: 'time', allOf: [since('2020-01-01')] }
  ]
])

table(
  'a pattern for another regex engine proves nothing',
  ['^[\\p{L}\\_]+$', '\\Aab\\z', '^[[:alpha:]]+$', '(?i)AB'].map((pattern) => [
    pattern,
    [{ enum: ['ab'] }, { pattern }],
    { enum: ['ab'], pattern }
  ])
)
