// What a keyword's entry holds, and what its resolvers are handed.
import type { SchemaObject } from '../../core/schema.js'
import type { Resolver, Walk } from '../../core/walk.js'
import type { Notify } from '../../messages/notes.js'
import type { DialectName, Draft, Version } from './drafts.js'
import type { Settings } from './settings.js'

/** What the specifications say of one keyword, and how it is merged exactly. Lists of keywords derive from these. */
export interface Keyword {
  /** The first draft that has it. */
  since?: Version
  /** The last draft that has it. */
  until?: Version
  /** The one dialect that has it. */
  only?: DialectName
  /** Its job, if that is not to reject instances. A keyword without a role is a constraint. */
  role?: 'annotation' | 'definitions' | 'identifier' | 'dynamicReference'
  /** The type of the instances that it can reject; any type if there is none. */
  type?: 'number' | 'string' | 'array' | 'object'
  /** The shape of its value, if that has subschemas: one or a list, a map by name, or OpenAPI's `components`. */
  holds?: 'schemas' | 'map' | 'components'
  /** Whether its subschemas apply to the instance itself, and not to a property or an item. */
  inPlace?: boolean
  /** The type whose members it evaluates, in the sense of `unevaluatedProperties` and `unevaluatedItems`. */
  evaluates?: 'array' | 'object'
  /** The keywords that change its meaning when they stand beside it. */
  companions?: string[]
  /** For a dynamic reference, the keyword of the anchors that it looks for. */
  anchor?: string

  /** Its resolver. Without one it is merged as an unknown keyword. */
  exact?: ExactResolver
  /** The resolver for dialects that lack it. Ajv reads `if` even there, so `then` must not be parted from it. */
  lacking?: ExactResolver
  /** Its resolver in the probe, which asks only whether anything fits. Without one, it takes no part in that. */
  probe?: ExactResolver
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

/** What the walk of an exact merge offers to a resolver, beyond what the core's walk does. */
export interface Context extends Walk {
  options: Settings
  readonly dialect: Dialect
  /** Makes a note, if the caller wants them. */
  readonly note?: Notify
  /** `isUnavoidable` tells whether a contradiction in the branch is a conflict between the inputs. */
  descendBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown
  /** A keyword's value that meets no other, with the `allOf`s of its subschemas folded under the option `deep`. */
  flatten(keyword: string, value: unknown): unknown
  /** Whether no instance can fit all of the schemas. `false` may mean "not known". */
  isEmpty(schemas: unknown[]): boolean
}

/** What a rule on how to read a schema has to know. The merge and the search share such rules. */
export type ReadingContext = Pick<Context, 'dialect' | 'options'>

/** A resolver of exact mode. Those of the core serve here too, wherever both modes agree. */
export type ExactResolver = Resolver<Context>

/** The resolvers of a keyword that the probe merges just as exact mode does. */
export function probed(resolver: ExactResolver): Keyword {
  return { exact: resolver, probe: resolver }
}

/** The names of the entries that pass the test. */
export function keywordsWhere(entries: Map<string, Keyword>, test: (entry: Keyword) => unknown): string[] {
  const keywords: string[] = []
  entries.forEach((entry, keyword) => test(entry) && keywords.push(keyword))
  return keywords
}

/** A keyword's entry, whether or not the dialect has the keyword. */
export function keywordIn(keyword: string, dialect: Dialect): Keyword | undefined {
  return dialect.keywords.get(keyword) ?? dialect.lacks.get(keyword)
}

/** The keywords in the schema that change the meaning of `keyword`. A numeric exclusive bound stands on its own. */
export function companionsOf(schema: SchemaObject, keyword: string, dialect: Dialect): string[] {
  return (keywordIn(keyword, dialect)?.companions ?? []).filter((key) => typeof schema[key] !== 'number')
}
