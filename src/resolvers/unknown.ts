import { InvalidOnConflictOptionError, ResolverNotFoundError } from '../errors.js'
import { set } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { keepApart, type Resolver } from './context.js'
import { allEqual } from './values.js'

export const firstInPlace: Resolver = (keyword, values, merged) => {
  const [first, ...others] = distinct(values)
  set(merged, keyword, first)
  for (const value of others) keepApart(merged, { [keyword]: value })
}

export const unknownKeyword: Resolver = (keyword, values, merged, parts, walk) => {
  if (allEqual(values)) return set(merged, keyword, values[0])
  const { exact } = walk.options
  const onConflict = walk.options.onConflict ?? (exact ? 'allOf' : 'throw')
  if (onConflict === 'first') set(merged, keyword, values[0])
  else if (onConflict === 'throw') throw new ResolverNotFoundError(keyword, values, walk.pointer)
  else if (onConflict === 'allOf' && exact) firstInPlace(keyword, values, merged, parts, walk)
  else if (onConflict !== 'skip' && onConflict !== 'ignore') throw new InvalidOnConflictOptionError(onConflict)
}
