// Step 4 of an exact merge: the resolvers fold the parts into one schema, which is then checked for clashes.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray, omit } from '../../json/objects.js'
import { distinct, union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { isBlank, isFalse, isReference } from '../../keywords/shared/shapes.js'
import type { ExactWalk } from '../exact-walk.js'
import type { Overrides, Watcher } from '../hooks.js'
import type { Distribution } from '../plan/closed-unions.js'
import { flattenedUnknown } from '../resolvers/generic.js'
import { exactResolver } from '../resolvers/index.js'
import { copySymbols } from '../resolvers/merge-annotations.js'
import { correctKind } from '../resolvers/merge-typebox.js'
import type { Clash, ExactResolver } from '../resolvers/merging.js'
import { clashesIn, leavesNothing } from './clashes.js'
import { narrow } from './narrow.js'
import { separateOverlap } from './overlap.js'
import { dropExcludedSamples } from './samples.js'

export function resolverFor(keyword: string, { dialect }: ExactWalk): ExactResolver {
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
  walk: ExactWalk,
  overrides?: Overrides,
  watcher?: Watcher
): Schema {
  if (overrides) combineWith(overrides, parts, merged, walk)
  else reconcile(walk.combine(parts, merged), parts, walk)
  if (union) merged[union.keyword] = mergeRows(union, walk)
  const hasSymbols = copySymbols(merged, parts, walk)

  const clashes = clashesIn(merged, walk)
  watcher?.onFold(merged, clashes, parts)
  if (leavesNothing(merged, clashes, walk)) {
    walk.note?.('empty', whyEmpty(clashes[0], parts) + whyMemberIsEmpty(clashes[0], walk))
    return false
  }
  dropIdleNullable(merged, parts, walk)
  separateOverlap(merged, parts, walk)
  const result = kept.length === 0 && merged.allOf === undefined ? merged : withKept(merged, kept, walk)
  if (result) correctKind(result, parts, hasSymbols, walk)
  return result
}

/** Lets the merged keywords act on each other. */
function reconcile(merged: SchemaObject, parts: SchemaObject[], walk: ExactWalk): void {
  narrow(merged, parts, walk)
  dropExcludedSamples(merged, parts, walk)
}

/** One part's `nullable` must not come to stand beside another's union, where it would be read as allowing null. */
function dropIdleNullable(merged: SchemaObject, parts: SchemaObject[], walk: ExactWalk): void {
  if (!hasUnion(merged) || !walk.reading.letsNullPass(omit(merged, ['allOf']), walk.dialect)) return
  if (walk.isEmpty([{ enum: [null] }, ...parts.map((part) => omit(part, ['allOf', '$ref']))]))
    delete merged[walk.dialect.nullable ?? 'nullable']
}

function mergeRows({ keyword, rows }: Distribution, walk: ExactWalk): unknown[] {
  const possible = walk.reading.prefersSpecific
    ? rows.filter(([branch, ...beside]) => !walk.isEmpty([branch, { allOf: beside }]))
    : rows
  return possible.map((row, i) => walk.descendBranch(row, keyword, i)).filter((branch) => !isFalse(branch))
}

function whyEmpty({ keywords, name }: Clash, parts: SchemaObject[]): string {
  if (name !== undefined) return `Nothing fits this schema: it requires ${show(name)}, which cannot be there.`
  const claims = keywords.flatMap((keyword) =>
    parts.flatMap((part) => (part[keyword] === undefined ? [] : `"${keyword}": ${show(part[keyword])}`))
  )
  const hint = keywords.includes('type') ? ' The option "lenient" lets the more specific type or enum win.' : ''
  return `Nothing fits this schema, which has ${list(union([claims]))}.${hint}`
}

/** The clash itself, where it lies in a member that has to be there. */
function whyMemberIsEmpty({ keywords, name }: Clash, { strategy, path }: ExactWalk): string {
  const steps = name !== undefined ? ['properties', name] : keywords.includes('items') && ['items']
  return (steps && strategy.notes?.reasonAt(path, steps)) || ''
}

function combineWith(overrides: Overrides, parts: SchemaObject[], merged: SchemaObject, walk: ExactWalk): void {
  const { taken, resolve } = overrides.take(parts)
  const visible = parts.map((part) => omit(part, taken))
  reconcile(walk.combine(visible, merged), visible, walk)
  const hasNoMembers = isArray(merged.enum) && merged.enum.length === 0
  resolve(merged)
  // A resolver for `enum` must not paper over two different `const`s.
  if (hasNoMembers) merged.enum = []
}

/** Puts `kept` into the `allOf`, which goes last. One reference can stand in place, if its siblings apply. */
function withKept(merged: SchemaObject, kept: SchemaObject[], walk: ExactWalk): SchemaObject | false {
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
export function foldOneLevel(folding: Folding, outer: ExactWalk): Schema {
  const walk = outer.with({
    merge: (schemas) => (schemas.find((schema) => !isBlank(schema)) ?? schemas[0]) as Schema,
    resolverFor,
    isEmpty: (schemas) => outer.isEmpty(schemas)
  })
  walk.floor = Infinity
  return fold(folding, walk)
}
