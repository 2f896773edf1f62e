// One counterexample shows one break, but a list needs them all:
//
//   provider: { properties: { id: { type: 'integer' } } }
//   consumer: { properties: { id: { type: 'string' } }, required: ['name'] }
//
// So this goes through the consumer, the shortest paths first, and yields each keyword that the provider may break: here
// `required` at the root, and then `type` at /id. It enters a property only if the provider can fail its schema, which
// leaves most of a large consumer unvisited. Inside a branch or a `then`, the site also has the condition under which
// that applies, so that to break a keyword there is to fail the whole consumer.
import { append, isObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { union } from '../../json/sets.js'
import { OBJECT } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { hasTag } from '../../search/compile/listed-tags.js'
import type { Compiled } from '../../search/compile/rule.js'
import { withEveryBranch } from '../../search/compile/schema-set.js'
import { hasAnyTag, MANY_BRANCHES } from '../../search/compile/union-terms.js'
import type { Search } from '../../search/search.js'
import type { Term, Terms } from '../../search/terms.js'
import { describeBranch, guardsOf } from './branches.js'
import { having, Projector, type Member } from './projection.js'
import { failing, writtenUnder, type Site, type Suspect, type Written } from './site.js'

/** Gives the values that are no break at a site, though they may fail its schemas. */
export type Tolerance = (site: Site, search: Search) => Term | undefined

/** Decides where the walk goes. */
export interface Guide {
  /** Whether the value at the site may fit the term. */
  admits(site: Site, term: Term): boolean
  /** Whether to go into a property or an item whose schemas the provider may fail. */
  enters(site: Site): boolean
  tolerance?: Tolerance
  /** The consumer's schemas that are taken to hold for their twins in the provider. */
  settled?: Set<Compiled>
}

/** What it costs to restate a question about a member as one about the value around it. */
const STEPS_PER_LEVEL = 4

/** One rule of the consumer, with the schema that has it. */
type Check = Pick<Suspect, 'written' | 'rule'>

/** The consumer's schemas for each property, which are entered together. */
type ByName = Map<string, Written[]>

/** A subschema that has no keyword to blame, so that the one which applies it is named. */
const isLeaf = ({ schema }: Compiled): boolean => typeof schema === 'boolean' || isFalse(schema)

/** The rule's subschema, if it has one with keywords to blame. */
function subschemaToEnter({ written, rule }: Check): Written | undefined {
  const compiled = rule.subschema?.()
  return compiled && !isLeaf(compiled) ? writtenUnder(written, rule, compiled) : undefined
}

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

  /** `provider` is what the `sources` allow. */
  *suspects(provider: Term, sources: Compiled[], consumer: Written): Generator<Suspect> {
    this.queue.push({
      schemas: [consumer],
      provider,
      sources: once(() => withEveryBranch(sources, this.search)),
      wrap: (term) => term
    })
    for (const site of this.queue) {
      if (site.outer && !this.guide.enters(site)) continue
      const tolerated = this.guide.tolerance?.(site, this.search)
      yield* this.visit(tolerated ? this.under(site, site.schemas, tolerated.not) : site, new Set())
    }
  }

  /** The rules of the site's schemas, and of all that those take in. `seen` has the schemas that are checked already. */
  private checksAt(site: Site, seen: Set<Compiled>): Check[] {
    const { terms } = this
    const checks: Check[] = []
    const pending = [...site.schemas].reverse()
    for (let written; (written = pending.pop());) {
      if (seen.has(written.compiled)) continue
      seen.add(written.compiled)
      const takenIn: Written[] = []
      for (const rule of written.compiled.rules) {
        if (rule.term === terms.true) continue
        const part = rule.when === terms.true && subschemaToEnter({ written, rule })
        if (!part) checks.push({ written, rule })
        else if (this.guide.admits(site, rule.term.not)) takenIn.push(part)
      }
      for (const part of takenIn.reverse()) pending.push(part)
    }
    this.search.steps.take(checks.length)
    return checks
  }

  private *visit(start: Site, seen: Set<Compiled>): Generator<Suspect> {
    const { terms, guide } = this
    const checks = this.checksAt(start, seen)

    // A value of the wrong type gets that one entry, so all else is asked of the right types only.
    let site = start
    for (const { written, rule } of checks) {
      if (rule.keyword !== 'type' || !guide.admits(site, rule.term.not)) continue
      yield { site, written, rule, goal: rule.term.not }
      site = this.under(site, [], terms.type(rule.term.may))
    }

    const byName: ByName = new Map()
    for (const check of checks) {
      const { keyword, term, name, names, range, when = terms.true, branches } = check.rule
      const suspect = { ...check, site, goal: term.not, name }
      const subschema = subschemaToEnter(check)
      if (subschema && name !== undefined) append(byName, name, subschema)
      else if (subschema && range) this.enqueue(site, [subschema], { range })
      else if (keyword === 'type' || !this.mayBreak(suspect)) continue
      else if (names) yield* this.visitNames(suspect, names, byName, checks)
      else if (branches) yield* this.visitUnion(suspect, seen)
      else if (subschema) yield* this.visit(this.under(site, [subschema], when), new Set(seen))
      else yield suspect
    }
    for (const [name, schemas] of byName) this.enqueue(site, schemas, { name })
  }

  private mayBreak({ site, goal, name }: Suspect): boolean {
    // Most required names are required by the provider too, and that takes no search to see.
    if (name !== undefined && this.projector.implies(site.provider, goal.not)) return false
    return this.guide.admits(site, goal)
  }

  /** The same value under a further condition. */
  private under(outer: Site, schemas: Written[], condition: Term, branch?: string): Site {
    const wrap = (term: Term): Term => this.terms.all([condition, term])
    return { schemas, provider: wrap(outer.provider), sources: outer.sources, outer, branch, wrap }
  }

  /** Adds the site of a property or of some items, if the provider may fail the schemas there. */
  private enqueue(outer: Site, schemas: Written[], member: Member): void {
    const wrap = (term: Term): Term => {
      this.search.steps.take(STEPS_PER_LEVEL)
      return having(member, term, this.terms)
    }
    const key = member.name ?? member.range?.[0]
    const sources = once(() =>
      withEveryBranch(key === undefined ? outer.sources().general() : outer.sources().at(key), this.search)
    )
    const site = { schemas, provider: this.projector.project(outer.provider, member), sources, outer, member, wrap }
    if (this.guide.admits(site, failing(site, this.terms))) this.queue.push(site)
  }

  /**
   * For a pattern, `additionalProperties` or `unevaluatedProperties`, which speak of all `names`. Each name that the
   * provider mentions is a case of its own, and all others are one.
   */
  private *visitNames(suspect: Suspect, names: Term, byName: ByName, checks: Check[]): Generator<Suspect> {
    const { terms, search } = this
    const { site, rule } = suspect
    const sources = site.sources()
    const all = union([sources.names(), ...sources.listed().filter(isObject).map(Object.keys)])
    const mentioned = all.filter((name) => search.fits(names, name) === true)
    const others = terms.all([names, terms.enum(mentioned).not])

    const subschema = subschemaToEnter(suspect)
    if (subschema) {
      for (const name of mentioned) append(byName, name, subschema)
      return this.enqueue(site, [subschema], { names: others })
    }
    // A union that fails evaluates nothing. That has its own entry, and is not repeated for each property.
    const unions = checks.flatMap((check) => (rule.onNames && check.rule.branches ? check.rule.term : []))
    const demandOn = rule.onNames ?? ((some: Term) => terms.properties(terms.all([names, some]), terms.false))
    for (const name of [...mentioned, undefined]) {
      const namesOfCase = name === undefined ? others : terms.enum([name])
      const goal = terms.all([demandOn(namesOfCase).not, ...unions])
      const onNames = (some: Term): Term => demandOn(terms.all([namesOfCase, some]))
      if (this.guide.admits(site, goal)) yield { ...suspect, goal, name, onNames }
    }
  }

  /** A value that is meant for a branch is blamed inside that. The union itself is blamed for the rest. */
  private *visitUnion(suspect: Suspect, seen: Set<Compiled>): Generator<Suspect> {
    const { terms, search, guide } = this
    const { site, written, rule } = suspect
    const { branches = [], choice } = rule
    const { guards, tag } = guardsOf(rule, terms)
    // Branches that both sides have cancel out here, and so cost nothing below.
    const failingTags = tag && this.projector.project(terms.all([site.provider, suspect.goal]), { name: tag.name })
    // Failing the branch that it is meant for may still leave a value another branch to fit.
    const hasOtherChances = !!choice || (!!tag && !tag.isExclusive)
    // The values that are blamed inside a branch. Among many branches, one list of tags says that more cheaply.
    const explained: Term[] = []
    const explainedTags: unknown[] = []
    for (const [i, branch] of branches.entries()) {
      if (guards[i] === terms.false || isLeaf(branch)) continue
      const tags = tag?.values[i].length && guards[i] === hasTag(tag, i, terms) ? tag.values[i] : undefined
      const isSettled = !!tags && !!choice?.tag?.isExclusive && !!guide.settled?.has(branch)
      if (tags && tag?.isExclusive && (isSettled || branches.length > MANY_BRANCHES)) explainedTags.push(...tags)
      else explained.push(terms.all([guards[i], branch.term.not]))
      if (isSettled || (failingTags && tags?.every((value) => !search.fits(failingTags, value)))) continue
      const condition = terms.all([guards[i], hasOtherChances ? suspect.goal : terms.true])
      const words = describeBranch(rule.keyword, branch, i, tag)
      const inBranch = this.under(site, [writtenUnder(written, rule, branch, i)], condition, words)
      if (guide.admits(inBranch, branch.term.not)) yield* this.visit(inBranch, new Set(seen))
    }
    if (tag && explainedTags.length > 0) explained.push(terms.has(tag.name, terms.enum(explainedTags)))
    yield* this.blameUnion({ ...suspect, goal: terms.all([suspect.goal, terms.any(explained).not]), tag })
  }

  /** With `lenient`, an object without a known tag breaks the `discriminator`. Any other value breaks the union. */
  private *blameUnion(suspect: Suspect): Generator<Suspect> {
    const { terms, guide } = this
    const { site, rule } = suspect
    let { goal } = suspect
    const tag = rule.choice?.tag
    if (tag) {
      const lacksTag = terms.all([terms.type(OBJECT), hasAnyTag(tag, terms).not])
      const atTag = { rule: { ...rule, keyword: 'discriminator' }, goal: terms.all([goal, lacksTag]), name: tag.name }
      if (guide.admits(site, atTag.goal)) yield { ...suspect, ...atTag }
      goal = terms.all([goal, lacksTag.not])
    }
    if (guide.admits(site, goal)) yield { ...suspect, goal }
  }
}
