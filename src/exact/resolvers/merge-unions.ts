// `anyOf` and `oneOf`. Crossing is exact for both: exactly one pair of branches fits if and only if exactly one
// branch of each union does.
import { readLists } from '../../core/keyword-values.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isArray, pick } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import { addToAllOf } from './generic.js'
import type { Context, ExactResolver, Family, Merging } from './merging.js'

export const unionResolvers = (): Family => ({ anyOf: unionEntry('anyOf'), oneOf: unionEntry('oneOf') })

const unionEntry = (keyword: string): Merging => ({
  exact: branches,
  probe: probeBranches,
  clashes({ [keyword]: branches }, found) {
    if (isArray(branches) && branches.length === 0) found.push({ keywords: [keyword] })
  }
})

/** What the probe can use of the keywords beside a union. Only `anyOf` sees `oneOf`, so that probing ends. */
function siblingsOf(union: string, parts: SchemaObject[], walk: Context): unknown[] {
  const siblings: SchemaObject[] = []
  for (const part of parts) {
    const usable: SchemaObject = {}
    for (const keyword of Object.keys(part)) {
      if (keyword !== union && keyword !== 'anyOf' && walk.mergingOf(keyword)?.probe) usable[keyword] = part[keyword]
    }
    if (!isBlank(usable)) siblings.push(usable)
  }
  return siblings
}

/** Each row with each branch that it does not rule out; `undefined` if that makes more than the larger side has. */
function cross(rows: unknown[][], union: unknown[], siblings: unknown[], walk: Context): unknown[][] | undefined {
  const limit = walk.options.likeMergeAllOf ? Infinity : Math.max(rows.length, union.length)
  const crossed: unknown[][] = []
  for (const row of rows) {
    for (const branch of union) {
      if (!walk.isEmpty([...row, branch, ...siblings]) && crossed.push([...row, branch]) > limit) return undefined
    }
  }
  return crossed
}

/**
 * Whether each branch can hold together with at most one branch of the other union, as with tags. An instance then
 * cannot avoid a contradiction within such a pair by fitting another pair.
 */
function arePaired(unions: unknown[][], keyword: string, parts: SchemaObject[], walk: Context): boolean {
  const holders = parts.filter((part) => part[keyword] !== undefined)
  const first = unions[0].map((branch) => [branch])
  return unions.every((union, i) => {
    if (i === 0) return true
    const rows = cross(first, union, siblingsOf(keyword, [holders[0], holders[i]], walk), walk)
    return [0, 1].every((side) => rows && new Set(rows.map((row) => row[side])).size === rows.length)
  })
}

interface Crossing {
  /** The branches that stand in place, each as the schemas to merge; none if the first union stays as it is. */
  rows?: unknown[][]
  uncrossed: unknown[]
  isUnavoidable?: () => boolean
}

/** Decides which unions are crossed. `flat` has each of the `unions` with its `allOf`s folded, for those that are not. */
function crossing(
  keyword: string,
  unions: unknown[][],
  flat: unknown[],
  parts: SchemaObject[],
  walk: Context
): Crossing {
  const different = new Set(distinct(flat))
  const all = unions.map((source, i) => ({ source, flat: flat[i] })).filter((union) => different.delete(union.flat))

  let siblings = siblingsOf(keyword, parts, walk)
  // A contradiction beside the union is not the union's.
  const isEmptyAnyway = siblings.length > 0 && walk.isEmpty(siblings)
  if (isEmptyAnyway) siblings = []
  const isRuledOut = (branch: unknown): boolean => walk.isEmpty([branch, ...siblings])
  if (all.some(({ source }) => source.every(isRuledOut))) return { rows: [], uncrossed: [] }

  let rows = all[0].source.map((branch) => [branch])
  let others = all.slice(1)
  // Pruning may make room for a union that did not fit before.
  for (let count = -1; count !== others.length;) {
    count = others.length
    others = others.filter(({ source }) => {
      if (walk.options.likeMergeAllOf) walk.spend(rows.length * source.length, keyword)
      const crossed = cross(rows, source, siblings, walk)
      rows = crossed ?? rows
      return !crossed
    })
  }

  if (others.length === all.length - 1) return { uncrossed: all.map((union) => union.flat) }
  let paired: boolean | undefined
  const isUnavoidable = (): boolean => (paired ??= !isEmptyAnyway && arePaired(unions, keyword, parts, walk))
  return { rows, uncrossed: others.map((union) => union.flat), isUnavoidable }
}

/** A union and its discriminator are one group. The first such group stays in place, and none is crossed. */
const keepWhole: ExactResolver = (keyword, flat, merged, parts, walk) => {
  const holders = parts.filter((part) => part[keyword] !== undefined)
  const first = parts.filter(isDiscriminated)[0]
  const inPlace = flat[holders.indexOf(first)]
  const others = holders.flatMap((holder, i) => {
    const { discriminator = first.discriminator } = holder
    if (equal(flat[i], inPlace) && equal(discriminator, first.discriminator)) return []
    // Ajv wants to see beside a discriminator that its property is required.
    const beside = holder.discriminator === undefined ? [] : ['type', 'nullable', 'required', 'discriminator']
    return { ...pick(holder, beside), [keyword]: flat[i] }
  })
  if (inPlace) merged[keyword] = inPlace
  for (const group of distinct(others)) addToAllOf(merged, group)
  if (walk.isEmpty([...holders.map((holder) => pick(holder, [keyword])), ...siblingsOf(keyword, parts, walk)])) {
    merged[keyword] = []
  }
}

const branches: ExactResolver = (keyword, values, merged, parts, walk) => {
  const unions = readLists(keyword, values, walk)
  // Flattened first, unions that differ only in their `allOf`s are equal.
  const flat: unknown[] = []
  for (let i = 0; i < unions.length; i++) flat.push(walk.flatten(keyword, unions[i]))

  if (!walk.options.likeMergeAllOf && parts.some(isDiscriminated)) return keepWhole(keyword, flat, merged, parts, walk)

  const { rows, uncrossed, isUnavoidable } = crossing(keyword, unions, flat, parts, walk)
  const crossed: unknown[] = []
  for (let i = 0; rows && i < rows.length; i++) {
    const branch = walk.descendBranch(rows[i], keyword, crossed.length, isUnavoidable)
    if (!isFalse(branch)) crossed.push(branch)
  }
  merged[keyword] = rows ? crossed : uncrossed.shift()
  uncrossed.forEach((union) => addToAllOf(merged, { [keyword]: union }))
}

/** Writes an empty union if no branch can fit. */
const probeBranches: ExactResolver = (keyword, values, merged, parts, walk) => {
  const siblings = siblingsOf(keyword, parts, walk)
  const [first, ...later] = distinct(readLists(keyword, values, walk))
  const isRuledOut = (union: unknown[], others: unknown[]): boolean =>
    union.every((branch, i) => isFalse(walk.descend([branch, ...others], keyword, i)))
  // Crossing stops at the probe's level limit, so each later union is also tried on its own.
  const isEmpty =
    isRuledOut(first, [...siblings, ...later.map((union) => ({ [keyword]: union }))]) ||
    later.some((union) => isRuledOut(union, siblings))
  if (isEmpty) merged[keyword] = []
}
