// The modules that rest.cjs takes from the core, and does not hold a second time.
const { errors, customResolvers } = require('./index.cjs')[Symbol.for('json-schema-conjoin/core')]
module.exports = { ...errors, ...customResolvers }
