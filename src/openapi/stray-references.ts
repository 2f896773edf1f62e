// Bundlers also write `$ref` where the specification has none: in extensions, examples and descriptions. Such a
// reference may point into an `allOf` that is gone.
import { set, shallowCopy, type JsonObject } from '../json/objects.js'
import { parseFragment } from '../json/pointer.js'
import { valueAt } from '../references/document.js'
import { MAX_DEPTH } from '../schema/limits.js'
import type { SchemaObject } from '../schema/schema.js'

/** The flat document, in which each stray reference that no longer resolves is replaced by what it led to. */
export function mendStrayReferences(flat: SchemaObject, original: SchemaObject): SchemaObject {
  const lost = new Map<string, unknown>()
  const lostTarget = (ref: string): unknown => {
    if (!lost.has(ref)) {
      const tokens = ref.startsWith('#/') ? parseFragment(ref.slice(1)) : undefined
      lost.set(ref, tokens && valueAt(flat, tokens) === undefined ? valueAt(original, tokens) : undefined)
    }
    return lost.get(ref)
  }

  const following = new Set<unknown>()
  const mend = (value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || value === null || depth > 2 * MAX_DEPTH) return value
    const node = value as JsonObject
    const target = typeof node.$ref === 'string' && !following.has(node.$ref) ? lostTarget(node.$ref) : undefined
    if (target !== undefined) {
      following.add(node.$ref)
      const mended = mend(target, depth + 1)
      following.delete(node.$ref)
      return mended
    }
    let copy: JsonObject | undefined
    for (const key in node) {
      const child = node[key]
      if (typeof child !== 'object') continue
      const mended = mend(child, depth + 1)
      if (mended !== child) set((copy ??= shallowCopy(node)), key, mended)
    }
    return copy ?? node
  }
  return mend(flat, 0) as SchemaObject
}
