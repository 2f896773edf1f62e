import * as library from './exports.js'

export * from './exports.js'
export type * from './types.js'

/** Every export as one object, as the default import of a CommonJS package gives it. */
export default library
