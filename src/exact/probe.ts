// Asks whether schemas can hold together, without building their merge: the same walk with a table that follows
// only what every instance must have. It errs towards "they can", and has no effects, so pruning may ask often.
import type { Dialect } from '../dialects.js'
import { isObject, set, type JsonObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { distinct } from '../json/sets.js'
import { enter, leave } from '../limits.js'
import type { Links } from '../references/links.js'
import { skip, type ExactResolver, type Resolver } from '../resolvers/context.js'
import { schemasFor } from '../resolvers/exact-objects.js'
import { exactResolver } from '../resolvers/exact-table.js'
import { contextOf, DECISIVE } from '../resolvers/exact-unions.js'
import { narrow } from '../resolvers/exact-values.js'
import { allNames } from '../resolvers/names.js'
import { readLists } from '../resolvers/read.js'
import type { Schema, SchemaObject } from '../schema.js'
import { Walk } from '../walk.js'
import { clashesIn, leavesNothing } from './clashes.js'
import { gather, isComposed, type Linked } from './gather.js'

const MAX_LEVELS = 6

const required: ExactResolver = (keyword, values, merged, parts, walk) => {
  allNames(keyword, values, merged, parts, walk)
  const properties: JsonObject = {}
  for (const name of merged.required as string[]) {
    const schemas = parts.flatMap((part) => schemasFor(part, name, walk))
    if (walk.descend(schemas, 'properties', name) === false) set(properties, name, false)
  }
  merged.properties = properties
}

const branches: ExactResolver = (keyword, values, merged, parts, walk) => {
  const context = contextOf(keyword, parts)
  const groups = distinct(readLists(keyword, values, walk))
  const rulesOut = (group: unknown[], others: unknown[]): boolean =>
    group.every((branch, i) => walk.descend([branch, ...others], keyword, i) === false)
  const later = groups.slice(1).map((group) => ({ [keyword]: group }))
  // Crossing stops at the level limit, so each later group is also tried on its own.
  const isEmpty =
    rulesOut(groups[0], [...context, ...later]) || groups.slice(1).some((group) => rulesOut(group, context))
  if (isEmpty) merged[keyword] = []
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
  private level = 0

  constructor(
    outer: Linked,
    private readonly overridden: string[],
    private budget: number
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
    if (this.overridden.length === 0) return false
    const group = keyword === 'required' ? /^required$|properties$/i : /items$/i.test(keyword) ? /items$/i : undefined
    return this.overridden.some((other) => other === keyword || group?.test(other))
  }

  override resolverFor(keyword: string): Resolver {
    const shared = DECISIVE.includes(keyword) ? exactResolver(keyword, this.dialect) : undefined
    return (this.isOverridden(keyword) ? skip : (OWN.get(keyword) ?? shared ?? skip)) as Resolver
  }
}
