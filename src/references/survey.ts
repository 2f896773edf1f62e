import type { Dialect } from '../dialects.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { enter, leave, MAX_DEPTH } from '../limits.js'
import type { SchemaObject } from '../schema.js'
import { eachSubschema, POSITIONS } from '../subschemas.js'

/** What the inputs contain, so that the merge can leave out the machinery that they do not need. */
export class Survey {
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
      this.note(keyword, value, depth)
      const byName = typeof value === 'object' ? POSITIONS.get(keyword) : undefined
      if (byName === undefined) continue
      if (byName) {
        const children = (keyword === 'components' ? (value as SchemaObject | null)?.schemas : value) as SchemaObject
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

  private note(keyword: string, value: unknown, depth: number): void {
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
      case '$anchor':
      case '$dynamicAnchor':
      case '$dynamicRef':
      case '$recursiveAnchor':
      case '$recursiveRef':
        this.hasNames = this.isComposed = true
        break
      case this.dialect.id:
        this.hasNames ||= depth > 0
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
