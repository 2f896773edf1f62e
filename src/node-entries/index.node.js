// Node's `import` goes through the CommonJS files, since only `require` can load the rest synchronously.
import library from './relay.cjs'

export const {
  checkSubset,
  defaultResolver,
  findBreaks,
  findConflicts,
  findExample,
  findOpenApiBreaks,
  flattenForSerializer,
  flattenForValidator,
  flattenOpenApi,
  keywordsResolvers,
  mergeAllOf,
  mergeSchemas,
  simplify,
  wrapCompilers,
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} = library
export default library
