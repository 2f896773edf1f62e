import type { Dialect } from '../dialects.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { enter, leave } from '../limits.js'
import type { SchemaObject } from '../schema.js'
import { mapKeyword } from '../subschemas.js'

/** What the inputs contain, so that the merge can leave out the machinery that they do not need. */
export interface Survey {
  /** The number of schema objects. */
  size: number
  /** The text of every `$ref`. */
  refs: string[]
  /** Whether there are dynamic references, anchors or embedded resources. */
  hasNames: boolean
  /** Whether some object occurs twice, as in a cycle. */
  hasShared: boolean
  hasAllOf: boolean
}

export function survey(schemas: unknown[], dialect: Dialect): Survey {
  const found: Survey = { size: 0, refs: [], hasNames: false, hasShared: false, hasAllOf: false }
  const seen = new Set<object>()
  const path: Step[] = []

  const visit = (node: SchemaObject): void => {
    if (found.size === seen.add(node).size) {
      found.hasShared = true
      return
    }
    found.size++
    for (const keyword in node) {
      const value = node[keyword]
      if (typeof value === 'object') {
        if (keyword === 'allOf') found.hasAllOf = true
        mapKeyword(keyword, value, visitChild)
      } else if (keyword === '$ref') {
        if (typeof value === 'string') found.refs.push(value)
      } else if (keyword === dialect.id) {
        if (path.length > 0) found.hasNames = true
      } else if (keyword[0] === '$' && /^\$(anchor|dynamic|recursive)/.test(keyword)) found.hasNames = true
    }
  }
  const visitChild = (child: SchemaObject, keyword: string, name: Step): unknown => {
    enter(path, keyword, name)
    visit(child)
    leave(path)
    return child
  }

  for (const schema of schemas) if (isObject(schema)) visit(schema)
  return found
}
