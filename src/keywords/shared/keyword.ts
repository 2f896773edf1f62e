// What is known of a keyword, and of a dialect.
import type { SchemaObject } from '../../core/schema.js'
import type { DialectName, Draft, Version } from './drafts.js'

/** What the specifications say of one keyword. Lists of keywords derive from these. */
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
}

export interface Dialect extends Draft {
  /** The keywords that it has. */
  keywords: Map<string, Keyword>
  /** Keywords of other dialects. They mean nothing here, so nothing may be concluded from them. */
  lacks: Map<string, Keyword>
  /** The keywords that give a schema a URI: `$id` and the anchors. */
  identifiers: string[]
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
