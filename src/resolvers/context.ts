import type { Dialect } from '../dialects.js'
import type { Step } from '../json/pointer.js'
import type { SchemaObject } from '../schema.js'
import type { MergeAllOfOptions, MergeOptions } from '../types.js'

export type Settings = Omit<MergeOptions & MergeAllOfOptions, 'resolvers'>

/** What the walk hands to a resolver. */
export interface Context {
  readonly options: Settings
  /** The caller's array of schemas; as `parts`, it marks the root. */
  readonly inputs?: unknown[]
  readonly path: Step[]
  /** Whether a conflict has ended the union branch that is being merged. */
  readonly failed: boolean
  /** Whether the caller's resolvers take part, and so can see how a result is reached. */
  readonly custom?: unknown
  /** JSON Pointer to the schema being merged. */
  readonly pointer: string
  /** Merges subschemas that meet under `keyword`, and under `name` within it. */
  descend(schemas: unknown[], keyword: string, name?: Step): unknown
  /** Like `descend`, but a conflict gives `undefined`. */
  attempt(schemas: unknown[], keyword: string, index: number): unknown
  /** Ends the merge of this schema, or of the union branch that it is in. */
  conflict(keyword: string, values: unknown[]): void
  /** Counts combinations against the limit. */
  spend(count: number, keyword: string): void
  invalid(keyword: string | undefined, expected: string, value: unknown): never
  /** The compiled pattern, or `null` when it does not parse. */
  regex(pattern: string): RegExp | null
}

export interface ExactContext extends Context {
  readonly dialect: Dialect
  /** Merges a union branch. `isUnavoidable` tells whether a contradiction in it is a conflict between the inputs. */
  attempt(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown
  /** A keyword's value that meets no other, with its subschemas flattened if the walk is deep. */
  alone(keyword: string, value: unknown): unknown
  /** Whether no instance can fit all of `schemas` and `context`. `false` may mean "not known". */
  isEmpty(schemas: unknown[], context?: unknown[]): boolean
}

/** Merges one keyword into `merged`. `parts` are the schema objects that meet here, `values` their values. */
export type Resolver<C extends Context = Context> = (
  keyword: string,
  values: unknown[],
  merged: SchemaObject,
  parts: SchemaObject[],
  walk: C
) => void

export type ExactResolver = Resolver<ExactContext>

export const skip: Resolver = () => {}

/** Puts a constraint that cannot stand in place into the result's `allOf`. */
export function keepApart(merged: SchemaObject, schema: unknown): void {
  ;((merged.allOf ??= []) as unknown[]).push(schema)
}
