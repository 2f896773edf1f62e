// Merging a recursive subschema with another unrolls it, and the copy holds again what a rule has just rewritten.
// So a rule must not ask for such a merge, or the rounds would never end.
import type { SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { KEYWORDS } from '../keywords/index.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import { Scan } from '../references/read/scan.js'
import type { RuleContext } from './rewrite-rule.js'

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

/** A few more definitions are usual. A runaway has at least this many, and a quarter more in each round. */
const MANY_TARGETS = 100

/**
 * Watches for the unrolling that slips past the rules, by the number of targets that references have. It is given each
 * round's schema, and gives back the one from before a runaway once it sees one.
 */
export function runawayWatch(): (schema: SchemaObject) => SchemaObject | undefined {
  const rounds: [schema: SchemaObject, targets: number][] = []
  return (schema) => {
    rounds.unshift([schema, new Set(new Scan([schema]).refs[0]).size])
    const hasGrown = (i: number): boolean => rounds[i][1] > 1.25 * (rounds[i + 1]?.[1] ?? Infinity)
    if (rounds[0][1] < MANY_TARGETS || !hasGrown(0) || !hasGrown(1)) return undefined
    return rounds.find((_, i) => !hasGrown(i))![0]
  }
}
