// The keywords that the serializer reads apart from those for properties and items.
import type { SchemaObject } from '../../core/schema.js'
import { pickWhere } from '../../json/objects.js'
import { ALL_TYPES, NULL, STRING, typeBits, typeNames, valueBit } from '../../json/types.js'
import { isDataReference } from '../../keywords/values.js'
import type { Reader } from '../../reader/reader.js'
import { takesAnyString } from '../../reader/tags.js'
import { refusing } from './output.js'
import { hintedType } from './value-types.js'

export function constantOf(reader: Reader): unknown {
  return isDataReference(reader.value('const')) ? undefined : reader.value('const')
}

/** What the serializer reads of a schema apart from its members. A lone `type` stays as it is written. */
export function ownKeywords(reader: Reader): SchemaObject {
  const types = reader.statedTypes ?? hintedType(reader)
  const written = reader.value('type')
  const type = written !== undefined && typeBits(written) === types ? written : types && typeNames(types)
  const keywords = { type, const: constantOf(reader), format: reader.value('format') }
  // Ajv refuses `nullable` without `type`.
  if (reader.isNullable && (type || keywords.const !== undefined))
    Object.assign(keywords, { type: type || typeNames(valueBit(keywords.const)), nullable: true })
  return pickWhere(
    keywords,
    (keyword) => keyword !== 'format' || /^(date|time|date-time|unsafe)$/.test(`${keywords.format}`)
  )
}

/** The format by which a Date is written: the reader's own, or that of the first branch that takes one. */
export function dateFormatOf(reader: Reader): SchemaObject {
  const isLeaf = (branch: Reader): boolean => branch.unions.length === 0 && takesAnyString(branch)
  const format = reader.value('format') ?? reader.possible.find(isLeaf)?.value('format')
  return /^(date|time|date-time)$/.test(`${format}`) ? { format } : {}
}

/**
 * The schema for the values of a union or a conditional that are no objects and no arrays, and have one of `types`.
 * `isObject` gives the test for an object.
 */
export function scalarSchema(reader: Reader, types: number, isObject: () => SchemaObject): SchemaObject {
  const left = types & ((reader.statedTypes ?? ALL_TYPES) | (reader.isNullable ? NULL : 0))
  if (!left) return refusing()
  if (constantOf(reader) !== undefined) return ownKeywords(reader)
  const schema = { type: typeNames(left) }
  if (!(left & STRING)) return schema
  if (reader.value('format') === 'unsafe') return { ...schema, format: 'unsafe' }
  const { format } = dateFormatOf(reader)
  if (!format) return schema
  // Before version 7.1, the serializer does not escape a string with such a format. One may fit another branch.
  const forStrings = reader.possible.slice(1).filter((branch) => branch.types & STRING && branch.unions.length === 0)
  if (forStrings.length < 2 || reader.value('format') === format) return { ...schema, format }
  return { if: isObject(), then: { type: 'string', format }, else: schema }
}
