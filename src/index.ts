export { checkSubset } from './api/check-subset.js'
export { defaultResolver, keywordsResolvers } from './api/exported-resolvers.js'
export { merge as default } from './api/allof-stand-in/default-export.js'
export { findBreaks } from './api/find-breaks.js'
export { findConflicts } from './api/find-conflicts.js'
export { findExample } from './api/find-example.js'
export { findOpenApiBreaks } from './api/find-openapi-breaks.js'
export { flattenForSerializer } from './api/flatten-for-serializer.js'
export { flattenForValidator } from './api/flatten-for-validator.js'
export { flattenOpenApi } from './api/flatten-openapi.js'
export { mergeAllOf } from './api/merge-all-of.js'
export { mergeSchemas } from './api/merge-schemas.js'
export { simplify } from './api/simplify.js'
export { wrapCompilers } from './api/wrap-compilers.js'
export type * from './api/public-types.js'
export type { Break, SureBreak } from './contracts/breaks/entries.js'
export type { Conflict } from './contracts/conflicts/explain.js'
export type { DialectName } from './keywords/shared/drafts.js'
export {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './core/errors.js'
export type { Note, NoteKind } from './messages/notes.js'
export type { OpenApiBreak, OpenApiBreakKind } from './openapi/compare/break-report.js'
