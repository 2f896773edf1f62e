// A `discriminator` picks the schema for a value:
//
//   { oneOf: [{ $ref: Cat }, { $ref: Dog }], discriminator: { propertyName: 'kind', mapping: { cat: Cat } } }
//
// This has two variants: Cat under the tag 'cat', and Dog under its name, 'Dog'. Without a union, the variants are the
// schema itself and those that extend it. A child that is used by itself keeps the tag that its base gives it.
import type { SchemaObject } from '../core/schema.js'
import { append, get, getOrAdd, has, isArray, isObject, type JsonObject } from '../json/objects.js'
import { intersection } from '../json/sets.js'
import { ALL_TYPES, OBJECT, STRING, typeBits, valueBit } from '../json/types.js'
import { hasUnion, isDiscriminated, mappingRef, nameIn, UNIONS } from '../keywords/discriminator.js'
import { pointerTo } from '../keywords/shared/subschemas.js'
import { membersOf } from '../keywords/values.js'
import { targetOf, type Place, type Placed } from '../references/resolve/places.js'
import { basesIn, Families } from './families.js'
import { mapIn, subschemasOf, type Expander, type Part } from './parts.js'

export interface Variant {
  placed: Placed
  /** The values of the tag that pick it. With none, it is for the values that no tag picks a variant for. */
  tags: unknown[]
  /** The keys under which the `mapping` names it. */
  mappedAs?: string[]
}

export interface Variants {
  /** The name of the property that holds the tag. */
  name: string
  /** The keyword of the union, or `discriminator` for a base. */
  keyword: string
  /** The branches of the union in their order, or the base itself. Then come the schemas that are only mapped or extend it. */
  list: Variant[]
  /** How many of those are branches, or the base. */
  written: number
  /** What OpenAPI 3.2's `defaultMapping` leads to. It takes the values without a known tag. */
  fallback?: Placed
  /** The pointer from the schema to the member of its `allOf` that has the discriminator, if it has none itself. */
  holder: string
}

/** The values that a child's tag has, in the property `name`. */
export interface OwnTag {
  name: string
  tags: unknown[]
}

/** A variant whose tags are not settled yet. */
interface Candidate {
  placed: Placed
  /** The tags that the discriminator gives it. */
  given: string[]
  /** The values that its own schema allows for the tag, if it lists them. */
  listed?: unknown[]
}

/** The end of a reference to a component, a definition or a whole file. Others, such as `…/allOf/1`, give no name. */
const NAMING_REFERENCE = /(\/|%2F)(schemas|definitions|\$defs)\/[^/]+$|^[^#]+#?$/

/** The property that the schema's discriminator names. Swagger 2.0 has only that name. */
function tagNameOf({ discriminator }: SchemaObject): string | undefined {
  const name = isObject(discriminator) ? discriminator.propertyName : discriminator
  return typeof name === 'string' ? name : undefined
}

export class Discriminators {
  readonly families: Families
  private readonly known = new Map<Placed, Variants | undefined>()
  private readonly children = new Map<Placed, Map<unknown, OwnTag[]>>()

  constructor(private readonly expander: Expander) {
    this.families = new Families(expander)
  }

  /** Nothing if the schema has no discriminator, or one that gives no tags. */
  variantsOf(placed: Placed): Variants | undefined {
    const { node } = placed
    if (!isObject(node) || (node.discriminator ?? node.allOf) === undefined) return undefined
    if (!this.known.has(placed)) {
      // A variant may lead back here.
      this.known.set(placed, undefined)
      this.known.set(placed, this.findVariants(placed))
    }
    return this.known.get(placed)
  }

  /** The tags that the schema has as the child of a base. One that has a discriminator itself goes by that. */
  ownTagsOf(placed: Placed): OwnTag[] {
    if (!isObject(placed.node)) return []
    for (const home of placed.place.homes()) {
      const own = getOrAdd(this.children, home, () => this.childrenIn(home)).get(placed.node)
      if (own) return own.filter(({ name }) => name !== this.variantsOf(placed)?.name)
    }
    return []
  }

  /** The tags of each child in a document, by its object. */
  private childrenIn(home: Placed): Map<unknown, OwnTag[]> {
    const children = new Map<unknown, OwnTag[]>()
    // The nearest base, which has the fewest variants, names the tag.
    const families = basesIn(home).flatMap((base) => {
      const variants = this.variantsOf(base)
      return variants ? { base, ...variants } : []
    })
    for (const { base, name, keyword, list } of families.sort((a, b) => a.list.length - b.list.length)) {
      // A union is a base only if it declares the tag itself. Otherwise its branches may well have other uses.
      const declaresTag = (schema: Placed): boolean => this.tagParts(schema, name).length > 0
      if (keyword !== 'discriminator' && !declaresTag(base)) continue
      for (const { placed, tags } of list) {
        const child = targetOf(placed)
        if (!child || child === base || tags.length === 0 || children.get(child.node)?.some((own) => own.name === name))
          continue
        if (keyword === 'discriminator' || declaresTag(child)) append(children, child.node, { name, tags })
      }
    }
    return children
  }

  private findVariants(placed: Placed): Variants | undefined {
    const holder = this.holderOf(placed)
    const schema = holder ? this.expander.read(holder) : {}
    const name = tagNameOf(schema)
    if (!holder || name === undefined) return undefined
    const keyword = !isDiscriminated(schema) ? 'discriminator' : schema.oneOf === undefined ? 'anyOf' : 'oneOf'
    const schemas =
      keyword === 'discriminator'
        ? [placed, ...this.families.descendantsOf(placed).map(({ reference }) => reference)]
        : this.expander.branchesOf({ placed, schema }, keyword)

    const { mapping, defaultMapping } = isObject(schema.discriminator) ? schema.discriminator : ({} as JsonObject)
    const mapped = new Map(schemas.map((variant): [Placed, string[]] => [variant, []]))
    const variantFor = this.variantFinder(schemas, holder.place)
    for (const [tag, value] of Object.entries(isObject(mapping) ? mapping : {})) {
      const variant = typeof value === 'string' && variantFor(value)
      if (variant && (keyword === 'discriminator' || mapped.has(variant) || this.mayBeBranch(variant, schemas)))
        append(mapped, variant, tag)
    }
    const fallback = typeof defaultMapping === 'string' ? variantFor(defaultMapping) : undefined
    if (fallback && !mapped.has(fallback)) mapped.set(fallback, [])

    // A key of the mapping beats a schema's name.
    const isFree = (tag: string): boolean => !isObject(mapping) || !has(mapping, tag)
    const candidates = Array.from(mapped, ([variant, tags]) => ({
      placed: variant,
      given: tags.length > 0 ? tags : this.namesOf(variant).filter(isFree),
      listed: this.listedTags(variant, name, new Set([placed]))
    }))
    if (candidates.every(({ given, listed = given }) => listed.length === 0)) return undefined
    const list = shareOutTags(candidates, placed).map((variant) => ({
      ...this.withTypedTags(variant, name),
      mappedAs: mapped.get(variant.placed)
    }))
    const written = keyword === 'discriminator' ? Number(list[0]?.placed === placed) : schemas.length
    return { name, keyword, list, written, fallback, holder: pointerTo(holder.node, placed.node as SchemaObject) ?? '' }
  }

  /**
   * A `mapping` adds no branch to a union. But what it names may extend a branch or stand inside one, and a branch
   * without a name may be a copy of it. One that resolves nowhere stays, so that it is reported.
   */
  private mayBeBranch(mapped: Placed, branches: Placed[]): boolean {
    const { expander } = this
    const target = targetOf(mapped)
    const isNameless = (branch: Placed): boolean =>
      this.nameOf(branch) === undefined &&
      expander.partsOf(branch).every(({ schema }) => typeBits(schema.type) & OBJECT && schema.enum === undefined)
    if (!target || branches.some(isNameless)) return true
    const bases = new Set(expander.partsOf(target).map((part) => part.placed))
    const inside = new Set(branches.flatMap((branch) => this.withTargets(branch)))
    if ([...inside].some((branch) => bases.has(branch))) return true
    for (const branch of inside) {
      const nested = expander.partsOf(branch).flatMap((part) => UNIONS.flatMap((key) => subschemasOf(part, key)))
      for (const schema of nested.flatMap((other) => this.withTargets(other))) inside.add(schema)
    }
    return inside.has(target)
  }

  /** The schema that has the discriminator: this one, or for a base also an inline member of it. */
  private holderOf(placed: Placed): Placed | undefined {
    const { expander, families } = this
    const hasTagName = (schema: Placed): boolean => tagNameOf(expander.read(schema)) !== undefined
    if (hasTagName(placed) && isDiscriminated(expander.read(placed))) return placed
    const inline = families.withInlineMembers(placed)
    const holder = inline.find((schema) => hasTagName(schema) && (schema === placed || !families.named(schema)))
    const hasVariants = (schema: Placed): boolean => isDiscriminated({ ...expander.read(schema), discriminator: true })
    return inline.some(hasVariants) ? undefined : holder
  }

  /** Returns a function from a value of `mapping` to the schema that it means, which is a new one if none does. */
  private variantFinder(schemas: Placed[], place: Place): (value: string) => Placed {
    const known = new Map<unknown, Placed>()
    for (const schema of [...schemas].reverse()) {
      for (const { node } of this.withTargets(schema)) known.set(node, schema)
      known.set(this.nameOf(schema), schema)
    }
    return (value) => {
      const reference = place.at({ $ref: mappingRef(value) })
      const target = targetOf(reference)
      // A bundler moves schemas, and may leave the mapping behind. Then the name is all that there is to go by.
      return getOrAdd(known, target ? target.node : nameIn(value), () => reference)
    }
  }

  /** The schema, and what it stands for as a reference or an annotated one. */
  private withTargets(placed: Placed): Placed[] {
    const chain = new Set([placed])
    for (const link of chain) {
      const isWrapper = !this.families.isExtending(link)
      const next = targetOf(link) ?? (isWrapper ? this.expander.membersOf(link)[0] : undefined)
      if (next && (isWrapper || link === placed)) chain.add(next)
    }
    return [...chain]
  }

  private nameOf(placed: Placed): string | undefined {
    for (const link of this.withTargets(placed)) {
      const { $ref } = this.expander.read(link)
      // A component that is referred to by its `$id` still goes by the component's name.
      const name = (this.families.named(link) ?? this.families.named(targetOf(link) ?? link))?.name
      if (name !== undefined) return name
      if (typeof $ref === 'string' && NAMING_REFERENCE.test($ref)) return nameIn($ref)
    }
    return undefined
  }

  /** The tag of a schema that is not mapped, if it has one. */
  private namesOf(placed: Placed): string[] {
    const stated = this.withTargets(placed)
      .flatMap((link) => this.families.withInlineMembers(link))
      .map(({ node }) => isObject(node) && (node['x-ms-discriminator-value'] ?? node['x-discriminator-value']))
    const name = stated.find((value) => typeof value === 'string') ?? this.nameOf(placed)
    return name === undefined ? [] : [name]
  }

  /** The parts of the schemas for the tag's property. */
  private tagParts(placed: Placed, name: string): Part[] {
    const sources = this.expander.partsOf(placed).flatMap((part) => {
      const property = get(mapIn(part, 'properties'), name)
      return property === undefined ? [] : part.placed.place.enter(property, 'properties')
    })
    return this.expander.partsOfAll(sources)
  }

  /** The tags that the schema keeps to by `const` or `enum`, or by a union of its own. */
  private listedTags(placed: Placed, name: string, seen: Set<Placed>): unknown[] | undefined {
    const lists = this.tagParts(placed, name).map((part) => membersOf(part.schema, part.placed.place.dialect))
    for (const part of this.expander.partsOf(placed)) {
      if (seen.has(part.placed) || !hasUnion(part.schema)) continue
      seen.add(part.placed)
      const nested = this.variantsOf(part.placed)
      const branches = [...subschemasOf(part, 'oneOf'), ...subschemasOf(part, 'anyOf')]
      const tags =
        nested?.name === name
          ? nested.list.map((variant) => variant.tags)
          : branches.map((branch) => this.listedTags(branch, name, seen))
      if (tags.every(isArray)) lists.push(tags.flat())
    }
    const given = lists.filter(isArray)
    return given.length > 0 ? intersection(given).filter((tag) => typeof tag !== 'object') : undefined
  }

  /**
   * The keys of a mapping are always strings, though the property may hold numbers or booleans. A tag that its property
   * cannot hold is dropped, since it would leave the variant no value, and so hide all changes in it.
   */
  private withTypedTags({ placed, tags }: Variant, name: string): Variant {
    const types = this.tagParts(placed, name).reduce((bits, { schema }) => bits & typeBits(schema.type), ALL_TYPES)
    const typed = (tag: unknown): unknown =>
      typeof tag === 'string' && /^(true|false|0|-?[1-9]\d*)$/.test(tag) ? JSON.parse(tag) : tag
    return { placed, tags: (types & STRING ? tags : tags.map(typed)).filter((tag) => valueBit(tag) & types) }
  }
}

/**
 * A schema that lists its tags keeps them. But children often inherit one `enum` of all the tags from their base, and
 * then each keeps only the value that the discriminator gives it.
 */
function shareOutTags(candidates: Candidate[], base: Placed): Variant[] {
  const listers = new Map<unknown, number>()
  const claimed = new Set<unknown>()
  for (const { given, listed = [] } of candidates) {
    for (const tag of listed) {
      listers.set(tag, (listers.get(tag) ?? 0) + 1)
      if (given.includes(String(tag))) claimed.add(tag)
    }
  }
  return candidates.flatMap(({ placed, given, listed }) => {
    if (!listed) return { placed, tags: given }
    const isGiven = (tag: unknown): boolean => given.includes(String(tag))
    const tags = listed.filter(
      (tag) => isGiven(tag) || (listed.some(isGiven) ? listers.get(tag) === 1 : !claimed.has(tag))
    )
    // A base whose tags have all gone to its children is abstract.
    return tags.length > 0 ? { placed, tags } : placed === base ? [] : { placed, tags: listed }
  })
}
