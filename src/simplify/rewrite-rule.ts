// What a rewrite rule is, and what it is handed.
import type { Reading } from '../conventions/reading.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { isObject, omit, pickWhere } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { list, show } from '../json/show.js'
import { isDiscriminated, mappingRef } from '../keywords/discriminator.js'
import { isConstraint } from '../keywords/index.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import type { Notify } from '../messages/notes.js'
import type { Linker } from '../references/read/linker.js'
import type { Extent } from './extents.js'

export interface RuleContext {
  readonly dialect: Dialect
  readonly linker?: Linker
  /** Whether some `unevaluated*` may be looking at what the schema evaluates. */
  readonly isWatched: boolean
  readonly isTop: boolean
  readonly reading: Reading
  /** The schemas that were not found empty in this or an earlier round. No rule changes what a schema means. */
  readonly inhabited: Set<SchemaObject>
  readonly note?: Notify
  /** Why nothing fits the subschema that `steps` lead to, as a further sentence, if that is known. */
  reasonAt(schema: SchemaObject, ...steps: Step[]): string
  /** Whether a reference leads to this subschema. */
  isTarget(schema: SchemaObject): boolean
  extentOf(schema: SchemaObject): Extent
  /** Whether no value fits all of `schemas` and none of `excluded`. `false` may mean "not known". */
  isEmpty(schemas: unknown[], excluded?: unknown[]): boolean
}

/**
 * Rewrites one schema, whose subschemas are done, or returns it as it is. To merge something in, a rule adds it to
 * `allOf`, which the next round folds.
 */
export type Rewrite = (schema: SchemaObject, context: RuleContext) => Schema

/**
 * What the other keywords ask. An `unevaluated*` is left out, since without the `keywords` it would ask for more than
 * it does.
 */
export function siblings(schema: SchemaObject, keywords: string[]): SchemaObject {
  const isOwn = (keyword: string): boolean => keywords.includes(keyword) || keyword.startsWith('unevaluated')
  return pickWhere(schema, (keyword) => isConstraint(keyword) && !isOwn(keyword))
}

export function withMembers(schema: SchemaObject, ...members: unknown[]): SchemaObject {
  return { ...schema, allOf: [...((schema.allOf ?? []) as unknown[]), ...members] }
}

/** The schema with other branches, or without the union. A discriminator stops naming the branches that have gone. */
export function withBranches(
  schema: SchemaObject,
  keyword: string,
  branches: unknown[] | undefined,
  { note, linker }: RuleContext
): SchemaObject {
  const { discriminator } = schema
  const result = branches ? { ...schema, [keyword]: branches } : omit(schema, [keyword])
  if (!isDiscriminated(schema) || !isObject(discriminator)) return result
  if (!isDiscriminated(result)) return omit(result, ['discriminator'])
  if (!isObject(discriminator.mapping)) return result

  const targetOf = (ref: unknown): unknown => linker?.get(ref)?.found?.node ?? ref
  const targetsOf = (list: unknown[] = []): unknown[] => list.filter(isObject).map(({ $ref }) => targetOf($ref))
  const [before, after] = [targetsOf(schema[keyword] as unknown[]), targetsOf(branches)]
  const gone = Object.entries(discriminator.mapping).flatMap(([tag, value]) => {
    const target = targetOf(mappingRef(String(value)))
    return before.includes(target) && !after.includes(target) ? tag : []
  })
  if (gone.length === 0) return result
  note?.(
    'dropped',
    `The mapping of ${list(gone.map(show))} went, because no branch refers to its target any more.`,
    'discriminator'
  )
  const mapping = omit(discriminator.mapping, gone)
  return {
    ...result,
    discriminator: Object.keys(mapping).length > 0 ? { ...discriminator, mapping } : omit(discriminator, ['mapping'])
  }
}
