// Default mode under the names of @fastify/merge-json-schemas.
export { InvalidOnConflictOptionError, MergeError, ResolverNotFoundError } from '../core/errors.js'
export { builtInFallback as defaultResolver, builtInResolvers as keywordsResolvers } from './custom-resolvers.js'
export { mergeInDefaultMode as mergeSchemas } from './default-mode.js'
export type {
  CustomResolver as KeywordResolver,
  CustomResolvers as KeywordResolvers,
  DropInOptions as MergeOptions
} from './drop-in-types.js'
