// Preloaded into fast-json-stringify's own test run: each schema goes through flattenForSerializer first.
const { flattenForSerializer } = require('../../dist/index.cjs')

const filename = require.resolve('fast-json-stringify')
const build = require(filename)
const flattening = (schema, { schema: schemas, ...options } = {}) =>
  build(flattenForSerializer(schema, { schemas }), options)
require.cache[filename].exports = Object.assign(flattening, build, { default: flattening, build: flattening })
