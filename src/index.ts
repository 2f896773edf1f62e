export { defaultResolver, keywordsResolvers } from './custom-resolvers.js'
export {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './errors.js'
export { mergeSchemas } from './merge-schemas.js'
export type * from './types.js'
