const core = require('./index.cjs')
module.exports = core[Symbol.for('json-schema-conjoin/core')].dropIn
