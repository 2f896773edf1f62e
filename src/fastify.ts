// The entry `json-schema-conjoin/fastify`: what @fastify/merge-json-schemas exports, and nothing else.
import {
  defaultResolver,
  InvalidOnConflictOptionError,
  keywordsResolvers,
  MergeError,
  mergeSchemas,
  ResolverNotFoundError
} from './drop-in/index.js'

export * from './drop-in/index.js'

/** The same as one object, which is what a default import of the original gives. */
export default {
  mergeSchemas,
  keywordsResolvers,
  defaultResolver,
  MergeError,
  ResolverNotFoundError,
  InvalidOnConflictOptionError
}
