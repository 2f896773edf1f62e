// Says what a term allows for one property or item of its values:
//
//   { anyOf: [{ properties: { n: { maximum: 1 } } }, { properties: { n: { minimum: 5 } } }] }   at n:   n ≤ 1 OR n ≥ 5
//
// With that, a question about a deep place is a small one, and needs no whole value. The projection forgets how members
// depend on each other. So it may allow more than the member can hold, and never less: its "no value" is a proof.
import type { JsonObject } from '../../json/objects.js'
import { ARRAY, OBJECT, STRING, valueBit } from '../../json/types.js'
import { Assumptions } from '../../search/assumptions.js'
import { goalAt } from '../../search/builders/build-array.js'
import { PropertyGoals } from '../../search/builders/build-object.js'
import { sizeRange } from '../../search/builders/builder.js'
import type { Rule } from '../../search/compile/rule.js'
import type { Search } from '../../search/search.js'
import { listsIn, ofKind, type Term, type TermOf, type Terms } from '../../search/terms.js'

/** One property, the properties whose names fit a term, or some items. */
export type Member = Pick<Rule, 'name' | 'names' | 'range'>

/** What follows from a term for the objects, or for the arrays, that fit it. */
interface Outline {
  assumptions: Assumptions
  goals: PropertyGoals
  counts: TermOf<'count'>[]
  lists: unknown[][]
  unions: Term[][]
}

/** The values that have such a member, which fits the term. */
export function having({ name = '', names, range }: Member, term: Term, terms: Terms): Term {
  if (range) return terms.items(...range, term.not).not
  return names ? terms.properties(names, term.not).not : terms.has(name, term)
}

/** The keys of a value that belong to the member. */
export function keysOf({ name, names, range }: Member, value: unknown, search: Search): string[] {
  if (valueBit(value) !== (range ? ARRAY : OBJECT)) return []
  const keys = Object.keys(value as object)
  return range ? keys.slice(...range) : keys.filter((key) => (names ? search.fits(names, key) : key === name))
}

/** For proving that a pattern covers some names. Past them it is taken not to, and the projection allows more. */
const STEPS_TO_COVER = 10_000

export class Projector {
  private readonly outlines = new Map<string, Outline | undefined>()

  constructor(private readonly search: Search) {}

  /** Whether it is plain to see that the objects which fit `term` also fit `other`. */
  implies(term: Term, other: Term): boolean {
    return this.outline(term, OBJECT)?.assumptions.status(other) ?? false
  }

  project(term: Term, member: Member, known = new Map<Term, Term>()): Term {
    const { search } = this
    const { terms } = search
    search.steps.take()
    const earlier = known.get(term)
    if (earlier) return earlier
    const outline = this.outline(term, member.range ? ARRAY : OBJECT)
    if (!outline) return terms.false
    // A branch may lead back here.
    known.set(term, terms.true)
    const membersOf = (value: unknown): unknown[] =>
      keysOf(member, value, search).map((key) => (value as JsonObject)[key])
    const projected = terms.all([
      ...this.demands(outline, member),
      ...outline.lists.map((values) => terms.enum(values.flatMap(membersOf))),
      ...outline.unions.map((branches) => terms.any(branches.map((branch) => this.project(branch, member, known))))
    ])
    known.set(term, projected)
    return projected
  }

  private outline(term: Term, type: number): Outline | undefined {
    const { search, outlines } = this
    const key = `${term.id} ${type}`
    if (outlines.has(key)) return outlines.get(key)
    const assumptions = new Assumptions(type, search.terms, search.steps, true)
    if (!assumptions.assume(term)) return void outlines.set(key, undefined)
    const { atoms } = assumptions
    const open = assumptions.unions.map((union) => assumptions.openBranches(union))
    const outline = {
      assumptions,
      goals: new PropertyGoals(atoms, search),
      counts: ofKind(atoms, 'count'),
      lists: listsIn(atoms),
      unions: open.flatMap((branches) => (branches ? [search.matchingTags(assumptions, branches)] : []))
    }
    outlines.set(key, outline)
    return outline
  }

  /** What the atoms ask of the member. */
  private demands(outline: Outline, { name, names, range }: Member): Term[] {
    if (range) return [this.demandOnItems(outline, ...range)]
    if (names) return this.demandsOnNames(outline, names)
    return name === undefined ? [] : outline.goals.of(name)
  }

  private demandOnItems({ assumptions, counts }: Outline, from: number, to: number): Term {
    const { terms } = this.search
    const end = Math.min(to, sizeRange(assumptions.atoms).max)
    // The items between two edges all have the same goal.
    const edges = [from, ...counts.flatMap(({ body }) => [body.from, body.to])]
    const indexes = edges.filter((index) => from <= index && index < end)
    return terms.any(indexes.map((index) => terms.all(goalAt(counts, index))))
  }

  /** The demands of the patterns that cover all of the names. If they only do so together, one of them holds. */
  private demandsOnNames({ goals }: Outline, names: Term): Term[] {
    const { search } = this
    const { terms } = search
    const areCoveredBy = (cover: Term): boolean =>
      !search.ask(terms.all([terms.type(STRING), names, cover.not]), STEPS_TO_COVER)
    const patterns = goals.general.map(({ body }) => body)
    const demands = patterns.filter((pattern) => areCoveredBy(pattern.names)).map(({ term }) => term)
    const together = demands.length === 0 && areCoveredBy(terms.any(patterns.map((pattern) => pattern.names)))
    return together ? [terms.any(patterns.map(({ term }) => term))] : demands
  }
}

/** The member in a path. A `*` stands for any name. */
export const stepOf = ({ name, range }: Member): string | number => name ?? range?.[0] ?? '*'
