// Each rival behind the same two calls: `merge` for a list of schemas, `flatten` for a document with `allOf`s.
import original from '@fastify/merge-json-schemas'
import { createComparator, createDeepAllOfMerge, createMerger, createShallowAllOfMerge } from '@x0k/json-schema-merge'
import { createDeduplicator, createIntersector } from '@x0k/json-schema-merge/lib/array'
import { merge as allofMerge } from 'allof-merge'
import mergeAllof from 'json-schema-merge-allof'

const { compareSchemaDefinitions, compareSchemaValues } = createComparator()
const { mergeArrayOfSchemaDefinitions } = createMerger({
  intersectJson: createIntersector(compareSchemaValues),
  deduplicateJsonSchemaDef: createDeduplicator(compareSchemaDefinitions)
})

function refuse(message) {
  throw new Error(message)
}

export const peers = {
  // The option is the one that fast-json-stringify passes.
  '@fastify/merge-json-schemas': { merge: (schemas) => original.mergeSchemas(schemas, { onConflict: 'skip' }) },
  '@x0k/json-schema-merge': {
    merge: mergeArrayOfSchemaDefinitions,
    flatten: createDeepAllOfMerge(createShallowAllOfMerge(mergeArrayOfSchemaDefinitions))
  },
  'allof-merge': {
    merge: (schemas) => allofMerge({ allOf: schemas }, { onMergeError: refuse }),
    flatten: (schema) => allofMerge(schema, { onMergeError: refuse })
  },
  'json-schema-merge-allof': {
    merge: (schemas) => mergeAllof({ allOf: schemas }, withDefault),
    flatten: (schema) => mergeAllof(schema, withDefault)
  }
}

// Without it, every differing vendor keyword is a refusal.
const withDefault = { resolvers: { defaultResolver: mergeAllof.options.resolvers.title } }
