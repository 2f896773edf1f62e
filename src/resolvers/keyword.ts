// What a keyword's entry holds, and what its resolvers are handed.
import type { Step } from '../json/pointer.js'
import type { DialectName, Draft, Version } from '../schema/drafts.js'
import type { Notify } from '../schema/notes.js'
import type { SchemaObject } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'

/** All that the library knows about one keyword. Every list of keywords is derived from these entries. */
export interface Keyword {
  /** The first draft that has it. */
  since?: Version
  /** The last draft that has it. */
  until?: Version
  /** The one dialect that has it. */
  only?: DialectName
  /** What it does instead of rejecting instances. */
  role?: 'annotation' | 'definitions' | 'identifier' | 'dynamicReference'
  /** The type of the instances that it can reject; any type if there is none. */
  type?: 'number' | 'string' | 'array' | 'object'
  /** Where its value has subschemas: it is one or a list of them, it maps names to them, or its `schemas` does. */
  holds?: 'schemas' | 'map' | 'components'
  /** Whether its subschemas apply to the instance itself, and not to a property or an item. */
  inPlace?: boolean
  /** The type whose members it evaluates, in the sense of `unevaluatedProperties` and `unevaluatedItems`. */
  evaluates?: 'array' | 'object'
  /** The keywords that change its meaning when they stand beside it. */
  companions?: string[]
  /** For a dynamic reference, the keyword of the anchors that it looks for. */
  anchor?: string

  /** Its resolver in default mode. Without one it is an unknown keyword there. */
  default?: Resolver
  /** Its resolver in exact mode. Without one it is an unknown keyword there. */
  exact?: Resolver
  /** Its resolver in exact mode where the dialect lacks it, if it cannot move on its own as unknown keywords do. */
  lacking?: Resolver
  /** Its resolver in the probe, which asks only whether anything fits. Without one, it takes no part in that. */
  probe?: Resolver
  /** What its exact resolver comes down to for simple values; see merge/plain-pair.ts. */
  plain?: 'equal' | 'first' | 'largest' | 'smallest' | 'names' | 'subschema' | 'byName'
  /** Whether it rejects a value of its `type`, where that takes no subschema to tell. */
  rejects?(schema: SchemaObject, value: never, walk: Context): boolean
  /** Adds to `found` what it contradicts in a merged schema. */
  clashes?(schema: SchemaObject, found: Clash[], walk: Context): void
}

/** The entries of keywords that belong together. */
export type Family = Record<string, Keyword>

export interface Dialect extends Draft {
  /** The keywords that it has. */
  keywords: Map<string, Keyword>
  /** Keywords of other dialects. They mean nothing here, so nothing may be concluded from them. */
  lacks: Map<string, Keyword>
  /** The keywords that give a schema a URI: `$id` and the anchors. */
  identifiers: string[]
  /** The keywords that can rule out a value of `enum` or `const`, the most telling first. */
  valueChecks: string[]
}

/** A contradiction among a merged schema's keywords. Most rule out one type: crossed bounds still let strings pass. */
export interface Clash {
  /** The keywords that may be involved, the most telling first. */
  keywords: string[]
  /** The type that it rules out; all types if there is none. */
  type?: string
  /** The required property that cannot be there. */
  name?: string
}

/** What the walk hands to a resolver. */
export interface Context {
  readonly options: Settings
  readonly dialect: Dialect
  /** In default mode, the caller's array of schemas; as `parts`, it marks the root. */
  readonly inputs?: unknown[]
  readonly path: Step[]
  /** JSON Pointer to the schema being merged. */
  readonly pointer: string
  /** Whether a conflict has ended the union branch that is being merged. */
  readonly failed: boolean
  /** Whether the caller's resolvers take part, and so can see how a result is reached. */
  readonly custom?: unknown
  /** Makes a note, if the caller wants them. */
  readonly note?: Notify
  /** Merges subschemas that meet under `keyword`, and under `name` within it. */
  descend(schemas: unknown[], keyword: string, name?: Step): unknown
  /**
   * Merges a union branch. In default mode a conflict gives `undefined`. `isUnavoidable` tells whether a
   * contradiction in the branch is a conflict between the inputs.
   */
  descendBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown
  /** A keyword's value that meets no other, with the `allOf`s of its subschemas folded if the walk is deep. */
  flatten(keyword: string, value: unknown): unknown
  /** Whether no instance can fit all of the schemas. `false` may mean "not known". */
  isEmpty(schemas: unknown[]): boolean
  /** Ends a merge in default mode, or the union branch that it is in. */
  conflict(keyword: string, values: unknown[]): void
  /** Counts combinations against the limit. */
  spend(count: number, keyword: string): void
  invalid(keyword: string | undefined, expected: string, value: unknown): never
  /** The compiled pattern, or `null` when it does not parse or, in exact mode, was written for another engine. */
  regex(pattern: string): RegExp | null
}

/**
 * Merges one keyword into `merged`. `parts` are the schema objects that meet here, `values` their values. It recurses
 * from plain loops, not from callbacks, because 500 levels have to fit on the stack.
 */
export type Resolver = (
  keyword: string,
  values: unknown[],
  merged: SchemaObject,
  parts: SchemaObject[],
  walk: Context
) => void

/** The resolvers of a keyword that merges in the same way everywhere. */
export function always(resolver: Resolver): Keyword {
  return { default: resolver, exact: resolver, probe: resolver }
}

/** The names of the entries that pass the test. */
export function keywordsWhere(entries: Map<string, Keyword>, test: (entry: Keyword) => unknown): string[] {
  const keywords: string[] = []
  entries.forEach((entry, keyword) => test(entry) && keywords.push(keyword))
  return keywords
}

/** A keyword's entry, whether or not the dialect has the keyword. */
export function entryOf(keyword: string, dialect: Dialect): Keyword | undefined {
  return dialect.keywords.get(keyword) ?? dialect.lacks.get(keyword)
}

/** The keywords in the schema that change the meaning of `keyword`. A numeric exclusive bound stands on its own. */
export function companionsOf(schema: SchemaObject, keyword: string, dialect: Dialect): string[] {
  return (entryOf(keyword, dialect)?.companions ?? []).filter((key) => typeof schema[key] !== 'number')
}
