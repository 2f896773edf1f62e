// Turns schemas into terms. Each keyword gives rules, as keyword-rules.ts says, and a schema's term is the AND of theirs:
//
//   { type: 'object', properties: { next: { $ref: '#' } } }   →   type(object) AND property('next', lazy('#'))
//
// A reference becomes a lazy term, whose target is compiled when the search first needs it. That is what lets a
// recursive schema be a finite term, and leaves most of a large document unread.
import { InvalidSchemaError, where } from '../../core/errors.js'
import { readStrings } from '../../core/keyword-values.js'
import { enter, leave } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { ignoredSiblings } from '../../exact/expand/beside-ref.js'
import { isDate } from '../../json/dates.js'
import { getOrAdd, isObject, isPlainObject } from '../../json/objects.js'
import { escapeForUri, parseFragment, toPointer, type Step } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { typeBits } from '../../json/types.js'
import { splitUri } from '../../json/uri.js'
import { FORMAT_LIMITS } from '../../keywords/facts.js'
import { KEYWORDS } from '../../keywords/index.js'
import { keywordIn } from '../../keywords/shared/keyword.js'
import { REFINE } from '../../keywords/typebox.js'
import { isDataReference } from '../../keywords/values.js'
import { checkPlain, malformed } from '../../messages/malformed.js'
import { hasMergeKey, MERGE_KEY, UNAPPLIED_MERGE_KEY } from '../../references/read/yaml.js'
import type { Place, Placed } from '../../references/resolve/places.js'
import type { Meeting } from '../context/meeting.js'
import { Terms, type Term } from '../terms.js'
import { inEitherReading } from './either-reading.js'
import { allowingNull, meetingFinder, ownTagRules } from './in-company.js'
import { KEYWORD_RULES } from './keyword-rules.js'
import { declaredNames } from './property-rules.js'
import { vouch, type Compiled, type CompilerOptions, type KeywordRule, type Rule, type RuleSite } from './rule.js'
import { UnevaluatedCases } from './unevaluated-term.js'

export class Compiler {
  readonly terms = new Terms()
  /** Whether some schema has keywords that its dialect ignores and Ajv applies. */
  hasAmbiguity = false
  private readonly compiled = new Map<Meeting | undefined, Map<Placed, Compiled>>()
  /** The schemas that are being compiled. */
  private readonly unfinished = new Set<Placed>()
  private readonly ids = new Map<unknown, number>()
  private path: Step[] = []
  /** The file that `path` is in. */
  private address = ''
  /** `false` and `true` have the first two ids. */
  private count = 2

  constructor(private readonly mode: CompilerOptions) {}

  /** `position` says where the schema stands, for messages: as steps in the document at hand, or as a location. */
  compileAt(placed: Placed, meeting: Meeting | undefined, position: Step[] | string): Compiled {
    const known = this.compiled.get(meeting)?.get(placed)
    if (known) return known
    const { path, address } = this
    if (typeof position === 'string') this.address = splitUri(position)[0]
    this.path = typeof position === 'string' ? [parseFragment(splitUri(position)[1]), undefined] : [...position]
    try {
      return this.compile(placed, meeting)
    } finally {
      this.path = path
      this.address = address
    }
  }

  newId(): number {
    return this.count++
  }

  private compile(placed: Placed, meeting?: Meeting): Compiled {
    const { terms } = this
    const { node } = placed
    if (typeof node === 'boolean')
      return { id: Number(node), schema: node, placed, term: node ? terms.true : terms.false, rules: [] }

    const known = getOrAdd(this.compiled, meeting, () => new Map<Placed, Compiled>())
    const earlier = known.get(placed)
    if (earlier) return earlier
    const part = meeting?.reading.prefersSpecific ? meeting.parts().get(placed) : undefined
    const schema =
      part && !isIgnoring(placed)
        ? part.schema
        : !isObject(node)
          ? {}
          : meeting
            ? node
            : (this.mode.read?.(node) ?? node)
    // In a dereferenced schema, an object that contains itself stands for a reference.
    const isCycle = this.unfinished.has(placed)
    // A base is one of its own variants, and that is no cycle.
    if (meeting?.base() !== placed) this.unfinished.add(placed)
    let rules: Rule[]
    try {
      rules = isCycle
        ? [this.lazyRule('$ref', this.identityOf(placed, meeting), placed, meeting, () => '#')]
        : this.rulesOf(this.siteOf(schema, placed, meeting))
    } finally {
      if (!isCycle) this.unfinished.delete(placed)
    }
    if (this.mode.doubtsConventions) for (const rule of rules) rule.term = inEitherReading(rule, terms)
    if (part?.allowsNull) rules = rules.map((rule) => allowingNull(rule, terms))
    const compiled = {
      id: this.count++,
      schema,
      placed,
      term: terms.all(rules.map(({ term }) => term)),
      rules,
      meeting
    }
    if (!isCycle) known.set(placed, compiled)
    return compiled
  }

  private identityOf(...objects: unknown[]): string {
    return objects.map((object) => getOrAdd(this.ids, object, () => this.ids.size)).join('@')
  }

  private rulesOf(site: RuleSite): Rule[] {
    const { schema, placed, meeting } = site
    if (!isPlainObject(placed.node)) return this.attempt(undefined, site, () => this.refuse(placed.node))
    const rules: Rule[] = []
    const add = (keyword: string, make: () => KeywordRule[]): void => {
      for (const rule of this.attempt(keyword, site, make)) rules.push(rule)
    }
    const { lenientUnion } = this.mode
    if (lenientUnion && meeting?.base() === placed) {
      add('discriminator', () => lenientUnion('discriminator', site, meeting))
      return rules
    }

    const ignored = ignoredSiblings(schema, site.dialect)
    const unevaluated: string[] = []
    for (const keyword of Object.keys(schema)) {
      const isApplied = this.whenApplied(keyword, ignored, site)
      if (isApplied === this.terms.false) continue
      if (keyword.startsWith('unevaluated') && site.dialect.keywords.has(keyword)) unevaluated.push(keyword)
      else add(keyword, () => this.keywordRules(keyword, isApplied, site))
    }
    for (const { name, tags } of meeting?.ownTags(placed) ?? []) rules.push(...ownTagRules(name, tags, this.terms))
    vouchForDates(schema, rules)
    if (this.mode.keepsFaults && hasMergeKey(schema)) add(MERGE_KEY, () => this.refuseMergeKey())
    if (schema[REFINE] !== undefined) rules.push({ keyword: REFINE, term: this.opaque(REFINE, site) })
    // These come last, since they depend on all the others.
    for (const keyword of unevaluated) add(keyword, () => [this.unevaluated(keyword, [...rules], site)])
    return rules
  }

  /** The rules that `make` gives. With `keepsFaults`, an error in the schema becomes a rule too. */
  private attempt(keyword: string | undefined, site: RuleSite, make: () => KeywordRule[]): Rule[] {
    const { length } = this.path
    try {
      const rules = make()
      for (const rule of rules) rule.keyword ??= keyword
      return rules as Rule[]
    } catch (error) {
      if (!this.mode.keepsFaults || !(error instanceof InvalidSchemaError)) throw error
      this.path.length = length
      const value = keyword === undefined ? site.placed.node : site.schema[keyword]
      const location = `${this.address}#${escapeForUri(toPointer([...this.path, keyword]))}`
      const fault = { location, value, message: error.message }
      return [{ keyword: keyword ?? '', term: this.terms.true, fault }]
    }
  }

  private refuse(node: unknown): never {
    checkPlain(node, toPointer(this.path))
    return malformed(this.path.at(-2) as string, 'an object or a boolean as a schema', node, toPointer(this.path))
  }

  private refuseMergeKey(): never {
    throw new InvalidSchemaError(UNAPPLIED_MERGE_KEY, toPointer(this.path))
  }

  /** Mostly true or false. For what the dialect ignores and Ajv applies, it may be left open. */
  private whenApplied(keyword: string, ignored: string[], site: RuleSite): Term {
    const { terms } = this
    const entry = keywordIn(keyword, site.dialect)
    if (!entry || site.schema[keyword] === undefined) return terms.false
    // An annotation gives at most a hint.
    if (entry.role === 'annotation' && !this.mode.takesHints) return terms.false
    if (!site.dialect.lacks.has(keyword) && !ignored.includes(keyword)) return terms.true
    return entry.role || entry.only ? terms.false : site.ajvReading()
  }

  private keywordRules(keyword: string, isApplied: Term, site: RuleSite): KeywordRule[] {
    const { terms } = this
    const { role, holds, anchor } = keywordIn(keyword, site.dialect) ?? {}
    const value = site.schema[keyword]
    const dependsOnInstance = (!role && !holds && isDataReference(value)) || FORMAT_LIMITS.includes(keyword)
    let made: Term | KeywordRule[]
    if (site.dialect.lacks.has(keyword) || dependsOnInstance) made = this.opaque(keyword, site)
    else if (keyword === '$ref' || anchor)
      made = [this.reference(keyword, readStrings(keyword, [value], site)[0], site)]
    else made = KEYWORD_RULES[keyword]?.(value, keyword, site) ?? []

    const rules = Array.isArray(made) ? made : [{ term: made }]
    if (isApplied !== terms.true) for (const rule of rules) rule.term = terms.any([rule.term, isApplied.not])
    return rules
  }

  private siteOf(schema: SchemaObject, placed: Placed, meeting?: Meeting): RuleSite {
    const { path, terms, mode } = this
    const meetingOf = meeting && meetingFinder(placed, meeting)
    return {
      schema,
      placed,
      meeting,
      terms,
      mode,
      dialect: placed.place.dialect,
      pointer: () => toPointer(path),
      invalid: (keyword, expected, value) => malformed(keyword, expected, value, toPointer(path)),
      compileIn: (child, childMeeting, steps) => this.compileAt(child, childMeeting, [...path, ...steps]),
      compile: (node, keyword, step, member) => {
        const child = placed.place.enter(node, keyword)
        enter(path, keyword, step)
        const compiled = this.compile(child, meetingOf?.(child, keyword, member))
        leave(path)
        return compiled
      },
      ajvReading: () => {
        this.hasAmbiguity = true
        return mode.isCautious ? terms.opaque('Ajv', 'validators differ on what the dialect ignores') : terms.false
      }
    }
  }

  /** For a keyword whose meaning only code, or another part of the instance, can tell. */
  private opaque(keyword: string, { schema, pointer }: RuleSite): Term {
    const { terms } = this
    const isLimit = FORMAT_LIMITS.includes(keyword)
    if (isLimit && this.mode.formats === 'ignore') return terms.true
    // The keywords beside it may be part of its meaning, so only a copy of the whole schema surely agrees with it.
    const key = `${keyword} ${terms.keyOf([isLimit ? [schema.format, schema[keyword]] : schema, schema[REFINE] ?? 0])}`
    const types = typeBits(KEYWORDS.get(keyword)?.type)
    return terms.opaque(key, `"${keyword}" at ${where(pointer())} is opaque`, types)
  }

  private reference(keyword: string, ref: string, { placed, meeting }: RuleSite): Rule {
    const { found, key, location } = placed.place.follow(keyword, ref)
    if (!found) return this.unresolved(keyword, ref, key, placed.place)
    const next = meeting?.behindReference(found)
    const target = this.mode.keyOf?.(found, ref, !!next && !next.isOnlyFor(found)) ?? key
    return {
      ...this.lazyRule(keyword, `${target} ${next?.key() ?? ''}`, found, next, location ?? (() => ref)),
      location
    }
  }

  private lazyRule(
    keyword: string,
    key: string,
    target: Placed,
    meeting: Meeting | undefined,
    location: () => string
  ): Rule {
    const { terms } = this
    const subschema = (): Compiled => this.compileAt(target, meeting, location())
    return { keyword, term: terms.lazy(`$ref ${key}`, () => subschema().term, true), subschema, when: terms.true }
  }

  private unresolved(keyword: string, ref: string, key: string, place: Place): Rule {
    const { terms } = this
    const advice = 'resolves nowhere; the option "schemas" takes other documents'
    if (this.mode.keepsFaults) throw new InvalidSchemaError(`${show(ref)} ${advice}`, toPointer(this.path), keyword)
    const reason = `the reference ${show(ref)} at ${where(toPointer(this.path))} ${advice}`
    const term = terms.opaque(`$ref ${key}`, reason)
    // It may evaluate any property or item.
    const rules: Rule[] = [{ keyword, term: terms.true, names: terms.true, range: [0, Infinity] }]
    const unknown = { id: this.count++, schema: true, placed: place.at(true), term, rules }
    return { keyword, term, subschema: () => unknown, when: terms.opaque(`evaluates ${key}`, reason) }
  }

  private unevaluated(keyword: string, rules: Rule[], site: RuleSite): KeywordRule {
    const { terms } = this
    const rest = site.compile(site.schema[keyword], keyword)
    const key = `${keyword} ${this.identityOf(site.placed, site.meeting)}`
    const others = site.meeting?.reading.unitesClosed ? declaredNames(site.meeting, site).not : terms.true
    const onNames = (names: Term): Term =>
      new UnevaluatedCases(keyword, rest.term, terms.all([names, others]), terms).termBeside(
        rules,
        `${key} ${names.id}`
      )
    const term = onNames(terms.true)
    // For an `unevaluated*` further out, it evaluates everything.
    return keyword === 'unevaluatedItems' ? { term, range: [0, Infinity] } : { term, names: terms.true, onNames }
  }
}

/** Whether the dialect ignores what stands beside the schema's `$ref`. */
function isIgnoring({ node, place }: Placed): boolean {
  return isObject(node) && node.$ref !== undefined && !place.dialect.besideRef
}

/** No length, pattern or format is taken to rule out a Date that the schema lists beside it. */
function vouchForDates(schema: SchemaObject, rules: Rule[]): void {
  if (schema.enum === undefined && schema.const === undefined) return
  const dates = [schema.enum, schema.const].flat().filter(isDate)
  for (const { keyword, term } of dates.length > 0 ? rules : []) {
    if (/^(m..Length|pattern|format)$/.test(keyword)) vouch(term, dates)
  }
}
