// Identifiers.
import type { Resolver } from '../core/walk.js'
import { allEqual } from '../json/equal.js'

/** A URI names one schema, not its merge with others. It stays only at the root, and if every input has it. */
export const sharedRootId: Resolver = (keyword, values, merged, parts, walk) => {
  const isShared = keyword === '$id' && parts === walk.inputs && values.length === parts.length && allEqual(values)
  if (isShared) merged.$id = values[0]
}
