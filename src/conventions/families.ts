// The named schemas of a document, and which of them extend which:
//
//   Pet: { discriminator: { propertyName: 'kind' } }
//   Dog: { allOf: [{ $ref: Pet }, { properties: { bark } }] }
//
// Nothing in Pet leads to Dog, so finding a base's children takes an index of the whole document. It is made only when
// a discriminator asks for it.
import { append, getOrAdd, isObject } from '../json/objects.js'
import { toFragment } from '../json/pointer.js'
import { isConstraint } from '../keywords/index.js'
import { valueAt } from '../references/resolve/document.js'
import type { Expander } from './parts.js'
import { targetOf, type Placed } from '../references/resolve/places.js'

/** Where documents keep their named schemas. */
const HOMES = [['components', 'schemas'], ['definitions'], ['$defs']]

export interface NamedSchema {
  name: string
  schema: Placed
  /** A reference to it, which also says where it is written. */
  reference: Placed
}

/** What is known of one document. Schemas are told by their objects, since an input may be one of its `root`'s. */
interface Index {
  byNode: Map<unknown, NamedSchema>
  descendants: Map<unknown, NamedSchema[]>
}

export class Families {
  private readonly indexes = new Map<Placed, Index>()

  constructor(private readonly expander: Expander) {}

  named({ node, place }: Placed): NamedSchema | undefined {
    return place.homes().flatMap((home) => this.indexOf(home).byNode.get(node) ?? [])[0]
  }

  /** The named schemas that extend the base, at any remove. */
  descendantsOf(base: Placed): NamedSchema[] {
    const family = base.place.homes().flatMap((home) => this.indexOf(home).descendants.get(base.node) ?? [])
    return family.filter(({ schema }) => schema.node !== base.node)
  }

  /** Whether the schema makes something new of what it takes in. One that only annotates it or names its type does not. */
  isExtending(placed: Placed): boolean {
    const schema = this.expander.read(placed)
    const members = this.expander.membersOf(placed).filter((member) => this.saysMoreThanType(member, []))
    const bases = members.length + Number(schema.$ref !== undefined)
    if (bases > 1 || this.saysMoreThanType(placed, ['$ref', 'allOf'])) return true
    // A child that adds nothing is still a child.
    return members.length > 0 && this.named(placed) !== undefined
  }

  /** The schema with its inline members, at any depth. */
  withInlineMembers(placed: Placed): Placed[] {
    const found = new Set([placed])
    for (const schema of found) {
      const isInline = schema === placed || !this.named(schema)
      for (const member of isInline ? this.expander.membersOf(schema) : []) found.add(member)
    }
    return [...found]
  }

  private saysMoreThanType(placed: Placed, ignored: string[]): boolean {
    const isIdle = (keyword: string): boolean =>
      !isConstraint(keyword) || keyword === 'type' || keyword.endsWith('nullable') || ignored.includes(keyword)
    return !Object.keys(this.expander.read(placed)).every(isIdle)
  }

  private indexOf(home: Placed): Index {
    return getOrAdd(this.indexes, home, () => {
      const index: Index = { byNode: new Map(), descendants: new Map() }
      for (const named of namedSchemasIn(home)) {
        if (index.byNode.has(named.schema.node)) continue
        index.byNode.set(named.schema.node, named)
        for (const base of this.basesOf(named.schema)) append(index.descendants, base.node, named)
      }
      return index
    })
  }

  /** All that the schema takes in. One that is only another name for its target takes in nothing. */
  private basesOf(placed: Placed): Placed[] {
    const isAlias = this.expander.read(placed).allOf === undefined && !this.saysMoreThanType(placed, ['$ref'])
    return isAlias ? [] : this.expander.partsOf(placed).map((part) => part.placed)
  }
}

function namedSchemasIn({ node: top, place }: Placed, isWanted: (node: unknown) => boolean = isObject): NamedSchema[] {
  return HOMES.flatMap((tokens) => {
    const schemas = valueAt(top, tokens)
    return Object.entries(isObject(schemas) ? schemas : {}).flatMap(([name, node]) => {
      if (!isWanted(node)) return []
      const reference = place.at({ $ref: toFragment([...tokens, name]) })
      const schema = targetOf(reference)
      return schema ? { name, schema, reference } : []
    })
  })
}

/** The named schemas of a document that have a discriminator, themselves or in a member. */
export function basesIn(home: Placed): Placed[] {
  const hasDiscriminator = (node: unknown): boolean => isObject(node) && node.discriminator !== undefined
  const mayBeBase = (node: unknown): boolean => isObject(node) && [node, node.allOf].flat().some(hasDiscriminator)
  return namedSchemasIn(home, mayBeBase).map(({ schema }) => schema)
}
