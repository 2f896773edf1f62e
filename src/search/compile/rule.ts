// A compiled schema has one rule for each thing that it asks. The search needs only the AND of their terms. The rest
// of a rule is for those who go through a schema beside a value, to name a keyword or to fill an example:
//
//   { properties: { id: { type: 'string' } } }   →   { keyword: 'properties', name: 'id', subschema, term }
import type { Variants } from '../../conventions/discriminators.js'
import type { KeywordContext } from '../../core/keyword-values.js'
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray } from '../../json/objects.js'
import type { Step } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import type { Placed } from '../../references/resolve/places.js'
import type { Meeting, MemberKey } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'

/** The property that tells the branches of a union apart. */
export interface Tag {
  name: string
  /** For each branch, the values that select it. */
  values: unknown[][]
  /** Whether every branch that can be an object limits the property, so that such a value rules the others out. */
  isExclusive: boolean
  /** The index of the branch that `defaultMapping` gives the values without a known tag. */
  fallback?: number
}

/** How a value comes to belong to a branch, with `lenient`. */
export interface Choice {
  /** For each branch, the values that count as fitting it. */
  cases: Term[]
  /** For each branch, the objects and arrays that can only be meant for it. */
  guards(): Term[]
  /** What the discriminator says, if there is one. */
  tag?: Tag
}

/** A keyword that cannot be read, where the caller wants the rest compared all the same. */
export interface Fault {
  /** Where the keyword stands, in the form of Ajv's `schemaPath`. */
  location: string
  value: unknown
  message: string
}

export interface Rule {
  keyword: string
  term: Term
  /** The subschema that it applies. */
  subschema?: () => Compiled
  /** The name or index under which that stands in the keyword's value. */
  step?: string | number
  /** For a reference: where that stands, in the form of Ajv's `schemaPath`. */
  location?: () => string
  /** The pointer from the schema to the member that has the keyword, if the schema does not have it itself. */
  holder?: string
  /** What it applies that to: one property, those whose names fit, or some items. With none, the value itself. */
  name?: string
  names?: Term
  range?: [from: number, to: number]
  /** For a subschema that applies to the value itself: what it evaluates counts only if this holds. */
  when?: Term
  /** For `contains`: the items that it evaluates. */
  matches?: Term
  /** For a union. Each branch also has a rule of its own, which says what it evaluates. */
  branches?: Compiled[]
  choice?: Choice
  /** For a child that is used by itself: the values that its tag, `name`, may have. */
  ownTags?: unknown[]
  /** For a union that is read by the letter: the tag that its `discriminator` names. */
  discriminator?: () => Tag | undefined
  /** For the rule of one branch: whether an object or an array that fits it fits no other branch. */
  excludesOthers?: () => boolean
  /** For `unevaluatedProperties`: the same demand, on those names only that fit. */
  onNames?: (names: Term) => Term
  fault?: Fault
}

/** A rule as a keyword makes it. The compiler adds the keyword. */
export type KeywordRule = Omit<Rule, 'keyword'> & { keyword?: string }

export interface Compiled {
  id: number
  schema: Schema
  placed: Placed
  term: Term
  rules: Rule[]
  /** What else applies to the same value, if `direction` or `lenient` makes that matter. */
  meeting?: Meeting
}

/** A rule that applies a subschema: to some members, or to the value itself. */
export type Applicator = Rule & { subschema: () => Compiled }

/** A rule that applies a subschema to the value itself, as a reference, a member, a branch or a `then` does. */
export type InPlaceRule = Applicator & { when: Term }

export function isApplicator(rule: Rule): rule is Applicator {
  return rule.subschema !== undefined
}

export function isInPlace(rule: Rule): rule is InPlaceRule {
  return isApplicator(rule) && (rule.name ?? rule.names ?? rule.range) === undefined
}

/** The rule for one branch of a union. */
export type BranchRule = InPlaceRule & { excludesOthers(): boolean }

export function isBranch(rule: Rule): rule is BranchRule {
  return rule.excludesOthers !== undefined
}

/** The rules for the branches of a union. They ask nothing, but say what a branch evaluates if the value fits it. */
export function branchRules(
  branches: Compiled[],
  cases: Term[],
  excludesOthers: () => boolean,
  terms: Terms
): KeywordRule[] {
  return branches.map((branch, i) => ({
    term: terms.true,
    subschema: () => branch,
    when: cases[i],
    step: i,
    excludesOthers
  }))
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
  /** Whether to conclude only what holds both by the letter and with `lenient`, wherever the schema stands. */
  doubtsConventions?: boolean
  /** Whether `default` and `examples` become hints. */
  takesHints?: boolean
  /** Whether what is malformed or resolves nowhere gives a rule with a `fault`, which every value fits. */
  keepsFaults?: boolean
  /** A text that is equal only for targets which mean the same. By default it is the reference's own key. */
  keyOf?(target: Placed, ref: string, isOnlyItself: boolean): string
  /** What the schema's `discriminator` picks among. */
  variantsOf?(schema: Placed): Variants | undefined
  /** Reads a schema that has no meeting. With `lenient` that is one in a condition, and it may have slips in YAML. */
  read?(schema: SchemaObject): SchemaObject
  /** With `lenient`: the rules for a union, or for a base's `discriminator`. */
  lenientUnion?(keyword: string, site: RuleSite, meeting: Meeting): KeywordRule[]
}

/** Makes the rules for one keyword, or the term of its one rule. */
export type MakeRules = (value: unknown, keyword: string, site: RuleSite) => Term | KeywordRule[]

/** What the rules of one schema object are made with. */
export interface RuleSite extends KeywordContext {
  readonly schema: SchemaObject
  readonly placed: Placed
  readonly meeting?: Meeting
  readonly dialect: Dialect
  readonly terms: Terms
  readonly mode: CompilerOptions
  /** JSON Pointer to the schema, for messages. */
  pointer(): string
  /** Compiles a subschema that stands at `keyword` and `step`. `member` is the property or item that it is for. */
  compile(schema: unknown, keyword: string, step?: Step, member?: MemberKey): Compiled
  /** The same for a schema whose place and meeting are known. */
  compileIn(placed: Placed, meeting: Meeting, steps: Step[]): Compiled
  /** Holds if the validator is one that applies what the dialect ignores. */
  ajvReading(): Term
}
