/* eslint-disable @typescript-eslint/no-explicit-any -- the original's errors carry untyped values */
import { show } from '../json/show.js'

/** Names the place in a message. Very deep paths are shortened there; `error.path` has them whole. */
export function where(path: string): string {
  return path.length > 200 ? `${path.slice(0, 100)}…${path.slice(-100)}` : path || 'the root'
}

class SchemaError extends Error {
  /** Starts with `JSON_SCHEMA_`. */
  declare code: string
  /** JSON Pointer to the subschema, `''` for the root. */
  declare path?: string
  /** The keyword at fault, if there is one. */
  declare keyword?: string

  constructor(message: string, fields: object) {
    super(message)
    Object.assign(this, { name: 'JsonSchemaMergeError', code: 'JSON_SCHEMA_MERGE_ERROR' }, fields)
  }
}

/** The inputs contradict each other. In exact mode this means that no instance fits them all. */
export class MergeError extends SchemaError {
  /** The values that clash. */
  declare schemas: any[]
  /** In exact mode, the indexes of the inputs that have those values. */
  declare inputs?: number[]

  constructor(keyword: string, schemas: any[], path?: string) {
    super(`Failed to merge "${keyword}" keyword schemas.`, { schemas, keyword, path })
  }
}

/** An unknown keyword has differing values, and `onConflict` is `'throw'`. */
export class ResolverNotFoundError extends SchemaError {
  /** The values that differ. */
  declare schemas: any[]

  constructor(keyword: string, schemas: any[], path?: string) {
    super(`Resolver for "${keyword}" keyword not found.`, { schemas, keyword, path })
  }
}

/** `onConflict` is none of the values that the mode knows. */
export class InvalidOnConflictOptionError extends SchemaError {
  constructor(onConflict: unknown) {
    super(`Invalid "onConflict" option: "${typeof onConflict === 'string' ? onConflict : show(onConflict)}".`, {})
  }
}

/** Something that the merge had to read is malformed. The code is `JSON_SCHEMA_INVALID_SCHEMA`. */
export class InvalidSchemaError extends SchemaError {
  constructor(problem: string, path: string, keyword?: string) {
    super(`Invalid ${keyword ? `"${keyword}"` : 'schema'} at ${where(path)}: ${problem}.`, {
      name: 'InvalidSchemaError',
      code: 'JSON_SCHEMA_INVALID_SCHEMA',
      keyword,
      path
    })
  }
}

/** An option has a value that it cannot take. The code is `JSON_SCHEMA_INVALID_OPTION`. */
export class InvalidOptionError extends SchemaError {
  constructor(option: string, expected: string, value: unknown) {
    super(`Invalid "${option}": expected ${expected}, got ${show(value)}.`, {
      name: 'InvalidOptionError',
      code: 'JSON_SCHEMA_INVALID_OPTION'
    })
  }
}

/** The inputs nest too deeply or cross into too many combinations. The code is `JSON_SCHEMA_LIMIT_EXCEEDED`. */
export class LimitError extends SchemaError {
  constructor(problem: string, path: string, keyword?: string) {
    super(`Limit passed at ${where(path)}: ${problem}.`, {
      name: 'LimitError',
      code: 'JSON_SCHEMA_LIMIT_EXCEEDED',
      keyword,
      path
    })
  }
}
