import { defaultResolver, keywordsResolvers } from './custom-resolvers.js'
import {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './errors.js'
import { findConflicts } from './find-conflicts.js'
import { mergeAllOf } from './merge-all-of.js'
import { mergeSchemas } from './merge-schemas.js'

export type * from './types.js'
export { defaultResolver, findConflicts, keywordsResolvers, mergeAllOf, mergeSchemas }
export {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
}

/** Every export as one object, as the default import of a CommonJS package gives it. */
export default {
  mergeSchemas,
  mergeAllOf,
  findConflicts,
  keywordsResolvers,
  defaultResolver,
  MergeError,
  ResolverNotFoundError,
  InvalidOnConflictOptionError,
  InvalidSchemaError,
  InvalidOptionError,
  LimitError
}
