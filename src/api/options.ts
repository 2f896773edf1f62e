// Checks the arguments of the public calls.
import { readingOf } from '../conventions/reading.js'
import { InvalidOptionError, InvalidSchemaError } from '../core/errors.js'
import { isSchema, type Schema, type SchemaObject } from '../core/schema.js'
import { checkSchemasAndOptions } from '../drop-in/default-mode.js'
import type { Settings } from '../exact/settings.js'
import { equal } from '../json/equal.js'
import { isArray, isObject, isPlainObject, mapValues, type JsonObject } from '../json/objects.js'
import { toFragment } from '../json/pointer.js'
import { list, show } from '../json/show.js'
import { resolveAddress, splitUri } from '../json/uri.js'
import { isConstraint } from '../keywords/index.js'
import { DRAFTS, openApiDialect } from '../keywords/shared/drafts.js'
import { checkPlain } from '../messages/malformed.js'
import { Notes } from '../messages/notes.js'
import { homeOf } from '../openapi/layout.js'
import type { InputSettings } from '../references/resolve/library.js'
import { placeInputs } from '../references/resolve/places.js'
import { Catalog } from '../search/context/catalog.js'
import type { Question } from '../search/questions.js'
import type { ConflictOptions, ContractOptions, ReadOptions, ResultOptions } from './public-types.js'

/** Checks the arguments that all calls of the main entry share. */
export function checkArguments(schemas: unknown, options: unknown): asserts schemas is Schema[] {
  checkSchemasAndOptions(schemas, options)
  const { dialect, annotations, root } = options as ReadOptions
  if (dialect !== undefined && !DRAFTS.some(({ name }) => name === dialect)) {
    throw new InvalidOptionError('dialect', 'one of ' + DRAFTS.flatMap(({ name }) => name ?? []).join(', '), dialect)
  }
  if (annotations !== undefined) checkChoice('annotations', annotations, ['first', 'last'])
  if (root !== undefined && !isObject(root)) throw new InvalidOptionError('root', 'an object', root)
}

/** A whole API document has no keyword that constrains, so every question about it would pass by accident. */
export function refuseDocuments(inputs: Schema[]): void {
  for (const input of inputs) {
    if (!openApiDialect(input) || Object.keys(input).some(isConstraint)) continue
    const example = toFragment([...homeOf(input as SchemaObject), 'Name'])
    const remedy = `pass { $ref: '${example}' }, and the document as the option "root" or among "roots"`
    throw new InvalidSchemaError(`this is a whole OpenAPI document; to name a schema in it, ${remedy}`, '')
  }
}

/** `advice` is for a caller who has passed a schema. */
export function checkDocument(document: unknown, advice: string): SchemaObject {
  checkPlain(document, '')
  if (isObject(document) && openApiDialect(document)) return document
  const problem = `expected an OpenAPI document, with "swagger": "2.0" or "openapi": "3.x", got ${show(document)}`
  throw new InvalidSchemaError(`${problem}; ${advice}`, '')
}

export function checkChoice(option: string, value: unknown, choices: string[]): void {
  if (value !== undefined && !choices.includes(value as string)) {
    throw new InvalidOptionError(option, list(choices.map(show), ' or'), value)
  }
}

export function checkFlag(option: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') throw new InvalidOptionError(option, 'a boolean', value)
}

/** The options that every call but default mode takes, and those that the calls which return a schema add. */
export const READ_OPTIONS = ['dialect', 'root', 'schemas', 'names']
export const RESULT_OPTIONS = ['annotations', 'ignoreAdditionalProperties', 'parentNullable', 'lenient', 'onNote']

export function refuseUnknown(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((option) => !known.includes(option))
  if (unknown !== undefined) throw new InvalidOptionError('options', `only ${known.join(', ')}`, unknown)
}

export function readSchemas(schemas: unknown): InputSettings['schemas'] {
  if (schemas === undefined) return undefined
  const isMap = isPlainObject(schemas)
  if (!isMap && !isArray(schemas)) {
    throw new InvalidOptionError('schemas', 'an array of schemas with "$id", or an object from URI to schema', schemas)
  }
  const byUri = new Map<string, unknown>()
  return Object.entries(schemas as object).map(([key, schema]: [string, unknown]) => {
    const option = `schemas[${key}]`
    const uri = isMap ? key : isObject(schema) && (schema.$id ?? schema.$self ?? schema.id)
    if (!isSchema(schema) || typeof uri !== 'string') {
      throw new InvalidOptionError(option, isMap ? 'a schema' : 'a schema with "$id"', schema)
    }
    checkPlain(schema, '', option)
    const [written, fragment] = splitUri(uri)
    if (!written || (isMap && fragment)) throw new InvalidOptionError(option, 'a URI that names a whole document', uri)
    const address = resolveAddress(written, '')
    if (!equal(byUri.get(address) ?? schema, schema))
      throw new InvalidOptionError(option, 'a URI that no other schema has', uri)
    byUri.set(address, schema)
    return [isMap ? key : '', isObject(schema) ? schema : schema ? {} : { not: {} }]
  })
}

/** Checks the shared options for `count` inputs. */
export function readSettings(options: ResultOptions, count: number): Settings & InputSettings {
  const { dialect, root, names, annotations, ignoreAdditionalProperties, parentNullable, lenient, onNote } = options
  checkFlag('ignoreAdditionalProperties', ignoreAdditionalProperties)
  checkFlag('parentNullable', parentNullable)
  checkFlag('lenient', lenient)
  if (onNote !== undefined && typeof onNote !== 'function') throw new InvalidOptionError('onNote', 'a function', onNote)
  if (
    names !== undefined &&
    !(isArray(names) && names.length === count && names.every((name) => typeof name === 'string'))
  ) {
    throw new InvalidOptionError('names', `an array of ${count} strings, one for each input`, names)
  }
  checkPlain(root, '', 'root')
  return {
    dialect,
    root,
    schemas: readSchemas(options.schemas),
    names,
    annotations,
    ignoreAdditionalProperties: ignoreAdditionalProperties || lenient,
    parentNullable,
    lenient,
    mend: readingOf(options).mend,
    onConflict: undefined,
    deep: undefined
  }
}

export function readRoots({ root, roots }: ConflictOptions, count: number): readonly object[] | undefined {
  if (roots === undefined) return undefined
  if (root !== undefined)
    throw new InvalidOptionError('root', 'nothing, since "roots" has a document for each input', root)
  if (!isArray(roots) || roots.length !== count || ![...roots].every(isObject)) {
    throw new InvalidOptionError('roots', `an array of ${count} documents, one for each input`, roots)
  }
  for (const own of roots) checkPlain(own, '', 'roots')
  return roots
}

export function readFormats(formats: unknown = 'assert'): Question['formats'] {
  if (formats === 'assert' || formats === 'ignore') return formats
  if (!isPlainObject(formats))
    throw new InvalidOptionError('formats', '"assert", "ignore" or an object of formats', formats)
  return mapValues(formats as JsonObject, (format, name) => {
    // With the flag `g`, a regular expression would go on where its last test ended.
    if (format instanceof RegExp && !/[vy]/.test(format.flags))
      return new RegExp(format, format.flags.replace(/[dg]/g, ''))
    if (format === true) return format
    throw new InvalidOptionError(
      `formats.${name}`,
      'true, or a regular expression without the flags v and y',
      String(format)
    )
  }) as Question['formats']
}

/** Checks the options of a call that runs the search. `more` are those that only this call has. */
export function readQuestion(inputs: unknown[], options: ContractOptions, more: string[]): Question {
  checkArguments(inputs, options)
  refuseDocuments(inputs)
  refuseUnknown(options, [...READ_OPTIONS, 'formats', 'direction', 'lenient', ...more])
  const { direction, formats } = options
  checkChoice('direction', direction, ['request', 'response'])
  const reading = { ...readSettings(options, inputs.length), roots: readRoots(options, inputs.length) }
  const checked = { direction, formats: readFormats(formats) }
  return { ...checked, inputs: placeInputs(inputs, reading), catalog: new Catalog(readingOf(options)) }
}

/** The notes for a call on one schema, if the caller wants them. */
export function notesFor(schema: unknown, { onNote }: ResultOptions): Notes | undefined {
  const notes = onNote && new Notes()
  const message =
    'This is an OpenAPI document, of which only the named schemas are flattened here. "flattenOpenApi" does them all.'
  if (openApiDialect(schema)) notes?.add('kept', [], message)
  return notes
}
