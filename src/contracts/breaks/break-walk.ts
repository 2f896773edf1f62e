// Goes through the consumer, the shortest paths first, and yields each keyword that the provider may break. The
// consumer is never edited: a site only adds the conditions under which breaking a keyword there fails the whole.
import type { SchemaObject } from '../../core/schema.js'
import { append, isObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { union } from '../../json/sets.js'
import { OBJECT } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { Parts } from '../../search/compile/parts.js'
import type { Compiled, Rule } from '../../search/compile/rule.js'
import { hasTag } from '../../search/compile/tags.js'
import { hasAnyTag, MANY_BRANCHES } from '../../search/compile/union-terms.js'
import type { Search } from '../../search/search.js'
import type { Term, Terms } from '../../search/terms.js'
import { describeBranch, guardsOf } from './branches.js'
import { Projector, type Member } from './projection.js'
import { failing, innerOf, type Site, type Suspect, type Written } from './site.js'

export type Excuses = (site: Site, search: Search) => Term | undefined

/** Decides where the walk goes. */
export interface Guide {
  /** Whether the value at the site may fit the term. */
  admits(site: Site, term: Term): boolean
  /** Whether to go into a property or an item whose schemas the provider may fail. */
  enters(site: Site): boolean
  /** The values that are no break at the site, though they may fail its schemas. */
  excuses?: Excuses
}

/** What it costs to restate a question about a member as one about the value around it. */
const STEPS_PER_LEVEL = 4

type Check = [written: Written, rule: Rule]

/** A subschema that has no keyword to blame, so that the one which applies it is named. */
const isLeaf = ({ schema }: Compiled): boolean => typeof schema === 'boolean' || isFalse(schema)

export class BreakWalk {
  private readonly projector: Projector
  private readonly terms: Terms
  private readonly queue: Site[] = []

  constructor(
    private readonly search: Search,
    private readonly guide: Guide
  ) {
    this.terms = search.terms
    this.projector = new Projector(search)
  }

  /** `provider` is what `source` allows. */
  *suspects(provider: Term, source: Compiled[], consumer: Compiled): Generator<Suspect> {
    const schemas = [{ compiled: consumer, path: '#' }]
    this.queue.push({ schemas, provider, sources: this.possibly(() => source), wrap: (term) => term })
    for (const site of this.queue) {
      if (site.outer && !this.guide.enters(site)) continue
      const excused = this.guide.excuses?.(site, this.search)
      yield* this.visit(excused ? this.under(site, site.schemas, excused.not) : site, new Set())
    }
  }

  private possibly(schemas: () => Compiled[]): () => Parts {
    return once(() => new Parts(schemas(), this.search, () => true))
  }

  /** The rules of the site's schemas, and of all that those take in. `seen` has the schemas that are checked already. */
  private checksAt(site: Site, seen: Set<Compiled>): Check[] {
    const { terms } = this
    const checks: Check[] = []
    const pending = [...site.schemas].reverse()
    for (let written; (written = pending.pop());) {
      if (seen.has(written.compiled)) continue
      seen.add(written.compiled)
      const inner: Written[] = []
      for (const rule of written.compiled.rules) {
        if (rule.term === terms.true) continue
        if (rule.when !== terms.true || isLeaf(rule.inner!())) checks.push([written, rule])
        else if (this.guide.admits(site, rule.term.not)) inner.push(innerOf(written, rule))
      }
      for (const own of inner.reverse()) pending.push(own)
    }
    this.search.steps.take(checks.length)
    return checks
  }

  private *visit(outer: Site, seen: Set<Compiled>): Generator<Suspect> {
    const { terms } = this
    const checks = this.checksAt(outer, seen)

    // A value of the wrong type gets that one entry, so all else is asked of the right types only.
    let site = outer
    for (const [written, rule] of checks) {
      if (rule.keyword !== 'type' || !this.guide.admits(site, rule.term.not)) continue
      yield { site, written, rule, goal: rule.term.not }
      site = this.under(site, [], terms.type(rule.term.may))
    }

    const byName = new Map<string, Written[]>()
    for (const [written, rule] of checks) {
      const { keyword, inner, name, names, range, when } = rule
      const suspect = { site, written, rule, goal: rule.term.not, name }
      const isEntered = inner && !isLeaf(inner())
      if (isEntered && name !== undefined) append(byName, name, innerOf(written, rule))
      else if (isEntered && range) this.enqueue(site, [innerOf(written, rule)], { range })
      else if (keyword === 'type' || (name !== undefined && this.projector.implies(site.provider, rule.term))) continue
      else if (!this.guide.admits(site, suspect.goal)) continue
      else if (names) yield* this.visitNames(suspect, byName, checks)
      else if (rule.branches) yield* this.visitUnion(suspect, seen)
      else if (isEntered) yield* this.visit(this.under(site, [innerOf(written, rule)], when!), new Set(seen))
      else yield suspect
    }
    for (const [name, schemas] of byName) this.enqueue(site, schemas, { name })
  }

  /** The same value under a further condition. */
  private under(outer: Site, schemas: Written[], condition: Term, branch?: string): Site {
    const wrap = (term: Term): Term => this.terms.all([condition, term])
    return { schemas, provider: wrap(outer.provider), sources: outer.sources, outer, branch, wrap }
  }

  private enqueue(outer: Site, schemas: Written[], member: Member): void {
    const { terms } = this
    const { name, names, range } = member
    const wrap = (term: Term): Term => {
      this.search.steps.take(STEPS_PER_LEVEL)
      if (range) return terms.items(...range, term.not).not
      return names ? terms.properties(names, term.not).not : terms.has(name!, term)
    }
    const sources = this.possibly(() => (names ? outer.sources().general() : outer.sources().at(name ?? range![0])))
    const site = { schemas, provider: this.projector.project(outer.provider, member), sources, outer, member, wrap }
    if (this.guide.admits(site, failing(site, terms))) this.queue.push(site)
  }

  /** Each name that the provider mentions is a case of its own, and all others are one. */
  private *visitNames(suspect: Suspect, byName: Map<string, Written[]>, checks: Check[]): Generator<Suspect> {
    const { terms, search } = this
    const { site, written, rule } = suspect
    const sources = site.sources()
    const all = union([sources.names(), ...sources.listed().filter(isObject).map(Object.keys)])
    const mentioned = all.filter((name) => search.fits(rule.names!, name) === true)
    const others = terms.all([rule.names!, terms.enum(mentioned).not])

    if (rule.inner && !isLeaf(rule.inner())) {
      const inner = innerOf(written, rule)
      for (const name of mentioned) append(byName, name, inner)
      return this.enqueue(site, [inner], { names: others })
    }
    // A union that fails evaluates nothing. That has its own entry, and is not repeated for each property.
    const unions = checks.flatMap(([, { branches, term }]) => (rule.onNames && branches ? term : []))
    const onNames = rule.onNames ?? ((names: Term) => terms.properties(terms.all([rule.names!, names]), terms.false))
    for (const name of [...mentioned, undefined]) {
      const own = name === undefined ? others : terms.enum([name])
      const goal = terms.all([onNames(own).not, ...unions])
      const among = (names: Term): Term => onNames(terms.all([own, names]))
      if (this.guide.admits(site, goal)) yield { ...suspect, goal, name, onNames: among }
    }
  }

  /** A value that is meant for a branch is blamed inside that. The union itself is blamed for the rest. */
  private *visitUnion(suspect: Suspect, seen: Set<Compiled>): Generator<Suspect> {
    const { terms, search } = this
    const { site, written, rule } = suspect
    const { branches = [], choice } = rule
    const { guards, tag } = guardsOf(rule, written.compiled.schema as SchemaObject, terms)
    // Branches that both sides have cancel out here, and so cost nothing below.
    const failingTags = tag && this.projector.project(terms.all([site.provider, suspect.goal]), { name: tag.name })
    // Failing the branch that it is meant for may still leave a value another branch to fit.
    const hasOtherChances = !!choice || (!!tag && !tag.isExclusive)
    const explained: Term[] = []
    const explainedTags: unknown[] = []
    for (const [i, branch] of branches.entries()) {
      if (guards[i] === terms.false || isLeaf(branch)) continue
      const tags = tag?.values[i].length && guards[i] === hasTag(tag, i, terms) ? tag.values[i] : undefined
      if (tags && tag?.isExclusive && branches.length > MANY_BRANCHES) explainedTags.push(...tags)
      else explained.push(terms.all([guards[i], branch.term.not]))
      if (failingTags && tags?.every((value) => !search.fits(failingTags, value))) continue
      const condition = terms.all([guards[i], hasOtherChances ? suspect.goal : terms.true])
      const inner = this.under(site, [innerOf(written, rule, i)], condition, describeBranch(rule, i, tag))
      if (this.guide.admits(inner, branch.term.not)) yield* this.visit(inner, new Set(seen))
    }
    if (tag && explainedTags.length > 0) explained.push(terms.has(tag.name, terms.enum(explainedTags)))
    let goal = terms.all([suspect.goal, terms.any(explained).not])

    if (choice?.tag) {
      const lacksTag = terms.all([terms.type(OBJECT), hasAnyTag(choice.tag, terms).not])
      const atTag = {
        rule: { ...rule, keyword: 'discriminator' },
        goal: terms.all([goal, lacksTag]),
        name: choice.tag.name
      }
      if (this.guide.admits(site, atTag.goal)) yield { ...suspect, ...atTag, tag }
      goal = terms.all([goal, lacksTag.not])
    }
    if (this.guide.admits(site, goal)) yield { ...suspect, goal, tag }
  }
}
