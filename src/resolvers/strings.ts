// The keywords for strings.
import { distinct } from '../json/sets.js'
import type { SchemaObject } from '../schema/schema.js'
import { addToAllOf, asGroup, firstInPlace, largest, sameValue, smallest } from './common.js'
import { always, type Clash, type Context, type Family, type Resolver } from './keyword.js'
import { asBound, readStrings } from './read.js'

const CONTENT = ['contentEncoding', 'contentMediaType', 'contentSchema']

export const stringKeywords = (content = asGroup(CONTENT, CONTENT)): Family => ({
  minLength: { type: 'string', ...always(largest), rejects: isTooShort },
  maxLength: { type: 'string', ...always(smallest), rejects: isTooLong, clashes: crossedLengths },
  pattern: { type: 'string', exact: pattern, probe: pattern, rejects: missesPattern },
  // An approximation in default mode: differing formats count as a conflict, though a string may fit both.
  format: { default: sameValue, exact: format },
  contentEncoding: { type: 'string', exact: content },
  contentMediaType: { type: 'string', exact: content },
  contentSchema: { type: 'string', holds: 'schemas', exact: content }
})

const pattern: Resolver = (keyword, values, merged, _parts, walk) => {
  const patterns = distinct(readStrings(keyword, values, walk))
  if (patterns.length === 1) merged.pattern = patterns[0]
  else for (const pattern of patterns) addToAllOf(merged, { pattern })
}

const format: Resolver = (keyword, values, merged, parts, walk) => {
  firstInPlace(keyword, readStrings(keyword, values, walk), merged, parts, walk)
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
