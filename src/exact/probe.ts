// Asks whether schemas can hold together, without building their merge: the walk with resolvers that follow only
// what every instance must have. It errs towards "they can", and has no effects, so pruning may ask often.
import { skip } from '../core/common-resolvers.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import type { ExactWalk, Strategy } from './exact-walk.js'
import { Expansion, isComposed } from './expand/expand.js'
import { clashesIn, leavesNothing } from './fold/clashes.js'
import { narrow } from './fold/narrow.js'
import { setAside } from './plan/set-aside.js'
import { MERGING } from './resolvers/index.js'
import type { ExactResolver } from './resolvers/merging.js'

/** The probe looks this far into required members. Past that, or past its budget, a branch stays that might have gone. */
const MAX_LEVELS = 6

export class Probe implements Strategy {
  private readonly walk: ExactWalk
  private level = 0

  /** `overridden` are the keywords that the caller's resolvers take; `budget` is how many parts it may examine. */
  constructor(
    outer: ExactWalk,
    private readonly overridden: string[],
    private readonly mayBeOpaque: boolean,
    private budget: number
  ) {
    this.walk = outer.with(this)
    // Probing near the nesting limit must not pass it.
    this.walk.floor = Infinity
  }

  isEmpty(schemas: unknown[]): boolean {
    return this.budget > 0 && this.merge(schemas, this.walk) === false
  }

  enters(): boolean {
    return true
  }

  merge(schemas: unknown[], walk: ExactWalk): Schema {
    if (this.level >= MAX_LEVELS || this.budget <= 0) return !schemas.includes(false)
    const isPlain = schemas.every((schema) => isObject(schema) && !isComposed(schema))
    const expansion = isPlain ? undefined : new Expansion(schemas, walk)
    if (expansion?.hasFalse) return false
    let parts = expansion?.parts ?? (schemas as SchemaObject[])
    // Within each schema the more specific member wins. Between them, as between a branch and its siblings, none does.
    if (expansion && walk.reading.prefersSpecific)
      parts = schemas.flatMap((schema) => walk.reading.settle(new Expansion([schema], walk).parts, walk.dialect, []))
    if (this.mayBeOpaque) parts = setAside(parts, [], walk)
    this.budget -= parts.length + 1

    this.level++
    const merged = walk.combine(parts, {})
    narrow(merged, parts, walk)
    const isEmpty = leavesNothing(merged, clashesIn(merged, walk), walk)
    this.level--
    return !isEmpty
  }

  resolverFor(keyword: string, { dialect }: ExactWalk): ExactResolver {
    const resolver = !dialect.lacks.has(keyword) && MERGING.get(keyword)?.probe
    return resolver && !this.isOverridden(keyword) ? resolver : skip
  }

  /** A caller's resolver gives its keyword, and the group that it is in, a meaning that we cannot reason about. */
  private isOverridden(keyword: string): boolean {
    if (this.overridden.length === 0) return false
    const group = keyword === 'required' ? /^required$|properties$/i : /items$/i.test(keyword) ? /items$/i : undefined
    return this.overridden.some((other) => other === keyword || group?.test(other))
  }
}
