import { isArray, isObject } from '../json/objects.js'
import { show } from '../json/show.js'
import { DRAFTS } from '../schema/drafts.js'
import { InvalidOptionError, InvalidSchemaError } from '../schema/errors.js'
import { isSchema, type Schema } from '../schema/schema.js'

/** Checks the arguments that all entry points share. */
export function checkArguments(schemas: unknown, options: unknown): asserts schemas is Schema[] {
  if (!isArray(schemas)) throw new InvalidSchemaError(`expected an array of schemas, got ${show(schemas)}`, '')
  for (let i = 0; i < schemas.length; i++) {
    if (!isSchema(schemas[i])) {
      throw new InvalidSchemaError(`expected input ${i} to be an object or a boolean, got ${show(schemas[i])}`, '')
    }
  }

  if (!isObject(options)) throw new InvalidOptionError('options', 'an object', options)
  const { dialect, annotations, root, resolvers } = options
  if (dialect !== undefined && !DRAFTS.some(({ name }) => name === dialect)) {
    throw new InvalidOptionError('dialect', 'one of ' + DRAFTS.flatMap(({ name }) => name ?? []).join(', '), dialect)
  }
  if (annotations !== undefined && annotations !== 'first' && annotations !== 'last') {
    throw new InvalidOptionError('annotations', '"first" or "last"', annotations)
  }
  if (root !== undefined && !isObject(root)) throw new InvalidOptionError('root', 'an object', root)
  if (resolvers != null && !isObject(resolvers)) throw new InvalidOptionError('resolvers', 'an object', resolvers)
}

export function checkFlags(options: object, names: string[]): void {
  for (const name of names) {
    const value = (options as Record<string, unknown>)[name]
    if (value !== undefined && typeof value !== 'boolean') throw new InvalidOptionError(name, 'a boolean', value)
  }
}
