// Builds objects. The hard part is a negated `additionalProperties` or `patternProperties`, as in a counterexample to
//
//   { properties: { id }, additionalProperties: { type: 'string' } }
//
// It demands some property, of any name but `id`, that is no string. Such a demand is tried on the properties so far,
// on the names that atoms mention, and then on new names. Before that come the required properties, and after it as
// many more as `minProperties` asks for.
import { append } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { STRING } from '../../json/types.js'
import { isDoubt } from '../evaluate.js'
import { ofKind, type Term, type TermOf, type Terms } from '../terms.js'
import { sizeRange, type Build, type Builder, type SizeRange } from './builder.js'

/** What the atoms ask of each property, if it is there. */
export class PropertyGoals {
  /** The names that atoms mention, each with what those ask. */
  readonly byName = new Map<string, Term[]>()
  readonly general: TermOf<'properties'>[]

  constructor(
    atoms: Term[],
    private readonly builder: Pick<Builder, 'fits'>
  ) {
    this.general = ofKind(atoms, 'properties').filter(({ isNegated }) => !isNegated)
    for (const { body, isNegated } of ofKind(atoms, 'property'))
      append(this.byName, body.name, isNegated ? body.term.not : body.term)
  }

  of(name: string): Term[] {
    const applying = this.general.filter(({ body }) => this.builder.fits(body.names, name) === true)
    return [...(this.byName.get(name) ?? []), ...applying.map(({ body }) => body.term)]
  }

  /** The goal for a name that fits `names`, is not forbidden, and is neither mentioned nor `taken`. */
  newName(names: Term, taken: string[], terms: Terms): Term {
    const forbidden = this.general.filter(({ body }) => body.term === terms.false).map(({ body }) => body.names)
    return terms.all([
      terms.type(STRING),
      names,
      terms.any([terms.enum([...this.byName.keys(), ...taken]), ...forbidden]).not
    ])
  }
}

/** The properties so far, each with its goal. */
type Members = Map<string, Term[]>

export const buildObject: Build = (atoms, builder) => {
  const goals = new PropertyGoals(atoms, builder)
  const required: Members = new Map()
  for (const { body, isNegated } of ofKind(atoms, 'property'))
    if (isNegated) required.set(body.name, goals.of(body.name))
  // The search recurses here. Each further call on this path would lower the depth that fits on the stack.
  for (const goal of required.values()) if (builder.find(goal) === undefined) return undefined
  const further = new FurtherMembers(atoms, goals, builder)
  const members = further.isHopeless(required) ? undefined : further.meetDemands(0, required)
  return members && Object.fromEntries(Array.from(members, ([name, goal]) => [name, builder.find(goal)]))
}

/** Finds the properties that an object needs beyond the required ones. */
class FurtherMembers {
  private readonly size: SizeRange
  /** Each says that some property whose name fits `names` fails `term`. */
  private readonly demands: TermOf<'properties'>[]

  constructor(
    atoms: Term[],
    private readonly goals: PropertyGoals,
    private readonly builder: Builder
  ) {
    this.size = sizeRange(atoms)
    this.demands = ofKind(atoms, 'properties').filter(({ isNegated }) => isNegated)
  }

  /** A demand that fails on its own would otherwise be tried again for each way to meet the others. */
  isHopeless(required: Members): boolean {
    const { demands, size } = this
    return size.min > size.max || (demands.length > 1 && !demands.every((demand) => this.canMeet(demand, required)))
  }

  private canMeet({ body }: TermOf<'properties'>, members: Members): boolean {
    for (const name of this.namesThatFit(body.names, members))
      if (this.builder.find([...this.goals.of(name), body.term.not]) !== undefined) return true
    return false
  }

  /** The members, with what meets the demands from `index` on, and the least size. */
  meetDemands(index: number, members: Members): Members | undefined {
    const { builder, goals, demands } = this
    builder.steps.take(1 + members.size)
    if (members.size > this.size.max) return undefined
    if (index === demands.length) return this.padded(members)
    const { names, term } = demands[index].body
    for (const name of this.namesThatFit(names, members)) {
      const goal = [...(members.get(name) ?? goals.of(name)), term.not]
      const met = builder.find(goal) !== undefined && this.meetDemands(index + 1, new Map(members).set(name, goal))
      if (met) return met
    }
    return undefined
  }

  private padded(members: Members): Members | undefined {
    const { min } = this.size
    for (const name of this.goals.byName.keys()) if (members.size < min) this.tryToAdd(name, members)
    for (let before = -1; members.size < min && members.size > before;) {
      before = members.size
      for (const name of this.newNames(this.builder.terms.true, members)) if (this.tryToAdd(name, members)) break
    }
    return members.size >= min ? members : undefined
  }

  private tryToAdd(name: string, members: Members): boolean {
    if (members.has(name) || this.builder.find(this.goals.of(name)) === undefined) return false
    members.set(name, this.goals.of(name))
    return true
  }

  private *namesThatFit(wanted: Term, members: Members): Generator<string> {
    for (const name of union([[...members.keys()], [...this.goals.byName.keys()]]))
      if (this.builder.fits(wanted, name)) yield name
    yield* this.newNames(wanted, members)
  }

  /** Names that no atom mentions. Two that fit the same patterns are as good as each other, so it gives one of each kind. */
  private *newNames(wanted: Term, members: Members): Generator<string> {
    const { builder, goals } = this
    const { terms } = builder
    const patterns = [...goals.general, ...this.demands].map(({ body }) => body.names)
    const used = union([[...goals.byName.keys()], [...members.keys()]])
    builder.steps.take(used.length)
    const goal = [terms.type(STRING), wanted, terms.enum(used).not]
    for (let name = builder.find(goal); name !== undefined; name = builder.find(goal)) {
      const verdicts = patterns.map((term) => builder.fits(term, name))
      if (typeof name === 'string') yield name
      if (verdicts.some(isDoubt) || !goal.every((term) => builder.fits(term, name) === true)) {
        return builder.giveUp('no property name was found for sure')
      }
      goal.push(terms.all(patterns.map((term, i) => (verdicts[i] ? term : term.not))).not)
    }
  }
}
