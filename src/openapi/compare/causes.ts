// What breaks, as the texts from which a fingerprint is made. An id only names the keyword:
//
//   enum: [a, b, c] → [a, b]        loses c
//   enum: [a, b, c] → [a, d]        the same id, but loses b and c. The harmless d counts for nothing.
//
// Users store fingerprints, so the texts for a break may never change. None depends on an order, a description or a message.
import type { BreakData } from '../../contracts/breaks/entries.js'
import type { Suspect, Written } from '../../contracts/breaks/site.js'
import { tagsAt } from '../../contracts/breaks/words.js'
import type { Applied } from '../../contracts/pairs/applied.js'
import type { PairProblem } from '../../contracts/pairs/pair.js'
import { comparePair, pathTo, type Difference } from '../../contracts/pairs/rule-reader.js'
import { canonical, digest } from '../../json/digest.js'
import { has } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { isWithin } from '../../json/pointer.js'
import { ARRAY, BOOLEAN, FRACTION, INTEGER, NULL, OBJECT, STRING } from '../../json/types.js'
import { BOUNDS } from '../../keywords/facts.js'
import { isApplicator, type Compiled } from '../../search/compile/rule.js'
import { withEveryBranch, type SchemaSet } from '../../search/compile/schema-set.js'
import type { Sameness } from '../../search/context/sameness.js'
import type { Search } from '../../search/search.js'
import { STEPS_PER_PLACE } from '../../search/steps.js'
import { listsIn, type Term } from '../../search/terms.js'
import { Essences } from './essences.js'

const TYPES = {
  null: NULL,
  boolean: BOOLEAN,
  integer: INTEGER,
  fraction: FRACTION,
  string: STRING,
  array: ARRAY,
  object: OBJECT
}

/** The keywords that say one thing together. */
const familyOf = (keyword: string): string[] =>
  [...BOUNDS, ['contains', 'minContains', 'maxContains']].find((family) => family.includes(keyword)) ?? [keyword]

export interface Cause {
  texts: string[]
  /** Where the keyword belongs to a shared schema: the pointers into the pair's value at which it is broken. */
  paths: string[]
}

export class Causes {
  private readonly search: Search
  private readonly essences = new Essences(true)

  private readonly differences = once(() => {
    const places: Difference[] = []
    comparePair(this.problem, this.sameness, (place) => places.push(place) > 0 && !this.isUnpaired(place))
    return places
  })

  constructor(
    private readonly problem: PairProblem,
    private readonly sameness: Sameness
  ) {
    this.search = problem.search
  }

  of({ suspect, repeats }: BreakData): Cause {
    if (!suspect) return { texts: this.differences().flatMap((place) => this.lossesAt(place)), paths: [] }
    const { rule, written } = suspect
    const texts = (repeats ?? [suspect]).flatMap((one) => [...this.ofSuspect(one), ...this.conditionsOf(one.written)])
    const isShared = !isWithin(written.path, this.problem.pair.consumer.path)
    if (!isShared && !rule.branches) return { texts, paths: [] }

    const isSame = ({ holder, rule: { keyword } }: Applied): boolean =>
      holder.path === written.path && keyword === rule.keyword
    const places = this.differences().filter(
      (place) => place.sides[1].rules().some(isSame) && isDeclared(place) && this.allows(this.sent(place), suspect.goal)
    )
    // A union is blamed as a whole, but what breaks is a branch that has no counterpart, or a keyword in one that has.
    const isInside = ({ outer, branch }: Difference): boolean =>
      !!outer && ((!!branch && places.includes(outer)) || isInside(outer))
    const failsUnion = (place: Difference): boolean =>
      places.includes(place.outer as Difference)
        ? this.allows(this.sent(place), suspect.goal)
        : failsUnion(place.outer as Difference)
    const inside =
      rule.branches && suspect.name === undefined && texts.some((text) => has(TYPES, text))
        ? this.differences().filter(isInside).filter(failsUnion)
        : []
    const paths = isShared ? [...new Set(places.map(pathTo))] : []
    return { texts: [...texts, ...inside.flatMap((place) => this.lossesAt(place)), ...paths], paths }
  }

  /** Branches pair off in their order as a last resort. Two that have nothing in common are no counterparts. */
  private isUnpaired(place: Difference): boolean {
    const [ours, theirs] = place.sides
    if (!place.branch) return false
    if (ours.schemas.length === 0 || theirs.schemas.length === 0) return true
    const names = isWhole(place) ? [] : [...ours.properties().keys()]
    const sharesName = names.length === 0 || names.some((name) => theirs.properties().has(name))
    return !sharesName || !this.allows(this.sent(place), ...theirs.compiled.map(({ term }) => term))
  }

  private allows(...terms: Term[]): boolean {
    return this.search.ask(this.search.terms.all(terms), STEPS_PER_PLACE) !== undefined
  }

  private sent({ sides }: Difference): Term {
    return this.search.terms.all(sides[0].compiled.map(({ term }) => term))
  }

  private ofSuspect(suspect: Suspect): string[] {
    const { site, rule, written, goal, tag, name } = suspect
    const lost = this.lost({ rule, holder: written }, site.sources(), site.provider, goal, name)
    const tagName = rule.ownTags ? name : tag?.name
    return tagName === undefined
      ? lost
      : [...lost, ...tagsAt(suspect, tagName, this.search).unknown.map((value) => `tag ${canonical(value)}`)]
  }

  /** Under `then` or `else`, a wider condition breaks more. */
  private conditionsOf({ path, outer }: Written): string[] {
    if (!outer) return []
    const isUnder = /^\/(then|else)$/.test(path.slice(outer.path.length))
    return [...(isUnder ? this.essences.demandsOf(outer.compiled.placed, ['if']) : []), ...this.conditionsOf(outer)]
  }

  /** What the sender may send at the place, and the receiver's own keywords there refuse. */
  private lossesAt(place: Difference): string[] {
    const [ours, theirs] = place.sides
    if (!isDeclared(place)) return []
    if (this.isUnpaired(place))
      return (isWhole(place) ? [] : ours.compiled).map(
        (branch) => `${pathTo(place)} ${new Essences(false).of(branch.placed)}`
      )
    const sent = this.sent(place)
    const sources = once(() => withEveryBranch(ours.compiled, this.search))
    return theirs.rules().flatMap((applied) => {
      const { rule } = applied
      const isFurtherIn = rule.branches || (isApplicator(rule) && rule.subschema().rules.length > 0)
      if (isFurtherIn || !this.allows(sent, rule.term.not)) return []
      return `${pathTo(place)} ${rule.keyword} ${rule.name} ${digest(this.lost(applied, sources(), sent, rule.term.not, rule.name))}`
    })
  }

  /** The listed values that are lost. If there are others too: their types, and what both sides say under the keyword. */
  private lost({ rule, holder }: Applied, sources: SchemaSet, sent: Term, goal: Term, name?: string): string[] {
    const { search } = this
    const { terms } = search
    const { keyword } = rule
    if (name !== undefined && !rule.branches && !keyword.startsWith('dependen'))
      return [`declared ${sources.at(name).length > 0}`]
    const listed = sources.listed()
    const failing = terms.all([sent, goal])
    const values = listed.filter((value) => search.fits(failing, value) === true).map((value) => canonical(value))
    const types: string[] = Object.entries(TYPES).flatMap(([type, bit]) =>
      failing.may & bit && this.allows(failing, terms.type(bit), terms.enum(listed).not) ? type : []
    )
    if (types.length === 0 || keyword === 'type' || rule.branches) return [...values, ...types]
    if (keyword === 'enum' || keyword === 'const') {
      const left = listsIn([rule.term])
        .flat()
        .filter((value) => search.fits(sent, value) !== false)
      return [...values, ...types, ...left.map((value) => `but ${canonical(value)}`)]
    }
    if (rule.range) types.push(`from item ${rule.range[0]}`)
    const family = familyOf(keyword)
    const demands = ({ placed }: Compiled): string[] => this.essences.demandsOf(placed, family)
    return [
      ...values,
      ...types,
      ...sources.schemas.flatMap(demands),
      ...demands(holder.compiled).map((text) => `to ${text}`)
    ]
  }
}

/** A sender without a union is the counterpart of each of the receiver's branches. */
const isWhole = ({ sides, outer }: Difference): boolean => sides[0] === outer?.sides[0]

/** A property or a branch that the sender does not have is taken not to be sent. */
const isDeclared = ({ sides, key }: Difference): boolean => sides[0].schemas.length > 0 || !!key?.range
