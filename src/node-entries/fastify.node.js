import library from './fastify.cjs'

export const {
  defaultResolver,
  keywordsResolvers,
  mergeSchemas,
  InvalidOnConflictOptionError,
  MergeError,
  ResolverNotFoundError
} = library
export default library
