// `if`, `then` and `else`.
import { enter, leave } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import type { Resolver, Walk } from '../core/walk.js'
import { isObject } from '../json/objects.js'

const BRANCHES = ['then', 'else']

/** An approximation: a later conditional nests in the first one's branches, so it is lost where one is missing. */
export const defaultConditional: Resolver = (_keyword, _values, merged, parts, walk) => {
  const later: SchemaObject[] = []
  for (const part of parts) {
    if (part.if === undefined) continue
    if (merged.if !== undefined) later.push({ if: part.if, then: part.then, else: part.else })
    else {
      merged.if = part.if
      if (part.then !== undefined) merged.then = part.then
      if (part.else !== undefined) merged.else = part.else
    }
  }
  // The original nests them one at a time, and so merges the outer levels repeatedly. Only a custom resolver can tell.
  if (walk.custom) for (const next of later) nest(merged, [next], 0, walk)
  else nest(merged, later, 0, walk)
}

function nest(outer: SchemaObject, conditionals: SchemaObject[], index: number, walk: Walk): void {
  if (index === conditionals.length) return
  for (const branch of BRANCHES) {
    if (outer[branch] === undefined) continue
    walk.spend(1, 'if')
    const inner = (outer[branch] = walk.descend([outer[branch], conditionals[index]], branch))
    if (walk.failed) return
    enter(walk.path, branch, undefined)
    if (isObject(inner)) nest(inner, conditionals, index + 1, walk)
    leave(walk.path)
  }
}
