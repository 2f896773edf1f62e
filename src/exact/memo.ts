// Step 3 of an exact merge: each set of schemas is merged once. That keeps shared subschemas shared, and ends recursion:
//
//   Node: { properties: { next: { $ref: Node } } }   AND   Tagged: { properties: { next: { $ref: Tagged } } }
//
// At `next`, Node and Tagged meet again while their merge is under way. That gets a placeholder, which is filled in when
// the outer merge is done, and is written as a reference to a new definition.
import type { Schema, SchemaObject } from '../core/schema.js'
import { fill, getOrAdd, isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { asAllOf } from '../keywords/shared/shapes.js'
import { definitionName } from '../references/write/names.js'
import type { Plan } from './plan/plan.js'

/** A merge with more subschemas becomes a definition at its second use, or a chain of them would double at each link. */
const INLINE_SIZE = 32
/** Where the result can have no definitions, a second use has to stay an `allOf`. So larger merges are inlined. */
const INLINE_SIZE_WITHOUT_DEFINITIONS = 256

export interface Remembered {
  key: unknown
  sources: SchemaObject[]
  result?: Schema
  placeholder?: SchemaObject
  isRecursive?: boolean
  /** The number of subschemas in the result, if it inlined references. */
  size?: number
  /** The memo's counters when the merge began. */
  following: number
  followed: number
  produced: number
}

export class Memo {
  private readonly byKey = new Map<unknown, Remembered>()
  private readonly unfinished = new Set<Remembered>()
  private readonly ids = new Map<object, number>()
  /** How many merges are inlining references now, how many ever did, and how many subschemas all have made. */
  private following = 0
  private followed = 0
  private produced = 0

  constructor(
    /** A result that goes into another document cannot refer to definitions of its own. */
    readonly canDefine: boolean,
    /** The results that are to become definitions, with their names. */
    readonly shared = new Map<unknown, string>()
  ) {}

  keyOf({ nodes, refs }: Plan): unknown {
    if (nodes.length === 1 && !refs) return nodes[0]
    let key = ''
    for (const node of nodes) key += getOrAdd(this.ids, node, () => this.ids.size) + ' '
    return key
  }

  /** What stands for the plan's result, if the plan is done or under way. */
  recall(key: unknown, plan: Plan, path: Step[]): Schema | undefined {
    this.produced++
    const known = this.byKey.get(key)
    if (!known) return undefined
    const { result, size } = known
    if (result === undefined) {
      // Recursion through references is tied off where they are followed, not at some schema around that.
      if (!plan.refs) return known.following === this.following ? placeholderOf(known) : undefined
      known.isRecursive = true
      return this.share(known, plan, path)
    }
    if (!size || !isObject(result)) return result
    this.followed++
    if (size > (this.canDefine ? INLINE_SIZE : INLINE_SIZE_WITHOUT_DEFINITIONS)) return this.share(known, plan, path)
    this.produced += size
    return result
  }

  open(key: unknown, { sources }: Plan): Remembered {
    const known = { key, sources, following: -1, followed: 0, produced: 0 }
    this.unfinished.add(known)
    this.byKey.set(key, known)
    return known
  }

  begin(known: Remembered, plan: Plan): Remembered {
    known.following = this.following
    known.followed = this.followed
    known.produced = this.produced
    if (plan.refs) {
      this.followed++
      this.following++
    }
    return known
  }

  end(known: Remembered, plan: Plan, result: Schema, isTop: boolean): Schema {
    if (plan.refs) this.following--
    // Without a definition to refer to, a recursive merge keeps an `allOf` somewhere. It is smallest at the outside.
    if (known.isRecursive && !this.canDefine && !isTop) result = asAllOf(plan.sources)
    if (known.placeholder) fillIn(known.placeholder, result)
    if (known.placeholder && isObject(result)) result = known.placeholder
    this.unfinished.delete(known)
    if (this.followed > known.followed) known.size = this.produced - known.produced
    this.byKey.set(known.key, known)
    return (known.result = result)
  }

  /** Forgets the merges that an error has cut short. What already refers to one gets its schemas, unmerged. */
  abandon(): void {
    for (const { key, sources, placeholder } of this.unfinished) {
      if (placeholder) fillIn(placeholder, { allOf: sources })
      this.byKey.delete(key)
    }
    this.unfinished.clear()
    this.following = 0
  }

  /** Marks the known's result, present or future, as one to be referred to. */
  share(known: Remembered, plan: Plan, path: Step[]): Schema {
    if (!this.canDefine) return asAllOf(plan.sources)
    const result = known.result ?? placeholderOf(known)
    if (!this.shared.has(result)) this.shared.set(result, definitionName(plan.refs ?? [], path))
    return result
  }
}

/** Until it is filled, it must not look blank or equal to another. */
function placeholderOf(known: Remembered): SchemaObject {
  return (known.placeholder ??= { $comment: Symbol() })
}

function fillIn(placeholder: SchemaObject, result: Schema): void {
  delete placeholder.$comment
  fill(placeholder, isObject(result) ? result : result ? {} : { not: {} })
}
