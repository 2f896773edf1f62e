// A reader is all that surely applies to one value, and where that is written. It answers questions about the value:
//
//   { allOf: [{ properties: { by: Short } }, { properties: { by: Long } }] }
//
// The reader of this has three parts, and the reader of its property `by` has Short and Long. Unions and conditionals
// are only listed. Once one is decided, its branch joins a new reader. Each answer is worked out when it is first asked.
import { mapIn, type Part } from '../conventions/parts.js'
import type { SchemaObject } from '../core/schema.js'
import { get, getOrAdd, isArray, omit } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'
import { intersection, union } from '../json/sets.js'
import { ALL_TYPES, NULL, typeBits, valueBit } from '../json/types.js'
import { itemAt, itemsOf, type Items } from '../keywords/arrays.js'
import { UNIONS } from '../keywords/discriminator.js'
import { requiredNames } from '../keywords/presence.js'
import { isDataReference } from '../keywords/shared/exact-resolvers.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { allowedTypes, isNullable } from '../keywords/values.js'
import type { Placed } from '../references/resolve/places.js'
import type { Readers } from './readers.js'

/** A schema, and where it is written: a JSON Pointer into the input, or another document's URI with a fragment. */
export interface Source {
  placed: Placed
  path(): string
}

export type LocatedPart = Part & Source

/** One `anyOf` or `oneOf`. */
export interface Union {
  holder: LocatedPart
  keyword: string
  branches: Reader[]
  /** The same in every reader that has this union. */
  key: unknown
}

/** An `if` with its branches, or a schema that depends on a property. */
export interface Conditional {
  /** The schema in `if`, or the name of the property that has to be there. */
  condition: Source | string
  then?: Reader
  otherwise?: Reader
  holder: LocatedPart
  /** The same in every reader that has this conditional. */
  key: unknown
}

/** The subschema that stands under a keyword of `holder`, and perhaps under a name or an index. */
export function below(holder: Source, node: unknown, keyword: string, name?: Step): Source {
  return { placed: holder.placed.place.enter(node, keyword), path: () => holder.path() + toPointer([keyword, name]) }
}

export class Reader {
  /** The sources with all that they take in through `$ref` and `allOf`, the most specific last. */
  readonly parts: LocatedPart[]
  /** The same as they are written: a schema's target, then the schema, then its members. */
  readonly written: LocatedPart[]
  readonly isFalse: boolean
  /** What `type` allows, if any part has one. */
  readonly statedTypes?: number
  private readonly answers = new Map<string, unknown>()

  /** `reached` has the sources and all that they take in, in the order of `written`. */
  constructor(
    readonly id: number,
    readonly sources: Source[],
    reached: Map<Placed, Source>,
    parts: Part[],
    readonly readers: Readers
  ) {
    const located = new Map(parts.map((part) => [part.placed, { ...part, ...(reached.get(part.placed) as Source) }]))
    this.parts = [...located.values()]
    this.written = parts.length > 1 ? [...reached.keys()].flatMap((placed) => located.get(placed) ?? []) : this.parts
    this.isFalse = [...reached.keys()].some(({ node }) => isFalse(node))
    for (const { schema } of parts)
      if (schema.type !== undefined) this.statedTypes = (this.statedTypes ?? ALL_TYPES) & typeBits(schema.type)
  }

  /** A question that leads back to itself, through a union that lists its own schema, gets `meanwhile` there. */
  private answer<T>(question: string, work: () => T, meanwhile?: T): T {
    if (!this.answers.has(question)) this.answers.set(question, meanwhile).set(question, work())
    return this.answers.get(question) as T
  }

  /** Where the most specific schema stands that is more than a reference. */
  get path(): string {
    const own = this.parts.filter(({ schema }) => schema.$ref === undefined).at(-1)
    return (own ?? this.sources.at(-1))?.path() ?? ''
  }

  dialectOf({ placed }: Source): Dialect {
    return this.readers.reading.dialectOf(placed)
  }

  /** The value of the most specific part that has the keyword. */
  value(keyword: string): unknown {
    for (let i = this.parts.length - 1; i >= 0; i--)
      if (this.parts[i].schema[keyword] !== undefined) return this.parts[i].schema[keyword]
    return undefined
  }

  /** Whether it is `readOnly` or `writeOnly`. A union is if all its branches are, apart from one for null. */
  isFlagged(flag: string): boolean {
    const inBranches = ({ branches }: Union): boolean =>
      branches.some((branch) => branch.isFlagged(flag)) &&
      branches.every((branch) => branch.isFlagged(flag) || branch.types === NULL)
    return this.answer(
      flag,
      () => this.parts.some(({ schema }) => schema[flag] === true) || this.unions.some(inBranches),
      false
    )
  }

  /** Whether some part says `nullable`, and no other part's `type` rejects null. */
  get isNullable(): boolean {
    const says = ({ schema, placed, allowsNull }: Part): boolean =>
      allowsNull || isNullable(schema, placed.place.dialect)
    return this.parts.some(says) && this.parts.every((part) => says(part) || typeBits(part.schema.type) & NULL)
  }

  /** The types that a value can have, by `type`, `nullable`, the listed values and the branches. */
  get types(): number {
    const ofPart = (part: LocatedPart): number => {
      const ofListed = this.listedIn(part)?.reduce((bits: number, value) => bits | valueBit(value), 0) ?? ALL_TYPES
      let types = isFalse(part.schema) ? 0 : allowedTypes(part.schema, part.placed.place.dialect) & ofListed
      for (const { holder, branches } of this.unions)
        if (holder === part) types &= branches.reduce((bits, branch) => bits | branch.types, 0)
      return part.allowsNull ? types | NULL : types
    }
    const work = (): number => this.parts.reduce((types, part) => types & ofPart(part), this.isFalse ? 0 : ALL_TYPES)
    return this.answer('types', work, ALL_TYPES)
  }

  /** The only values that can fit, by `enum`, `const` and unions of those. Nothing if there is no such list. */
  get listed(): unknown[] | undefined {
    return this.answer('listed', () => {
      const ofBranches = ({ holder, branches }: Union): unknown[] | undefined => {
        const lists = branches.map((branch) => branch.listed ?? (branch.types === NULL ? [null] : undefined))
        return lists.every(isArray) ? [...lists.flat(), ...(holder.allowsNull ? [null] : [])] : undefined
      }
      const lists = [...this.parts.map((part) => this.listedIn(part)), ...this.unions.map(ofBranches)].filter(isArray)
      return lists.length > 0 ? intersection(lists).filter((value) => valueBit(value) & this.types) : undefined
    })
  }

  private listedIn(part: LocatedPart): unknown[] | undefined {
    const { enum: members, const: constant } = part.schema
    const hasConstant = constant !== undefined && !isDataReference(constant) && !this.dialectOf(part).lacks.has('const')
    const lists = [members, hasConstant && [constant]].filter(isArray)
    return lists.length === 0 ? undefined : [...intersection(lists), ...(part.allowsNull ? [null] : [])]
  }

  get unions(): Union[] {
    const unionIn = (holder: LocatedPart, keyword: string): Union => {
      const branches = this.readers.expander
        .branchesOf(holder, keyword)
        .map((placed, i) => this.of([{ placed, path: () => `${holder.path()}/${keyword}/${i}` }]))
      return { holder, keyword, branches, key: holder.schema[keyword] }
    }
    return this.answer('unions', () =>
      this.written.flatMap((part) => UNIONS.filter((key) => isArray(part.schema[key])).map((key) => unionIn(part, key)))
    )
  }

  get conditionals(): Conditional[] {
    const inPart = (holder: LocatedPart): Conditional[] => {
      const { lacks } = this.dialectOf(holder)
      const id = this.readers.idOf(holder.placed)
      const dependent = ['dependentSchemas', 'dependencies'].flatMap((keyword) =>
        Object.entries(lacks.has(keyword) ? {} : mapIn(holder, keyword)).flatMap(([name, node]): Conditional[] => {
          if (isArray(node)) return []
          const then = this.of([below(holder, node, keyword, name)])
          return [{ condition: name, then, holder, key: `${id} ${keyword} ${name}` }]
        })
      )
      const [condition] = lacks.has('if') ? [] : under(holder, 'if')
      if (!condition) return dependent
      const [then, otherwise] = ['then', 'else'].map(
        (keyword) => under(holder, keyword).map((own) => this.of([own]))[0]
      )
      return (then ?? otherwise) ? [{ condition, then, otherwise, holder, key: `${id} if` }, ...dependent] : dependent
    }
    return this.answer('conditionals', () => this.written.flatMap(inPart))
  }

  get hasChoices(): boolean {
    return this.unions.length + this.conditionals.length > 0
  }

  /** This reader, and those of all its branches and conditionals at any depth. Each may apply to the value. */
  get possible(): Reader[] {
    return this.answer('possible', () => {
      const found = new Set<Reader>([this])
      for (const { unions, conditionals } of found) {
        for (const { branches } of unions) for (const branch of branches) found.add(branch)
        for (const { then, otherwise } of conditionals)
          for (const branch of [then, otherwise]) if (branch) found.add(branch)
      }
      return [...found]
    })
  }

  get names(): string[] {
    return this.keysOf('properties')
  }

  get patterns(): string[] {
    return this.keysOf('patternProperties')
  }

  private keysOf(keyword: string): string[] {
    return this.answer(keyword, () => union(this.written.map((part) => Object.keys(mapIn(part, keyword)))))
  }

  get required(): string[] {
    return this.answer('required', () => union(this.written.map(({ schema }) => requiredNames(schema))))
  }

  /** What the parts have for a name in `properties`. */
  named(name: string): Source[] {
    return this.parts.flatMap((part) => {
      const node = get(mapIn(part, 'properties'), name)
      return node === undefined ? [] : below(part, node, 'properties', name)
    })
  }

  /** What one part has for a name in `patternProperties`. */
  matching(part: LocatedPart, name: string): Source[] {
    return Object.entries(mapIn(part, 'patternProperties')).flatMap(([pattern, node]) =>
      this.readers.matches(pattern, name) ? below(part, node, 'patternProperties', pattern) : []
    )
  }

  /** The schemas that declare a property. One that names it is more specific than any pattern. */
  property(name: string): Reader {
    return this.answer(`.${name}`, () =>
      this.of([...this.parts.flatMap((part) => this.matching(part, name)), ...this.named(name)])
    )
  }

  /** The schemas for the properties that no part declares. */
  get others(): Reader {
    return this.answer('others', () => {
      const additional = this.under('additionalProperties')
      return this.of(additional.length > 0 ? additional : this.under('unevaluatedProperties'))
    })
  }

  get isClosed(): boolean {
    return this.others.isFalse
  }

  get tupleLength(): number {
    return Math.max(0, ...this.parts.map((part) => itemsIn(part.schema, this.dialectOf(part)).tuple.length))
  }

  /** The schemas for an item. Those for all items after the tuple are at `tupleLength`. */
  item(index: number): Reader {
    return this.answer(`[${index}`, () => {
      const sources = this.parts.flatMap((part) => {
        const items = itemsIn(part.schema, this.dialectOf(part))
        const [node, isInTuple] = [itemAt(items, index), index < items.tuple.length]
        return node === undefined
          ? []
          : below(part, node, items.keywords[isInTuple ? 0 : 1], isInTuple ? index : undefined)
      })
      return this.of(sources.length > 0 ? sources : this.under('unevaluatedItems'))
    })
  }

  /** What the parts have under a keyword that holds one schema. */
  under(keyword: string): Source[] {
    return this.parts.flatMap((part) => (this.dialectOf(part).lacks.has(keyword) ? [] : under(part, keyword)))
  }

  /** The reader of other schemas, in the same reading. */
  of(sources: Source[]): Reader {
    return this.readers.of(sources)
  }

  /** The reader once a branch applies too. */
  with(branch: Reader): Reader {
    return getOrAdd(this.answers, `+${branch.id}`, () => this.of([...this.sources, ...branch.sources])) as Reader
  }
}

/** What one part has under a keyword that holds one schema. */
export function under(part: LocatedPart, keyword: string): Source[] {
  return part.schema[keyword] === undefined ? [] : [below(part, part.schema[keyword], keyword)]
}

/** A schema's schemas for items. What is malformed gives no error here. */
export function itemsIn(schema: SchemaObject, dialect: Dialect): Items {
  const forgiving = { dialect, invalid: () => undefined as never }
  return itemsOf(isArray(schema.prefixItems) ? schema : omit(schema, ['prefixItems']), forgiving)
}
