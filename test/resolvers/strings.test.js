import { table } from '../support/exact.js'
import { string } from '../support/schemas.js'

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
