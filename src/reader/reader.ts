// A reader is all that surely applies to one value, and where that is written. It answers questions about the value:
//
//   { allOf: [{ properties: { by: Short } }, { properties: { by: Long } }] }
//
// The reader of this has three parts, and the reader of its property `by` has Short and Long. Unions and conditionals
// are only listed. Once one is decided, its branch joins a new reader. Each answer is worked out when it is first asked.
import { Discriminators } from '../conventions/discriminators.js'
import { Expander, mapIn, type Part } from '../conventions/parts.js'
import type { Reading } from '../conventions/reading.js'
import { getOrAdd, isArray } from '../json/objects.js'
import { parseFragment, toPointer, toTokens, uriStep, type Step } from '../json/pointer.js'
import { intersection, union } from '../json/sets.js'
import { ALL_TYPES, NULL, typeBits, valueBit } from '../json/types.js'
import { splitUri } from '../json/uri.js'
import { UNIONS } from '../keywords/discriminator.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { isNullable, requiredNames } from '../keywords/values.js'
import type { Placed } from '../references/resolve/places.js'
import { itemIn, itemsIn, listedIn, matchingIn, namedIn, typesOfPart, type Subschema } from './part-keywords.js'

/** A schema, and where it is written, in the form of Ajv's `schemaPath`. */
export interface Source {
  placed: Placed
  location(): string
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

/** For people: a JSON Pointer into the input, or another document's URI with one. */
export function pathOf({ location }: Source): string {
  const [address, fragment] = splitUri(location())
  return (address && `${address}#`) + toPointer(parseFragment(fragment) ?? [])
}

/** The subschema that stands under a keyword of `holder`, and perhaps under a name or an index. */
export function below(holder: Source, node: unknown, keyword: string, name?: Step): Source {
  return {
    placed: holder.placed.place.enter(node, keyword),
    location: () => holder.location() + toTokens([keyword, name]).map(uriStep).join('')
  }
}

const located = (holder: Source, subschemas: Subschema[]): Source[] =>
  subschemas.map(({ node, keyword, step }) => below(holder, node, keyword, step))

/** What the readers of one reading share. */
export interface ReaderMaker {
  readonly reading: Reading
  readonly expander: Expander
  readonly discriminators: Discriminators
  steps: number
  of(sources: Source[]): Reader
  idOf(placed: Placed): number
  matches(pattern: string, name: string): boolean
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
    readonly readers: ReaderMaker
  ) {
    const byPlaced = new Map(parts.map((part) => [part.placed, { ...part, ...(reached.get(part.placed) as Source) }]))
    this.parts = [...byPlaced.values()]
    this.written = parts.length > 1 ? [...reached.keys()].flatMap((placed) => byPlaced.get(placed) ?? []) : this.parts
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
    const source = own ?? this.sources.at(-1)
    return source ? pathOf(source) : ''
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

  /** Whether null fits since a part lets it pass its other keywords. */
  get passesNull(): boolean {
    return !!(this.types & NULL) && this.parts.some(({ allowsNull }) => allowsNull)
  }

  /** The types that a value can have, by `type`, `nullable`, the listed values and the branches. */
  get types(): number {
    const ofPart = (part: LocatedPart): number => {
      let types = typesOfPart(part, this.dialectOf(part))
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
      const lists = [
        ...this.parts.map((part) => listedIn(part, this.dialectOf(part))),
        ...this.unions.map(ofBranches)
      ].filter(isArray)
      return lists.length > 0 ? intersection(lists).filter((value) => valueBit(value) & this.types) : undefined
    })
  }

  get unions(): Union[] {
    const unionIn = (holder: LocatedPart, keyword: string): Union => {
      const branches = this.readers.expander
        .branchesOf(holder, keyword)
        .map((placed, i) => this.of([{ placed, location: () => `${holder.location()}/${keyword}/${i}` }]))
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
    return this.parts.flatMap((part) => located(part, namedIn(part, name)))
  }

  /** What one part has for a name in `patternProperties`. */
  matching(part: LocatedPart, name: string): Source[] {
    return located(
      part,
      matchingIn(part, (pattern) => this.readers.matches(pattern, name))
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
      const sources = this.parts.flatMap((part) => located(part, itemIn(part, index, this.dialectOf(part))))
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
