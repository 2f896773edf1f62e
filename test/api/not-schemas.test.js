// Inputs that constrain nothing by accident, and so would pass every check.
import { describe, expect, test } from 'vitest'
import * as library from '../../src/index.js'
import { api, named, swagger } from '../helpers/openapi.js'
import { has, string } from '../../support/schemas.js'

const { checkSubset, findBreaks, findConflicts, findExample, InvalidSchemaError, mergeSchemas, simplify } = library

const QUESTIONS = {
  'checkSubset, as the provider': (schema) => checkSubset(schema, string),
  'checkSubset, as the consumer': (schema) => checkSubset(string, schema),
  findBreaks: (schema) => findBreaks(schema, schema),
  findExample: (schema) => findExample(schema),
  findConflicts: (schema) => findConflicts([string, schema])
}

describe('a whole API document', () => {
  test.each(Object.entries(QUESTIONS))('is refused by %s, with the way to name a schema in it', (_, ask) => {
    expect(() => ask(api({}))).toThrow(InvalidSchemaError)
    expect(() => ask(api({}))).toThrow("{ $ref: '#/components/schemas/Name' }")
    expect(() => ask(swagger({}))).toThrow("{ $ref: '#/definitions/Name' }")
  })

  test('with a $ref beside it stands for that schema', () => {
    const schema = { ...api({ A: { enum: [7] } }), ...named('A') }
    expect([findExample(schema).example, checkSubset(schema, string).answer]).toEqual([7, 'no'])
  })

  test('gets a note from simplify that points to flattenOpenApi', () => {
    const notes = []
    simplify(api({}), { onNote: (note) => notes.push(note) })
    expect(notes).toMatchObject([{ kind: 'kept', path: '', message: expect.stringContaining('"flattenOpenApi"') }])
  })
})

describe.each([
  ['Promise', Promise.resolve(string)],
  ['Module', await import('../helpers/freeze.js')],
  ['Map', new Map()],
  ['Buffer', Buffer.from('{}')]
])('a %s', (name, value) => {
  test.each(
    Object.entries({
      ...QUESTIONS,
      'exact mode': (schema) => mergeSchemas([string, schema], { exact: true }),
      mergeAllOf: (schema) => library.mergeAllOf(schema),
      simplify: (schema) => simplify(schema),
      flattenOpenApi: (schema) => library.flattenOpenApi(schema),
      'the option root': (root) => findExample({}, { root }),
      'the option roots': (root) => findBreaks({}, {}, { roots: [{}, root] }),
      'the option schemas': (schema) => findExample({}, { schemas: { other: schema } }),
      'a property that is searched': (a) => checkSubset(string, has({ a })),
      'a member that is merged': (member) => library.mergeAllOf({ allOf: [string, member] })
    })
  )('is refused by %s', (_, call) => {
    expect(() => call(value)).toThrow(InvalidSchemaError)
    expect(() => call(value)).toThrow(new RegExp(name, 'i'))
  })
})

test('default mode reads a promise as the original does', () => {
  expect(mergeSchemas([string, Promise.resolve()])).toEqual(string)
})

test('an instance of a class of the caller is a schema', () => {
  class Text {
    type = 'string'
  }
  expect(checkSubset({ enum: [1] }, new Text()).keyword).toBe('type')
})
