import { table } from '../helpers/exact.js'
import { needs, string } from '../../support/schemas.js'

table('names', [
  [
    'dependencies',
    [
      { dependentRequired: { a: ['b'] }, dependentSchemas: { a: needs('c') } },
      { dependentRequired: { a: ['d'] }, dependentSchemas: { a: needs('e') } }
    ],
    { dependentRequired: { a: ['b', 'd'] }, dependentSchemas: { a: needs('c', 'e') } }
  ],
  [
    'propertyNames',
    [{ propertyNames: { minLength: 1 } }, { propertyNames: { maxLength: 2 } }],
    { propertyNames: { minLength: 1, maxLength: 2 } }
  ]
])

table('draft-03’s required', [
  ['is carried along', [{ required: true }, { required: false }, string], { required: true, ...string }],
  ['does not displace a list', [{ required: true }, needs('a')], { ...needs('a'), allOf: [{ required: true }] }]
])
