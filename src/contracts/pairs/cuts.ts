// Where one pair ends and the next begins: at a schema that other places may share, so that it is compared only once.
import { getOrAdd, hasAny, isObject } from '../../json/objects.js'
import { eachSubschema, hasSubschemas } from '../../keywords/shared/subschemas.js'
import { DYNAMIC_REFS } from '../../references/resolve/document.js'
import { isApplicator } from '../../search/compile/rule.js'
import { Terms } from '../../search/terms.js'
import type { Written } from '../breaks/site.js'
import { rulesOf, subschemaOf, takesIn, withParts } from './applied.js'
import type { Position, Progress } from './pair.js'

/** What is sent as text lies at most this many steps into a value, and stays in the pair that knows of it. */
const TEXT_DEPTH = 2

export class Cuts {
  private readonly leaves = new Map<unknown, boolean>()

  constructor(private readonly terms: Terms) {}

  /** The position behind the schemas that only refer on. */
  unwrapped({ providers, consumers, around }: Position): Position {
    const target = (start: Written): Written => {
      const chain = new Map([[start.compiled, start]])
      let last = start
      for (last of chain.values()) {
        const [rule, other] = last.compiled.rules
        if (rule && !other && takesIn(rule, this.terms) && rule.subschema().rules.length > 0)
          getOrAdd(chain, rule.subschema(), () => subschemaOf(rule, last))
      }
      return last
    }
    return { providers: providers.map(target), consumers: consumers.map(target), around }
  }

  /** Whether the position becomes a pair of its own. That takes a schema which other places may share. */
  isCut({ providers, consumers }: Position, { pair, way, inBranch }: Progress, isBranch: boolean): boolean {
    if (pair.tolerance && way.filter(({ member }) => member).length <= TEXT_DEPTH) return false
    const parts = withParts([...providers, ...consumers], this.terms)
    const targets = rulesOf(parts).flatMap(({ rule }) =>
      /Ref$|\$ref/.test(rule.keyword) && isApplicator(rule) ? rule.subschema() : []
    )
    // A branch that leads nowhere stays with its union, which may be to blame as a whole. A base is a variant of its own.
    const isBase = consumers[0].compiled.placed === pair.consumer.compiled.placed && way.length === 1
    if (isBranch) return isBase || targets.some(({ placed }) => !this.isLeaf(placed.node))
    const isInherited = !inBranch && !consumers.some(({ path }) => path.startsWith(`${pair.consumer.path}/`))
    return targets.length > 0 || (isInherited && consumers.every(({ compiled }) => compiled.rules.length > 0))
  }

  private isLeaf(node: unknown): boolean {
    return getOrAdd(this.leaves, node, () => {
      const nodes = new Set([node].filter(isObject))
      for (const schema of nodes) {
        if (hasAny(schema, ['$ref', 'discriminator', ...DYNAMIC_REFS])) return false
        let isCycle = false
        eachSubschema(schema, (child) => ((isCycle ||= nodes.has(child) && hasSubschemas(child)), nodes.add(child)))
        if (isCycle) return false
      }
      return true
    })
  }
}
