// `parentNullable` and `lenient` read `nullable: true` as its authors mean it: the whole schema allows null.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, omit, pick } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { NULL } from '../../json/types.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import { isDescriptive, KEYWORDS } from '../../keywords/index.js'
import { keywordsWhere, type ReadingContext } from '../../keywords/shared/entry.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { allowedTypes, isNullable } from '../../keywords/values.js'
import type { Notify } from '../../messages/notes.js'
import type { ExactWalk } from '../exact-walk.js'

/** Whether the schema has `nullable: true`, and constrains nothing else. */
export function saysOnlyNullable(schema: unknown, walk: ReadingContext): boolean {
  const isIdle = (keyword: string): boolean => keyword.endsWith('nullable') || isDescriptive(keyword, walk.dialect)
  return isObject(schema) && isNullable(schema, walk.dialect) && Object.keys(schema).every(isIdle)
}

/** Whether the options make the schema allow null, whatever its members and its target say. */
export function meansNullable(schema: SchemaObject, walk: ReadingContext): boolean {
  const { parentNullable, lenient } = walk.options
  if (!lenient) return !!parentNullable && schema.allOf !== undefined && isNullable(schema, walk.dialect)
  if (isNullable(schema, walk.dialect)) return (schema.allOf ?? schema.$ref) !== undefined
  return isArray(schema.allOf) && schema.allOf.some((member) => saysOnlyNullable(member, walk))
}

/** Keywords that may reject null and have no way of listing it. */
function indirectKeywords(): string[] {
  const applicators = keywordsWhere(KEYWORDS, ({ inPlace, type }) => inPlace && !type)
  return ['const', ...applicators.filter((keyword) => keyword !== 'allOf')]
}

const NOTE = 'Null is allowed here, as "nullable" means it. Read strictly, the other members or the target reject it.'

/** Parts that accept what `part` does, and null. With `isWhole`, nothing in the part can be changed. */
export function allowNull(
  part: SchemaObject,
  walk: ExactWalk,
  notes: Parameters<Notify>[],
  isWhole = false
): SchemaObject[] {
  const { dialect } = walk
  const indirect = isWhole ? part : pick(part, indirectKeywords())
  const widened = isWhole ? {} : { ...omit(part, [...Object.keys(indirect), 'nullable']) }
  if (isArray(widened.enum) && !widened.enum.includes(null)) widened.enum = [...widened.enum, null]
  if (dialect.nullable) widened[dialect.nullable] = true
  else if (widened.type !== undefined) widened.type = union([[widened.type].flat(), ['null']])

  const rejectedNull = !(allowedTypes(part, dialect) & NULL) || widened.enum !== part.enum || !isBlank(indirect)
  if (rejectedNull) notes.push(['lenient', NOTE])
  if (isBlank(indirect)) return [widened]
  // A discriminator goes where its union does.
  if (isDiscriminated(part) && !isWhole) {
    indirect.discriminator = widened.discriminator
    delete widened.discriminator
  }
  const orNull = { anyOf: [indirect, { enum: [null] }] }
  return isWhole ? [orNull] : [widened, orNull]
}
