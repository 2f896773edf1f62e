// The one walk. It takes the union of the schemas' keywords and hands each to a resolver. What it means to merge
// the schemas at one place is up to the strategy that it is handed.
import { columnsOf, has } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'
import { show } from '../json/show.js'
import type { Linker } from '../references/linker.js'
import type { Context, Dialect, Resolver } from '../resolvers/keyword.js'
import { compilePattern, isForeignPattern } from '../resolvers/patterns.js'
import { mapKeyword, type Visitor } from '../resolvers/subschemas.js'
import { inDraft } from '../schema/drafts.js'
import { InvalidSchemaError, LimitError, MergeError } from '../schema/errors.js'
import { enter, leave, MAX_COMBINATIONS } from '../schema/limits.js'
import type { Notify } from '../schema/notes.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'

export interface Strategy {
  /** Merges the schemas that meet at the walk's place. */
  merge(schemas: unknown[], walk: Walk): Schema
  resolverFor(keyword: string, walk: Walk): Resolver
  /** Whether to step into a subschema that meets no other. */
  enters?(schema: unknown, walk: Walk): boolean
  /** Flattens the subschemas in a value that meets no other. Without it they stay as they are. */
  readonly flatten?: Visitor
  /** Merges a union branch, if that differs from merging any other subschema. */
  mergeBranch?(schemas: unknown[], keyword: string, index: number, walk: Walk, isUnavoidable?: () => boolean): unknown
  /** Whether no instance can fit all of the schemas. */
  isEmpty?(schemas: unknown[], walk: Walk): boolean
}

export class Walk implements Context {
  path: Step[] = []
  /** Where on the path the nesting is counted from. */
  floor = 0
  /** A call from within a resolver shares this with the walk around it. */
  spent = { combinations: 0 }
  /** Inside a union branch a conflict sets `failed`, which is far cheaper than throwing. */
  inBranch = false
  failed = false
  inputs: unknown[] | undefined = undefined
  /** The caller's resolver for a keyword, if there is one. */
  custom: ((keyword: string) => Resolver | undefined) | undefined = undefined
  note: Notify | undefined = undefined
  private regexes: Map<string, RegExp | null> | undefined = undefined

  constructor(
    readonly strategy: Strategy,
    public options: Settings,
    readonly dialect: Dialect,
    readonly linker?: Linker
  ) {}

  /** A walk that is always at the same place as this one, with another strategy. */
  with(strategy: Strategy): Walk {
    const walk = new Walk(strategy, this.options, this.dialect, this.linker)
    walk.path = this.path
    return walk
  }

  get pointer(): string {
    return toPointer(this.path)
  }

  /** Calls each keyword's resolver, in the order in which the keywords first appear. */
  combine(parts: SchemaObject[], merged: SchemaObject): SchemaObject {
    if (parts.length === 2) return this.combinePair(parts, merged)
    const { keys, values } = columnsOf(parts)
    for (let i = 0; i < keys.length && !this.failed; i++) {
      this.strategy.resolverFor(keys[i], this)(keys[i], values[i], merged, parts, this)
    }
    return merged
  }

  /** Nearly always two schemas meet, and they need no list of their keywords. */
  private combinePair(parts: SchemaObject[], merged: SchemaObject): SchemaObject {
    const { strategy } = this
    const a = parts[0]
    const b = parts[1]
    for (const keyword in a) {
      const first = a[keyword]
      if (first === undefined || !has(a, keyword)) continue
      const second = b[keyword]
      const values = second === undefined || !has(b, keyword) ? [first] : [first, second]
      strategy.resolverFor(keyword, this)(keyword, values, merged, parts, this)
      if (this.failed) return merged
    }
    for (const keyword in b) {
      const second = b[keyword]
      if (second === undefined || !has(b, keyword) || (a[keyword] !== undefined && has(a, keyword))) continue
      strategy.resolverFor(keyword, this)(keyword, [second], merged, parts, this)
      if (this.failed) return merged
    }
    return merged
  }

  descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    let merged = schemas[0]
    if (!this.failed && (schemas.length !== 1 || this.strategy.enters?.(merged, this))) {
      enter(this.path, keyword, name, this.floor)
      merged = this.strategy.merge(schemas, this)
      leave(this.path)
    }
    // These two take booleans in every dialect.
    const isAsWritten =
      typeof merged !== 'boolean' || keyword === 'additionalProperties' || keyword === 'additionalItems'
    return isAsWritten ? merged : inDraft(merged, this.dialect)
  }

  descendBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown {
    return this.strategy.mergeBranch
      ? this.strategy.mergeBranch(schemas, keyword, index, this, isUnavoidable)
      : this.descend(schemas, keyword, index)
  }

  flatten(keyword: string, value: unknown): unknown {
    return this.strategy.flatten ? mapKeyword(keyword, value, this.strategy.flatten) : value
  }

  isEmpty(schemas: unknown[]): boolean {
    return this.strategy.isEmpty?.(schemas, this) ?? false
  }

  conflict(keyword: string, values: unknown[]): void {
    if (!this.inBranch) throw new MergeError(keyword, values, this.pointer)
    this.failed = true
  }

  spend(count: number, keyword: string): void {
    if ((this.spent.combinations += count) > MAX_COMBINATIONS) {
      const remedy = this.options.likeMergeAllOf ? 'the export "mergeAllOf"' : 'the option "exact: true"'
      const problem = `"${keyword}" leads to over ${MAX_COMBINATIONS} combinations; ${remedy} keeps such groups apart`
      throw new LimitError(problem, this.pointer, keyword)
    }
  }

  invalid(keyword: string | undefined, expected: string, value: unknown): never {
    throw new InvalidSchemaError(`expected ${expected}, got ${show(value)}`, this.pointer, keyword)
  }

  notASchema(value: unknown): never {
    return this.invalid(this.path.at(-2) as string | undefined, 'an object or a boolean as a schema', value)
  }

  regex(pattern: string): RegExp | null {
    this.regexes ??= new Map()
    let regex = this.regexes.get(pattern)
    if (regex === undefined) {
      regex = this.options.exact && isForeignPattern(pattern) ? null : compilePattern(pattern)
      this.regexes.set(pattern, regex)
    }
    return regex
  }
}
