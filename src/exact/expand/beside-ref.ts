// What the merge has to know about a schema's `$ref`.
import type { SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { isConstraint } from '../../keywords/index.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import type { ExactWalk } from '../exact-walk.js'

/**
 * Whether a reference has to be replaced by its target. One does that leads to a place in another document which
 * flattening that document's schemas would move.
 */
export function cannotStay($ref: unknown, { options, linker }: ExactWalk): boolean {
  const link = options.deep && $ref !== undefined ? linker?.get($ref) : undefined
  if (!link) return false
  const isLost = (link.found?.isUnderAllOf === true && !link.isLocal) || !!options.inlines?.($ref)
  return isLost && linker?.target($ref) !== undefined
}

/** The constraints beside `$ref` that the dialect ignores. Some validators apply them all the same. */
export function ignoredSiblings(node: SchemaObject, dialect: Dialect): string[] {
  if (node.$ref === undefined || dialect.besideRef) return []
  // Without `type`, `nullable` does nothing under either reading.
  const matters = (keyword: string): boolean =>
    keyword !== '$ref' && !keyword.endsWith('nullable') && isConstraint(keyword)
  return Object.keys(node).filter((keyword) => matters(keyword) && node[keyword] !== undefined)
}

/** Whether the node must stay whole, because validators disagree on what it means. */
export function isAmbiguous(node: SchemaObject, walk: ExactWalk): boolean {
  const siblings = ignoredSiblings(node, walk.dialect)
  if (siblings.length === 0 || cannotStay(node.$ref, walk)) return false
  // Both readings agree on a `type` that the target has too.
  const target = walk.linker?.target(node.$ref)
  const isRepeat = siblings.length === 1 && isObject(target) && target.$ref === undefined && node.type !== undefined
  return !(isRepeat && target.type === node.type && target.nullable === node.nullable)
}
