// `type`, `enum` and `const` in default mode, and what exact mode shares of them.
import { equal } from '../json/equal.js'
import { isArray } from '../json/objects.js'
import { intersection } from '../json/sets.js'
import type { Context, Resolver } from './context.js'
import { readBooleans, readLists } from './read.js'

export function allEqual(values: unknown[]): boolean {
  for (let i = 1; i < values.length; i++) if (!equal(values[0], values[i])) return false
  return true
}

export function typeLists(keyword: string, values: unknown[], walk: Context): unknown[][] {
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

export function isOneName(values: unknown[]): boolean {
  return typeof values[0] === 'string' && allEqual(values)
}

export const type: Resolver = (keyword, values, merged, _parts, walk) => {
  if (isOneName(values)) {
    merged[keyword] = values[0]
    return
  }
  const lists = typeLists(keyword, values, walk)
  const common = commonTypes(lists)
  if (common.length === 0) walk.conflict(keyword, lists)
  else merged[keyword] = common.length === 1 ? common[0] : common
}

export const commonMembers: Resolver = (keyword, values, merged, _parts, walk) => {
  const common = intersection(readLists(keyword, values, walk))
  if (common.length === 0) walk.conflict(keyword, values)
  else merged[keyword] = common
}

export const sameValue: Resolver = (keyword, values, merged, _parts, walk) => {
  if (allEqual(values)) merged[keyword] = values[0]
  else walk.conflict(keyword, values)
}

export const anyTrue: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = readBooleans(keyword, values, walk).includes(true)
}
