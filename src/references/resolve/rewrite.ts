import { enter, leave } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { fill } from '../../json/objects.js'
import type { Step } from '../../json/pointer.js'
import type { Scope } from './document.js'

type Edit = (node: SchemaObject, scope: Scope, original: SchemaObject) => SchemaObject

/**
 * Returns a function that applies `edit` to a schema and all its subschemas. It copies only what changes,
 * and keeps shared objects shared and cycles cyclic.
 */
export function rewriter(
  edit: Edit,
  skips?: (node: SchemaObject) => boolean
): (node: SchemaObject, scope: Scope) => SchemaObject {
  const results = new Map<Scope, Map<object, SchemaObject | undefined>>()
  const path: Step[] = []

  return function rewrite(node, scope): SchemaObject {
    if (skips?.(node)) return node
    const { document } = scope
    let done = results.get(scope)
    if (!done) results.set(scope, (done = new Map()))
    if (done.has(node)) {
      // A node that is still open gets an empty object, filled in below.
      const known = done.get(node) ?? {}
      done.set(node, known)
      return known
    }

    done.set(node, undefined)
    const mapped = document.mapChildren(node, (child, keyword, name) => {
      enter(path, keyword, name)
      const result = rewrite(child, document.scopeOf(child, scope, keyword))
      leave(path)
      return result
    })
    const edited = edit(mapped, scope, node)
    const promised = done.get(node)
    const result = promised ? fill(promised, edited) : edited
    done.set(node, result)
    return result
  }
}
