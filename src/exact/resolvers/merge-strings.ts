// The keywords for strings.
import { largest, smallest } from '../../core/common-resolvers.js'
import { readStrings } from '../../core/keyword-values.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { distinct } from '../../json/sets.js'
import { each, FORMAT_LIMITS } from '../../keywords/facts.js'
import { addToAllOf, asBound, asGroup } from './generic.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './merging.js'

const CONTENT = ['contentEncoding', 'contentMediaType', 'contentSchema']

export function stringResolvers(): Family {
  const formats = ['format', ...FORMAT_LIMITS]
  return {
    minLength: { ...probed(largest), rejects: isTooShort },
    maxLength: { ...probed(smallest), rejects: isTooLong, clashes: crossedLengths },
    pattern: { ...probed(pattern), rejects: missesPattern },
    ...each(formats, { exact: asGroup(formats, formats, joinFormats) }),
    ...each(CONTENT, { exact: asGroup(CONTENT, CONTENT) })
  }
}

const pattern: ExactResolver = (keyword, values, merged, _parts, walk) => {
  const patterns = distinct(readStrings(keyword, values, walk))
  if (patterns.length === 1) merged.pattern = patterns[0]
  else for (const pattern of patterns) addToAllOf(merged, { pattern })
}

/** Groups with one format become one, unless they set the same limit to different values. */
function joinFormats(groups: SchemaObject[], walk: Context): SchemaObject[] {
  const joined: SchemaObject[] = []
  for (const group of groups) {
    if (group.format !== undefined) readStrings('format', [group.format], walk)
    const agrees = (other: SchemaObject): boolean =>
      Object.keys(group).every((key) => other[key] === undefined || equal(other[key], group[key]))
    const partner = joined.find(agrees)
    if (partner) Object.assign(partner, group)
    else joined.push(group)
  }
  return joined
}

function isTooShort({ minLength }: SchemaObject, value: string): boolean {
  return [...value].length < asBound(minLength)
}

function isTooLong({ maxLength }: SchemaObject, value: string): boolean {
  return [...value].length > asBound(maxLength)
}

function missesPattern({ pattern }: SchemaObject, value: string, walk: Context): boolean {
  return typeof pattern === 'string' && walk.regex(pattern)?.test(value) === false
}

function crossedLengths({ minLength, maxLength }: SchemaObject, found: Clash[]): void {
  if (asBound(minLength) > asBound(maxLength)) found.push({ keywords: ['minLength', 'maxLength'], type: 'string' })
}
