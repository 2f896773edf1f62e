// Preloaded into a peer's test run: whatever would load the file in SWAP_FILE gets our build instead.
const { realpathSync } = require('node:fs')

const ours = require('../../dist/index.cjs')
const filename = realpathSync(process.env.SWAP_FILE)
const swapped = process.env.SWAP_EXPORT ? ours[process.env.SWAP_EXPORT] : ours
require.cache[filename] = { id: filename, filename, loaded: true, exports: swapped }
