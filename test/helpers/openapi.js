import { flattenOpenApi } from '../../src/index.js'
import { deepFreeze } from './freeze.js'
import { all, object, record, string } from '../../support/schemas.js'

const info = { title: 'Sample', version: '1' }

export const named = (name) => ({ $ref: `#/components/schemas/${name}` })
export const media = (type, schema, rest) => ({ content: { [type]: { schema, ...rest } } })
export const json = (schema) => media('application/json', schema)
export const api = (schemas, rest) => ({ openapi: '3.0.3', info, paths: {}, components: { schemas }, ...rest })
export const swagger = (definitions, rest) => ({ swagger: '2.0', info, paths: {}, definitions, ...rest })

/** The flat components, and each note as its kind and its path from there. */
export function flatten(schemas, options, openapi = '3.0.3') {
  const { document, notes } = flattenOpenApi(deepFreeze(api(schemas, { openapi })), options)
  return [
    document.components.schemas,
    notes.map(({ kind, path }) => `${kind} ${path.replace('/components/schemas/', '')}`)
  ]
}

/** The options that the manual recommends for a response. */
export const RESPONSE = { direction: 'response', undeclared: 'absent' }

/** A union whose branches overlap. */
export const pay = (card) => object({ pay: { oneOf: [object({ card }), object({ iban: string })] } })

/** An API with a base, two children and a grandchild. */
export const pets = ({ bark = string, mapping } = {}) =>
  api({
    Pet: record({ kind: string }, { discriminator: { propertyName: 'kind', mapping } }),
    Cat: all(named('Pet'), object({ lives: string })),
    Dog: all(named('Pet'), object({ bark })),
    Kitten: all(named('Cat'), object({ weeks: string }))
  })

/** The result of a call whose last argument is its options, and its notes. */
export function withNotes(call, ...parameters) {
  const notes = []
  return [call(...parameters.slice(0, -1), { ...parameters.at(-1), onNote: (note) => notes.push(note) }), notes]
}
