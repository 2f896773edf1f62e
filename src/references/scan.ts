import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import type { Dialect, Keyword } from '../resolvers/keyword.js'
import { KEYWORDS } from '../resolvers/keywords.js'
import { eachSubschema } from '../resolvers/subschemas.js'
import { enter, leave, MAX_DEPTH } from '../schema/limits.js'
import type { SchemaObject } from '../schema/schema.js'

/** What the inputs contain, so that the merge can leave out the machinery that they do not need. */
export class Scan {
  /** The number of schema objects. */
  size = 0
  /** The text of every `$ref`. */
  readonly refs: string[] = []
  /** Whether there are dynamic references, anchors or embedded resources. */
  hasNames = false
  /** Whether some object occurs twice, as in a cycle. */
  hasShared = false
  hasAllOf = false
  /** Whether there is an `allOf`, a `$ref` or an `unevaluated*`. */
  isComposed = false
  private seen: object[] | Set<object> = []

  constructor(
    private readonly schemas: unknown[],
    private readonly dialect: Dialect
  ) {
    for (const schema of schemas) this.visit(schema, 0)
  }

  // Every exact merge reads all of its inputs here, so this does without the general traversal.
  private visit(node: unknown, depth: number): void {
    if (!isObject(node)) return
    if (this.hasSeen(node)) {
      this.hasShared = true
      return
    }
    this.size++
    if (depth > MAX_DEPTH) refuse(this.schemas, [], new Set())

    for (const keyword in node) {
      const value = node[keyword]
      const entry = KEYWORDS.get(keyword)
      if (!entry) continue
      this.note(keyword, entry, value, depth)
      if (!entry.holds || typeof value !== 'object') continue
      if (entry.holds !== 'schemas') {
        const children = (entry.holds === 'map' ? value : (value as SchemaObject | null)?.schemas) as SchemaObject
        for (const name in children) this.visit(children[name], depth + 1)
      } else if (Array.isArray(value)) for (const child of value) this.visit(child, depth + 1)
      else this.visit(value, depth + 1)
    }
  }

  /** For a small input, a list is cheaper to set up than a set. */
  private hasSeen(node: object): boolean {
    const { seen } = this
    if (!Array.isArray(seen)) return seen.add(node).size === this.size
    if (seen.includes(node)) return true
    if (seen.push(node) > 32) this.seen = new Set(seen)
    return false
  }

  private note(keyword: string, { role, since }: Keyword, value: unknown, depth: number): void {
    switch (keyword) {
      case '$ref':
        if (typeof value === 'string') this.refs.push(value)
        this.isComposed = true
        break
      case 'allOf':
        this.hasAllOf = this.isComposed = true
        break
      case 'unevaluatedProperties':
      case 'unevaluatedItems':
        this.isComposed = true
        break
      case this.dialect.id:
        this.hasNames ||= depth > 0
        break
      default:
        // The identifiers that came with a later draft are the anchors.
        if (role === 'dynamicReference' || (role === 'identifier' && since)) this.hasNames = this.isComposed = true
    }
  }
}

/** Takes the same way down again, this time keeping the path that the error needs. */
function refuse(schemas: unknown[], path: Step[], seen: Set<unknown>): void {
  for (const node of schemas) {
    if (!isObject(node) || seen.has(node)) continue
    seen.add(node)
    eachSubschema(node, (child, keyword, name) => {
      enter(path, keyword, name)
      refuse([child], path, seen)
      leave(path)
    })
  }
}
