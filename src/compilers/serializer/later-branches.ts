// With `branches: 'all'`, each later branch that has to be asked about doubles a tree of decisions. Most need not be: no
// value fits both them and the first, or they name nothing new.
import { union } from '../../json/sets.js'
import { ARRAY, CONTAINERS } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { LocatedPart, Reader } from '../../reader/reader.js'
import { isHidden, sentProperty, type Applying } from './applying.js'
import { possibleTypes } from './value-types.js'

/** Whether the later schemas for a member may name something inside it that the earlier ones do not. */
function mayNameMore(later: Reader, earlier: Reader): boolean {
  const isKnown = ({ placed, schema }: LocatedPart): boolean =>
    earlier.parts.some((part) => part.placed === placed) ||
    !Object.keys(schema).some((keyword) => keyword !== 'allOf' && KEYWORDS.get(keyword)?.holds)
  return !later.parts.every(isKnown) && !!(possibleTypes(earlier) & possibleTypes(later) & CONTAINERS)
}

/** The members of which more is sent if a value of the type fits `later` too: names of properties, or indexes. */
export function addedBy(later: Reader, { full, naming }: Applying, type: number): (string | number)[] {
  const inBranch = (branch: Reader): (string | number)[] => {
    if (type === ARRAY) {
      const indexes = Array.from({ length: Math.max(branch.tupleLength, full.tupleLength) + 1 }, (_, index) => index)
      return indexes.filter((index) => mayNameMore(branch.item(index), full.item(index)))
    }
    return branch.names.filter((name) => {
      const [own, earlier] = [sentProperty(branch, name), sentProperty(full, name).with(sentProperty(naming, name))]
      return earlier.sources.length === 0
        ? !own.isFalse
        : isHidden(own) !== isHidden(earlier) || mayNameMore(own, earlier)
    })
  }
  return union(later.possible.map(inBranch))
}
