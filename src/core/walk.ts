// The walk goes down through schemas that meet, and hands each keyword to its resolver.
import { allEqual } from '../json/equal.js'
import { columnsOf, has, isObject, set } from '../json/objects.js'
import { compilePattern } from '../json/patterns.js'
import { toPointer, type Step } from '../json/pointer.js'
import { show } from '../json/show.js'
import {
  InvalidOnConflictOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from './errors.js'
import type { KeywordContext } from './keyword-values.js'
import { enter, leave, MAX_COMBINATIONS } from './limits.js'
import type { Schema, SchemaObject } from './schema.js'

/**
 * Merges one keyword into `merged`. `parts` are the schemas that meet at this place, and `values` what they have under
 * the keyword. A resolver recurses from plain loops, not from callbacks, because 500 levels have to fit on the stack.
 */
export type Resolver<W = Walk> = (
  keyword: string,
  values: unknown[],
  merged: SchemaObject,
  parts: SchemaObject[],
  walk: W
) => void

/** The resolver for keywords that have none of their own. */
export const unknownKeyword: Resolver = (keyword, values, merged, _parts, walk) => {
  if (values.length === 1 || allEqual(values)) set(merged, keyword, values[0])
  else walk.applyOnConflict(keyword, values, merged)
}

export class Walk implements KeywordContext {
  coerces = true
  /** The way from the root to the schemas that are being merged. */
  path: Step[] = []
  /** An object, so that a merge which a custom resolver starts can count towards the same limit. */
  spent = { combinations: 0 }
  /** Inside a union branch a conflict sets `failed`, which is far cheaper than throwing. */
  inBranch = false
  failed = false
  /** The caller's resolver for a keyword, if there is one. */
  custom: ((keyword: string) => Resolver | undefined) | undefined = undefined
  private regexes: Map<string, RegExp | null> | undefined = undefined

  /** `inputs` is the array that the caller passed. A resolver that gets it as its parts is at the root. */
  constructor(
    private readonly resolvers: Map<string, Resolver>,
    public options: { onConflict?: string },
    readonly inputs?: unknown[]
  ) {}

  /** JSON Pointer to the schemas that are being merged. */
  get pointer(): string {
    return toPointer(this.path)
  }

  /** Merges the schemas that meet at the walk's place. */
  merge(schemas: unknown[]): Schema {
    let objects = 0
    for (let i = 0; i < schemas.length; i++) {
      if (isObject(schemas[i])) objects++
      else if (schemas[i] === false) return false
      else if (schemas[i] !== true) this.notASchema(schemas[i])
    }
    if (schemas.length === 1) return schemas[0] as Schema
    if (objects === 0 && schemas.length > 0) return true
    // `true` has no keys, and custom resolvers see it in its position.
    return this.combine(schemas as SchemaObject[], {})
  }

  /** Calls each keyword's resolver, in the order in which the keywords first appear. */
  combine(parts: SchemaObject[], merged: SchemaObject): SchemaObject {
    if (parts.length === 2) return this.combinePair(parts, merged)
    const { keys, values } = columnsOf(parts)
    for (let i = 0; i < keys.length && !this.failed; i++) {
      this.resolverFor(keys[i])(keys[i], values[i], merged, parts, this)
    }
    return merged
  }

  /** Nearly always two schemas meet, and they need no list of their keywords. */
  private combinePair(parts: SchemaObject[], merged: SchemaObject): SchemaObject {
    const a = parts[0]
    const b = parts[1]
    for (const keyword in a) {
      const value = a[keyword]
      if (this.failed || value === undefined || !has(a, keyword)) continue
      const other = has(b, keyword) ? b[keyword] : undefined
      const values = other === undefined ? [value] : [value, other]
      this.resolverFor(keyword)(keyword, values, merged, parts, this)
    }
    for (const keyword in b) {
      const value = b[keyword]
      const isDone = has(a, keyword) && a[keyword] !== undefined
      if (this.failed || isDone || value === undefined || !has(b, keyword)) continue
      this.resolverFor(keyword)(keyword, [value], merged, parts, this)
    }
    return merged
  }

  protected resolverFor(keyword: string): Resolver {
    return this.custom?.(keyword) ?? this.resolvers.get(keyword) ?? unknownKeyword
  }

  hasResolver(keyword: string): boolean {
    return this.resolvers.has(keyword)
  }

  /** Merges the subschemas that meet under `keyword`, and under `name` within it. */
  descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    if (this.failed || schemas.length === 1) return schemas[0]
    enter(this.path, keyword, name)
    const merged = this.merge(schemas)
    leave(this.path)
    return merged
  }

  /** Merges the schemas of one union branch. A conflict in it gives `undefined`. */
  descendBranch(schemas: unknown[], keyword: string, index: number): unknown {
    const { inBranch } = this
    const { length } = this.path
    this.inBranch = true
    try {
      const merged = this.descend(schemas, keyword, index)
      return this.failed ? undefined : merged
    } catch (error) {
      // A custom resolver can only report a conflict by throwing.
      if (!(error instanceof MergeError)) throw error
      this.path.length = length
      return undefined
    } finally {
      this.inBranch = inBranch
      this.failed = false
    }
  }

  /** Ends the merge, or the union branch that it is in. */
  conflict(keyword: string, values: unknown[]): void {
    if (!this.inBranch) throw new MergeError(keyword, values, this.pointer)
    this.failed = true
  }

  /** Does what the option `onConflict` says with the differing values of an unknown keyword. */
  applyOnConflict(keyword: string, values: unknown[], merged: SchemaObject): void {
    const onConflict = this.options.onConflict ?? 'throw'
    if (onConflict === 'first') set(merged, keyword, values[0])
    else if (onConflict === 'throw') throw new ResolverNotFoundError(keyword, values, this.pointer)
    else if (onConflict !== 'skip' && onConflict !== 'ignore') throw new InvalidOnConflictOptionError(onConflict)
  }

  /** Counts combinations against the limit. */
  spend(count: number, keyword: string, remedy = 'the option "exact: true"'): void {
    if ((this.spent.combinations += count) <= MAX_COMBINATIONS) return
    const problem = `"${keyword}" leads to over ${MAX_COMBINATIONS} combinations; ${remedy} keeps such groups apart`
    throw new LimitError(problem, this.pointer, keyword)
  }

  invalid(keyword: string | undefined, expected: string, value: unknown): never {
    throw new InvalidSchemaError(`expected ${expected}, got ${show(value)}`, this.pointer, keyword)
  }

  notASchema(value: unknown): never {
    return this.invalid(this.path.at(-2) as string | undefined, 'an object or a boolean as a schema', value)
  }

  /** The compiled pattern, or `null` if it cannot be used. */
  regex(pattern: string): RegExp | null {
    this.regexes ??= new Map()
    let regex = this.regexes.get(pattern)
    if (regex === undefined) this.regexes.set(pattern, (regex = this.compile(pattern)))
    return regex
  }

  protected compile(pattern: string): RegExp | null {
    return compilePattern(pattern)
  }
}
