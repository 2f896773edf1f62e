// Turns schemas into terms. A reference's target is compiled when the search first needs it.
import { where } from '../../core/errors.js'
import { readStrings } from '../../core/keyword-values.js'
import { enter, leave } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { ignoredSiblings } from '../../exact/expand/beside-ref.js'
import { isDate } from '../../json/dates.js'
import { isObject, isPlainObject } from '../../json/objects.js'
import { parseFragment, toPointer, type Step } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { typeBits } from '../../json/types.js'
import { splitUri } from '../../json/uri.js'
import { KEYWORDS } from '../../keywords/index.js'
import { entryOf } from '../../keywords/shared/entry.js'
import { isDataReference } from '../../keywords/shared/exact-resolvers.js'
import { FORMAT_LIMITS } from '../../keywords/strings.js'
import { REFINE } from '../../keywords/typebox.js'
import { checkPlain, malformed } from '../../messages/malformed.js'
import { Terms, type Term } from '../terms.js'
import { KEYWORD_RULES } from './keyword-rules.js'
import type { Place, Target } from './places.js'
import { vouch, type Compiled, type CompilerOptions, type Rule, type Site } from './rule.js'
import { unevaluatedTerm } from './unevaluated-term.js'

export class Compiler {
  readonly terms = new Terms()
  /** Whether some schema has keywords that its dialect ignores and Ajv applies. */
  hasAmbiguity = false
  private readonly compiled = new Map<Place, Map<object, Compiled | undefined>>()
  private readonly ids = new Map<unknown, number>()
  private path: Step[] = []
  /** `false` and `true` have the first two ids. */
  private count = 2

  constructor(private readonly mode: CompilerOptions) {}

  /** `path` is where the schema stands, for messages. */
  compileAt(schema: unknown, place: Place, path: Step[]): Compiled {
    const outer = this.path
    this.path = [...path]
    try {
      return this.compile(schema, place)
    } finally {
      this.path = outer
    }
  }

  private compile(schema: unknown, place: Place): Compiled {
    const { terms } = this
    if (typeof schema === 'boolean')
      return { id: Number(schema), schema, term: schema ? terms.true : terms.false, rules: [] }
    if (!isObject(schema)) return this.invalid(this.path.at(-2) as string, 'an object or a boolean as a schema', schema)
    if (!isPlainObject(schema)) checkPlain(schema, toPointer(this.path))

    let known = this.compiled.get(place)
    if (!known) this.compiled.set(place, (known = new Map()))
    if (known.get(schema)) return known.get(schema)!
    // In a dereferenced schema, an object that contains itself stands for a reference.
    const isCycle = known.has(schema)
    known.set(schema, undefined)
    let rules: Rule[]
    try {
      rules = isCycle
        ? [this.reference('$ref', { key: this.keyOf(schema, place), node: schema, place }, '')]
        : this.rulesOf(schema, place)
    } finally {
      if (!isCycle) known.delete(schema)
    }
    const term = terms.all(rules.map((rule) => rule.term))
    const compiled = { id: this.count++, schema, term, rules, unsent: place.unsent?.names }
    if (!isCycle) known.set(schema, compiled)
    return compiled
  }

  private keyOf(...objects: unknown[]): string {
    return objects.map((object) => this.ids.get(object) ?? this.ids.set(object, this.ids.size).get(object)).join('@')
  }

  private rulesOf(schema: SchemaObject, place: Place): Rule[] {
    const { terms } = this
    const { dialect } = place
    const site = this.siteOf(schema, place)
    const ignored = ignoredSiblings(schema, dialect)
    const rules: Rule[] = []
    const unevaluated: string[] = []

    for (const keyword of Object.keys(schema)) {
      const value = schema[keyword]
      const entry = entryOf(keyword, dialect)
      // An annotation gives at most a hint.
      if (!entry || value === undefined || (entry.role === 'annotation' && !this.mode.takesHints)) continue
      const isLacking = dialect.lacks.has(keyword)
      const isApplied =
        isLacking || ignored.includes(keyword)
          ? entry.role || entry.only
            ? terms.false
            : site.ajvReading()
          : terms.true
      if (isApplied === terms.false) continue

      let made: Term | Omit<Rule, 'keyword'>[] | undefined
      const isForInstance = (!entry.role && !entry.holds && isDataReference(value)) || FORMAT_LIMITS.includes(keyword)
      if (isLacking || isForInstance) made = this.opaque(keyword, site)
      else if (keyword === '$ref' || entry.anchor) {
        const [ref] = readStrings(keyword, [value], site)
        made = [this.reference(keyword, place.follow(keyword, ref), ref)]
      } else if (keyword.startsWith('unevaluated')) unevaluated.push(keyword)
      else made = KEYWORD_RULES[keyword]?.(value, keyword, site)

      for (const rule of (!made ? [] : Array.isArray(made) ? made : [{ term: made }]) as Rule[]) {
        rule.keyword = keyword
        if (isApplied !== terms.true) rule.term = terms.any([rule.term, isApplied.not])
        rules.push(rule)
      }
    }

    // No length, pattern or format is taken to rule out a Date that the schema lists beside it.
    const dates =
      schema.enum === undefined && schema.const === undefined ? [] : [schema.enum, schema.const].flat().filter(isDate)
    for (const { keyword, term } of dates.length > 0 ? rules : []) {
      if (/^(m..Length|pattern|format)$/.test(keyword)) vouch(term, dates)
    }

    if (schema[REFINE] !== undefined) rules.push({ keyword: REFINE, term: this.opaque(REFINE, site) })
    for (const keyword of unevaluated) rules.push(this.unevaluated(keyword, [...rules], site, place))
    return rules
  }

  private siteOf(schema: SchemaObject, place: Place): Site {
    const { path, terms, mode } = this
    return {
      schema,
      terms,
      mode,
      dialect: place.dialect,
      waived: place.unsent ? [...place.unsent.names, ...place.unsent.inBranches] : [],
      pointer: () => toPointer(path),
      invalid: (keyword, expected, value) => this.invalid(keyword, expected, value),
      compile: (child, keyword, name) => {
        enter(path, keyword, name)
        const compiled = this.compile(child, isObject(child) ? place.enter(child, keyword, name) : place)
        leave(path)
        return compiled
      },
      ajvReading: () => {
        this.hasAmbiguity = true
        return mode.isCautious ? terms.opaque('Ajv', 'validators differ on what the dialect ignores') : terms.false
      }
    }
  }

  private invalid(keyword: string | undefined, expected: string, value: unknown): never {
    return malformed(keyword, expected, value, toPointer(this.path))
  }

  /** For a keyword whose meaning only code, or another part of the instance, can tell. */
  private opaque(keyword: string, { schema, pointer }: Site): Term {
    const { terms } = this
    const isLimit = FORMAT_LIMITS.includes(keyword)
    if (isLimit && this.mode.formats === 'ignore') return terms.true
    // The keywords beside it may be part of its meaning, so only a copy of the whole schema surely agrees with it.
    const key = `${keyword} ${terms.keyOf([isLimit ? [schema.format, schema[keyword]] : schema, schema[REFINE] ?? 0])}`
    const types = typeBits(KEYWORDS.get(keyword)!.type)
    return terms.opaque(key, `"${keyword}" at ${where(pointer())} is opaque`, types)
  }

  private reference(keyword: string, { key, node, place, location }: Target, ref: string): Rule {
    const { terms } = this
    const when = terms.true
    if (node === undefined) {
      const reason = `the reference ${show(ref)} at ${where(toPointer(this.path))} resolves nowhere; the option "schemas" takes other documents`
      const term = terms.opaque(`$ref ${key}`, reason)
      // It may evaluate any property or item.
      const rules: Rule[] = [{ keyword, term: when, names: when, range: [0, Infinity] }]
      const inner = { id: this.count++, schema: true, term, rules }
      const evaluates = terms.opaque(`evaluates ${key}`, reason)
      return { keyword, term, inner: () => inner, when: evaluates }
    }
    const inner = (): Compiled => this.compileAt(node, place, [parseFragment(splitUri(ref)[1]), undefined])
    return { keyword, term: terms.lazy(`$ref ${key}`, () => inner().term, true), inner, when, location }
  }

  private unevaluated(keyword: string, rules: Rule[], site: Site, place: Place): Rule {
    const { terms } = this
    const inner = site.compile(site.schema[keyword], keyword)
    const key = `${keyword} ${this.keyOf(site.schema, place)}`
    const onNames = (names: Term): Term => unevaluatedTerm(keyword, rules, inner, names, terms, `${key} ${names.id}`)
    const term = onNames(terms.true)
    // For an `unevaluated*` further out, it evaluates everything.
    return keyword === 'unevaluatedItems'
      ? { keyword, term, range: [0, Infinity] }
      : { keyword, term, names: terms.true, onNames }
  }
}
