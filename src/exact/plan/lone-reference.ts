// A merge that only annotates a reference, or names a base twice, stays that reference:
//
//   { allOf: [{ $ref: Dog }, { $ref: Pet }] }   →   { $ref: Dog }     if Dog extends Pet
import { AS_MEANT } from '../../conventions/reading.js'
import type { SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import type { ExactWalk } from '../exact-walk.js'
import { cannotStay } from '../expand/beside-ref.js'
import { Expansion } from '../expand/expand.js'
import { onlyAnnotates } from './inherit.js'

/**
 * The reference that says everything that was expanded, if there is one: it meets no constraint that its target
 * does not include. `true` means that the one inline part is that reference with its annotations, as it was written.
 */
export function loneReference(found: Expansion, start: SchemaObject, walk: ExactWalk): SchemaObject | true | undefined {
  const { refs, inline } = found
  const { linker, dialect, options } = walk
  if (!linker || refs.length === 0 || found.keepsInline || !inline.every((part) => onlyAnnotates(part, walk)))
    return undefined

  const widest = refs.find((ref) => {
    if (cannotStay(ref.$ref, walk)) return false
    const { seen } = new Expansion([linker.target(ref.$ref)], walk)
    const isIncluded = (other: unknown): boolean =>
      !isObject(other) || seen.has(other) || other === linker.target(ref.$ref)
    // In a cycle of `allOf`s, each schema would become a reference to the next, and all content be lost.
    return !seen.has(ref) && refs.every(({ $ref }) => isIncluded(linker.target($ref)))
  })
  if (!widest) return undefined
  const reference = { $ref: widest.$ref }
  if (inline.length === 0 && isBlank(start)) return reference

  const keeps = options.keepsAnnotated?.(walk.textOf(widest.$ref))
  // `nullable` does nothing beside a reference, unless the options say so. It stays only for the sake of a type's name.
  const hasNullable = inline.some((part) => part.nullable !== undefined || (dialect.nullable ?? 'nullable') in part)
  if (keeps === false || (hasNullable && !(keeps && (dialect.nullable || walk.reading !== AS_MEANT)))) return undefined
  if (dialect.besideRef) return reference

  // Older dialects ignore what stands beside `$ref`, so no annotation may be moved there.
  const [part, other] = distinct(inline)
  const isAsWritten =
    part?.$ref === widest.$ref && !other && Object.keys(start).every((key) => part[key] === start[key])
  return isAsWritten || (keeps ? reference : undefined)
}
