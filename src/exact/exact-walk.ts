// The core's walk, with what an exact merge needs: a dialect, references and notes. What happens at each place is up
// to a strategy, because the probe walks the same schemas without building their merge.
import { readingOf, type Reading } from '../conventions/reading.js'
import { enter, leave } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { Walk, type Resolver } from '../core/walk.js'
import type { Step } from '../json/pointer.js'
import { inDraft } from '../keywords/shared/drafts.js'
import { isForeignPattern } from '../keywords/shared/foreign-patterns.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { mapKeyword, type Visitor } from '../keywords/shared/subschemas.js'
import { malformed } from '../messages/malformed.js'
import { Notes, type Notify } from '../messages/notes.js'
import type { Linker } from '../references/read/linker.js'
import { firstInPlace } from './resolvers/generic.js'
import { exactResolver, MERGING } from './resolvers/index.js'
import type { Context, ExactResolver, Merging } from './resolvers/merging.js'
import type { Settings } from './settings.js'

export interface Strategy {
  /** Merges the schemas that meet at the walk's place. */
  merge(schemas: unknown[], walk: ExactWalk): Schema
  resolverFor(keyword: string, walk: ExactWalk): ExactResolver
  readonly notes?: Notes
  /** Whether to step into a subschema that meets no other. */
  enters?(schema: unknown): boolean
  /** Flattens the subschemas in a value that meets no other. Without it they stay as they are. */
  readonly flatten?: Visitor
  /** Merges a union branch, if that differs from merging any other subschema. */
  mergeBranch?(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown
  /** Whether no instance can fit all of the schemas. */
  isEmpty?(schemas: unknown[]): boolean
}

export class ExactWalk extends Walk implements Context {
  declare options: Settings
  readonly reading: Reading
  /** Where on the path the nesting is counted from. */
  floor = 0
  note: Notify | undefined = undefined
  /** Whether a limit has left some schemas unmerged. */
  isCutShort = false

  constructor(
    readonly strategy: Strategy,
    options: Settings,
    readonly dialect: Dialect,
    readonly linker?: Linker
  ) {
    super(NO_RESOLVERS, options)
    this.coerces = false
    this.reading = readingOf(options)
  }

  /** A walk that is always at the same place as this one, with another strategy. */
  with(strategy: Strategy): ExactWalk {
    const walk = new ExactWalk(strategy, this.options, this.dialect, this.linker)
    walk.path = this.path
    return walk
  }

  protected override resolverFor(keyword: string): Resolver {
    return this.strategy.resolverFor(keyword, this) as Resolver
  }

  mergingOf(keyword: string): Merging | undefined {
    return MERGING.get(keyword)
  }

  override hasResolver(keyword: string): boolean {
    return exactResolver(keyword, this.dialect) !== undefined
  }

  override descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    let merged = schemas[0]
    if (schemas.length !== 1 || this.strategy.enters?.(merged)) {
      enter(this.path, keyword, name, this.floor)
      merged = this.strategy.merge(schemas, this)
      leave(this.path)
    }
    // These two take booleans in every dialect.
    const isAsWritten =
      typeof merged !== 'boolean' || keyword === 'additionalProperties' || keyword === 'additionalItems'
    return isAsWritten ? merged : inDraft(merged, this.dialect)
  }

  override descendBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown {
    return this.strategy.mergeBranch
      ? this.strategy.mergeBranch(schemas, keyword, index, isUnavoidable)
      : this.descend(schemas, keyword, index)
  }

  /** A reference as it was written, for the key that it has during the merge. */
  textOf(key: unknown): string {
    return this.linker?.get(key)?.text ?? String(key)
  }

  flatten(keyword: string, value: unknown): unknown {
    return this.strategy.flatten ? mapKeyword(keyword, value, this.strategy.flatten) : value
  }

  isEmpty(schemas: unknown[]): boolean {
    return this.strategy.isEmpty?.(schemas) ?? false
  }

  override applyOnConflict(keyword: string, values: unknown[], merged: SchemaObject): void {
    if ((this.options.onConflict ?? 'allOf') === 'allOf') return firstInPlace(keyword, values, merged, [], this)
    super.applyOnConflict(keyword, values, merged)
    this.note?.('dropped', `Differing values of "${keyword}" went, as "onConflict" asks.`, keyword)
  }

  override invalid(keyword: string | undefined, expected: string, value: unknown): never {
    return malformed(keyword, expected, value, this.pointer)
  }

  override spend(count: number, keyword: string): void {
    super.spend(count, keyword, this.options.likeMergeAllOf ? 'the export "mergeAllOf"' : undefined)
  }

  protected override compile(pattern: string): RegExp | null {
    return isForeignPattern(pattern) ? null : super.compile(pattern)
  }
}

/** The strategy has the resolvers, in the place of a table. */
const NO_RESOLVERS = /* @__PURE__ */ new Map<string, Resolver>()
