// Step 3 of an exact merge: the resolvers fold the parts into one schema, which is then checked for clashes.
import { isArray, isObject, omit } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { copySymbols } from '../resolvers/annotations.js'
import { clashesIn, leavesNothing } from '../resolvers/clashes.js'
import type { Clash, Resolver } from '../resolvers/keyword.js'
import { exactResolver } from '../resolvers/keywords.js'
import { narrow } from '../resolvers/narrow.js'
import { flattenedUnknown } from '../resolvers/unknown.js'
import { isBlank, type Schema, type SchemaObject } from '../schema/schema.js'
import type { Walk } from './walk.js'

/** Merges the keywords that the caller's resolvers take. The built-in ones do not see those. */
export interface Overrides {
  keywords: string[]
  take(parts: SchemaObject[]): { taken: string[]; resolve(merged: SchemaObject): void }
}

/** What a fold can be handed. */
export interface FoldHooks {
  overrides?: Overrides
  /** Sees each folded schema, with its clashes. */
  onFold?(merged: SchemaObject, clashes: Clash[], parts: SchemaObject[], walk: Walk): void
}

export function resolverFor(keyword: string, { dialect }: Walk): Resolver {
  return exactResolver(keyword, dialect) ?? flattenedUnknown
}

/** Folds `parts` into `merged`. The schemas in `kept` join it whole. */
export function fold(
  parts: SchemaObject[],
  kept: SchemaObject[],
  merged: SchemaObject,
  walk: Walk,
  hooks: FoldHooks
): Schema {
  if (hooks.overrides) combineWith(hooks.overrides, parts, merged, walk)
  else narrow(walk.combine(parts, merged), parts, walk)
  copySymbols(merged, parts, walk)

  const clashes = clashesIn(merged, walk)
  hooks.onFold?.(merged, clashes, parts, walk)
  if (leavesNothing(merged, clashes, walk)) return false
  return kept.length === 0 && merged.allOf === undefined ? merged : withKept(merged, kept, walk)
}

function combineWith(overrides: Overrides, parts: SchemaObject[], merged: SchemaObject, walk: Walk): void {
  const { taken, resolve } = overrides.take(parts)
  const visible = parts.map((part) => omit(part, taken))
  narrow(walk.combine(visible, merged), visible, walk)
  const hasNoMembers = isArray(merged.enum) && merged.enum.length === 0
  resolve(merged)
  // A resolver for `enum` must not paper over two different `const`s.
  if (hasNoMembers) merged.enum = []
}

function isReference(schema: unknown): boolean {
  return isObject(schema) && schema.$ref !== undefined && Object.keys(schema).length === 1
}

/** Puts `kept` into the `allOf`, which goes last. One reference can stand in place, if its siblings apply. */
function withKept(merged: SchemaObject, kept: SchemaObject[], walk: Walk): Schema {
  const others = distinct(kept.map((schema, i) => (isReference(schema) ? schema : walk.descend([schema], 'allOf', i))))
  if (others.includes(false)) return false
  const { allOf = [], ...flat } = merged
  const references = others.filter(isReference)
  if (references.length === 1 && (walk.dialect.besideRef || (others.length === 1 && isBlank(merged)))) {
    Object.assign(flat, ...others.splice(others.indexOf(references[0]), 1))
  }
  const members = [...others, ...(allOf as unknown[])]
  return members.length > 0 ? { ...flat, allOf: members } : flat
}

/** Folds one level only, and leaves no trace: where subschemas meet, the first stands for them all. */
export function foldOneLevel(parts: SchemaObject[], kept: SchemaObject[], outer: Walk): Schema {
  const walk = outer.with({
    merge: (schemas) => schemas[0] as Schema,
    resolverFor,
    isEmpty: (schemas) => outer.isEmpty(schemas)
  })
  walk.floor = Infinity
  return fold(parts, kept, {}, walk, {})
}
