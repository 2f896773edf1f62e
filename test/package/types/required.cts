// Compiled, never run: how a client of json-schema-merge-allof loads it.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this form is what is tested
import merge = require('merger')

const options: merge.MergeAllOfOptions = { resolvers: { defaultResolver: merge.options.resolvers.title } }
export const title: string = merge({ allOf: [] }, options).title
export const error: merge.MergeError = new merge.MergeError('type', merge.mergeSchemas([]))
