// Node scans a CommonJS file for its exports before it imports it. This file in between spares the core that scan.
const core = require('./index.cjs')
module.exports = core
