// `anyOf` and `oneOf` in exact mode. Crossing is exact for both: exactly one pair of branches fits
// if and only if exactly one branch of each group does.
import { pick } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { isBlank, isFalse, type SchemaObject } from '../schema.js'
import { keepApart, type ExactContext, type ExactResolver } from './context.js'
import { readLists } from './read.js'

// prettier-ignore
/** The keywords from which it can be proved that nothing fits. */
export const DECISIVE = [
  'type', 'nullable', 'enum', 'const', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf',
  'minLength', 'maxLength', 'pattern', 'minItems', 'maxItems', 'items', 'prefixItems', 'additionalItems', 'required',
  'minProperties', 'maxProperties', 'properties', 'patternProperties', 'additionalProperties', 'propertyNames', 'not'
]

/** The other keywords that an instance must fit as well. Only `anyOf` sees `oneOf`, so that probing ends. */
export function contextOf(keyword: string, parts: SchemaObject[]): unknown[] {
  const keywords = keyword === 'anyOf' ? [...DECISIVE, 'oneOf'] : DECISIVE
  return parts.map((part) => pick(part, keywords)).filter((part) => !isBlank(part))
}

/** Each row with each branch that it does not rule out; `undefined` if that makes more than the larger side has. */
function cross(rows: unknown[][], group: unknown[], context: unknown[], walk: ExactContext): unknown[][] | undefined {
  const limit = Math.max(rows.length, group.length)
  const crossed: unknown[][] = []
  for (const row of rows) {
    for (const branch of group) {
      const combination = [...row, branch]
      if (!walk.isEmpty(combination, context) && crossed.push(combination) > limit) return undefined
    }
  }
  return crossed
}

/** Whether no branch has two partners, as in unions with a discriminator. Then no other pair can stand in for one. */
function arePaired(groups: unknown[][], keyword: string, parts: SchemaObject[], walk: ExactContext): boolean {
  const holders = parts.filter((part) => part[keyword] !== undefined)
  return groups.every((group, i) => {
    if (i === 0) return true
    const rows = cross(
      groups[0].map((branch) => [branch]),
      group,
      contextOf(keyword, [holders[0], holders[i]]),
      walk
    )
    return [0, 1].every((side) => rows && new Set(rows.map((row) => row[side])).size === rows.length)
  })
}

export const branches: ExactResolver = (keyword, values, merged, parts, walk) => {
  // Flattened first, groups that differ only in their `allOf`s are equal.
  const sources = readLists(keyword, values, walk)
  const alone = sources.map((group) => walk.alone(keyword, group))
  const kept = new Set(distinct(alone))
  let groups = sources.map((source, i) => ({ source, alone: alone[i] })).filter((group) => kept.delete(group.alone))

  let context = contextOf(keyword, parts)
  // A contradiction beside the union is not the union's.
  const isEmptyAnyway = context.length > 0 && walk.isEmpty([], context)
  if (isEmptyAnyway) context = []
  if (groups.some(({ source }) => source.every((branch) => walk.isEmpty([branch], context)))) {
    merged[keyword] = []
    return
  }

  const first = groups.shift()!
  let rows = first.source.map((branch) => [branch])
  let isCrossed = false
  // Pruning may make room for a group that did not fit before.
  for (let count = -1; count !== groups.length;) {
    count = groups.length
    groups = groups.filter(({ source }) => {
      const crossed = cross(rows, source, context, walk)
      if (crossed) [rows, isCrossed] = [crossed, true]
      return !crossed
    })
  }

  if (isCrossed) {
    let paired: boolean | undefined
    const isUnavoidable = (): boolean => (paired ??= !isEmptyAnyway && arePaired(sources, keyword, parts, walk))
    merged[keyword] = rows
      .map((row, i) => walk.attempt(row, keyword, i, isUnavoidable))
      .filter((branch) => !isFalse(branch))
  } else merged[keyword] = first.alone
  for (const group of groups) keepApart(merged, { [keyword]: group.alone })
}
