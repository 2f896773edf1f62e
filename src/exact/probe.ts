// Asks whether schemas can hold together, without building their merge: the same walk with a table that follows
// only what every instance must have. It errs towards "they can", and has no effects, so pruning may ask often.
import type { Dialect } from '../dialects.js'
import { get, isObject, set, type JsonObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { enter, leave } from '../limits.js'
import type { Links } from '../references/links.js'
import { skip, type ExactResolver, type Resolver } from '../resolvers/context.js'
import { applied } from '../resolvers/exact-objects.js'
import { exactResolver } from '../resolvers/exact-table.js'
import { contextOf, DECISIVE } from '../resolvers/exact-unions.js'
import { narrow } from '../resolvers/exact-values.js'
import { allNames } from '../resolvers/names.js'
import { declared, matchingPatterns } from '../resolvers/properties.js'
import { readLists } from '../resolvers/read.js'
import type { Schema, SchemaObject } from '../schema.js'
import { Walk } from '../walk.js'
import { clashesIn, leavesNothing } from './clashes.js'
import { gather, isComposed, type Linked } from './gather.js'

const MAX_LEVELS = 6
/** How many parts one call may probe. */
const BUDGET = 500_000

const required: ExactResolver = (keyword, values, merged, parts, walk) => {
  allNames(keyword, values, merged, parts, walk)
  const properties: JsonObject = {}
  for (const name of merged.required as string[]) {
    const schemas: unknown[] = []
    for (const part of parts) {
      const own = get(declared(part, walk), name)
      if (own === undefined) schemas.push(...applied(part, name, walk))
      else schemas.push(own, ...matchingPatterns(part, name, walk))
    }
    if (walk.descend(schemas, 'properties', name) === false) set(properties, name, false)
  }
  merged.properties = properties
}

const branches: ExactResolver = (keyword, values, merged, parts, walk) => {
  const context = contextOf(keyword, parts)
  const isEmpty = (branch: unknown, i: number): boolean => walk.descend([branch, ...context], keyword, i) === false
  if (readLists(keyword, values, walk).some((group) => group.every(isEmpty))) merged[keyword] = []
}

const OWN = new Map<string, ExactResolver>([
  ['required', required],
  ['anyOf', branches],
  ['oneOf', branches],
  ['properties', skip],
  ['patternProperties', skip],
  ['additionalProperties', skip]
])

export class Probe extends Walk implements Linked {
  readonly dialect: Dialect
  readonly links?: Links
  private budget = BUDGET
  private level = 0

  constructor(
    outer: Linked,
    private readonly overridden: string[]
  ) {
    super(outer.options)
    this.dialect = outer.dialect
    this.links = outer.links
  }

  isEmpty(schemas: unknown[], context: unknown[] = []): boolean {
    return this.budget > 0 && this.merge([...schemas, ...context]) === false
  }

  alone(_keyword: string, value: unknown): unknown {
    return value
  }

  override merge(schemas: unknown[]): Schema {
    if (this.level >= MAX_LEVELS || this.budget <= 0) return !schemas.includes(false)
    const isPlain = schemas.every((schema) => isObject(schema) && !isComposed(schema))
    const found = isPlain ? undefined : gather(schemas, this)
    if (found?.hasFalse) return false
    const parts = found?.parts ?? (schemas as SchemaObject[])
    this.budget -= parts.length + 1

    this.level++
    const merged = this.combine(parts, {})
    narrow(merged, parts, this)
    const isEmpty = leavesNothing(merged, clashesIn(merged, this), this)
    this.level--
    return !isEmpty
  }

  override descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    if (schemas.length === 0) return true
    // Probing near the nesting limit must not pass it.
    enter(this.path, keyword, name, this.path.length)
    const merged = this.merge(schemas)
    leave(this.path)
    return merged
  }

  /** A caller's resolver gives its keyword, and the group that it is in, a meaning that we cannot reason about. */
  private isOverridden(keyword: string): boolean {
    const group = keyword === 'required' ? /^required$|properties$/i : /items$/i.test(keyword) ? /items$/i : undefined
    return this.overridden.some((other) => other === keyword || group?.test(other))
  }

  override resolverFor(keyword: string): Resolver {
    const shared = DECISIVE.includes(keyword) ? exactResolver(keyword, this.dialect) : undefined
    return (this.isOverridden(keyword) ? skip : (OWN.get(keyword) ?? shared ?? skip)) as Resolver
  }
}
