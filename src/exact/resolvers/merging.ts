// How a keyword is merged exactly, and what its resolvers are handed.
import type { Reading } from '../../conventions/reading.js'
import type { SchemaObject } from '../../core/schema.js'
import { Walk, type Resolver } from '../../core/walk.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import type { Notify } from '../../messages/notes.js'
import type { Settings } from '../settings.js'

export interface Merging {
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
export type Family = Record<string, Merging>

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
  readonly reading: Reading
  /** How any keyword is merged, whether or not the dialect has it. */
  mergingOf(keyword: string): Merging | undefined
  /** Makes a note, if the caller wants them. */
  readonly note?: Notify
  /** `isUnavoidable` tells whether a contradiction in the branch is a conflict between the inputs. */
  descendBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown
  /** A keyword's value that meets no other, with the `allOf`s of its subschemas folded under the option `deep`. */
  flatten(keyword: string, value: unknown): unknown
  /** Whether no instance can fit all of the schemas. `false` may mean "not known". */
  isEmpty(schemas: unknown[]): boolean
}

/** A resolver of exact mode. Those of the core serve here too, wherever both modes agree. */
export type ExactResolver = Resolver<Context>

/** The resolvers of a keyword that the probe merges just as exact mode does. */
export function probed(resolver: ExactResolver): Merging {
  return { exact: resolver, probe: resolver }
}
