// A workload is a list of cases; a case is the list of schemas for one call.
import { eachObject, pointed } from './files.js'
import { seeded, shuffled } from './random.js'

export const times = (length, make) => Array.from({ length }, (_, i) => make(i))
const object = (entries, rest) => ({ type: 'object', properties: Object.fromEntries(entries), ...rest })

export const wide = (count) => [
  object(times(count, (i) => [`p${i}`, { type: 'string', minLength: 1 }])),
  object(times(count, (i) => [`p${i + count / 2}`, { type: 'string', maxLength: 80 }]))
]

export const many = (count) =>
  times(count, (i) =>
    object(
      [
        ['id', { type: 'integer', minimum: i }],
        [`p${i}`, { type: 'string' }]
      ],
      { required: [`p${i}`] }
    )
  )

/** Two lists under `keyword` that share half of their members. */
export const lists = (keyword, count, member) =>
  [0, count / 2].map((from) => ({ [keyword]: times(count, (i) => member(from + i)) }))

const tree = (levels, leaf) => (levels === 0 ? leaf : object(times(4, (i) => [`p${i}`, tree(levels - 1, leaf)])))
const union = (name) => ({
  oneOf: times(30, (i) =>
    object(
      [
        ['kind', { const: `kind${i}` }],
        [`${name}${i}`, { type: 'string' }]
      ],
      { required: ['kind'] }
    )
  )
})

const enums = lists('enum', 5000, (i) => `value${i}`)
const random = seeded(1)

export const synthetic = {
  small: [
    object(
      [
        ['id', { type: 'integer' }],
        ['name', { type: 'string', minLength: 1 }],
        ['email', { type: 'string' }]
      ],
      { required: ['id'] }
    ),
    object(
      [
        ['id', { type: 'integer', minimum: 1 }],
        ['name', { type: 'string', maxLength: 80 }],
        ['age', { type: 'integer' }]
      ],
      { required: ['name'] }
    )
  ],
  wide: wide(1000),
  deep: [tree(5, { type: 'string', minLength: 1 }), tree(5, { type: 'string', maxLength: 80 })],
  'enums, in order': enums,
  'enums, shuffled': enums.map((schema) => ({ enum: shuffled(schema.enum, random) })),
  many: many(200),
  unions: [union('a'), union('b')]
}

/** Each `allOf` as a call: the parent's own keywords, then the members, with references replaced one level deep. */
export function allOfSites(document) {
  const target = (member) => (member.$ref?.startsWith('#/') ? (pointed(document, member.$ref) ?? member) : member)
  const sites = []
  eachObject(document, ({ allOf, ...parent }) => Array.isArray(allOf) && sites.push([parent, ...allOf.map(target)]))
  return sites
}

/** The first ten sites that have at most five members. */
export const typicalCalls = (document) =>
  allOfSites(document)
    .filter((site) => site.length <= 6)
    .slice(0, 10)
