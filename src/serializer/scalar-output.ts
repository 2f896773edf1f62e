// The keywords that the serializer reads apart from those for properties and items.
import type { SchemaObject } from '../core/schema.js'
import { pickWhere } from '../json/objects.js'
import { ALL_TYPES, NULL, OBJECT, STRING, typeBits, valueBit } from '../json/types.js'
import { refusing } from './output.js'
import { branchesFor, possibleTypes, typeNames } from './value-types.js'
import { View } from './view.js'

/** What the serializer reads of a schema apart from its members. A lone `type` stays as it is written. */
export function ownKeywords(view: View): SchemaObject {
  const types = view.statedTypes ?? view.hintedType
  const written = view.value('type')
  const type = written !== undefined && typeBits(written) === types ? written : types && typeNames(types)
  const keywords = { type, const: view.value('const'), format: view.value('format') }
  // Ajv refuses `nullable` without `type`.
  if (view.isNullable && (type || keywords.const !== undefined))
    Object.assign(keywords, { type: type || typeNames(valueBit(keywords.const)), nullable: true })
  return pickWhere(
    keywords,
    (keyword) => keyword !== 'format' || /^(date|time|date-time|unsafe)$/.test(`${keywords.format}`)
  )
}

/** The format by which a Date is written: the view's own, or that of the first branch for strings. */
function formatOf(view: View, seen: View[] = []): SchemaObject {
  const format = view.value('format')
  if (/^(date|time|date-time)$/.test(`${format}`) || (format === 'unsafe' && seen.length === 0)) return { format }
  const [branch] = view.unions.flatMap((found) => branchesFor(STRING, found, view))
  return branch && !seen.includes(view) ? formatOf(view.of([branch]), [...seen, view]) : {}
}

/** Whether a branch for strings stands before those for objects. */
export function prefersStrings(view: View): boolean {
  return view.unions.some((found) => {
    const [first] = branchesFor(STRING | OBJECT, found, view)
    return first && !(possibleTypes(view.of([first])) & OBJECT)
  })
}

/** The schema for the values of a union or a conditional that are no objects and no arrays, and have one of `types`. */
export function scalarSchema(view: View, types: number): SchemaObject {
  const left = types & ((view.statedTypes ?? ALL_TYPES) | (view.isNullable ? NULL : 0))
  if (!left) return refusing()
  if (view.value('const') !== undefined) return ownKeywords(view)
  const type = typeNames(left)
  return { type, ...(left & STRING && formatOf(view)) }
}
