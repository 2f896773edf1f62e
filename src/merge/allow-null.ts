import { isArray, omit, pick } from '../json/objects.js'
import { union } from '../json/sets.js'
import { keywordsWhere, type Context } from '../resolvers/keyword.js'
import { KEYWORDS } from '../resolvers/keywords.js'
import { isBlank, type SchemaObject } from '../schema/schema.js'

/** Keywords that may reject null and have no way of listing it. */
function indirectKeywords(): string[] {
  const applicators = keywordsWhere(KEYWORDS, ({ inPlace, type }) => inPlace && !type)
  return ['const', ...applicators.filter((keyword) => keyword !== 'allOf')]
}

/** For `parentNullable`: parts that accept what `part` does, and null. */
export function allowNull(part: SchemaObject, walk: Context): SchemaObject[] {
  const widened = { ...omit(part, [...indirectKeywords(), 'nullable']) }
  if (isArray(part.enum) && !part.enum.includes(null)) widened.enum = [...part.enum, null]
  if (walk.dialect.nullable) widened.nullable = true
  else if (part.type !== undefined) widened.type = union([[part.type].flat(), ['null']])

  const indirect = pick(part, indirectKeywords())
  return isBlank(indirect) ? [widened] : [widened, { anyOf: [indirect, { enum: [null] }] }]
}
