// Merges each set of schemas once. That keeps shared subschemas shared, and it is what ends recursion: a merge that
// meets itself gets a placeholder, which is filled in when the outer one is done.
import { fill, isObject } from '../json/objects.js'
import type { Schema, SchemaObject } from '../schema.js'

/** Merges with more subschemas than this are not inlined twice, or a chain of them would double at each link. */
const INLINE_SIZE = 32
/** Without definitions the second use keeps its `allOf`, which is worth putting off for longer. */
const INLINE_SIZE_WITHOUT_DEFINITIONS = 256

interface Entry {
  result?: Schema
  placeholder?: SchemaObject
  isRecursive?: boolean
  /** How many merges were following references when this one began. */
  following: number
  /** The number of subschemas in the result, if it inlined references; else 0. */
  size: number
}

export interface Job {
  sources: SchemaObject[]
  /** A name for the result as a definition. */
  name(): string
  followsRefs: boolean
  build(): Schema
}

export function apart(sources: SchemaObject[]): SchemaObject {
  return sources.length === 1 ? sources[0] : { allOf: sources }
}

export class Memo {
  /** The results that are to become definitions, with their names. */
  readonly shared = new Map<unknown, string>()
  private readonly entries = new Map<unknown, Entry>()
  private readonly ids = new Map<object, number>()
  private following = 0
  private followed = 0
  private produced = 0

  /** A result that goes into another document cannot refer to definitions of its own. */
  constructor(readonly canDefine: boolean) {}

  keyOf(nodes: object[]): string {
    let key = ''
    for (const node of nodes) {
      if (!this.ids.has(node)) this.ids.set(node, this.ids.size)
      key += this.ids.get(node) + ' '
    }
    return key
  }

  peek(key: unknown): Schema | undefined {
    return this.entries.get(key)?.result
  }

  once(key: unknown, job: Job, isTop: boolean): Schema {
    this.produced++
    const entry = this.entries.get(key)
    if (entry?.result !== undefined) return this.reuse(entry.result, entry.size, job)
    if (!job.followsRefs && entry?.following === this.following) return this.placeholderOf(entry)
    // Recursion through references is tied off where they are followed, not at some schema around that.
    if (!entry || !job.followsRefs) return this.run(key, { following: this.following, size: 0 }, job, isTop)
    entry.isRecursive = true
    return this.share(this.placeholderOf(entry), job)
  }

  /** Gives a reference to the result now, and a function that works it out later. */
  defer(key: unknown, job: Job): [Schema, (() => void)?] {
    if (this.entries.has(key)) return [this.once(key, job, false)]
    if (!this.canDefine) return [apart(job.sources)]
    const entry: Entry = { following: -1, size: 0 }
    this.entries.set(key, entry)
    return [this.share(this.placeholderOf(entry), job), () => this.run(key, entry, job, false)]
  }

  private run(key: unknown, entry: Entry, job: Job, isTop: boolean): Schema {
    const { followed, produced } = this
    const follows = Number(job.followsRefs)
    this.entries.set(key, entry)
    this.followed += follows
    this.following += follows
    let result = job.build()
    this.following -= follows

    // Unrolling a recursion once would leave its `allOf` all the same.
    if (entry.isRecursive && !this.canDefine && !isTop) result = apart(job.sources)
    if (entry.placeholder) {
      delete entry.placeholder.$comment
      fill(entry.placeholder, isObject(result) ? result : result ? {} : { not: {} })
      if (isObject(result)) result = entry.placeholder
    }
    if (this.followed > followed) entry.size = this.produced - produced
    this.entries.set(key, entry)
    return (entry.result = result)
  }

  private reuse(result: Schema, size: number, job: Job): Schema {
    if (size === 0 || !isObject(result)) return result
    this.followed++
    if (size > (this.canDefine ? INLINE_SIZE : INLINE_SIZE_WITHOUT_DEFINITIONS)) return this.share(result, job)
    this.produced += size
    return result
  }

  private share(result: SchemaObject, job: Job): Schema {
    if (!this.canDefine) return apart(job.sources)
    if (!this.shared.has(result)) this.shared.set(result, job.name())
    return result
  }

  /** Until it is filled, it must not look blank or equal to another. */
  private placeholderOf(entry: Entry): SchemaObject {
    return (entry.placeholder ??= { $comment: Symbol() })
  }
}
