// The engine: takes the union of the schemas' keywords and hands each to its resolver.
import { InvalidSchemaError, LimitError, MergeError } from './errors.js'
import { collect, has, isObject } from './json/objects.js'
import { toPointer, type Step } from './json/pointer.js'
import { show } from './json/show.js'
import { enter, leave, MAX_COMBINATIONS } from './limits.js'
import type { Context, Resolver, Settings } from './resolvers/context.js'
import { defaultTable } from './resolvers/default-table.js'
import { unknownKeyword } from './resolvers/unknown.js'
import type { Schema, SchemaObject } from './schema.js'

function compile(pattern: string, flags: string): RegExp | null {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return null
  }
}

/** One call's walk in default mode. Exact mode extends it. */
export class Walk implements Context {
  declare options: Settings
  declare readonly inputs?: unknown[]
  path: Step[] = []
  /** A call from within a resolver shares this with the walk around it. */
  spent = { combinations: 0 }
  /** Inside a union branch a conflict sets `failed`, which is far cheaper than throwing. */
  pruning = false
  failed = false
  /** The caller's resolver for a keyword, if there is one. */
  custom?: (keyword: string) => Resolver | undefined
  private regexes?: Map<string, RegExp | null>

  constructor(options: Settings, inputs?: unknown[]) {
    this.options = options
    this.inputs = inputs
  }

  get pointer(): string {
    return toPointer(this.path)
  }

  merge(schemas: unknown[]): Schema {
    let objects = 0
    for (const schema of schemas) {
      if (isObject(schema)) objects++
      else if (schema === false) return false
      else if (schema !== true) this.notASchema(schema)
    }
    if (schemas.length === 1) return schemas[0] as Schema
    if (objects === 0 && schemas.length > 0) return true
    // `true` has no keys, and custom resolvers see it in its position.
    return this.combine(schemas as SchemaObject[], {})
  }

  combine(parts: SchemaObject[], merged: SchemaObject): SchemaObject {
    if (parts.length !== 2) {
      for (const [keyword, values] of collect(parts)) {
        if (!this.failed) this.resolverFor(keyword)(keyword, values, merged, parts, this)
      }
      return merged
    }

    // Nearly always two schemas meet, and they need no index of their keywords.
    const a = parts[0]
    const b = parts[1]
    for (const keyword in a) {
      const first = a[keyword]
      if (first === undefined || !has(a, keyword)) continue
      const second = b[keyword]
      const values = second === undefined || !has(b, keyword) ? [first] : [first, second]
      this.resolverFor(keyword)(keyword, values, merged, parts, this)
      if (this.failed) return merged
    }
    for (const keyword in b) {
      const second = b[keyword]
      if (second === undefined || !has(b, keyword) || (a[keyword] !== undefined && has(a, keyword))) continue
      this.resolverFor(keyword)(keyword, [second], merged, parts, this)
      if (this.failed) return merged
    }
    return merged
  }

  knows(keyword: string): boolean {
    return defaultTable.has(keyword)
  }

  resolverFor(keyword: string): Resolver {
    return this.custom?.(keyword) ?? defaultTable.get(keyword) ?? unknownKeyword
  }

  descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    if (schemas.length === 1 || this.failed) return schemas[0]
    enter(this.path, keyword, name)
    const merged = this.merge(schemas)
    leave(this.path)
    return merged
  }

  attempt(schemas: unknown[], keyword: string, index: number): unknown {
    const { pruning } = this
    const { length } = this.path
    this.pruning = true
    try {
      const merged = this.descend(schemas, keyword, index)
      return this.failed ? undefined : merged
    } catch (error) {
      // A custom resolver can only report a conflict by throwing.
      if (!(error instanceof MergeError)) throw error
      this.path.length = length
      return undefined
    } finally {
      this.pruning = pruning
      this.failed = false
    }
  }

  conflict(keyword: string, values: unknown[]): void {
    if (!this.pruning) throw new MergeError(keyword, values, this.pointer)
    this.failed = true
  }

  spend(count: number, keyword: string): void {
    if ((this.spent.combinations += count) > MAX_COMBINATIONS) {
      const problem = `"${keyword}" leads to over ${MAX_COMBINATIONS} combinations; the option "exact: true" keeps such groups apart`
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
    if (!this.regexes.has(pattern)) this.regexes.set(pattern, compile(pattern, 'u') ?? compile(pattern, ''))
    return this.regexes.get(pattern)!
  }
}
