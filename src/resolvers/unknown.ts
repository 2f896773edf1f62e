// Keywords that have no entry.
import { allEqual } from '../json/equal.js'
import { set } from '../json/objects.js'
import { InvalidOnConflictOptionError, ResolverNotFoundError } from '../schema/errors.js'
import { firstInPlace } from './common.js'
import type { Resolver } from './keyword.js'

export const unknownKeyword: Resolver = (keyword, values, merged, parts, walk) => {
  if (allEqual(values)) return set(merged, keyword, values[0])
  const { exact } = walk.options
  const onConflict = walk.options.onConflict ?? (exact ? 'allOf' : 'throw')
  if (onConflict === 'first') set(merged, keyword, values[0])
  else if (onConflict === 'throw') throw new ResolverNotFoundError(keyword, values, walk.pointer)
  else if (onConflict === 'allOf' && exact) firstInPlace(keyword, values, merged, parts, walk)
  else if (onConflict !== 'skip' && onConflict !== 'ignore') throw new InvalidOnConflictOptionError(onConflict)
  if (onConflict !== 'allOf')
    walk.note?.('dropped', `Differing values of "${keyword}" went, as "onConflict" asks.`, keyword)
}

/** In exact mode, a keyword that the dialect lacks may still hold subschemas to flatten. */
export const flattenedUnknown: Resolver = (keyword, values, merged, parts, walk) => {
  const flat = values.map((value) => walk.flatten(keyword, value))
  unknownKeyword(keyword, flat, merged, parts, walk)
}
