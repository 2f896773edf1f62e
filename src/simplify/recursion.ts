// Merging a recursive subschema with another unrolls it, and the copy holds again what a rule has just rewritten.
// So a rule must not ask for such a merge, or the rounds would never end.
import type { SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { KEYWORDS } from '../keywords/index.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import type { RuleContext } from './rule.js'

/** The schemas and all that applies to the same value with them, through references too. */
export function inPlaceWith(schemas: unknown[], { linker }: RuleContext): SchemaObject[] {
  const nodes = new Set(schemas.filter(isObject))
  for (const node of nodes) {
    const target = linker?.target(node.$ref)
    if (isObject(target)) nodes.add(target)
    eachSubschema(node, (child, keyword) => KEYWORDS.get(keyword)!.inPlace && nodes.add(child))
  }
  return [...nodes]
}

/** Whether subschemas of two of the groups would be merged, one of which is recursive. */
export function meetInRecursion(groups: unknown[][], context: RuleContext): boolean {
  const members: { group: number; type?: string; name: Step; schema: SchemaObject }[] = []
  groups.forEach((schemas, group) => {
    for (const node of inPlaceWith(schemas, context)) {
      eachSubschema(node, (schema, keyword, name) => {
        const { type, inPlace } = KEYWORDS.get(keyword)!
        if (type && !inPlace) members.push({ group, type, name: keyword === 'properties' ? name : undefined, schema })
      })
    }
  })
  const recursive = members.filter(({ schema }) => context.extentOf(schema).isInfinite)
  return recursive.some((a) =>
    members.some((b) => a.group !== b.group && a.type === b.type && (a.name ?? b.name) === (b.name ?? a.name))
  )
}
