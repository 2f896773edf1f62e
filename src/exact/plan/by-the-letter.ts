// With `lenient`, a condition is still flattened by the letter:
//
//   { not: { $ref: Both }, $defs: { Both: { allOf: [closed a, closed b] } } }
//
// The definition gets united properties, and so can no longer serve the condition. That takes in a copy of its own.
import { getOrAdd, isObject } from '../../json/objects.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { ExactWalk } from '../exact-walk.js'
import type { Settings } from '../settings.js'
import { needsSpellingOut } from './spell-out.js'

/** The settings for what stands in a condition. `walk` is the lenient one. */
export function conditionSettings(walk: ExactWalk): Settings {
  const known = new Map<unknown, boolean>()
  const mayChange = (ref: unknown): boolean => {
    const reached = new Set([walk.linker?.target(ref)].filter(isObject))
    for (const node of reached) {
      if (node.allOf !== undefined || walk.reading.letsNullPass(node, walk.dialect) || needsSpellingOut(node, walk))
        return true
      const target = walk.linker?.target(node.$ref)
      if (isObject(target)) reached.add(target)
      eachSubschema(node, (child) => reached.add(child))
    }
    return false
  }
  const inlines = (ref: unknown): boolean => getOrAdd(known, ref, () => mayChange(ref))
  return { ...walk.options, lenient: false, ignoreAdditionalProperties: false, parentNullable: false, inlines }
}
