// With `lenient`, a property that some branch of a union declares must be declared by a branch that the value fits:
//
//   { anyOf: [{ properties: { card: { type: 'string' } } }, { properties: { iban: { type: 'string' } } }] }
//
// By the letter `{ card: 0 }` passes, since the second branch never heard of `card`. Here the names are grouped by the
// branches that declare them, and each group gives one demand: none of its names is there, or one of those branches
// fits. Where several branches declare a property, the names inside it are grouped in the same way, at any depth.
//
// Where the branches lead to different recursive schemas, the places below them have no end. Then the demand is put the
// other way round, which needs a place only when a value gets there: the value has no name that the branches which it
// fits do not declare. That is slow among many branches that overlap, so it is not the first choice.
import { append, getOrAdd, isObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { isConstraint } from '../../keywords/index.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { mapIn } from '../../conventions/parts.js'
import type { Meeting, MemberKey } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'

/** So many places below one union are looked at beforehand. Past that, each is looked at when a value gets there. */
const MAX_LEVELS = 64

/** What it costs to look at one name in one branch. */
const STEPS_PER_NAME = 4

/** A place in the value that several branches have a schema for. */
interface Level {
  key: string
  /** What each of those branches says there, by its index. */
  branches: Map<number, Meeting>
  /** What the schemas outside the union say there. Their names are no branch's own. */
  outside: Meeting
  /** The names that not all of the branches declare, by the indexes of those that do. */
  groups: Map<string, string[]>
  /** The places below, each with a function that asks a term of all the values there. */
  below: { next: Level; wrap(term: Term): Term }[]
  above: Level[]
  isExplored: boolean
}

export class DeclaredNames {
  private readonly levels = new Map<string, Level>()
  /** For each group of branches, the values that have none of its names. */
  private readonly lacking = new Map<string, Term>()
  private readonly top: Level
  /** Whether all the places below the union have been looked at. */
  private readonly isWhole: boolean

  constructor(
    branches: Meeting[],
    outside: Meeting,
    private readonly terms: Terms
  ) {
    this.top = this.levelOf(new Map(branches.entries()), outside)
    for (const level of this.levels.values()) if (this.levels.size <= MAX_LEVELS) this.explore(level)
    this.isWhole = this.levels.size <= MAX_LEVELS
    const holders = new Map<string, Level[]>()
    for (const level of this.isWhole ? this.levels.values() : [this.top])
      for (const group of level.groups.keys()) append(holders, group, level)
    for (const [group, levels] of holders)
      this.lacking.set(group, this.isWhole ? this.lackingAll(group, levels) : this.lackingHere(group, this.top))
  }

  /** What the union asks beyond that one of the `cases` fits. */
  demandOn(cases: Term[], areDisjoint: () => boolean): Term {
    const { terms } = this
    const demands = Array.from(this.lacking, ([group, lacking]) =>
      terms.any([lacking, ...group.split(',').map((index) => cases[Number(index)])])
    )
    for (const { next, wrap } of this.isWhole ? [] : this.top.below) {
      const key = `declared by ${wrap(terms.false).id} ${next.key} ${cases.map(({ id }) => id)}`
      const choosing = (fitting: number[], others: number[]): Term =>
        terms.lazy(`${key} ${fitting}`, () => {
          const more = fitting.length > 0 && areDisjoint() ? [] : others
          terms.steps.charge(more.length)
          const further = more.map((index, i) =>
            terms.all([cases[index], choosing([...fitting, index], more.slice(i + 1))])
          )
          return terms.any([wrap(this.declaredBy(fitting, next)), ...further])
        })
      demands.push(choosing([], [...next.branches.keys()]))
    }
    return terms.all(demands)
  }

  /** The values with a name that only this branch declares. */
  onlyIn(branch: number): Term {
    if (this.isWhole) return this.lacking.get(`${branch}`)?.not ?? this.terms.false
    return this.declaredBy(
      [...this.top.branches.keys()].filter((index) => index !== branch),
      this.top
    ).not
  }

  /** The values that have no name, here or below, which other branches declare and these do not. */
  private declaredBy(branches: number[], level: Level): Term {
    const { terms } = this
    const own = branches.filter((index) => level.branches.has(index))
    if (own.length === level.branches.size) return terms.true
    return terms.lazy(`declared by ${own} ${level.key}`, () => {
      this.explore(level)
      const isOthers = (group: string): boolean => !group.split(',').some((index) => own.includes(Number(index)))
      const here = [...level.groups.keys()].filter(isOthers).map((group) => this.lackingHere(group, level))
      return terms.all([...here, ...level.below.map(({ next, wrap }) => wrap(this.declaredBy(own, next)))])
    })
  }

  private lackingHere(group: string, level: Level): Term {
    return this.terms.all((level.groups.get(group) ?? []).map((name) => this.terms.has(name).not))
  }

  private levelOf(branches: Map<number, Meeting>, outside: Meeting): Level {
    const key = [outside.key(), ...Array.from(branches, ([index, meeting]) => `${index}: ${meeting.key()}`)].join(';')
    return getOrAdd(this.levels, key, () => ({
      key,
      branches,
      outside,
      groups: new Map(),
      below: [],
      above: [],
      isExplored: false
    }))
  }

  private explore(level: Level): void {
    const { terms } = this
    if (level.isExplored) return
    level.isExplored = true
    const ofType = (type: number): [number, Meeting][] =>
      [...level.branches].filter(([, meeting]) => meeting.types() & type)
    const objects = ofType(OBJECT)
    const declaring = declaringBranches(objects)
    const outside = declarationsOf(level.outside)
    for (const [name, branches] of declaring) {
      terms.steps.charge(STEPS_PER_NAME * branches.length)
      if (branches.length < objects.length && !outside.has(name))
        append(level.groups, branches.map(([index]) => index).join(), name)
      this.descend(level, branches, name, (term) => terms.property(name, term))
    }
    const maps = objects.filter(([, meeting]) => declarationsOf(meeting).isMap)
    const undeclared = terms.enum([...declaring.keys()]).not
    this.descend(level, maps, {}, (term) => terms.properties(undeclared, term))

    const arrays = ofType(ARRAY)
    const length = arrays.reduce((most, [, meeting]) => Math.max(most, meeting.declared().tupleLength), 0)
    for (let i = 0; i <= length; i++)
      this.descend(level, arrays, i, (term) => terms.items(i, i < length ? i + 1 : Infinity, term))
  }

  private descend(level: Level, branches: [number, Meeting][], key: MemberKey, wrap: (term: Term) => Term): void {
    if (branches.length < 2) return
    const members = new Map(branches.map(([index, meeting]) => [index, meeting.member(key)]))
    // Mostly they all refer to one definition there, or say nothing of members.
    const [first, ...others] = Array.from(members.values(), (meeting) => meeting.declarers())
    if (
      others.every(
        (parts) => parts.length === first.length && parts.every((part, i) => part.placed === first[i].placed)
      )
    )
      return
    for (const meeting of members.values()) this.terms.steps.charge(STEPS_PER_NAME * meeting.declarers().length)
    const next = this.levelOf(members, level.outside.member(key))
    level.below.push({ next, wrap })
    next.above.push(level)
  }

  /** The values that have none of a group's names. `holders` are the places where those are declared. */
  private lackingAll(group: string, holders: Level[]): Term {
    const { terms } = this
    const onTheWay = new Set(holders)
    for (const level of onTheWay) for (const outer of level.above) onTheWay.add(outer)
    const made = new Map<Level, Term>()
    const lackingAt = (level: Level): Term => {
      const known = made.get(level)
      if (known) return known
      // A way that leads back here gets a lazy term.
      made.set(
        level,
        terms.lazy(`lacking ${group} ${level.key}`, () => term)
      )
      const names = (level.groups.get(group) ?? []).map((name) => terms.has(name).not)
      const below = level.below.flatMap(({ next, wrap }) => (onTheWay.has(next) ? wrap(lackingAt(next)) : []))
      const term = terms.all([...names, ...below])
      made.set(level, term)
      return term
    }
    return lackingAt(this.top)
  }
}

interface Declarations {
  /** The names in `properties`, without those that are only there to be forbidden. */
  listed: Set<string>
  /** Whether `additionalProperties` describes all other names. */
  isMap: boolean
  /** Whether the schemas speak of the name in any way. */
  has(name: string): boolean
}

function declarationsOf(meeting: Meeting): Declarations {
  const parts = meeting.declarers()
  const properties = parts.flatMap((part) => Object.entries(mapIn(part, 'properties')))
  const listed = new Set(properties.flatMap(([name, schema]) => (isFalse(schema) ? [] : name)))
  const required = new Set([...meeting.parts().values()].flatMap(({ schema }) => schema.required))
  const describes = (schema: unknown): boolean =>
    isObject(schema) && !isFalse(schema) && Object.keys(schema).some(isConstraint)
  const isMap = parts.some(({ schema }) => describes(schema.additionalProperties))
  const fitsPattern = (name: string): boolean =>
    meeting.declared().patterns.some((pattern) => meeting.matches(pattern, name))
  return { listed, isMap, has: (name) => isMap || listed.has(name) || required.has(name) || fitsPattern(name) }
}

/** For each name that a branch lists in `properties`, all the branches that declare it. */
function declaringBranches(branches: [number, Meeting][]): Map<string, [number, Meeting][]> {
  const declarations = branches.map(([, meeting]) => declarationsOf(meeting))
  const names = union(declarations.map(({ listed }) => [...listed]))
  return new Map(names.map((name) => [name, branches.filter((_, i) => declarations[i].has(name))]))
}
