// A schema, compiled: one rule for each thing that it asks.
import type { Reader } from '../../core/read.js'
import type { Schema, SchemaObject } from '../../core/schema.js'
import type { Step } from '../../json/pointer.js'
import type { Dialect } from '../../keywords/shared/entry.js'
import type { Term, Terms } from '../terms.js'

export interface Rule {
  keyword: string
  term: Term
  /** The subschema that it applies. */
  inner?: () => Compiled
  /** What it applies that to: one property, those whose names fit, or some items. With none, the value itself. */
  name?: string
  names?: Term
  range?: [from: number, to: number]
  /** For a subschema that applies to the value itself: what it evaluates counts only if this holds. */
  when?: Term
  /** For `contains`: the items that it evaluates. */
  matches?: Term
}

export interface Compiled {
  schema: Schema
  term: Term
  rules: Rule[]
}

export function isInPlace({ inner, name, names, range }: Rule): boolean {
  return inner !== undefined && (name ?? names ?? range) === undefined
}

export interface CompilerOptions {
  /** `'opaque'` concludes only what holds whether or not formats are asserted. */
  formats: 'assert' | 'ignore' | 'opaque'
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
  /** JSON Pointer to the schema, for messages. */
  pointer(): string
  compile(schema: unknown, keyword: string, name?: Step): Compiled
  /** Holds if the validator is one that applies what the dialect ignores. */
  ajvReading(): Term
}
