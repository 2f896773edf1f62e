// With `lenient`, what a slip in YAML gives is read as its author meant it.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, mapValues, omit } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Note } from '../../messages/notes.js'
import type { Document } from '../resolve/document.js'

/** YAML's key for merging one map into another. A loader that does not apply it leaves it in the data. */
export const MERGE_KEY = '<<'

export const UNAPPLIED_MERGE_KEY =
  'the YAML loader did not apply the merge key "<<", so what that brings in is not read; turn merge keys on in the loader'

/** Whether the merge key stands among the schema's keywords, or among its properties. */
export function hasMergeKey(schema: SchemaObject): boolean {
  return [schema, schema.properties].some((map) => isObject(map) && typeof map[MERGE_KEY] === 'object')
}

const asName = (name: unknown): unknown => (name === null || typeof name !== 'object' ? String(name) : name)

function asNames(value: unknown): unknown {
  return isArray(value) && value.some((name) => asName(name) !== name) ? value.map(asName) : value
}

function meantValue(value: unknown, keyword: string): unknown {
  const { role, holds } = KEYWORDS.get(keyword) ?? { role: 'annotation' }
  if ((role && !holds) || keyword === 'const') return value
  // A key without a value says nothing, but `type: null` names a type.
  if (value === null) return keyword === 'type' ? 'null' : undefined
  if (keyword === 'type' || keyword === 'required') return asNames(value)
  if (holds === 'schemas' && isArray(value) && value.includes(null)) {
    // A tuple keeps its positions.
    const schemas = keyword.endsWith('Of') ? value.filter((member) => member !== null) : value.map((item) => item ?? {})
    return schemas.length > 0 ? schemas : undefined
  }
  const isMap = isObject(value) && (holds === 'map' || keyword === 'dependentRequired')
  return isMap ? mapValues(value, (member) => asNames(member) ?? (holds ? {} : [])) : value
}

/** The schema as it was meant, or the schema itself if it has no slip. `onSlip` gets a note for each. */
export function withoutSlips(schema: SchemaObject, onSlip?: (note: Note) => void): SchemaObject {
  let result = schema
  for (const [keyword, value] of Object.entries(schema)) {
    const meant = meantValue(value, keyword)
    if (Object.is(meant, value)) continue
    result = meant === undefined ? omit(result, [keyword]) : { ...result, [keyword]: meant }
    const message = `"${keyword}": ${show(value)} looks like a slip in YAML, and was read as ${meant === undefined ? 'absent' : show(meant)}.`
    onSlip?.({ kind: 'lenient', path: toPointer([keyword]), message })
  }
  return result
}

export function hasSlips(document: Document): boolean {
  return [...document.nodesFrom(document.top.node, document.top).keys()].some((node) => withoutSlips(node) !== node)
}

/** The schema without its slips in YAML. The members of a list keep their indexes, which `schemaPath` goes by. */
export function mended(node: SchemaObject): SchemaObject {
  let schema = withoutSlips(node)
  for (const keyword of schema === node ? [] : ['allOf', 'anyOf', 'oneOf']) {
    const members = node[keyword]
    const idle = keyword === 'allOf'
    if (isArray(members) && schema[keyword]) schema = { ...schema, [keyword]: members.map((member) => member ?? idle) }
  }
  return schema
}
