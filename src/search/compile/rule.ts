// A schema, compiled: one rule for each thing that it asks.
import type { Reader } from '../../core/keyword-values.js'
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray } from '../../json/objects.js'
import type { Step } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import type { Term, Terms } from '../terms.js'

export interface Rule {
  keyword: string
  term: Term
  /** The subschema that it applies. */
  inner?: () => Compiled
  /** The name or index under which that stands in the keyword's value. */
  step?: string | number
  /** For a reference: where that stands, in the form of Ajv's `schemaPath`. */
  location?: () => string
  /** What it applies that to: one property, those whose names fit, or some items. With none, the value itself. */
  name?: string
  names?: Term
  range?: [from: number, to: number]
  /** For a subschema that applies to the value itself: what it evaluates counts only if this holds. */
  when?: Term
  /** For `contains`: the items that it evaluates. */
  matches?: Term
  /** For `anyOf` and `oneOf`. Each branch also has a rule that says what it evaluates. */
  branches?: Compiled[]
  /** For `unevaluatedProperties`: the same demand, on those names only that fit. */
  onNames?: (names: Term) => Term
}

export interface Compiled {
  id: number
  schema: Schema
  term: Term
  rules: Rule[]
  /** The properties that are not sent in the direction that is asked about. */
  unsent?: string[]
}

export function isInPlace({ inner, name, names, range }: Rule): boolean {
  return inner !== undefined && (name ?? names ?? range) === undefined
}

/** The values that a schema gives as its `default` and its examples. */
export function samplesOf(schema: SchemaObject): unknown[] {
  const { examples } = schema
  return [schema.default, schema.example, ...(isArray(examples) ? examples : [])].filter((value) => value !== undefined)
}

/** Takes the author's word that the values fit the term, where that cannot be checked. */
export function vouch(term: Term, values: unknown[]): Term {
  if (values.length > 0) term.vouched = union([term.vouched ?? [], values])
  return term
}

export interface CompilerOptions {
  /** `'opaque'` concludes only what holds whether or not formats are asserted. */
  formats: 'assert' | 'ignore' | 'opaque' | Record<string, RegExp | true>
  /** Whether to conclude nothing from what the dialect ignores and Ajv applies, such as keywords beside `$ref`. */
  isCautious?: boolean
  /** Whether `default` and `examples` become hints. */
  takesHints?: boolean
}

/** What the rules of one schema object are made with. */
export interface Site extends Reader {
  readonly schema: SchemaObject
  readonly dialect: Dialect
  readonly terms: Terms
  readonly mode: CompilerOptions
  /** The names that `required` asks for in vain, since they are not sent in this direction. */
  readonly waived: string[]
  /** JSON Pointer to the schema, for messages. */
  pointer(): string
  compile(schema: unknown, keyword: string, name?: Step): Compiled
  /** Holds if the validator is one that applies what the dialect ignores. */
  ajvReading(): Term
}
