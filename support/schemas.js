// Short ways to write the schemas that many tests use.
export const string = { type: 'string' }
export const number = { type: 'number' }
export const integer = { type: 'integer' }
export const nothing = { type: 'null' }

export const all = (...allOf) => ({ allOf })
export const any = (...anyOf) => ({ anyOf })
export const one = (...oneOf) => ({ oneOf })
export const needs = (...required) => ({ required })
export const has = (properties, rest) => ({ properties, ...rest })
export const object = (properties, rest) => ({ type: 'object', properties, ...rest })
export const closed = (properties, rest) => has(properties, { additionalProperties: false, ...rest })
export const ref = ($ref) => ({ $ref })
export const def = (name) => ref(`#/$defs/${name}`)

/** One branch of a union that is told apart by `kind`. */
export const kind = (name, rest) => ({
  type: 'object',
  properties: { kind: { const: name } },
  required: ['kind'],
  ...rest
})

export const DRAFT_04 = 'http://json-schema.org/draft-04/schema#'
export const DRAFT_07 = 'http://json-schema.org/draft-07/schema#'
export const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema'
export const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema'

/** An object that has all of these properties. */
export const record = (properties, rest) => object(properties, { required: Object.keys(properties), ...rest })
export const pet = (name, rest) => record({ kind: { const: name }, ...rest })
export const array = (items, rest) => ({ type: 'array', items, ...rest })
export const text = (rest) => ({ ...string, ...rest })
export const times = (length, make) => Array.from({ length }, (_, i) => make(i))
