// Two conventions hold within one schema, where no resolver sees them. They are written out in plain keywords here:
//
//   { additionalProperties: false, if, then: { properties: { bar } } }     gets  properties: { bar: true }
//   { anyOf: [Pet, { nullable: true }] }                                   the branch gets  enum: [null]
import { conditionalSchemas, limitsUndeclared } from '../../conventions/closed.js'
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, isObject } from '../../json/objects.js'
import { hasUnion, UNIONS } from '../../keywords/discriminator.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import type { Notify } from '../../messages/notes.js'
import { OVERRIDING } from '../../references/read/scan.js'
import { ExactWalk } from '../exact-walk.js'
import { Expansion } from '../expand/expand.js'
import { allTrue } from '../resolvers/merge-properties.js'

function withMeantBranches(part: SchemaObject, walk: ExactWalk): SchemaObject {
  for (const keyword of UNIONS) {
    const branches = part[keyword]
    if (isArray(branches) && branches.some((branch) => walk.reading.addsNull(branch, walk.dialect)))
      part = { ...part, [keyword]: branches.map((branch) => walk.reading.branch(branch, walk.dialect)) }
  }
  return part
}

/** A part that declares what only the conditionals of a closed object do, if there is any such name or pattern. */
function conditionalNames(parts: SchemaObject[], walk: ExactWalk): SchemaObject | undefined {
  if (!walk.reading.unitesClosed || !parts.some(limitsUndeclared)) return undefined
  const schemas = new Set(parts.flatMap((part) => conditionalSchemas(part, walk.dialect)))
  const declarers: SchemaObject[] = []
  for (const schema of schemas) {
    for (const part of new Expansion([schema], walk).parts) {
      declarers.push(part)
      const branches = UNIONS.flatMap((keyword) => part[keyword]).filter(isObject)
      for (const nested of [...conditionalSchemas(part, walk.dialect), ...branches]) schemas.add(nested)
    }
  }
  const added: SchemaObject = {}
  for (const keyword of ['properties', 'patternProperties']) {
    const keysIn = (some: SchemaObject[]): string[] => some.flatMap((part) => Object.keys(part[keyword] ?? {}))
    const known = new Set(keysIn(parts))
    const keys = keysIn(declarers).filter((key) => !known.has(key))
    if (keys.length > 0) added[keyword] = allTrue(keys, walk)
  }
  return isBlank(added) ? undefined : added
}

export function spelledOut(parts: SchemaObject[], walk: ExactWalk, notes: Parameters<Notify>[]): SchemaObject[] {
  const meant = parts.map((part) => withMeantBranches(part, walk))
  if (meant.some((part, i) => part !== parts[i]))
    notes.push(['lenient', 'A branch that says only "nullable" stands for null. Read strictly, it takes every value.'])
  const names = conditionalNames(parts, walk)
  if (names) notes.push(['lenient', 'This closed object also takes the properties that its conditionals declare.'])
  return names ? [...meant, names] : meant
}

/** Whether a convention sets what stands beside a `$ref` against its target. */
function overridesTarget(schema: SchemaObject, walk: ExactWalk): boolean {
  if (!walk.reading.prefersSpecific || schema.$ref === undefined || !hasAny(schema, OVERRIDING)) return false
  const { parts } = new Expansion([schema], walk)
  const unites = parts.length > 1 && parts.some((part) => !isBlank(part.additionalProperties ?? true))
  return unites || walk.reading.settle(parts, walk.dialect, []).some((part, i) => part !== parts[i])
}

/** Whether a schema without `allOf` means something else than it says. */
export function needsSpellingOut(schema: SchemaObject, walk: ExactWalk): boolean {
  // In an API document, `nullable` beside a union is what its readers know.
  const hasNullableUnion =
    !walk.options.hasTypeNames && hasUnion(schema) && walk.reading.letsNullPass(schema, walk.dialect)
  return (
    hasNullableUnion ||
    withMeantBranches(schema, walk) !== schema ||
    !!conditionalNames([schema], walk) ||
    overridesTarget(schema, walk)
  )
}
