export { defaultResolver, keywordsResolvers } from './custom-resolvers.js'
export {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './errors.js'
export { findConflicts } from './find-conflicts.js'
export { mergeAllOf } from './merge-all-of.js'
export { mergeSchemas } from './merge-schemas.js'
