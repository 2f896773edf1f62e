// The entry `json-schema-conjoin/fastify`: what @fastify/merge-json-schemas exports, and nothing else.
import { InvalidOnConflictOptionError, MergeError, ResolverNotFoundError } from './core/errors.js'
import {
  builtInFallback as defaultResolver,
  builtInResolvers as keywordsResolvers
} from './drop-in/custom-resolvers.js'
import { mergeInDefaultMode as mergeSchemas } from './drop-in/merge-schemas.js'

export type { CustomResolver as KeywordResolver, CustomResolvers as KeywordResolvers } from './drop-in/types.js'
export type { DropInOptions as MergeOptions } from './drop-in/types.js'
export { mergeSchemas, keywordsResolvers, defaultResolver }
export { MergeError, ResolverNotFoundError, InvalidOnConflictOptionError }

/** The same as one object, which is what a default import of the original gives. */
export default {
  mergeSchemas,
  keywordsResolvers,
  defaultResolver,
  MergeError,
  ResolverNotFoundError,
  InvalidOnConflictOptionError
}
