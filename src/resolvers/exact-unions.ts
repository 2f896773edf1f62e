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

interface Crossing {
  /** The branches that stand in place, each as the schemas to merge; none if the first group stays as it is. */
  rows?: unknown[][]
  /** The groups that are not crossed. */
  apart: unknown[]
  isUnavoidable?: () => boolean
}

/** `alone` has each of `sources` as it stands if it is not crossed. */
function crossing(
  keyword: string,
  sources: unknown[][],
  alone: unknown[],
  parts: SchemaObject[],
  walk: ExactContext
): Crossing {
  const kept = new Set(distinct(alone))
  const all = sources.map((source, i) => ({ source, alone: alone[i] })).filter((group) => kept.delete(group.alone))

  let context = contextOf(keyword, parts)
  // A contradiction beside the union is not the union's.
  const isEmptyAnyway = context.length > 0 && walk.isEmpty([], context)
  if (isEmptyAnyway) context = []
  if (all.some(({ source }) => source.every((branch) => walk.isEmpty([branch], context))))
    return { rows: [], apart: [] }

  let rows = all[0].source.map((branch) => [branch])
  let others = all.slice(1)
  // Pruning may make room for a group that did not fit before.
  for (let count = -1; count !== others.length;) {
    count = others.length
    others = others.filter(({ source }) => {
      const crossed = cross(rows, source, context, walk)
      rows = crossed ?? rows
      return !crossed
    })
  }

  if (others.length === all.length - 1) return { apart: all.map((group) => group.alone) }
  let paired: boolean | undefined
  const isUnavoidable = (): boolean => (paired ??= !isEmptyAnyway && arePaired(sources, keyword, parts, walk))
  return { rows, apart: others.map((group) => group.alone), isUnavoidable }
}

export const branches: ExactResolver = (keyword, values, merged, parts, walk) => {
  const sources = readLists(keyword, values, walk)
  // Flattened first, groups that differ only in their `allOf`s are equal.
  const alone: unknown[] = []
  for (let i = 0; i < sources.length; i++) alone.push(walk.alone(keyword, sources[i]))

  const { rows, apart, isUnavoidable } = crossing(keyword, sources, alone, parts, walk)
  const crossed: unknown[] = []
  for (let i = 0; rows && i < rows.length; i++) {
    const branch = walk.attempt(rows[i], keyword, crossed.length, isUnavoidable)
    if (!isFalse(branch)) crossed.push(branch)
  }
  merged[keyword] = rows ? crossed : apart.shift()
  apart.forEach((group) => keepApart(merged, { [keyword]: group }))
}
