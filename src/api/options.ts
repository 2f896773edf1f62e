// Checks the arguments of the public calls.
import { InvalidOptionError } from '../core/errors.js'
import { isSchema, type Schema } from '../core/schema.js'
import { checkSchemasAndOptions } from '../drop-in/merge-schemas.js'
import { equal } from '../json/equal.js'
import { isArray, isObject } from '../json/objects.js'
import { list, show } from '../json/show.js'
import { resolveAddress, splitUri } from '../json/uri.js'
import type { Reading } from '../references/resolve/library.js'
import { DRAFTS } from '../schema/drafts.js'
import type { Settings } from '../schema/settings.js'
import type { ReadOptions, ResultOptions, SearchOptions } from './types.js'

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

function readSchemas(schemas: unknown): Reading['schemas'] {
  if (schemas === undefined) return undefined
  const isMap = Object.prototype.toString.call(schemas) === '[object Object]'
  if (!isMap && !isArray(schemas)) {
    throw new InvalidOptionError('schemas', 'an array of schemas with "$id", or an object from URI to schema', schemas)
  }
  const byUri = new Map<string, unknown>()
  return Object.entries(schemas as object).map(([key, schema]: [string, unknown]) => {
    const option = `schemas[${key}]`
    const uri = isMap ? key : isObject(schema) && (schema.$id ?? schema.id)
    if (!isSchema(schema) || typeof uri !== 'string') {
      throw new InvalidOptionError(option, isMap ? 'a schema' : 'a schema with "$id"', schema)
    }
    const [written, fragment] = splitUri(uri)
    if (!written || (isMap && fragment)) throw new InvalidOptionError(option, 'a URI that names a whole document', uri)
    const address = resolveAddress(written, '')
    if (!equal(byUri.get(address) ?? schema, schema))
      throw new InvalidOptionError(option, 'a URI that no other schema has', uri)
    byUri.set(address, schema)
    return [isMap ? key : '', isObject(schema) ? schema : schema ? {} : { not: {} }]
  })
}

/** Checks the options of docs/options.md for `count` inputs. */
export function readSettings(options: ResultOptions, count: number): Settings & Reading {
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
  return {
    dialect,
    root,
    schemas: readSchemas(options.schemas),
    names,
    annotations,
    ignoreAdditionalProperties: ignoreAdditionalProperties || lenient,
    parentNullable,
    lenient,
    onConflict: undefined,
    deep: undefined
  }
}

export function readSearchOptions(
  inputs: unknown[],
  options: SearchOptions,
  more: string[] = []
): [Settings & Reading, formats: 'assert' | 'ignore'] {
  checkArguments(inputs, options)
  refuseUnknown(options, [...READ_OPTIONS, 'formats', ...more])
  checkChoice('formats', options.formats, ['assert', 'ignore'])
  return [readSettings(options, inputs.length), options.formats ?? 'assert']
}
