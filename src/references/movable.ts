// Whether a schema means the same when it is copied out of its resource.
import type { Dialect } from '../resolvers/keyword.js'
import { isNewer } from '../schema/drafts.js'
import type { SchemaObject } from '../schema/schema.js'
import { DYNAMIC_REFS, type Scope } from './document.js'

/**
 * It does not if it is in a dialect that cannot be translated, or takes part in a dynamic scope. Without `translates`,
 * every other dialect counts.
 */
export function canMove(node: SchemaObject, scope: Scope, dialect: Dialect, translates: boolean): boolean {
  const { document } = scope
  let leavesResource = false
  for (const [inner, { dialect: own }] of document.nodesFrom(node, scope)) {
    if (translates ? isNewer(own, dialect) : own !== dialect) return false
    if (DYNAMIC_REFS.some((keyword) => inner[keyword] !== undefined && own.keywords.has(keyword))) return false
    leavesResource ||=
      own.besideRef && typeof inner.$ref === 'string' && (inner.$ref[0] !== '#' || inner.$id !== undefined)
  }
  // A dynamic reference in the next resource would no longer see this one's anchors.
  return !leavesResource || document.index().dynamic.size === 0
}
