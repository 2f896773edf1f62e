// Takes out of the parts what the resolvers must not touch. It stays whole, in `allOf`.
import type { SchemaObject } from '../../core/schema.js'
import { isDate, mayBeSameDate } from '../../json/dates.js'
import { equal } from '../../json/equal.js'
import { hasAny, isObject, omit, pick } from '../../json/objects.js'
import { FORMAT_LIMITS } from '../../keywords/facts.js'
import { isConstraint, isDescriptive, KEYWORDS } from '../../keywords/index.js'
import { hasForeignPattern } from '../../keywords/shared/foreign-patterns.js'
import { companionsOf } from '../../keywords/shared/keyword.js'
import { isDataReference } from '../../keywords/values.js'
import type { ExactWalk } from '../exact-walk.js'
import { hasUnevaluated } from '../expand/expand.js'
import { OBJECT_KEYWORDS } from '../resolvers/merge-properties.js'

/** The keywords that ajv-errors' `errorMessage` speaks of. All of the part's, unless it names plain ones only. */
function describedKeywords(part: SchemaObject, walk: ExactWalk): string[] {
  const named = isObject(part.errorMessage) ? Object.keys(part.errorMessage) : ['_']
  const isPlain = (keyword: string): boolean => isConstraint(keyword) && !KEYWORDS.get(keyword)?.holds
  if (named.every(isPlain)) return named.flatMap((keyword) => [keyword, ...companionsOf(part, keyword, walk.dialect)])
  return Object.keys(part).filter((key) => key !== 'allOf' && key !== '$ref' && !isDescriptive(key, walk.dialect))
}

const listedIn = (part: SchemaObject): unknown[] => [part.const, part.enum].flat()

/** The parts without what is set aside, which is added to `kept`. */
export function setAside(parts: SchemaObject[], kept: SchemaObject[], walk: ExactWalk): SchemaObject[] {
  const firstMessage = parts.find((part) => part.errorMessage !== undefined)?.errorMessage
  // Whether a string is the text of another part's Date is not known, so both lists have to stay.
  const dates = parts.length > 1 ? parts.flatMap(listedIn).filter(isDate) : []
  return parts.map((part) => {
    const take = (keywords: string[]): void => {
      const fragment = pick(part, keywords)
      // Ajv reads a limit on a format only beside that format.
      if (part.format !== undefined && hasAny(fragment, FORMAT_LIMITS)) fragment.format = part.format
      kept.push(fragment)
      part = omit(part, keywords)
    }
    // An `unevaluated*` has to stay with the members whose keywords it sees.
    if (part.errorMessage !== undefined && !equal(part.errorMessage, firstMessage) && !hasUnevaluated(part)) {
      take([...describedKeywords(part, walk), 'errorMessage'])
    }
    const opaque = Object.keys(part).filter(
      (key) => isConstraint(key) && !KEYWORDS.get(key)?.holds && isDataReference(part[key])
    )
    if (opaque.length > 0) take(opaque.includes('format') ? [...opaque, ...FORMAT_LIMITS] : opaque)
    if (dates.some((date) => listedIn(part).some((value) => mayBeSameDate(date, value)))) take(['enum', 'const'])
    if (hasForeignPattern(part.patternProperties)) take(OBJECT_KEYWORDS)
    return part
  })
}
