// Makes the readers of one reading. The same schemas always get the same reader, which is how a recursion comes to an end.
import { Discriminators } from '../conventions/discriminators.js'
import { Expander } from '../conventions/parts.js'
import type { Reading } from '../conventions/reading.js'
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, isArray, isObject } from '../json/objects.js'
import { compilePattern } from '../json/patterns.js'
import { DYNAMIC_REFS } from '../references/resolve/document.js'
import type { Placed } from '../references/resolve/places.js'
import { below, Reader, type LocatedPart, type ReaderMaker, type Source } from './reader.js'

/** For a caller that stops at what cannot be read. Without it, a reader passes over such things. */
export interface Checks {
  schema(source: Source, schema: SchemaObject): void
  reference(source: Source, keyword: string, fault: 'nowhere' | 'circle'): void
}

export class Readers implements ReaderMaker {
  readonly expander: Expander
  readonly discriminators: Discriminators
  /** Counts the schemas that were looked at, each time. */
  steps = 0
  private count = 0
  private readonly known = new Map<string, Reader>()
  private readonly ids = new Map<Placed, number>()
  private readonly checked = new Set<Placed>()
  private readonly patterns = new Map<string, RegExp | null>()

  constructor(
    readonly reading: Reading,
    private readonly checks?: Checks
  ) {
    this.expander = new Expander(reading)
    this.discriminators = new Discriminators(this.expander)
  }

  idOf(placed: Placed): number {
    return getOrAdd(this.ids, placed, () => this.ids.size)
  }

  matches(pattern: string, name: string): boolean {
    return !!getOrAdd(this.patterns, pattern, () => compilePattern(pattern))?.test(name)
  }

  /** The reader of schemas that apply to one value, the most specific last. */
  of(sources: Source[]): Reader {
    this.steps += 1 + sources.length
    // A boolean stands in many places as one value, and each of them may need a note.
    const keys = sources.map(({ placed, location }) =>
      isObject(placed.node) ? this.idOf(placed) : `${placed.node} ${location()}`
    )
    return getOrAdd(this.known, keys.join(), () => {
      const reached = new Map<Placed, Source>()
      const dynamic: Placed[] = []
      for (const source of sources) this.reach(source, reached, dynamic, new Set())
      this.steps += 4 * reached.size
      const parts = this.expander.partsOfAll([...dynamic, ...sources.map(({ placed }) => placed)])
      return new Reader(this.count++, sources, reached, parts, this)
    })
  }

  /** Finds where a schema and all that it takes in are written. */
  private reach(source: Source, reached: Map<Placed, Source>, dynamic: Placed[], open: Set<Placed>): void {
    const { placed } = source
    if (open.has(placed) || reached.has(placed)) return
    open.add(placed)
    const schema = this.expander.read(placed)
    if (!this.checked.has(placed)) this.checks?.schema(source, schema)
    this.checked.add(placed)
    for (const [keyword, target] of referencesOf(source, schema)) {
      if (!target || (open.has(target.placed) && !reached.has(target.placed)))
        this.checks?.reference(source, keyword, target ? 'circle' : 'nowhere')
      if (target && keyword !== '$ref') dynamic.push(target.placed)
      if (target) this.reach(target, reached, dynamic, open)
    }
    reached.set(placed, source)
    if (isArray(schema.allOf))
      schema.allOf.forEach((member, i) => this.reach(below(source, member, 'allOf', i), reached, dynamic, open))
  }
}

/** Each keyword by which the schema refers to another, with its target if it has one. */
function referencesOf({ placed }: Source, schema: SchemaObject): [string, Source | undefined][] {
  return ['$ref', ...DYNAMIC_REFS].flatMap((keyword) => {
    if (typeof schema[keyword] !== 'string') return []
    const { found, location, key } = placed.place.follow(keyword, schema[keyword])
    return [[keyword, found && { placed: found, location: location ?? (() => key) }]]
  })
}

export const targetsOf = (part: LocatedPart): Source[] =>
  referencesOf(part, part.schema).flatMap(([, target]) => target ?? [])
