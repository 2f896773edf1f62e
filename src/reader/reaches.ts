// Whether some schema of a kind stands anywhere in or behind another one.
import type { SchemaObject } from '../core/schema.js'
import { append, isObject } from '../json/objects.js'
import { DEFINITIONS } from '../keywords/index.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import { DYNAMIC_REFS } from '../references/resolve/document.js'
import type { Placed } from '../references/resolve/places.js'

/** The schemas that a schema applies, each with its keyword: its subschemas and the targets of its references. */
export function appliedBy({ node, place }: Placed): [Placed, string][] {
  if (!isObject(node)) return []
  const found: [Placed, string][] = []
  eachSubschema(
    node,
    (child, keyword) => DEFINITIONS.includes(keyword) || found.push([place.enter(child, keyword), keyword])
  )
  for (const keyword of ['$ref', ...DYNAMIC_REFS]) {
    const target = typeof node[keyword] === 'string' && place.follow(keyword, node[keyword]).found
    if (target) found.push([target, keyword])
  }
  return found
}

/** Returns a function that remembers its answers, so that asking about each schema of a document takes one pass. */
export function reaching(isSought: (schema: SchemaObject) => unknown): (start: Placed) => boolean {
  const parents = new Map<Placed, Placed[]>()
  const leads = new Set<Placed>()
  const mark = (found: Placed): void => {
    const pending = [found]
    for (const placed of pending) {
      if (leads.has(placed)) continue
      leads.add(placed)
      for (const parent of parents.get(placed) ?? []) pending.push(parent)
    }
  }
  return (start) => {
    const pending = parents.has(start) ? [] : [start]
    if (pending.length > 0) parents.set(start, [])
    for (const placed of pending) {
      if (isObject(placed.node) && isSought(placed.node)) mark(placed)
      for (const [child] of appliedBy(placed)) {
        if (!parents.has(child)) pending.push(child)
        append(parents, child, placed)
        if (leads.has(child)) mark(placed)
      }
    }
    return leads.has(start)
  }
}
