// Builds objects: the required properties, one for each "some property must…", and more if the size asks for it.
import { append } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { STRING } from '../../json/types.js'
import { isDoubt } from '../evaluate.js'
import { ofKind, type Term, type TermOf, type Terms } from '../terms.js'
import { sizeRange, type Build, type Builder } from './builder.js'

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
  const { terms } = builder
  const [min, max] = sizeRange(atoms)
  const goals = new PropertyGoals(atoms, builder)
  const demands = ofKind(atoms, 'properties').filter(({ isNegated }) => isNegated)
  const nameTerms = [...goals.general, ...demands].map(({ body }) => body.names)

  /** Names that no atom mentions: one for each way of fitting the terms about names, since those are all alike. */
  function* freshNames(wanted: Term, members: Members): Generator<string> {
    const used = union([[...goals.byName.keys()], [...members.keys()]])
    builder.steps.take(used.length)
    const goal = [terms.type(STRING), wanted, terms.enum(used).not]
    for (let name = builder.find(goal); name !== undefined; name = builder.find(goal)) {
      const verdicts = nameTerms.map((term) => builder.fits(term, name))
      if (typeof name === 'string') yield name
      if (verdicts.some(isDoubt) || !goal.every((term) => builder.fits(term, name) === true)) {
        return builder.giveUp('no property name was found for sure')
      }
      goal.push(terms.all(nameTerms.map((term, i) => (verdicts[i] ? term : term.not))).not)
    }
  }

  function* candidates(wanted: Term, members: Members): Generator<string> {
    for (const name of union([[...members.keys()], [...goals.byName.keys()]]))
      if (builder.fits(wanted, name)) yield name
    yield* freshNames(wanted, members)
  }

  const padded = (members: Members): Members | undefined => {
    const add = (name: string): boolean =>
      !members.has(name) && builder.find(goals.of(name)) !== undefined && !!members.set(name, goals.of(name))
    for (const name of goals.byName.keys()) if (members.size < min) add(name)
    for (let size = -1; members.size < min && members.size > size;) {
      size = members.size
      for (const name of freshNames(terms.true, members)) if (add(name)) break
    }
    return members.size >= min ? members : undefined
  }

  const meet = (index: number, members: Members): Members | undefined => {
    builder.steps.take(1 + members.size)
    if (members.size > max) return undefined
    if (index === demands.length) return padded(members)
    const { names, term } = demands[index].body
    for (const name of candidates(names, members)) {
      const goal = [...(members.get(name) ?? goals.of(name)), term.not]
      const met = builder.find(goal) !== undefined && meet(index + 1, new Map(members).set(name, goal))
      if (met) return met
    }
    return undefined
  }

  const required: Members = new Map()
  for (const { body, isNegated } of ofKind(atoms, 'property'))
    if (isNegated) required.set(body.name, goals.of(body.name))
  for (const goal of required.values()) if (builder.find(goal) === undefined) return undefined
  // A demand that fails on its own would otherwise be tried again for each way to meet the others.
  const isHopeless = ({ body }: TermOf<'properties'>): boolean => {
    for (const name of candidates(body.names, required)) {
      if (builder.find([...goals.of(name), body.term.not]) !== undefined) return false
    }
    return true
  }
  const members = min > max || (demands.length > 1 && demands.some(isHopeless)) ? undefined : meet(0, required)
  return members && Object.fromEntries(Array.from(members, ([name, goal]) => [name, builder.find(goal)]))
}
