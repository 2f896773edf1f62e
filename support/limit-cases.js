// Inputs that would blow up a careless merger, each with what must come of it in default and in exact mode.
import {
  checkSubset,
  findBreaks,
  findConflicts,
  findExample,
  flattenOpenApi,
  mergeAllOf,
  mergeSchemas,
  simplify
} from '../dist/index.js'
import { times } from './schemas.js'

function nested(levels, leaf, wrap = (a) => ({ properties: { a } })) {
  return times(levels, () => wrap).reduce((schema) => wrap(schema), leaf)
}

function chain(length, link, last) {
  const definitions = times(length, (i) => [`d${i}`, link({ $ref: `#/$defs/d${i + 1}` })])
  return { $ref: '#/$defs/d0', $defs: Object.fromEntries([...definitions, [`d${length}`, last]]) }
}

function cycle(rest) {
  const schema = { ...rest }
  return (schema.items = schema)
}

const pair = (make) => [make({ minLength: 1 }), make({ maxLength: 9 })]
const twice = (next) => ({ properties: { a: next, b: next } })
const ring = (length, rest) => chain(length, (items) => ({ items, ...rest }), { $ref: '#/$defs/d0' })

export const INPUTS = {
  '400 levels': () => pair((leaf) => nested(400, leaf)),
  '495 levels, with references': () =>
    pair((leaf) => ({
      ...nested(495, { ...leaf, $ref: '#/$defs/a' }, (a) => ({ properties: { a }, additionalProperties: false })),
      $defs: { a: {} }
    })),
  '400 levels of unions': () => pair((leaf) => nested(400, leaf, (branch) => ({ anyOf: [branch] }))),
  '100,000 levels': () => pair((leaf) => nested(100_000, leaf)),
  '100,000 levels of data': () =>
    times(2, () => ({ enum: times(10, (i) => nested(i ? 9 : 100_000, i, (inner) => [inner])) })),
  'an object cycle': () => pair(cycle),
  '12 unions of 10 branches': () => times(12, (i) => ({ anyOf: times(10, (j) => ({ required: [`p${i}_${j}`] })) })),
  '60 conditionals': () =>
    times(60, (i) => ({ if: { required: [`a${i}`] }, then: { required: [`b${i}`] }, else: { required: [`c${i}`] } })),
  'definitions that refer twice to the next': () => pair((last) => chain(60, twice, last)),
  'the same, 2,000 long and required': () =>
    pair((last) => chain(2000, (next) => ({ ...twice(next), type: 'object', required: ['a', 'b'] }), last)),
  'the same, through allOf': () => pair((last) => chain(60, (next) => ({ allOf: [next, { ...next }] }), last)),
  'the same, each use extended': () =>
    pair((last) =>
      chain(
        60,
        (next) => ({
          properties: { a: { allOf: [next, { minProperties: 1 }] }, b: { allOf: [next, { maxProperties: 5 }] } }
        }),
        last
      )
    ),
  'the same, through unions': () =>
    pair((last) =>
      chain(
        60,
        (next) => ({
          anyOf: [
            { ...next, minimum: 1 },
            { ...next, maximum: 0 }
          ]
        }),
        last
      )
    ),
  'recursions of coprime lengths': () => [ring(41, { minItems: 1 }), ring(43, { maxItems: 9 })]
}

export const CALLS = {
  default: (schemas) => mergeSchemas(schemas, { onConflict: 'first' }),
  exact: (schemas) => mergeSchemas(schemas, { exact: true }),
  // Each member's references are to its own definitions.
  mergeAllOf: (schemas) =>
    mergeAllOf({ allOf: schemas.map((schema, i) => (schema.$defs ? { $id: `s${i}`, ...schema } : schema)) }),
  findConflicts
}

/** The error's code, or else whether the result is of a size that can be written out. */
export function outcome(input, call) {
  let result
  try {
    result = CALLS[call](INPUTS[input]())
  } catch (error) {
    return error.code ?? error.name
  }
  const isWritable = !/cycle|data/.test(input)
  return isWritable && JSON.stringify(result).length > 5e6 ? 'huge' : 'merged'
}

/** That `holes + 1` pigeons sit in different holes: a contradiction that takes any search very long to prove. */
function pigeons(holes) {
  const sits = (pigeon, hole) => `p${pigeon}_${hole}`
  const seated = times(holes + 1, (pigeon) => ({ anyOf: times(holes, (hole) => ({ required: [sits(pigeon, hole)] })) }))
  const alone = times(holes, (hole) =>
    times(holes + 1, (a) => times(a, (b) => ({ not: { required: [sits(a, hole), sits(b, hole)] } })))
  )
  return { type: 'object', allOf: [...seated, ...alone.flat(2)] }
}

const text = (pattern, rest) => ({ type: 'string', pattern, ...rest })

/** Pairs that are built to blow up the search. */
export const SEARCH_INPUTS = {
  'the pigeonhole principle': () => [pigeons(12), false],
  'an example of 2^60 values': () => [
    chain(60, (next) => ({ ...twice(next), type: 'object', required: ['a', 'b'] }), {}),
    false
  ],
  'a billion items': () => [{ type: 'array', minItems: 1e9 }, false],
  'a billion characters': () => [{ type: 'string', minLength: 1e9 }, false],
  'a million names': () => [{ type: 'object', minProperties: 1e6 }, false],
  'a million different items': () => [{ type: 'array', minItems: 1e6, uniqueItems: true }, false],
  'patterns with 2^40 states': () => [text('^[ab]*a[ab]{40}$'), text('^[ab]*a[ab]{39}[ab]$')],
  'a pattern that backtracks': () => [text('^a+b$', { minLength: 60 }), text('^(a+)+$')],
  'nested repeats': () => [text('^((a{999}){999}){999}$'), false],
  '40 contains in 39 items': () => [
    { type: 'array', maxItems: 39, allOf: times(40, (i) => ({ contains: { const: i } })) },
    false
  ],
  '40 branches that evaluate': () => {
    const anyOf = times(40, (i) => ({ properties: { [`p${i}`]: { type: 'null' } } }))
    return [
      { type: 'object', anyOf, unevaluatedProperties: false },
      { anyOf, unevaluatedProperties: { type: 'null' } }
    ]
  }
}

export const SEARCH_CALLS = {
  findExample: ([schema]) => findExample(schema, { fill: true }),
  'findExample, seeded': ([schema]) => findExample(schema, { fill: true, seed: 1 }),
  checkSubset: ([a, b]) => checkSubset(a, b),
  findBreaks: ([a, b]) => findBreaks(a, b),
  'findBreaks, all options': ([a, b]) => findBreaks(a, b, { undeclared: 'absent', direction: 'request', onNote() {} }),
  findConflicts: ([schema]) => findConflicts([schema, { not: { const: 1 } }]),
  simplify: ([schema]) => simplify(schema),
  'simplify, all options': ([schema, other]) =>
    simplify({ ...schema, not: other.$defs ? false : other }, { refs: 'inline', unions: 'distribute' }),
  flattenOpenApi: (schemas) =>
    flattenOpenApi({
      openapi: '3.1.0',
      components: {
        schemas: { A: { allOf: schemas.map((schema, i) => (schema.$defs ? { $id: `s${i}`, ...schema } : schema)) } }
      }
    })
}

/** The error's code, the answer, or else `done`. */
export function searchOutcome(input, call) {
  try {
    return SEARCH_CALLS[call]({ ...INPUTS, ...SEARCH_INPUTS }[input]()).answer ?? 'done'
  } catch (error) {
    return error.code ?? error.name
  }
}
