import { hasAny, isArray, isObject, omit } from '../../json/objects.js'
import { FORMAT_LIMITS } from '../../keywords/facts.js'
import { isKnownWith, widerFormats } from '../../search/formats.js'
import type { Rewrite } from '../rewrite-rule.js'

/**
 * Drops the wider of two formats, of which the merge has put one in `allOf`. A validator that asserts the wider has
 * to know the narrower too, which then implies it.
 */
export const dropWiderFormat: Rewrite = (schema) => {
  const { format, allOf } = schema
  if (typeof format !== 'string' || !isArray(allOf) || hasAny(schema, FORMAT_LIMITS)) return schema
  const formatOf = (member: unknown): unknown => isObject(member) && Object.keys(member).length === 1 && member.format
  const formats = [format, ...allOf.map(formatOf)].filter((name) => typeof name === 'string')
  const [first, ...others] = formats.filter(
    (name) => !formats.some((other) => widerFormats(other).includes(name) && isKnownWith(other, name))
  )
  if (others.length + 1 === formats.length) return schema
  const members = allOf.filter((member) => !formatOf(member) || others.includes(formatOf(member) as string))
  return members.length > 0
    ? { ...schema, format: first, allOf: members }
    : { ...omit(schema, ['allOf']), format: first }
}
