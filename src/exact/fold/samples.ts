// `default`, `example` and `examples` are instances, so the merge can exclude them.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isArray } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { valueBit } from '../../json/types.js'
import { allowedTypes, membersOf } from '../../keywords/values.js'
import { chosenOrDropped } from '../resolvers/merge-annotations.js'
import { isOutOfBounds } from '../resolvers/merge-values.js'
import type { Context } from '../resolvers/merging.js'

/** Whether the type, the values and the bounds of the schema let the value pass. */
function passes(schema: SchemaObject, value: unknown, walk: Context): boolean {
  if (!(allowedTypes(schema, walk.dialect) & valueBit(value)) || isOutOfBounds(schema, value, walk)) return false
  return membersOf(schema, walk.dialect)?.some((member) => equal(member, value)) ?? true
}

/** Drops the samples that the merged schema excludes. Another part's `default` or `example` may take the place. */
export function dropExcludedSamples(merged: SchemaObject, parts: SchemaObject[], walk: Context): void {
  if (merged.default === undefined && merged.example === undefined && merged.examples === undefined) return
  const fits = (keyword: string, value: unknown): boolean => {
    // A sample that only its own schema excludes is its author's business, and no loss in the merge.
    const isOwn = (part: SchemaObject): boolean => [part[keyword]].flat().includes(value) || part[keyword] === value
    if (passes(merged, value, walk) || parts.every((part) => isOwn(part) || passes(part, value, walk))) return true
    walk.note?.(
      'dropped',
      `The value ${show(value)} went from "${keyword}", because the merged schema excludes it.`,
      keyword
    )
    return false
  }

  for (const keyword of ['default', 'example']) {
    if (merged[keyword] === undefined) continue
    const values = parts.map((part) => part[keyword]).filter((value) => value !== undefined && fits(keyword, value))
    if (values.length > 0) chosenOrDropped(keyword, values, merged, parts, walk)
    else delete merged[keyword]
  }
  if (!isArray(merged.examples)) return
  const examples = merged.examples.filter((value) => fits('examples', value))
  if (examples.length === merged.examples.length) return
  if (examples.length > 0) merged.examples = examples
  else delete merged.examples
}
