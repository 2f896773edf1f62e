// Step 3 of an exact merge: the resolvers fold the parts into one schema, which is then checked for clashes.
import { isArray, omit } from '../json/objects.js'
import { distinct, union } from '../json/sets.js'
import { list, show } from '../json/show.js'
import { copySymbols } from '../resolvers/annotations.js'
import { clashesIn, leavesNothing } from '../resolvers/clashes.js'
import type { Clash, Resolver } from '../resolvers/keyword.js'
import { exactResolver } from '../resolvers/keywords.js'
import { narrow } from '../resolvers/narrow.js'
import { separateOverlap } from '../resolvers/overlap.js'
import { dropExcludedSamples } from '../resolvers/samples.js'
import { correctKind } from '../resolvers/typebox.js'
import { flattenedUnknown } from '../resolvers/unknown.js'
import { isBlank, isFalse, isReference, type Schema, type SchemaObject } from '../schema/schema.js'
import type { Distribution } from './closed-unions.js'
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

export interface Folding {
  /** What to fold. Without parts, the plan's one node stays as it is, apart from its subschemas. */
  parts?: SchemaObject[]
  /** What joins the result whole. */
  kept?: SchemaObject[]
  /** What the result starts with: its `$schema` and identifiers. */
  start?: SchemaObject
  /** A union that takes in the constraints beside it. */
  union?: Distribution
}

const NONE: SchemaObject[] = []

export function fold(
  { parts = NONE, kept = NONE, start: merged = {}, union }: Folding,
  walk: Walk,
  hooks: FoldHooks
): Schema {
  if (hooks.overrides) combineWith(hooks.overrides, parts, merged, walk)
  else walk.combine(parts, merged)
  const needs = followUps(merged)
  if (needs.reconciling && !hooks.overrides) reconcile(merged, parts, walk)
  if (union) merged[union.keyword] = mergeRows(union, walk)
  const hasSymbols = copySymbols(merged, parts, walk)

  const clashes = clashesIn(merged, walk)
  hooks.onFold?.(merged, clashes, parts, walk)
  if (leavesNothing(merged, clashes, walk)) {
    walk.note?.('empty', whyEmpty(clashes[0], parts))
    return false
  }
  if (needs.allOf) separateOverlap(merged, parts, walk)
  const result =
    kept.length === 0 && (!needs.allOf || merged.allOf === undefined) ? merged : withKept(merged, kept, walk)
  if (result && hasSymbols) correctKind(result, parts, walk)
  return result
}

/** What is left to do once the resolvers have run. Going through the keys is quicker than asking for each of these. */
function followUps(merged: SchemaObject): { reconciling: boolean; allOf: boolean } {
  let reconciling = false
  let allOf = false
  for (const keyword in merged) {
    if (keyword === 'type') reconciling ||= isArray(merged[keyword])
    else if (keyword === 'allOf' || keyword === 'patternProperties') allOf = true
    else if (keyword === 'enum' || keyword === 'const' || keyword === 'default') reconciling = true
    else if (keyword === 'example' || keyword === 'examples') reconciling = true
  }
  return { reconciling, allOf }
}

/** Lets the merged keywords act on each other. */
function reconcile(merged: SchemaObject, parts: SchemaObject[], walk: Walk): void {
  narrow(merged, parts, walk)
  dropExcludedSamples(merged, parts, walk)
}

function mergeRows({ keyword, rows }: Distribution, walk: Walk): unknown[] {
  return rows.map((row, i) => walk.descendBranch(row, keyword, i)).filter((branch) => !isFalse(branch))
}

function whyEmpty({ keywords, name }: Clash, parts: SchemaObject[]): string {
  if (name !== undefined) return `Nothing fits this schema: it requires ${show(name)}, which cannot be there.`
  const claims = keywords.flatMap((keyword) =>
    parts.flatMap((part) => (part[keyword] === undefined ? [] : `"${keyword}": ${show(part[keyword])}`))
  )
  const hint = keywords.includes('type') ? ' The option "lenient" lets the more specific type or enum win.' : ''
  return `Nothing fits this schema, which has ${list(union([claims]))}.${hint}`
}

function combineWith(overrides: Overrides, parts: SchemaObject[], merged: SchemaObject, walk: Walk): void {
  const { taken, resolve } = overrides.take(parts)
  const visible = parts.map((part) => omit(part, taken))
  reconcile(walk.combine(visible, merged), visible, walk)
  const hasNoMembers = isArray(merged.enum) && merged.enum.length === 0
  resolve(merged)
  // A resolver for `enum` must not paper over two different `const`s.
  if (hasNoMembers) merged.enum = []
}

/** Puts `kept` into the `allOf`, which goes last. One reference can stand in place, if its siblings apply. */
function withKept(merged: SchemaObject, kept: SchemaObject[], walk: Walk): SchemaObject | false {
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
export function foldOneLevel(folding: Folding, outer: Walk): Schema {
  const walk = outer.with({
    merge: (schemas) => (schemas.find((schema) => !isBlank(schema)) ?? schemas[0]) as Schema,
    resolverFor,
    isEmpty: (schemas) => outer.isEmpty(schemas)
  })
  walk.floor = Infinity
  return fold(folding, walk, {})
}
