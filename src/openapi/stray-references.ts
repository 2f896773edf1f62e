// References that bundlers write and the specification does not know, which may point into an `allOf` all the same.
import { MAX_DEPTH } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { isArray, set, shallowCopy, type JsonObject } from '../json/objects.js'
import { parseFragment } from '../json/pointer.js'
import { valueAt } from '../references/resolve/document.js'

/** The schemas into whose `allOf` a pointer leads only for tools that follow a `$ref` in the middle of it. */
export function reachedThroughReferences(document: SchemaObject, refs: string[]): Set<unknown> {
  const reached = new Set<unknown>()
  const tokensOf = (ref: unknown): string[] =>
    (typeof ref === 'string' && ref[0] === '#' && parseFragment(ref.slice(1))) || []
  for (const tokens of refs.filter((ref) => ref.includes('/allOf/')).map(tokensOf)) {
    valueAt(document, tokens.slice(0, tokens.lastIndexOf('allOf')), ({ $ref, allOf }) => {
      if ($ref !== undefined && !isArray(allOf)) reached.add(valueAt(document, tokensOf($ref)))
    })
  }
  return reached
}

/** Replaces each `$ref` in an extension, an example or a description that no longer resolves by what it led to. */
export function mendStrayReferences(flat: SchemaObject, original: SchemaObject): SchemaObject {
  const lost = new Map<string, unknown>()
  const lostTarget = (ref: string): unknown => {
    if (!lost.has(ref)) {
      const tokens = ref.startsWith('#/') ? parseFragment(ref.slice(1)) : undefined
      lost.set(ref, tokens && valueAt(flat, tokens) === undefined ? valueAt(original, tokens) : undefined)
    }
    return lost.get(ref)
  }

  // YAML's aliases can make an example a graph, with more ways through it than could ever be walked.
  const mended = new Map<unknown, unknown>()
  const mend = (value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || value === null || depth > 2 * MAX_DEPTH) return value
    if (!mended.has(value)) mended.set(value, value).set(value, mendObject(value as JsonObject, depth))
    return mended.get(value)
  }
  const mendObject = (node: JsonObject, depth: number): unknown => {
    const target = typeof node.$ref === 'string' ? lostTarget(node.$ref) : undefined
    if (target !== undefined) return mend(target, depth + 1)
    let copy: JsonObject | undefined
    for (const key in node) {
      const child = node[key]
      if (typeof child !== 'object') continue
      const result = mend(child, depth + 1)
      if (result !== child) set((copy ??= shallowCopy(node)), key, result)
    }
    return copy ?? node
  }
  return mend(flat, 0) as SchemaObject
}
