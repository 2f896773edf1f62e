// The main entry as Node loads it. It holds default mode and the errors; every other call loads the rest of the library
// when it is first used. Bundlers get index.ts instead.
import * as errors from './core/errors.js'
import * as customResolvers from './drop-in/custom-resolvers.js'
import dropIn from './fastify.js'
import type * as Library from './index.js'

declare function require(file: './rest.cjs'): typeof Library
declare const module: { exports: unknown }

let loaded: typeof Library | undefined
const rest = (): typeof Library => (loaded ??= require('./rest.cjs'))

type Call = (...parameters: unknown[]) => unknown

function deferred(name: keyof typeof Library): Call {
  const call: Call = (...parameters) => (rest()[name] as Call)(...parameters)
  return Object.defineProperty(call, 'name', { value: name })
}

function mergeSchemas(schemas: unknown[], options?: Library.MergeOptions): unknown {
  const { exact, dialect, annotations, root } = options ?? {}
  // Default mode does not use the last three, but it refuses bad values for them.
  const needsRest = exact || dialect !== undefined || annotations !== undefined || root !== undefined
  return needsRest ? rest().mergeSchemas(schemas, options) : dropIn.mergeSchemas(schemas, options as object)
}

const options = {
  get resolvers(): Record<string, Library.ValueResolver> {
    return rest().mergeAllOf.options.resolvers
  },
  set resolvers(resolvers) {
    Object.assign(rest().mergeAllOf.options, { resolvers })
  }
}

const exported = {
  ...dropIn,
  InvalidSchemaError: errors.InvalidSchemaError,
  InvalidOptionError: errors.InvalidOptionError,
  LimitError: errors.LimitError,
  mergeSchemas,
  mergeAllOf: Object.assign(deferred('mergeAllOf'), { options }),
  flattenForSerializer: deferred('flattenForSerializer'),
  flattenForValidator: deferred('flattenForValidator'),
  wrapCompilers: deferred('wrapCompilers'),
  flattenOpenApi: deferred('flattenOpenApi'),
  simplify: deferred('simplify'),
  findConflicts: deferred('findConflicts'),
  checkSubset: deferred('checkSubset'),
  findBreaks: deferred('findBreaks'),
  findExample: deferred('findExample'),
  findOpenApiBreaks: deferred('findOpenApiBreaks'),
  default: deferred('default')
} satisfies Record<keyof typeof Library, unknown>

// The clients of json-schema-merge-allof call what `require` gives.
module.exports = Object.defineProperties(Object.assign(exported.default, exported, { options }), {
  __esModule: { value: true },
  // The files in node-entries/ take their exports from here.
  [Symbol.for('json-schema-conjoin/core')]: { value: { dropIn, errors, customResolvers } }
})
