import { table } from '../helpers/exact.js'
import { kind, needs, number, string } from '../../support/schemas.js'

table('unions', [
  [
    'crossed when pruning keeps them small',
    [{ oneOf: [kind('a'), kind('b')] }, { oneOf: [kind('b', { maxProperties: 2 }), kind('c')] }],
    { oneOf: [kind('b', { maxProperties: 2 })] }
  ],
  [
    'the keywords beside them help pruning',
    [{ ...string, anyOf: [{ minLength: 5 }, { maxLength: 1 }] }, { anyOf: [{ minLength: 7 }, { maxLength: 0 }] }],
    { ...string, anyOf: [{ minLength: 7 }, { maxLength: 0 }] }
  ],
  [
    'apart when crossing would grow them',
    [{ anyOf: [needs('a'), needs('b')] }, { anyOf: [needs('c'), needs('d')] }],
    { anyOf: [needs('a'), needs('b')], allOf: [{ anyOf: [needs('c'), needs('d')] }] }
  ],
  [
    'a clash in an optional property prunes nothing',
    [{ anyOf: [{ properties: { a: string } }] }, { anyOf: [{ properties: { a: number } }] }],
    { anyOf: [{ properties: { a: false } }] }
  ],
  [
    'oneOf keeps equal branches',
    [{ oneOf: [string, { type: ['string', 'null'] }] }, { oneOf: [string] }],
    { oneOf: [string, string] }
  ]
])

const tagged = { discriminator: { propertyName: 'kind' }, oneOf: [kind('a'), kind('b')] }
const other = { oneOf: [kind('a', needs('x')), kind('b', needs('y'))] }
table('a union and its discriminator', [
  ['stay together, and are not crossed', [other, tagged], { ...tagged, allOf: [other] }],
  [
    'move together',
    [tagged, { ...tagged, ...other, ...needs('kind') }],
    { ...tagged, ...needs('kind'), allOf: [{ ...tagged, ...other, ...needs('kind') }] }
  ],
  ['absorb an equal union', [{ oneOf: tagged.oneOf }, tagged], tagged]
])
