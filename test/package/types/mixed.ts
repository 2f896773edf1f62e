// Compiled, never run: resolvers and options of one entry, or of the original, passed to another.
import * as original from '@fastify/merge-json-schemas'
import * as main from 'merger'
import * as dropIn from '../../../dist/fastify.js'

declare const options: original.MergeOptions
declare const resolver: original.KeywordResolver

for (const defaultResolver of [main.defaultResolver, dropIn.defaultResolver, original.defaultResolver, resolver]) {
  main.mergeSchemas([], { defaultResolver, resolvers: { ...dropIn.keywordsResolvers, type: defaultResolver } })
  dropIn.mergeSchemas([], { defaultResolver, resolvers: { ...main.keywordsResolvers, type: defaultResolver } })
}
main.mergeSchemas([], options)
dropIn.mergeSchemas([], options)
