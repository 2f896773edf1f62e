// What a term says about a property or an item of its values. The result may allow more than that member can hold, and
// never less.
import type { JsonObject } from '../../json/objects.js'
import { ARRAY, OBJECT, STRING, valueBit } from '../../json/types.js'
import { Assumptions } from '../../search/assumptions.js'
import { goalAt } from '../../search/builders/build-array.js'
import { PropertyGoals } from '../../search/builders/build-object.js'
import { sizeRange } from '../../search/builders/builder.js'
import type { Rule } from '../../search/compile/rule.js'
import type { Search } from '../../search/search.js'
import { ofKind, type Term, type TermOf } from '../../search/terms.js'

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

/** The keys of a value that belong to the member. */
export function keysOf({ name, names, range }: Member, value: unknown, search: Search): string[] {
  if (valueBit(value) !== (range ? ARRAY : OBJECT)) return []
  const keys = Object.keys(value as object)
  return range ? keys.slice(...range) : keys.filter((key) => (names ? search.fits(names, key) : key === name))
}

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
    if (known.has(term)) return known.get(term)!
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
      lists: ofKind(atoms, 'enum').flatMap(({ body, isNegated }) => (isNegated ? [] : [body.values])),
      unions: open.flatMap((branches) => (branches ? [search.matchingTags(assumptions, branches)] : []))
    }
    outlines.set(key, outline)
    return outline
  }

  /** What the atoms ask of the member. */
  private demands({ assumptions, goals, counts }: Outline, { name, names, range }: Member): Term[] {
    const { search } = this
    const { terms } = search
    if (range) {
      const end = Math.min(range[1], sizeRange(assumptions.atoms)[1])
      const edges = [range[0], ...counts.flatMap(({ body }) => [body.from, body.to])]
      const indexes = edges.filter((index) => range[0] <= index && index < end)
      return [terms.any(indexes.map((index) => terms.all(goalAt(counts, index))))]
    }
    if (!names) return goals.of(name!)
    const areCovered = (by: Term): boolean => !search.ask(terms.all([terms.type(STRING), names, by.not]), 10_000)
    const general = goals.general.map(({ body }) => body)
    const demands = general.filter((own) => areCovered(own.names)).map((own) => own.term)
    const together = demands.length === 0 && areCovered(terms.any(general.map((own) => own.names)))
    return together ? [terms.any(general.map((own) => own.term))] : demands
  }
}
