// The keywords that a guard takes over as they are, and those among them that may not work in its new place.
import type { SchemaObject } from '../../core/schema.js'
import { isObject, pickWhere } from '../../json/objects.js'
import { forUnicode } from '../../json/patterns.js'
import { isExtension } from '../../keywords/facts.js'
import { KEYWORDS } from '../../keywords/index.js'
import { isDataReference } from '../../keywords/values.js'
import { appliedBy } from '../../reader/reaches.js'
import { translateBounds } from '../../references/read/translate.js'
import type { Placed } from '../../references/resolve/places.js'

const PLAIN =
  /^(multipleOf|(exclusiveM|m)(in|ax)(imum|Length|Items|Properties|Contains)|uniqueItems|pattern|format((Exclusive)?M(in|ax)imum)?)$/

/** Whether the library does not know the keyword. The user's Ajv may. */
export const isUnknown = (keyword: string): boolean => !KEYWORDS.has(keyword)

export function hasReference(value: unknown): boolean {
  const found = new Set([value])
  for (const next of found) {
    if (isObject(next) && typeof next.$ref === 'string') return true
    if (typeof next === 'object' && next !== null) for (const member of Object.values(next)) found.add(member)
  }
  return false
}

/** What a schema asks apart from its type, its listed values and its subschemas. */
export function ownKeywords(schema: SchemaObject, keepsExtensions: boolean): SchemaObject {
  const isKept = (keyword: string): boolean => {
    if (isExtension(keyword)) return keepsExtensions && isUnknown(keyword) && !hasReference(schema[keyword])
    return (
      PLAIN.test(keyword) ||
      isUnknown(keyword) ||
      (isDataReference(schema[keyword]) && /^(const|enum|required)$/.test(keyword))
    )
  }
  const own = pickWhere(schema, isKept)
  translateBounds(own)
  if (typeof own.pattern === 'string') own.pattern = forUnicode(own.pattern)
  return own
}

export const usesData = (schema: SchemaObject): boolean => Object.values(schema).some(isDataReference)

/** Whether a `$data` in the schema points to something outside the value that the schema is for. */
export function pointsOutside(start: Placed): boolean {
  const depths = new Map([[start, 0]])
  const pending = [start]
  for (const placed of pending) {
    const depth = depths.get(placed) ?? 0
    const levelsUp = (value: unknown): number =>
      isDataReference(value) ? parseInt((value as { $data: string }).$data) : 0
    if (isObject(placed.node) && Object.values(placed.node).some((value) => levelsUp(value) > depth)) return true
    for (const [child, keyword] of appliedBy(placed)) {
      const next = depth + Number(!!KEYWORDS.get(keyword)?.holds && !KEYWORDS.get(keyword)?.inPlace)
      if (next < (depths.get(child) ?? Infinity)) pending.push(child)
      depths.set(child, Math.min(next, depths.get(child) ?? next))
    }
  }
  return false
}
