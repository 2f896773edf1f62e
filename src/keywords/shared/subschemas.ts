// Where subschemas sit. Everything else is data, so a `$ref` inside `const` or `default` is no keyword.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, omit, set, shallowCopy } from '../../json/objects.js'
import { toPointer, type Step } from '../../json/pointer.js'
import { DEFINITIONS, KEYWORDS } from '../index.js'
import { copySchema } from '../typebox.js'
import type { Dialect } from './keyword.js'

export type Visitor = (child: SchemaObject, keyword: string, name: Step) => unknown

/** Maps the subschema objects in a keyword's value. It copies only what changes. */
export function mapKeyword(keyword: string, value: unknown, visit: Visitor): unknown {
  const holds = KEYWORDS.get(keyword)?.holds
  const byName = holds !== 'schemas'
  if (!holds || typeof value !== 'object' || value === null) return value
  if (!byName && !isArray(value)) return visit(value as SchemaObject, keyword, undefined)

  // OpenAPI keeps its definitions one level further down.
  const isComponents = holds === 'components'
  const children = isComponents ? (value as SchemaObject).schemas : value
  if (byName && !isObject(children)) return value
  let copy: SchemaObject | undefined
  for (const name of Object.keys(children as object)) {
    const child = (children as SchemaObject)[name]
    const mapped = isObject(child) ? visit(child, keyword, isComponents ? ['schemas', name] : name) : child
    if (!Object.is(mapped, child)) set((copy ??= shallowCopy(children as object)), name, mapped)
  }
  return copy && isComponents ? { ...value, schemas: copy } : (copy ?? value)
}

/** Maps a schema's direct subschemas. It copies only what changes. */
export function mapSubschemas(schema: SchemaObject, visit: Visitor): SchemaObject {
  let copy: SchemaObject | undefined
  for (const keyword of Object.keys(schema)) {
    const value = schema[keyword]
    if (typeof value !== 'object') continue
    const mapped = mapKeyword(keyword, value, visit)
    if (mapped !== value) (copy ??= copySchema(schema))[keyword] = mapped
  }
  return copy ?? schema
}

export function eachSubschema(schema: SchemaObject, visit: (...child: Parameters<Visitor>) => void): void {
  mapSubschemas(schema, (child, keyword, name) => (visit(child, keyword, name), child))
}

/** A document without what only its top may have, so that it can stand inside another. */
export function asSubschema(document: SchemaObject, dialect: Dialect): SchemaObject {
  return omit(document, ['$schema', ...DEFINITIONS, ...dialect.identifiers])
}

export function hasSubschemas(schema: SchemaObject): boolean {
  for (const keyword in schema) if (typeof schema[keyword] === 'object' && KEYWORDS.get(keyword)?.holds) return true
  return schema.allOf !== undefined
}

/** Where a node stands in its document. */
export function pointerTo(wanted: unknown, top: SchemaObject): string | undefined {
  const pointers = new Map([[top, '']])
  for (const [node, pointer] of pointers) {
    if (node === wanted) return pointer
    eachSubschema(node, (child, ...steps) => pointers.has(child) || pointers.set(child, pointer + toPointer(steps)))
  }
  return undefined
}
