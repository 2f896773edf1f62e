import { defaultResolver, keywordsResolvers } from './api/custom-resolvers.js'
import {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './schema/errors.js'
import { findConflicts } from './api/find-conflicts.js'
import { mergeAllOf } from './api/merge-all-of.js'
import { mergeSchemas } from './api/merge-schemas.js'

export type * from './api/types.js'
export type { Conflict } from './conflicts/explain.js'
export type { DialectName } from './schema/drafts.js'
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
