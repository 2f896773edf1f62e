// Schemas and instances over a tiny vocabulary, so that keywords collide and many instances fit.
import fc from 'fast-check'
import { DIALECT_URIS } from './validator.js'

export const SEED = Number(process.env.SEED ?? 20261221)
/** Multiplies the number of runs of every property. */
export const SCALE = Number(process.env.SCALE ?? 1)
export const runs = (count) => ({ seed: SEED, numRuns: Math.ceil(count * SCALE) })

export const DIALECTS = ['draft-04', 'draft-06', 'draft-07', '2019-09', '2020-12', 'openapi-3.0']

const name = fc.constantFrom('a', 'b', 'ab')
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 })
const small = fc.integer({ min: 0, max: 3 })
const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'a', 'ab', 'b')
const pattern = fc.constantFrom('^a', 'b$', '^b')
const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean']
const byKey = (key, value) => fc.dictionary(key, value, { minKeys: 1, maxKeys: 2, noNullPrototype: true })

function values(depth) {
  if (depth === 0) return scalar
  const inner = values(depth - 1)
  const object = fc.dictionary(fc.constantFrom('a', 'b', 'ab', 'c'), inner, { maxKeys: 3, noNullPrototype: true })
  return fc.oneof(scalar, fc.array(inner, { maxLength: 3 }), object, object)
}

export const instances = fc.array(values(3), { minLength: 20, maxLength: 20 })

const one = (keyword, value) => value.map((drawn) => ({ [keyword]: drawn }))
const some = (record, requiredKeys = []) => fc.record(record, { requiredKeys, noNullPrototype: true })

function leafKeywords(dialect) {
  const isOpenApi = dialect === 'openapi-3.0'
  const hasFlags = isOpenApi || dialect === 'draft-04'
  const member = fc.oneof({ weight: 6, arbitrary: scalar }, { weight: 1, arbitrary: fc.constantFrom({ a: 1 }, [1]) })
  return [
    isOpenApi
      ? some({ type: fc.constantFrom(...TYPES.filter((type) => type !== 'array')), nullable: fc.boolean() }, ['type'])
      : one(
          'type',
          fc.oneof(fc.constantFrom(...TYPES), fc.uniqueArray(fc.constantFrom(...TYPES, 'null'), { minLength: 2 }))
        ),
    one('type', fc.constant('object')),
    one('enum', fc.uniqueArray(member, { minLength: 1, maxLength: 6, selector: JSON.stringify })),
    ...(hasFlags
      ? [
          some({ minimum: small, exclusiveMinimum: fc.boolean() }, ['minimum']),
          some({ maximum: small, exclusiveMaximum: fc.boolean() }, ['maximum'])
        ]
      : [
          fc
            .tuple(fc.constantFrom('minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'), small)
            .map((entry) => Object.fromEntries([entry])),
          one('const', member)
        ]),
    fc
      .tuple(fc.constantFrom('minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'), small)
      .map((entry) => Object.fromEntries([entry])),
    fc.oneof(
      one('multipleOf', fc.constantFrom(0.5, 1.5, 2)),
      one('uniqueItems', fc.boolean()),
      one('pattern', pattern)
    ),
    one('required', names),
    one('title', name)
  ]
}

/** Keywords whose subschemas apply to a property or an item. */
function childKeywords(dialect, child) {
  const isNew = dialect.startsWith('20')
  const flag = fc.oneof(fc.boolean(), child)
  const tuple = fc.array(child, { minLength: 1, maxLength: 2 })
  const properties = byKey(name, child)
  const keywords = [one('properties', properties), one('properties', properties), one('items', child)]
  if (dialect === 'openapi-3.0') return [...keywords, some({ properties, additionalProperties: flag })]

  keywords.push(some({ properties, patternProperties: byKey(pattern, child), additionalProperties: flag }))
  keywords.push(
    dialect === '2020-12' ? some({ prefixItems: tuple, items: child }) : some({ items: tuple, additionalItems: flag })
  )
  if (dialect !== 'draft-04') {
    const counts = isNew ? { minContains: small, maxContains: small } : {}
    keywords.push(fc.oneof(some({ contains: child, ...counts }), one('propertyNames', child)))
  }
  if (isNew) keywords.push(one('unevaluatedProperties', flag), one('unevaluatedItems', flag))
  return keywords
}

/** Keywords whose subschemas apply to the instance itself. */
function inPlaceKeywords(dialect, inner) {
  const list = fc.array(inner, { minLength: 1, maxLength: 3 })
  const keywords = [one('allOf', list), one('allOf', list), one('anyOf', list), one('oneOf', list), one('not', inner)]
  if (dialect.startsWith('20')) {
    keywords.push(some({ dependentRequired: byKey(name, names), dependentSchemas: byKey(name, inner) }))
  } else if (dialect !== 'openapi-3.0') keywords.push(one('dependencies', byKey(name, fc.oneof(names, inner))))
  if (dialect === 'draft-07' || dialect.startsWith('20')) {
    keywords.push(some({ if: fc.oneof(inner, fc.constant({ required: ['a'] })), then: inner, else: inner }))
  }
  return keywords
}

/** A stand-in for a reference; `linked` gives it a target once the document is known. */
const reference = fc.nat(50).map((choice) => ({ $ref: choice }))

function schemaOf(dialect, depth, hasRefs) {
  const keywords = leafKeywords(dialect)
  if (depth > 0) {
    const inner = schemaOf(dialect, depth - 1, hasRefs)
    keywords.push(...childKeywords(dialect, inner), ...inPlaceKeywords(dialect, inner))
  }
  if (hasRefs && dialect.startsWith('20')) keywords.push(reference)
  const object = fc
    .array(fc.oneof(...keywords), { minLength: 1, maxLength: depth > 0 ? 3 : 1 })
    .map((all) => Object.assign({}, ...all))
  const choices = [{ weight: 12, arbitrary: object }]
  if (hasRefs) choices.push({ weight: 4, arbitrary: reference })
  if (dialect !== 'draft-04' && dialect !== 'openapi-3.0') choices.push({ weight: 1, arbitrary: fc.boolean() })
  return fc.oneof(...choices)
}

const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependentSchemas', 'dependencies']
const MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies', '$defs', 'definitions']
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

/** Every subschema object with its pointer, and the in-place ones below it. */
function nodesOf(node, pointer = '#', nodes = []) {
  const entry = { node, pointer, inPlace: [] }
  nodes.push(entry)
  for (const [keyword, value] of Object.entries(node)) {
    if (keyword === 'enum' || keyword === 'const' || keyword === 'dependentRequired' || typeof value !== 'object')
      continue
    const isMany = MAPS.includes(keyword) || Array.isArray(value)
    for (const [key, child] of isMany ? Object.entries(value) : [[undefined, value]]) {
      if (!isObject(child)) continue
      if (IN_PLACE.includes(keyword)) entry.inPlace.push(nodes.length)
      nodesOf(child, `${pointer}/${keyword}${isMany ? '/' + encodeURIComponent(key) : ''}`, nodes)
    }
  }
  return nodes
}

/** Points each stand-in at a definition, the root or any subschema, so that evaluation loops only if it `mayCircle`. */
function linked(drawn, dialect, rootName, mayCircle = false) {
  const isNew = dialect.startsWith('20')
  // With a name for the root, it and each definition are resources with an `$id`.
  const ids = isNew && rootName
  const document = JSON.parse(JSON.stringify(drawn))
  const nodes = nodesOf(document)
  const reaches = (from, to) => from === to || nodes[from].inPlace.some((next) => reaches(next, to))
  const favoured = nodes.flatMap(({ pointer }, i) => (/^#(\/(\$defs|definitions)\/\w)?$/.test(pointer) ? i : []))
  const resourceOf = (pointer) => (ids && /^#\/(\$defs|definitions)\/\w/.exec(pointer)?.[0]) || '#'
  const addressOf = (resource) => (resource === '#' ? ids : resource.at(-1))

  nodes.forEach(({ node, inPlace, pointer: from }, i) => {
    const choice = node.$ref
    if (choice === undefined) return
    const target = choice % 3 ? favoured[choice % favoured.length] : choice % nodes.length
    const { node: named, pointer } = nodes[target]
    if (!mayCircle && reaches(target, i)) return void delete node.$ref
    inPlace.push(target)
    const resource = resourceOf(pointer)
    const fragment = choice % 5 === 0 && isNew ? (named.$anchor ??= `n${target}`) : pointer.slice(resource.length)
    node.$ref = `${resource === resourceOf(from) ? '' : addressOf(resource)}#${fragment}`
  })
  for (const { node, pointer } of ids ? nodes : []) {
    if (resourceOf(pointer) === pointer) node.$id = `https://example.com/${addressOf(pointer)}`
  }
  return document
}

const rootName = fc.constantFrom(undefined, undefined, 'one', 'two')

function documentOf(dialect) {
  const plain = schemaOf(dialect, 2, false)
  if (dialect === 'openapi-3.0') return plain
  const definitions = byKey(fc.constantFrom('A', 'B'), schemaOf(dialect, 1, true))
  const withRefs = fc.tuple(schemaOf(dialect, 2, true), definitions, rootName).map(([schema, defined, name]) => {
    const isNew = dialect.startsWith('20')
    const top = isObject(schema) && (isNew || schema.$ref === undefined) ? schema : { allOf: [schema] }
    return linked({ ...top, [isNew ? '$defs' : 'definitions']: defined }, dialect, name)
  })
  return fc.oneof(plain, withRefs)
}

const documents = Object.fromEntries(DIALECTS.map((dialect) => [dialect, documentOf(dialect)]))

/** A dialect with `min` to `max` documents in it. */
export function inputs(min, max) {
  return fc.oneof(
    ...DIALECTS.map((dialect) =>
      fc.record({
        dialect: fc.constant(dialect),
        schemas: fc.array(documents[dialect], { minLength: min, maxLength: max })
      })
    )
  )
}

/** A dialect with one document that has an `allOf` at the top, and references into its members. */
export const composed = fc.oneof(
  ...DIALECTS.map((dialect) => {
    const hasRefs = dialect !== 'openapi-3.0'
    const allOf = fc.array(schemaOf(dialect, 2, hasRefs), { minLength: 1, maxLength: 3 })
    const definitions = byKey(fc.constantFrom('A', 'B'), schemaOf(dialect, 2, true))
    return fc
      .tuple(schemaOf(dialect, 1, false), allOf, definitions, rootName)
      .map(([parent, members, defined, name]) => {
        const home = hasRefs ? { [dialect.startsWith('20') ? '$defs' : 'definitions']: defined } : {}
        return { dialect, schema: linked({ ...parent, allOf: members, ...home }, dialect, name) }
      })
  })
)

/** Two schemas whose references may lead back to themselves without going into the value. No validator can judge them. */
export const circling = fc.oneof(
  ...['draft-07', '2020-12'].map((dialect) => {
    const drawn = fc.record({
      allOf: fc.array(schemaOf(dialect, 2, true), { minLength: 1, maxLength: 2 }),
      anyOf: fc.tuple(reference, schemaOf(dialect, 1, true))
    })
    const schema = drawn.map((own) => linked(own, dialect, undefined, true))
    return fc.record({ dialect: fc.constant(dialect), schemas: fc.tuple(schema, schema) })
  })
)

/** A schema and a near copy, and another document that they refer to and that points back into them. */
export const pointedInto = fc
  .tuple(schemaOf('2020-12', 1, false), fc.array(schemaOf('2020-12', 2, false), { minLength: 1, maxLength: 3 }))
  .chain(([parent, members]) =>
    fc.tuple(fc.constantFrom('allOf', 'anyOf', 'oneOf'), fc.nat(99), fc.nat(99)).map(([keyword, place, choice]) => {
      const schema = { ...parent, $id: 'urn:x:main', [keyword]: [...members, { $ref: 'urn:x:list' }] }
      const nodes = nodesOf(schema)
      const child = { $ref: `urn:x:main${nodes[place % nodes.length].pointer}` }
      const list = { $id: 'urn:x:list', items: child, additionalProperties: child }
      return { schemas: [schema, withoutOne(schema, choice)], list }
    })
  )

const atom = fc.constantFrom(
  ...['a', 'k', 's', 'ſ', '\u212a', '€', '😀', '.', '\\w', '\\W', '\\s', '\\_', '\\p{Ll}', '\\u{0020AC}', '\\u017f'],
  ...['\\ud83d', '\\ud83d\\ude00', '[a-z]', '[^a-z]', '[a-z\u212a]', '[ſ-€]', '[😀€]', '[^\\x00-\\x7f]']
)
const repeated = fc.tuple(atom, fc.constantFrom('', '', '?', '+', '{2}')).map((parts) => parts.join(''))
const sequence = fc.array(repeated, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(''))

/** A pattern about characters beyond ASCII. Some parse only with the flag `u`, and some only without. */
export const widePattern = fc
  .array(sequence, { minLength: 1, maxLength: 2 })
  .map((options) => `^(${options.join('|')})$`)

/** A document in any draft, which it declares. */
export const declaredDocument = fc.oneof(
  ...DIALECTS.filter((dialect) => dialect !== 'openapi-3.0').map((dialect) =>
    documents[dialect].filter(isObject).map((schema) => ({ $schema: DIALECT_URIS[dialect], ...schema }))
  )
)

/** A union of named objects that are told apart by `kind`, mostly with a discriminator. */
export const discriminated = fc
  .tuple(fc.subarray(['a', 'b', 'c'], { minLength: 1 }), fc.subarray(['a', 'b']), fc.nat(3))
  .map(([kinds, required, choice]) => {
    const byKind = (make) => Object.fromEntries(kinds.map((kind) => [kind, make(kind)]))
    const mapping = byKind((kind) => `#/$defs/${kind}`)
    return {
      type: 'object',
      required: ['kind'],
      ...(choice > 0 && { discriminator: { propertyName: 'kind', mapping } }),
      oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
      $defs: byKind((kind) => ({ properties: { kind: { const: kind } }, required }))
    }
  })

const WRAPPERS = [
  // A subset by construction; the search has to see through the wrapping.
  (a, b) => [{ allOf: [a, b] }, b],
  (a, b) => [a, { anyOf: [b, a] }],
  (a, b) => [{ allOf: [{ oneOf: [a, b] }, a] }, { not: b }],
  (a, b) => [{ not: { anyOf: [a, b] } }, { not: { allOf: [b, a] } }]
]

/** A copy with one of its keywords taken away, at any depth. */
function withoutOne(schema, choice) {
  const copy = JSON.parse(JSON.stringify(schema))
  const slots = (isObject(copy) ? nodesOf(copy) : [])
    .flatMap(({ node }) =>
      Object.keys(node)
        .filter((key) => typeof node[key] !== 'object' || /^(enum|const|required|type)$/.test(key))
        .map((key) => [node, key])
    )
    .filter(
      ([node, key]) =>
        !/^\$(id|anchor)$/.test(key) &&
        !(/^m..imum$/.test(key) && Object.keys(node).some((other) => typeof node[other] === 'boolean'))
    )
  if (slots.length > 0) Reflect.deleteProperty(...slots[choice % slots.length])
  return copy
}

/** A provider and a consumer: unrelated, one a near copy of the other, or a subset by construction. */
export const pairs = fc.oneof(
  ...DIALECTS.map((dialect) => {
    const plain = schemaOf(dialect, 2, false)
    const near = fc
      .tuple(documents[dialect], fc.nat(99), fc.boolean())
      .map(([schema, choice, isSwapped]) =>
        isSwapped ? [withoutOne(schema, choice), schema] : [schema, withoutOne(schema, choice)]
      )
    const wrapped = fc.tuple(fc.constantFrom(...WRAPPERS), plain, plain).map(([wrap, a, b]) => wrap(a, b))
    const unrelated = fc.tuple(documents[dialect], documents[dialect])
    return fc.record({ dialect: fc.constant(dialect), schemas: fc.oneof(unrelated, unrelated, near, near, wrapped) })
  })
)
