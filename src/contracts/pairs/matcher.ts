// Goes through the two sides of one pair in step, rule by rule, up to their references:
//
//   provider: { required: ['id'], properties: { id: string, by: { anyOf: [string, User] } } }
//   consumer: { required: ['id'], properties: { id: string, by: { anyOf: [string, OldUser] } } }
//
// Here each rule has its twin, apart from User and OldUser. Those become a pair that this one links to, and `by` is taken
// to hold. What has no twin is left to the search, and makes the pair an edited one.
import { MAX_DEPTH } from '../../core/limits.js'
import { append } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { ALL_TYPES, ARRAY, OBJECT } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { isApplicator, type Compiled, type Rule } from '../../search/compile/rule.js'
import { SchemaSet } from '../../search/compile/schema-set.js'
import { Sameness } from '../../search/context/sameness.js'
import type { Question, Session } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import { Terms, type Term } from '../../search/terms.js'
import { describeBranch, guardsOf } from '../breaks/branches.js'
import { writtenUnder, type Written } from '../breaks/site.js'
import { isAboutMembers } from '../breaks/undeclared.js'
import { compiledOf, rulesOf, schemasAt, subschemaOf, withParts, type Applied } from './applied.js'
import { branchTwins, isMonotone } from './branch-twins.js'
import { Cuts } from './cuts.js'
import { KeptBranches } from './kept-branches.js'
import { positionKey, schemaWith, type Pair, type Position, type Progress, type WayStep } from './pair.js'
import { sideOf, type Side } from './side.js'

/** A union within so many others, for one value, is left to the search. */
const MAX_AROUND = 8

export class Matcher {
  private readonly terms: Terms
  private readonly branches: KeptBranches
  readonly cuts: Cuts

  constructor(
    private readonly question: Question,
    private readonly session: Session,
    private readonly sameness: Sameness,
    private readonly pairAt: (position: Position) => Pair
  ) {
    this.terms = session.search.terms
    this.branches = new KeptBranches(question, session.search, sameness)
    this.cuts = new Cuts(this.terms)
  }

  matchPair(pair: Pair): void {
    const matches = this.session.search.within(MAX_STEPS, () =>
      this.matchRules(pair.position, { pair, way: [], inBranch: false })
    )
    pair.isEdited = matches !== true
    // Only an edited pair is examined, and a large API has thousands of others.
    if (!pair.isEdited) for (const kept of [pair.axioms, pair.matched, pair.settled]) kept.clear()
  }

  /** Whether the position holds if the linked pairs do. If so, the pair takes it to. */
  private match(position: Position, progress: Progress, isBranch = false): boolean {
    const { providers, consumers } = position
    const { pair, way } = progress
    const [ours, theirs] = [compiledOf(providers), compiledOf(consumers)]
    const isAlike = (own: Compiled, i: number): boolean =>
      this.sameness.areAlike(own.placed, theirs[i].placed) &&
      (own.term === theirs[i].term || (ours.length === 1 && [own, theirs[i]].every(isAlone)))
    if (ours.length !== theirs.length || !ours.every(isAlike)) {
      if (this.cuts.isCut(position, progress, isBranch)) {
        const targets = this.cuts.unwrapped(position)
        // With no type in common there is nothing further in to compare, and a union around it is to blame as a whole.
        const [sent, taken] = [targets.providers, targets.consumers].map((side) => positionTerm(side, this.terms).may)
        if (sent && taken && !(sent & taken)) return false
        const link = { from: pair, to: this.pairAt(targets), way }
        pair.links.push(link)
        link.to.parents.push(link)
      } else if (way.length > MAX_DEPTH || !this.matchRules(position, progress)) return false
    }
    assume(
      pair,
      ours.map(({ term }) => term),
      theirs.map(({ term }) => term)
    )
    pair.matched.add(positionKey(ours, theirs))
    for (const schema of [...ours, ...theirs]) pair.settled.add(schema)
    return true
  }

  /** It goes on after a difference, so that the search can leave out all that does match. */
  private matchRules(position: Position, progress: Progress): boolean {
    const { terms } = this
    const { search } = this.session
    const [ours, theirs] = [position.providers, position.consumers].map((schemas) =>
      sideOf(schemas, terms, this.sameness !== this.question.catalog.sameness)
    )
    search.steps.take(ours.all.length)
    const wider =
      position.providers.length === 1 &&
      theirs.choices.find(({ rule }) => this.branches.takesWhole(rule, position.providers[0].compiled))
    if (wider) assume(progress.pair, [positionTerm(position.providers, terms)], [wider.rule.term])
    const isMet = (fact: unknown): boolean => fact === 'null' || ours.facts.has(fact)
    if (wider && theirs.choices.length + theirs.members.size === 1 && [...theirs.facts].every(isMet)) return true
    let matches =
      ours.members.size === theirs.members.size &&
      ours.choices.length === theirs.choices.length &&
      ours.facts.size === theirs.facts.size &&
      [...theirs.facts].every((fact) => ours.facts.has(fact))

    const types = [...ours.all, ...theirs.all].reduce((bits, { rule }) => bits & rule.term.may, ALL_TYPES)
    const around = once(() => new SchemaSet(position.around, search))
    const inBranches = once(() =>
      rulesOf(
        withParts([...position.providers, ...position.around.map((compiled) => ({ compiled, path: '' }))], terms, true)
      )
    )
    for (const [key, { member, schemas: consumers }] of theirs.members) {
      const providers = ours.members.get(key)?.schemas
      if (!providers) {
        matches = false
        continue
      }
      const index = member.name ?? member.range?.[0]
      const outside = position.around.length === 0 ? [] : index === undefined ? around().general() : around().at(index)
      // With `undeclared`, what is sent there also depends on the branches that speak of the member.
      const isShared =
        this.question.narrow &&
        (ours.choices.length > 0 || position.around.length > 0) &&
        schemasAt(inBranches(), member, search).filter(({ compiled }) => !isFalse(compiled.schema)).length >
          providers.length + outside.length
      if (ours.facts.has(`unsent ${member.name}`) || !(types & (member.range ? ARRAY : OBJECT))) {
        matches &&=
          ours.facts.has(`unsent ${member.name}`) ||
          ours.all.some(({ rule }) => !(rule.term.may & (member.range ? ARRAY : OBJECT)))
      } else if (isShared) matches &&= positionTerm(providers, terms) === positionTerm(consumers, terms)
      else
        matches =
          this.match({ providers, consumers, around: outside }, { ...progress, way: [...progress.way, { member }] }) &&
          matches
    }

    const twins = new Set(ours.choices)
    for (const choice of theirs.choices) {
      const twin = [...twins].find(({ rule }) =>
        choice.rule.branches ? rule.branches : rule.when === choice.rule.when
      )
      if (twin) twins.delete(twin)
      matches = !!twin && this.matchChoice([twin, choice], ours, position, progress) && matches
    }
    return matches
  }

  private matchChoice([ours, theirs]: Applied[], side: Side, position: Position, progress: Progress): boolean {
    const { terms } = this
    const others = side.all
      .map(({ rule }) => rule)
      .filter((rule) => rule !== ours.rule && (isAboutMembers(rule) || rule.keyword === 'required'))
    const beside = others.length > 0 ? [this.besideOf(ours.rule, others, ours.holder.compiled)] : []
    const around = [...position.around, ...beside]
    // A union that leads back to itself for the same value would make new pairs without end.
    if (around.length > MAX_AROUND || beside.some((own) => position.around.includes(own))) return false
    // A provider that has only dropped branches sends less.
    const { branches: fewer = [], choice } = ours.rule
    const isFewer = fewer.length > 0 && fewer.length < (theirs.rule.branches?.length ?? 0) && !choice?.tag
    if (isFewer && fewer.every((branch) => this.branches.takesWhole(theirs.rule, branch))) {
      assume(progress.pair, [ours.rule.term], [theirs.rule.term])
      return true
    }
    const inside = (step: WayStep): Progress => ({ ...progress, way: [...progress.way, step], inBranch: true })
    // With `undeclared`, another choice may add properties that no pair for a branch would know of.
    const isAlone =
      !this.question.narrow || side.choices.filter(({ rule }) => rule.branches || rule.keyword !== 'if').length === 1
    if (!ours.rule.branches || !theirs.rule.branches) {
      const [providers, consumers] = [ours, theirs].map(({ rule, holder }) =>
        isApplicator(rule) ? [subschemaOf(rule, holder)] : []
      )
      if (!isAlone || theirs.rule.keyword === 'if') return ours.rule.term === theirs.rule.term
      return this.match(
        { providers, consumers, around },
        inside({ conditions: [theirs.rule.when ?? terms.true] }),
        true
      )
    }
    if (!isAlone || ![ours, theirs].every(({ rule }) => isMonotone(rule, this.question, terms)))
      return ours.rule.term === theirs.rule.term

    const [ourTag, theirTag] = [ours, theirs].map(({ rule }) => rule.choice?.tag)
    const twins = branchTwins(ours.rule, theirs.rule)
    const guards = once(() => guardsOf(theirs.rule, terms))
    const holders = [position.providers, position.consumers]
    const results = ours.rule.branches.map((branch, i) => {
      const j = twins[i]
      const twin = j !== undefined && theirs.rule.branches?.[j]
      if (j === undefined || !twin) return false
      const own = ours.rule.choice?.cases[i] ?? branch.term
      const words = (): string => describeBranch(theirs.rule.keyword, twin, j, guards().tag)
      const step = { conditions: [own, theirs.rule.term.not], branch: words, holders }
      const providers = [writtenUnder(ours.holder, ours.rule, branch, i)]
      const consumers = [writtenUnder(theirs.holder, theirs.rule, twin, j)]
      const isPickedAlike =
        !ourTag || !theirTag
          ? ourTag === theirTag
          : ourTag.name === theirTag.name &&
            (ourTag.fallback === i) === (theirTag.fallback === j) &&
            (twins.length === theirs.rule.branches?.length || (ourTag.values[i].length > 0 && ourTag.fallback !== i))
      const holds = this.match({ providers, consumers, around }, inside(step), true) && isPickedAlike
      // A provider that sends only what it declares cannot run into the names of the consumer's other branches.
      if (holds && this.question.narrow) assume(progress.pair, [own], [theirs.rule.term])
      return holds
    })
    const matches = results.every(Boolean) && (!!this.question.narrow || results.length === theirs.rule.branches.length)
    if (matches) assume(progress.pair, [ours.rule.term], [theirs.rule.term])
    return matches
  }

  private readonly besides = new Map<Rule, Compiled>()

  /** What stands beside a choice, as one schema. */
  private besideOf(choice: Rule, rules: Rule[], holder: Compiled): Compiled {
    const known = this.besides.get(choice)
    if (known?.rules.length === rules.length && known.rules.every((rule, i) => rule === rules[i])) return known
    const beside = schemaWith(rules, holder, this.session)
    this.besides.set(choice, beside)
    return beside
  }
}

const isAlone = ({ meeting, placed }: Compiled): boolean => !meeting || meeting.isAlone(placed)

const positionTerm = (schemas: Written[], terms: Terms): Term => terms.all(schemas.map(({ compiled }) => compiled.term))

function assume({ axioms }: Pair, premises: Term[], conclusions: Term[]): void {
  if (conclusions.every((term) => premises.includes(term))) return
  for (const premise of premises) append(axioms, premise, { premises, conclusions })
}
