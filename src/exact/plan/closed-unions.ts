// With `ignoreAdditionalProperties`, what stands beside a union of closed objects is merged into each branch. Left
// beside it, those properties would be forbidden by every branch.
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, pickWhere } from '../../json/objects.js'
import { isDescriptive } from '../../keywords/index.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import type { ExactWalk } from '../exact-walk.js'
import { Expansion } from '../expand/expand.js'

export interface Distribution {
  /** What stays around the union. */
  outside: SchemaObject[]
  keyword: string
  /** For each branch, the schemas to merge. */
  rows: unknown[][]
}

const isClosed = (part: SchemaObject): boolean => isFalse(part.additionalProperties ?? part.unevaluatedProperties)
const declaresNames = (part: SchemaObject): boolean => hasAny(part, ['properties', 'patternProperties'])

export function distribution(parts: SchemaObject[], walk: ExactWalk): Distribution | undefined {
  for (const holder of parts) {
    const keyword = ['anyOf', 'oneOf'].find((key) => isArray(holder[key]))
    if (!keyword) continue
    const branches = holder[keyword] as unknown[]
    const inside = new Expansion(branches, walk).parts
    const others = parts.filter((part) => part !== holder)
    const isNeeded =
      (inside.some(isClosed) && others.some(declaresNames)) || (others.some(isClosed) && inside.some(declaresNames))
    // A branch that leads back to the union would be distributed for ever.
    if (!isNeeded || inside.some((part) => part[keyword] === branches)) continue

    const staysOutside = (key: string): boolean => isDescriptive(key, walk.dialect) || key.startsWith('unevaluated')
    const siblings = parts.map((part) => {
      const moves = (key: string): boolean => !staysOutside(key) && key !== 'allOf' && key !== '$ref'
      return pickWhere(part, (key) => moves(key) && part[key] !== branches)
    })
    const outside = parts.map((part) => pickWhere(part, staysOutside))
    return { outside, keyword, rows: branches.map((branch) => [branch, ...siblings]) }
  }
  return undefined
}
