// How large a schema is with all its references put in, and whether they lead in a circle.
import type { SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import { DEFINITIONS } from '../keywords/index.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import type { Linker } from '../references/read/linker.js'

/** The schemas below `node`, without its definitions, and the targets of its reference. */
function successors(node: SchemaObject, linker?: Linker): SchemaObject[] {
  const next = [linker?.target(node.$ref)].filter(isObject)
  eachSubschema(node, (child, keyword) => DEFINITIONS.includes(keyword) || next.push(child))
  return next
}

/** What a schema comes to with all put in. Schemas that lead to each other share one of these. */
export interface Extent {
  size: number
  depth: number
  isRecursive: boolean
  /** Whether it is recursive, or leads to a schema that is. */
  isInfinite: boolean
}

/** Tarjan's strongly connected components, in a loop, since a chain of references can be longer than the stack. */
export function measure(start: SchemaObject, linker: Linker | undefined, extents: Map<unknown, Extent>): Extent {
  const indexes = new Map<SchemaObject, number>()
  const unfinished: SchemaObject[] = []
  const path: { node: SchemaObject; next: SchemaObject[]; low: number }[] = []
  const open = (node: SchemaObject): void => {
    indexes.set(node, unfinished.length)
    path.push({ node, next: successors(node, linker), low: unfinished.push(node) - 1 })
  }

  if (!extents.has(start)) open(start)
  while (path.length > 0) {
    const step = path.at(-1)!
    const next = step.next.pop()
    if (next && !indexes.has(next) && !extents.has(next)) open(next)
    else if (next && !extents.has(next)) step.low = Math.min(step.low, indexes.get(next)!)
    if (next) continue

    path.pop()
    if (step.low < indexes.get(step.node)!) {
      path.at(-1)!.low = Math.min(path.at(-1)!.low, step.low)
      continue
    }
    const component = unfinished.splice(step.low)
    const extent = { size: component.length, depth: 1, isRecursive: false, isInfinite: false }
    for (const node of component) {
      for (const successor of successors(node, linker)) {
        const inner = extents.get(successor)
        extent.isInfinite ||= inner?.isInfinite ?? true
        if (!inner) extent.isRecursive = true
        else if (!inner.isRecursive || successor !== linker?.target(node.$ref)) {
          extent.size += inner.size
          extent.depth = Math.max(extent.depth, inner.depth + 1)
        }
      }
    }
    for (const node of component) extents.set(node, extent)
  }
  return extents.get(start)!
}
