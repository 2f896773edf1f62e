// Each later branch that has to be asked about doubles a tree of decisions. Most need not be: no value fits both them and
// the first, or they name nothing new.
import type { Part } from '../conventions/parts.js'
import { intersection, union } from '../json/sets.js'
import { ALL_TYPES, ARRAY, OBJECT } from '../json/types.js'
import { KEYWORDS } from '../keywords/index.js'
import { possibleTypes } from './value-types.js'
import { View, type Applying } from './view.js'

/** Whether one of the two requires a property for which they have no value in common. */
function exclude(a: View, b: View): boolean {
  return union([a.required, b.required]).some((name) => {
    const [x, y] = [a.property(name), b.property(name)]
    if (x.isHidden || y.isHidden || (x.isNullable && y.isNullable)) return false
    if (x.listed && y.listed && !x.isNullable && !y.isNullable) return intersection([x.listed, y.listed]).length === 0
    return !((x.statedTypes ?? ALL_TYPES) & (y.statedTypes ?? ALL_TYPES)) && !x.isNullable && !y.isNullable
  })
}

/** Whether the later schemas for a member may name something inside it that the earlier ones do not. */
function mayNameMore(later: View, earlier: View): boolean {
  const isKnown = ({ placed, schema }: Part): boolean =>
    earlier.parts.some((part) => part.placed === placed) ||
    !Object.keys(schema).some((keyword) => keyword !== 'allOf' && KEYWORDS.get(keyword)?.holds)
  return !later.parts.every(isKnown) && !!(possibleTypes(earlier) & possibleTypes(later) & (OBJECT | ARRAY))
}

/** Whether a value of the type may fit `later` as well as `first`, and then have more to send. */
export function mayAdd(later: View, first: View, { full, naming }: Applying, type: number): boolean {
  if (type === OBJECT && exclude(first, later)) return false
  if (later.hasChoices) return true
  if (type === ARRAY) {
    const indexes = Array.from({ length: Math.max(later.tupleLength, full.tupleLength) + 1 }, (_, index) => index)
    return indexes.some((index) =>
      mayNameMore(later.of(later.itemSources(index), 'items'), full.of(full.itemSources(index), 'items'))
    )
  }
  return later.keys('properties').some((name) => {
    const sources = [...full.sourcesOf(name), ...naming.sourcesOf(name)]
    const [own, earlier] = [later.property(name), full.of(sources, 'properties', name)]
    return sources.length === 0 ? !own.isFalse : own.isHidden !== earlier.isHidden || mayNameMore(own, earlier)
  })
}
