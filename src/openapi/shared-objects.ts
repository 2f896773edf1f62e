// A dereferenced document is one graph, far deeper than the stack. So each schema that stands in several places is cut
// out and referred to, the document is flattened like any other, and those references become objects again.
import { enter, leave, MAX_DEPTH } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { equal } from '../json/equal.js'
import { fill, getOrAdd, isObject, omit } from '../json/objects.js'
import { parseFragment, toFragment, toPointer, toTokens, type Step } from '../json/pointer.js'
import { isReference } from '../keywords/shared/shapes.js'
import { eachSubschema, hasSubschemas, mapSubschemas, type Visitor } from '../keywords/shared/subschemas.js'
import type { Note } from '../messages/notes.js'
import { valueAt, type Layout } from '../references/resolve/document.js'
import { homeOf, layoutOf, SHARED } from './layout.js'

/** An encoded slash: it resolves like a plain one, and tells these references from the document's own. */
const PREFIX = '#%2F'

export const isObjectLink = (ref: unknown): boolean => typeof ref === 'string' && ref.startsWith(PREFIX)

const linkTo = (tokens: string[]): SchemaObject => ({ $ref: PREFIX + toFragment(tokens).slice(2) })

/** A pointer that passes through a schema which is cut out has to start at that schema's new place. */
function redirected(schema: SchemaObject, document: SchemaObject, links: Map<unknown, SchemaObject>): SchemaObject {
  const tokens =
    (typeof schema.$ref === 'string' && schema.$ref[0] === '#' && parseFragment(schema.$ref.slice(1))) || []
  let result = schema
  valueAt(document, tokens.slice(0, -1), (passed, i) => {
    const link = links.get(passed)
    if (link) result = { ...schema, $ref: link.$ref + toFragment(tokens.slice(i + 1)).slice(1) }
  })
  return result
}

/**
 * The document with a reference in the place of every further use of a component, or of another shared schema. With
 * `redirects`, the document's own pointers follow what has moved.
 */
export function cutSharedObjects(document: SchemaObject, layout: Layout, redirects = false): SchemaObject {
  const home = homeOf(document)
  const components = new Map<unknown, string>()
  for (const [name, schema] of Object.entries(valueAt(document, home) ?? {})) {
    if (isObject(schema) && !isReference(schema) && !components.has(schema)) components.set(schema, name)
  }

  const uses = new Map<SchemaObject, number>()
  const count = (schema: SchemaObject): SchemaObject => (uses.set(schema, (uses.get(schema) ?? 0) + 1), schema)
  layout(document, count)
  for (const schema of uses.keys()) mapSubschemas(schema, count)

  const links = new Map(Array.from(components, ([schema, name]) => [schema, linkTo([...home, name])]))
  const shared = [...uses.keys()].filter(
    (schema) => uses.get(schema)! > 1 && !links.has(schema) && hasSubschemas(schema)
  )
  shared.forEach((schema, i) => links.set(schema, linkTo([SHARED, `${i}`])))

  const path: Step[] = []
  const cut: Visitor = (schema, keyword, name) => {
    enter(path, keyword, name)
    if (redirects && shared.length > 0 && !links.has(schema)) schema = redirected(schema, document, links)
    const result = links.has(schema) ? { ...links.get(schema) } : mapSubschemas(schema, cut)
    leave(path)
    return result
  }
  const result = layout(document, (schema, keyword, name) => {
    const isAtHome = components.has(schema) && equal(toTokens([keyword, name]), [...home, components.get(schema)])
    return isAtHome ? mapSubschemas(schema, cut) : cut(schema, keyword, name)
  })
  return { ...result, [SHARED]: { ...shared.map((schema) => mapSubschemas(schema, cut)) } }
}

/** For each schema that was cut out and is no component, by its index, the pointer to where it first stood. */
export function firstUsesIn(cut: SchemaObject): Map<string, string> {
  const pointers = new Map<SchemaObject, string>()
  const firstUses = new Map<string, string>()
  const add = (schema: SchemaObject, pointer: string): SchemaObject => {
    const tokens = isObjectLink(schema.$ref) ? (parseFragment(String(schema.$ref).slice(1)) ?? []) : []
    if (tokens[0] === SHARED) getOrAdd(firstUses, tokens[1], () => pointer)
    getOrAdd(pointers, tokens[0] === SHARED ? (valueAt(cut, tokens) as SchemaObject) : schema, () => pointer)
    return schema
  }
  layoutOf(cut)(omit(cut, [SHARED]), (schema, ...steps) => add(schema, toPointer(steps)))
  for (const [schema, pointer] of pointers)
    eachSubschema(schema, (child, ...steps) => add(child, pointer + toPointer(steps)))
  return firstUses
}

export interface FlatDocument {
  document: SchemaObject
  notes: Note[]
}

/** The reverse. A note on a shared schema gets the path of the first place where that stands. */
export function joinSharedObjects(
  cut: SchemaObject,
  notes: Note[],
  layout: Layout,
  hadReferences: boolean
): FlatDocument {
  // The merge writes references too. They become objects if they must, or if the document had none.
  const isLink = (ref: unknown): boolean =>
    typeof ref === 'string' && (!hadReferences || isObjectLink(ref) || ref.startsWith(toFragment([SHARED])))
  const objects = new Map<SchemaObject, { object: SchemaObject; pointer(): string }>()
  const targetOf = ({ $ref }: SchemaObject): unknown => valueAt(cut, parseFragment(($ref as string).slice(1))!)
  const followed = (schema: SchemaObject): SchemaObject => {
    // The count ends a ring of schemas that are only links.
    for (let i = 0; i < MAX_DEPTH && isReference(schema) && isLink(schema.$ref); i++) {
      const target = targetOf(schema)
      schema = isObject(target) ? target : target ? {} : { not: {} }
    }
    return schema
  }
  const objectsUnder =
    (parent: () => string): Visitor =>
    (child, keyword, name) => {
      const schema = followed(child)
      if (!objects.has(schema))
        objects.set(schema, { object: {}, pointer: () => parent() + toPointer([keyword, name]) })
      return objects.get(schema)!.object
    }

  const document = layout(
    omit(cut, [SHARED]),
    objectsUnder(() => '')
  )
  for (const [schema, { object, pointer }] of objects) {
    const { $ref, allOf = [] } = schema
    const beside = isLink($ref) && { ...omit(schema, ['$ref']), allOf: [...(allOf as unknown[]), { $ref }] }
    fill(object, mapSubschemas(beside || schema, objectsUnder(pointer)))
  }

  const placed = notes.flatMap((note) => {
    const [, field, index] = note.path.split('/', 3)
    if (field !== SHARED) return note
    const first = objects.get(followed(linkTo([SHARED, index])))
    return first ? { ...note, path: first.pointer() + note.path.slice(`/${field}/${index}`.length) } : []
  })
  return { document, notes: placed }
}
