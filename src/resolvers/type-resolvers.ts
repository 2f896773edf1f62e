// `type`, `nullable` and `enum`.
import { readBooleans, readLists, type KeywordContext } from '../core/keyword-values.js'
import type { Resolver } from '../core/walk.js'
import { allEqual } from '../json/equal.js'
import { isArray, set } from '../json/objects.js'
import { intersection } from '../json/sets.js'

export const defaultType: Resolver = (keyword, values, merged, _parts, walk) => {
  if (isOneName(values)) return set(merged, keyword, values[0])
  const lists = typeLists(keyword, values, walk)
  const common = commonTypes(lists)
  if (common.length === 0) walk.conflict(keyword, lists)
  else merged[keyword] = common.length === 1 ? common[0] : common
}

export function isOneName(values: unknown[]): boolean {
  return typeof values[0] === 'string' && allEqual(values)
}

export function typeLists(keyword: string, values: unknown[], walk: KeywordContext): unknown[][] {
  return values.map((value) => {
    const names = isArray(value) ? value : [value]
    if (keyword === 'type' && names.some((name) => typeof name !== 'string')) {
      walk.invalid(keyword, 'a type name or an array of them', value)
    }
    return names
  })
}

export function commonTypes(lists: unknown[][]): unknown[] {
  const common = intersection(lists)
  if (common.includes('number') || common.includes('integer')) return common
  if (!lists.every((names) => names.includes('number') || names.includes('integer'))) return common
  // Every integer is a number. It takes the place of the first numeric name.
  const numeric = lists[0].findIndex((name) => name === 'number' || name === 'integer')
  return lists[0].flatMap((name, i) => (i === numeric ? 'integer' : common.includes(name) ? [name] : []))
}

/** An approximation: a part that has a `type` and no `nullable` gets no say. */
export const defaultNullable: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = !readBooleans(keyword, values, walk).includes(false)
}

export const defaultEnum: Resolver = (keyword, values, merged, _parts, walk) => {
  const common = intersection(readLists(keyword, values, walk))
  if (common.length === 0) walk.conflict(keyword, values)
  else merged[keyword] = common
}
