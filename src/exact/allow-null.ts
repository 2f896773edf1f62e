import { isArray, omit, pick } from '../json/objects.js'
import { union } from '../json/sets.js'
import type { ExactContext } from '../resolvers/context.js'
import { isBlank, type SchemaObject } from '../schema.js'

/** Keywords that may reject null and have no way of listing it. */
const INDIRECT = ['const', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else']

/** For `parentNullable`: parts that accept what `part` does, and null. */
export function allowNull(part: SchemaObject, walk: ExactContext): SchemaObject[] {
  const widened = { ...omit(part, [...INDIRECT, 'nullable']) }
  if (isArray(part.enum) && !part.enum.includes(null)) widened.enum = [...part.enum, null]
  if (walk.dialect.nullable) widened.nullable = true
  else if (part.type !== undefined) widened.type = union([[part.type].flat(), ['null']])

  const indirect = pick(part, INDIRECT)
  return isBlank(indirect) ? [widened] : [widened, { anyOf: [indirect, { enum: [null] }] }]
}
