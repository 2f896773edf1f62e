// With `lenient`, a property that some branch of a union declares must be declared by a branch that the value fits:
//
//   { anyOf: [{ properties: { card: { type: 'string' } } }, { properties: { iban: { type: 'string' } } }] }
//
// By the letter `{ card: 0 }` passes, since the second branch never heard of `card`. Here the names are grouped by the
// branches that declare them, and each group gives one demand: none of its names is there, or one of those branches
// fits. Where several branches declare a property, the names inside it are grouped in the same way, at any depth.
import { append, getOrAdd, isObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { isConstraint } from '../../keywords/index.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { mapIn } from '../../conventions/parts.js'
import type { Meeting, MemberKey } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'

/** So many places below one union are looked at. Past that, what depends on the union is unknown. */
const MAX_LEVELS = 2000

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
}

export class DeclaredNames {
  private readonly levels = new Map<string, Level>()
  /** For each group of branches, the values that have none of its names. */
  private readonly lacking = new Map<string, Term>()
  private readonly top: Level

  constructor(
    branches: Meeting[],
    outside: Meeting,
    private readonly terms: Terms
  ) {
    this.top = this.levelOf(new Map(branches.entries()), outside)
    for (const level of this.levels.values()) if (this.levels.size <= MAX_LEVELS) this.explore(level)
    const holders = new Map<string, Level[]>()
    for (const level of this.levels.values()) for (const group of level.groups.keys()) append(holders, group, level)
    for (const [group, levels] of holders) this.lacking.set(group, this.lackingAll(group, levels))
  }

  /** What the union asks beyond that one of the `cases` fits. */
  demandOn(cases: Term[]): Term {
    const { terms } = this
    const demands = Array.from(this.lacking, ([group, lacking]) =>
      terms.any([lacking, ...group.split(',').map((index) => cases[Number(index)])])
    )
    const reason = `the branches of a union share over ${MAX_LEVELS} places`
    if (this.levels.size > MAX_LEVELS)
      demands.push(terms.opaque(`${cases.map(({ id }) => id)} ${this.top.key}`, reason))
    return terms.all(demands)
  }

  /** The values with a name that only this branch declares. */
  onlyIn(branch: number): Term {
    return this.lacking.get(`${branch}`)?.not ?? this.terms.false
  }

  private levelOf(branches: Map<number, Meeting>, outside: Meeting): Level {
    const key = [outside.key(), ...Array.from(branches, ([index, meeting]) => `${index}: ${meeting.key()}`)].join(';')
    return getOrAdd(this.levels, key, () => ({ key, branches, outside, groups: new Map(), below: [], above: [] }))
  }

  private explore(level: Level): void {
    const { terms } = this
    const ofType = (type: number): [number, Meeting][] =>
      [...level.branches].filter(([, meeting]) => meeting.types() & type)
    const objects = ofType(OBJECT)
    const declaring = declaringBranches(objects)
    const outside = declarationsOf(level.outside)
    for (const [name, branches] of declaring) {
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
