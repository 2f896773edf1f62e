// What a schema does not take from a base that it refers to.
import type { SchemaObject } from '../../core/schema.js'
import { omit } from '../../json/objects.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import { isDescriptive } from '../../keywords/index.js'
import type { ExactWalk } from '../exact-walk.js'
import type { Expansion } from '../expand/expand.js'

/** Extensions that tell a code generator which type a schema is. */
const NAMES_A_TYPE =
  /^x-((go|ts|typescript|java|kotlin|csharp|dotnet|python|rust|swift|php|ruby|dart|ms-client)-(type|name|class|package)|(type|class|model|schema)(-?name)?$|(ms-)?discriminator-value$)/i

/** The parts, without what names a base as a type: its title, its discriminator and a generator's extensions. */
export function inheritedParts({ parts, bases }: Expansion, walk: ExactWalk, isChild: boolean): SchemaObject[] {
  if (bases.length === 0) return parts
  const { hasTypeNames } = walk.options
  const constraining = parts.flatMap((part, i) => (onlyAnnotates(part, walk) ? [] : i))
  return parts.map((part, i) => {
    const base = bases.find(({ start, end }) => start <= i && i < end)
    if (!base) return part
    // A reference that is only annotated still stands for the same type.
    const isExtended = isChild || constraining[0] < base.start || constraining[constraining.length - 1] >= base.end
    const staysBehind = (keyword: string): boolean => {
      // Without a union, a discriminator selects among the schemas that extend its own.
      if (keyword === 'discriminator') return !isDiscriminated(part) && (isExtended || !hasTypeNames)
      return isExtended && (keyword === 'title' ? !!hasTypeNames : NAMES_A_TYPE.test(keyword))
    }
    return omit(part, Object.keys(part).filter(staysBehind))
  })
}

/** Whether the part constrains nothing, apart from what it refers to and its members. */
export function onlyAnnotates(part: SchemaObject, { dialect }: ExactWalk): boolean {
  const isIdle = (keyword: string): boolean =>
    keyword === '$ref' || keyword === 'allOf' || keyword.endsWith('nullable') || isDescriptive(keyword, dialect)
  return Object.keys(part).every(isIdle)
}
