import { get, hasAny, isArray, isObject, omit } from '../../json/objects.js'
import { FORMAT_LIMITS } from '../../keywords/strings.js'
import type { Rewrite } from '../rule.js'

/** For each format, those that allow all that it does. */
const WIDER: Record<string, string[]> = {
  int8: ['int16', 'int32', 'int64'],
  int16: ['int32', 'int64'],
  int32: ['int64'],
  float: ['double'],
  uri: ['uri-reference', 'iri', 'iri-reference'],
  'uri-reference': ['iri-reference'],
  iri: ['iri-reference'],
  email: ['idn-email'],
  hostname: ['idn-hostname']
}

/**
 * Drops the wider of two formats, of which the merge has put one in `allOf`. The narrower implies it if formats are
 * asserted, and otherwise neither rejects anything.
 */
export const dropWiderFormat: Rewrite = (schema) => {
  const { format, allOf } = schema
  if (typeof format !== 'string' || !isArray(allOf) || hasAny(schema, FORMAT_LIMITS)) return schema
  const formatOf = (member: unknown): unknown => isObject(member) && Object.keys(member).length === 1 && member.format
  const formats = [format, ...allOf.map(formatOf)].filter((name) => typeof name === 'string')
  const [first, ...others] = formats.filter((name) => !formats.some((other) => get(WIDER, other)?.includes(name)))
  if (others.length + 1 === formats.length) return schema
  const members = allOf.filter((member) => !formatOf(member) || others.includes(formatOf(member) as string))
  return members.length > 0
    ? { ...schema, format: first, allOf: members }
    : { ...omit(schema, ['allOf']), format: first }
}
