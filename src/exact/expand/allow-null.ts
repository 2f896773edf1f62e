// Rewrites a part so that null passes it, where conventions/nullable.ts says that it has to.
import { isNullableUnion } from '../../conventions/nullable.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, omit, pick } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { NULL } from '../../json/types.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import { KEYWORDS } from '../../keywords/index.js'
import { keywordsWhere } from '../../keywords/shared/keyword.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { allowedTypes } from '../../keywords/values.js'
import type { Notify } from '../../messages/notes.js'
import type { ExactWalk } from '../exact-walk.js'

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
  const isOwnUnion =
    (part.allOf ?? part.$ref) === undefined &&
    isNullableUnion(part, dialect) &&
    Object.keys(indirect).join() === 'anyOf' &&
    isArray(indirect.anyOf)
  const orNull = { anyOf: [...(isOwnUnion ? (indirect.anyOf as unknown[]) : [indirect]), { enum: [null] }] }
  return isWhole ? [orNull] : [widened, orNull]
}
