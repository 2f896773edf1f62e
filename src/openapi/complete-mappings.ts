// Tools find the children of a base with a discriminator through the children's `allOf`. Flattening takes that way
// away, so the base's `mapping` has to list them.
import type { SchemaObject } from '../core/schema.js'
import { equal } from '../json/equal.js'
import { append, has, isArray, isObject, mapValues, type JsonObject } from '../json/objects.js'
import { parseFragment, toFragment } from '../json/pointer.js'
import { list, show } from '../json/show.js'
import { isDiscriminated, mappingRef } from '../keywords/discriminator.js'
import { mapKeyword } from '../keywords/shared/subschemas.js'
import type { Notes } from '../messages/notes.js'
import { valueAt } from '../references/resolve/document.js'
import { homeOf } from './layout.js'

const NO_MAPPING = (children: string[]): string =>
  `Swagger 2.0 has no "mapping", so once they are flat nothing says that ${list(children.map(show))} extend this schema.`

/** The schema and its inline `allOf` members, at any depth. */
function withMembers(schema: unknown): SchemaObject[] {
  const found = new Set(isObject(schema) ? [schema] : [])
  for (const { allOf } of found)
    for (const member of isArray(allOf) ? allOf : []) if (isObject(member)) found.add(member)
  return [...found]
}

/** For each base that has a discriminator and no union, the names of the schemas that extend it, directly or not. */
function childrenByBase(schemas: JsonObject, nameOf: (ref: unknown) => string | undefined): Map<string, string[]> {
  const extenders = new Map<string, string[]>()
  const bases: string[] = []
  for (const name of Object.keys(schemas)) {
    const parts = withMembers(schemas[name])
    if (parts.some((part) => part.discriminator !== undefined && !isDiscriminated(part))) bases.push(name)
    for (const { $ref } of parts) if (nameOf($ref) !== undefined) append(extenders, nameOf($ref)!, name)
  }
  const childrenOf = (base: string): string[] => {
    const family = new Set([base])
    for (const name of family) for (const child of extenders.get(name) ?? []) family.add(child)
    return [...family].slice(1).filter((name) => (schemas[name] as SchemaObject).allOf !== undefined)
  }
  return new Map(bases.map((base) => [base, childrenOf(base)]))
}

export function completeMappings(document: SchemaObject, notes: Notes): SchemaObject {
  const home = homeOf(document)
  const schemas = valueAt(document, home)
  if (!isObject(schemas)) return document
  const nameOf = (ref: unknown): string | undefined => {
    const tokens = typeof ref === 'string' && ref[0] === '#' ? parseFragment(ref.slice(1)) : undefined
    return tokens && equal(tokens.slice(0, -1), home) ? tokens.at(-1) : undefined
  }

  const withChildren = (schema: SchemaObject, children: string[]): SchemaObject => {
    const { discriminator, allOf } = schema
    if (!isObject(discriminator)) {
      const members = mapKeyword('allOf', allOf, (member) => withChildren(member, children))
      return members === allOf ? schema : { ...schema, allOf: members }
    }
    const mapping = isObject(discriminator.mapping) ? discriminator.mapping : {}
    const listed = new Set(Object.values(mapping).map((value) => nameOf(mappingRef(String(value)))))
    const missing = children.filter((name) => !listed.has(name) && !has(mapping, name))
    if (missing.length === 0) return schema
    const added = Object.fromEntries(missing.map((name) => [name, toFragment([...home, name])]))
    return { ...schema, discriminator: { ...discriminator, mapping: { ...mapping, ...added } } }
  }

  const families = childrenByBase(schemas, nameOf)
  const completed = mapValues(schemas, (schema, name) => {
    const children = families.get(name)
    if (!children?.length) return schema
    if (home.length === 1) notes.add('dropped', [...home, name, 'discriminator'], NO_MAPPING(children))
    return withChildren(schema as SchemaObject, children)
  })
  if (completed === schemas) return document
  return home.length === 1
    ? { ...document, definitions: completed }
    : { ...document, components: { ...(document.components as object), schemas: completed } }
}
