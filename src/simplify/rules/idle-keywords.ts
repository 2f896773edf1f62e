import { isArray, omit } from '../../json/objects.js'
import { ALL_TYPES, typeBits, valueBit } from '../../json/types.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { allowedTypes, isDataReference } from '../../keywords/values.js'
import type { Rewrite } from '../rewrite-rule.js'

/**
 * Drops the keywords for types that `type`, `enum` or `const` rules out. They say nothing about the values that are
 * left, and on those they evaluate nothing.
 */
export const dropOtherTypes: Rewrite = (schema, { dialect }) => {
  const members = isArray(schema.enum)
    ? schema.enum
    : dialect.keywords.has('const') && schema.const !== undefined
      ? [schema.const]
      : undefined
  const listed = isDataReference(schema.const)
    ? undefined
    : members?.reduce((bits: number, value) => bits | valueBit(value), 0)
  const types = allowedTypes(schema, dialect) & (listed ?? ALL_TYPES)
  if (types === ALL_TYPES || types === 0) return schema
  // Draft-03's `required: true` is about the schema's own place, and OpenAPI wants `items` on every array.
  const isIdle = (keyword: string): boolean =>
    !(typeBits(dialect.keywords.get(keyword)?.type) & types) &&
    !(keyword === 'required' && !isArray(schema.required)) &&
    !(keyword === 'items' && schema.type === 'array')
  return omit(schema, Object.keys(schema).filter(isIdle))
}

/** Ajv refuses `nullable` without `type`. Once the null that it means is written out, it can go. */
export const dropBareNullable: Rewrite = (schema, { dialect, reading }) => {
  if (schema.type !== undefined || !reading.addsNull({ nullable: schema.nullable }, dialect)) return schema
  const isWrittenOut = schema.enum !== undefined || (hasUnion(schema) && !reading.letsNullPass(schema, dialect))
  return isWrittenOut ? omit(schema, ['nullable']) : schema
}
