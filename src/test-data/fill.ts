// Makes an example fuller: every optional property that can be there, and an item in every array.
import { has, isArray, isObject, set, shallowCopy, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { isContainer, OBJECT } from '../json/types.js'
import { goalAt } from '../search/builders/build-array.js'
import { PropertyGoals } from '../search/builders/build-object.js'
import { isSure } from '../search/found.js'
import type { Outcome } from '../search/questions.js'
import type { Search } from '../search/search.js'
import { MAX_STEPS } from '../search/steps.js'
import { ofKind, type Term } from '../search/terms.js'

/** Once an example holds this many values, it gets no more optional ones. */
export const MAX_VALUES = 1000

function countValues(value: unknown, limit: number): number {
  let count = 1
  for (const member of typeof value === 'object' && value !== null ? Object.values(value) : []) {
    if (count <= limit) count += countValues(member, limit - count)
  }
  return count
}

/** The array or object with these members, if it then fits the goal. */
export function withMembers(
  goal: Term,
  value: object,
  members: [string, unknown][],
  search: Search
): object | undefined {
  const extended = shallowCopy(value)
  for (const [key, member] of members) set(extended, key, member)
  const hasGap = isArray(extended) && Object.keys(extended).length < extended.length
  return !hasGap && search.fits(goal, extended) === true ? extended : undefined
}

/** Fills one level at a time, so that the limit cuts off the deepest values. Each step is checked against its goal. */
class Filler {
  private room: number
  private hasDeeper = false

  constructor(
    private readonly search: Search,
    /** The fullest example so far. */
    public example: unknown
  ) {
    this.room = MAX_VALUES - countValues(example, MAX_VALUES)
  }

  run(goal: Term): void {
    for (let depth = 0; this.room > 0 && (depth === 0 || this.hasDeeper); depth++) {
      this.hasDeeper = false
      this.example = this.fillAt(depth, goal, this.example, [])
    }
  }

  private fillAt(depth: number, goal: Term, value: unknown, ancestors: Term[]): unknown {
    // A recursive schema is filled once along each path.
    if (!isContainer(value) || ancestors.includes(goal) || this.room <= 0) return value
    const { terms } = this.search
    const atoms = this.search.termsFor(goal, value)
    const properties = new PropertyGoals(atoms, this.search)
    const goalOf = (key: string): Term =>
      terms.all(isArray(value) ? goalAt(ofKind(atoms, 'count'), Number(key)) : properties.of(key))

    const members = new Map<string, unknown>()
    if (depth > 0) {
      for (const [key, member] of Object.entries(value)) {
        const filled = this.fillAt(depth - 1, goalOf(key), member, [...ancestors, goal])
        if (filled !== member) members.set(key, filled)
      }
    } else {
      this.hasDeeper = true
      const positions = ofKind(atoms, 'count').flatMap(({ body }) => (body.to < Infinity ? body.from : []))
      const keys = isArray(value)
        ? union([[0], positions.sort((a, b) => a - b)]).map(String)
        : [...properties.byName.keys(), ...this.mapKeys(properties, value as JsonObject)]
      for (const key of keys.filter((own) => !has(value, own))) {
        const found = this.search.solve(goalOf(key))
        if (isSure(found) && this.takeRoom(found.value)) members.set(key, found.value)
        else if (isArray(value)) break
      }
    }
    return members.size > 0 ? this.extend(goal, value, members, depth === 0) : value
  }

  /** A new name for each kind of entry that the object, as a map, describes and does not have yet. */
  private mapKeys(properties: PropertyGoals, value: JsonObject): string[] {
    const { search } = this
    return properties.general.flatMap(({ body: { names, term } }) => {
      if (term === search.terms.false || Object.keys(value).some((key) => search.fits(names, key))) return []
      const found = search.solve(properties.newName(names, Object.keys(value), search.terms))
      return isSure(found) && typeof found.value === 'string' ? found.value : []
    })
  }

  private takeRoom(value: unknown, replaced = 0): boolean {
    const count = countValues(value, MAX_VALUES) - replaced
    if (count > this.room) return false
    this.room -= count
    return true
  }

  /** The value with as many of the members as the goal allows. */
  private extend(goal: Term, value: object, members: Map<string, unknown>, areNew: boolean): object {
    const whole = withMembers(goal, value, [...members], this.search)
    if (whole) return whole

    for (const [key, member] of members) {
      if (areNew && has(value, key)) continue
      const extended = withMembers(goal, value, [[key, member]], this.search)
      if (!extended && areNew) this.room += countValues(member, MAX_VALUES)
      value = extended ?? (areNew && isObject(value) ? this.rebuilt(goal, value, key) : value)
    }
    return value
  }

  /** A new property may need others beside it, or other values in those that are there. */
  private rebuilt(goal: Term, value: JsonObject, name: string): object {
    const { terms } = this.search
    const names = [...Object.keys(value), name].map((own) => terms.required(own))
    const found = this.search.solve(terms.all([goal, terms.type(OBJECT), ...names]))
    return isSure(found) && this.takeRoom(found.value, countValues(value, MAX_VALUES)) ? (found.value as object) : value
  }
}

export function filled({ search, goal, found }: Outcome): unknown {
  const filler = new Filler(search, found!.value)
  search.within(MAX_STEPS, () => filler.run(goal))
  return filler.example
}
