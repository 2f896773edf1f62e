// Tools find the children of a base with a discriminator through the children's `allOf`. Flattening takes that way
// away, so the base's `mapping` has to list them, each under its tag.
import { Discriminators } from '../conventions/discriminators.js'
import { basesIn } from '../conventions/families.js'
import { Expander } from '../conventions/parts.js'
import { AS_MEANT } from '../conventions/reading.js'
import type { SchemaObject } from '../core/schema.js'
import { isObject, mapValues, omit, set, type JsonObject } from '../json/objects.js'
import { toFragment } from '../json/pointer.js'
import { list, show } from '../json/show.js'
import { isBlank } from '../keywords/shared/shapes.js'
import { mapKeyword } from '../keywords/shared/subschemas.js'
import { Notes } from '../messages/notes.js'
import { valueAt } from '../references/resolve/document.js'
import type { InputSettings } from '../references/resolve/library.js'
import { placeDocument, targetOf } from '../references/resolve/places.js'
import { homeOf } from './layout.js'

const NO_MAPPING = (children: string[]): string =>
  `Swagger 2.0 has no "mapping", so once they are flat nothing says that ${list(children.map(show))} extend this schema.`

export interface Completed {
  document: SchemaObject
  /** The names of the components that a discriminator picks, and that extend another. */
  children: Set<string>
}

/** The schema with more entries in the `mapping` of its discriminator, which may stand in a member. */
function withMapping(schema: SchemaObject, added: JsonObject): SchemaObject {
  const { discriminator, allOf } = schema
  if (isObject(discriminator)) {
    const mapping = isObject(discriminator.mapping) ? discriminator.mapping : {}
    return {
      ...schema,
      discriminator: { ...discriminator, mapping: { ...mapping, ...omit(added, Object.keys(mapping)) } }
    }
  }
  const members = mapKeyword('allOf', allOf, (member) => withMapping(member, added))
  return members === allOf ? schema : { ...schema, allOf: members }
}

export function completeMappings(document: SchemaObject, reading: InputSettings, notes: Notes): Completed {
  const home = homeOf(document)
  const schemas = valueAt(document, home)
  const children = new Set<string>()
  if (!isObject(schemas)) return { document, children }
  const discriminators = new Discriminators(new Expander(AS_MEANT))
  const bases = new Map(basesIn(placeDocument(document, reading)).map((base) => [base.node, base]))

  const completed = mapValues(schemas, (schema, baseName) => {
    const base = bases.get(schema)
    const variants = base && discriminators.variantsOf(base)
    if (!variants) return schema
    const uses = new Map<unknown, number>()
    for (const tag of variants.list.flatMap(({ tags }) => tags)) uses.set(tag, (uses.get(tag) ?? 0) + 1)
    const family = new Set(discriminators.families.descendantsOf(base).map((child) => child.name))
    const names: string[] = []
    const added: JsonObject = {}
    for (const { placed, tags, mappedAs } of variants.list) {
      const child = discriminators.families.named(targetOf(placed) ?? placed)
      if (!child || !family.has(child.name) || (child.schema.node as SchemaObject).allOf === undefined) continue
      children.add(child.name)
      names.push(child.name)
      // A child that shares all its tags with others can only go by its name.
      const keys = tags.length > 0 && tags.every((tag) => uses.get(tag) === 1) ? tags : [child.name]
      for (const key of mappedAs?.length ? [] : keys) set(added, String(key), toFragment([...home, child.name]))
    }
    if (variants.keyword !== 'discriminator' || names.length === 0) return schema
    if (home.length === 1) notes.add('dropped', [...home, baseName, 'discriminator'], NO_MAPPING(names))
    return isBlank(added) ? schema : withMapping(schema as SchemaObject, added)
  })
  if (completed === schemas) return { document, children }
  const top =
    home.length === 1
      ? { definitions: completed }
      : { components: { ...(document.components as object), schemas: completed } }
  return { document: { ...document, ...top }, children }
}
