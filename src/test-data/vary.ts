// Makes a seeded example. It starts from the search's value and replaces its parts from the top down. Each replacement
// is checked against the goal, so a part that resists keeps the value that the search gave it.
import type { SchemaObject } from '../core/schema.js'
import { equal } from '../json/equal.js'
import { get, has, isArray, omit, pick, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { ARRAY, isContainer, isJson, OBJECT, valueBit } from '../json/types.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { Assumptions } from '../search/assumptions.js'
import { goalAt } from '../search/builders/build-array.js'
import { PropertyGoals } from '../search/builders/build-object.js'
import { sizeRange } from '../search/builders/builder.js'
import type { SchemaSet } from '../search/compile/schema-set.js'
import { samplesOf, type Compiled } from '../search/compile/rule.js'
import { BRANCH_TERMS, conjuncts } from '../search/compile/listed-tags.js'
import { isSure } from '../search/found.js'
import { answer, cautiously, copyOf, type Outcome, type Question } from '../search/questions.js'
import type { Search } from '../search/search.js'
import { MAX_STEPS } from '../search/steps.js'
import { ofKind, type Term } from '../search/terms.js'
import { Choices, valueFor } from './choices.js'
import { Dice, rotated } from './dice.js'
import { MAX_VALUES, withMembers } from './fill.js'
import { variedScalar } from './scalars.js'

/** An example has optional properties and spare items until it holds this many values. */
const MAX_SEEDED_VALUES = 300

/** An array or a map has up to this many members more than it needs. */
const MAX_SPARE = 3

/** Where a value stands. */
interface Slot {
  schemas: Compiled[]
  goal: Term
  /** The name of the property, which says something of what it holds. */
  name: string
  dice: Dice
  /** The value that is there already, if there is one. */
  current?: unknown
  /** The schemas of the values around it. */
  around: Compiled[]
  /** Whether it gets no members beyond those that it has. That ends a recursion. */
  isLean: boolean
}

/** One schema is compiled anew for each meeting that it is in. A base is compiled once more for itself as a variant. */
const isSame = (a: Compiled, b: Compiled): boolean =>
  a === b || (!!a.meeting && a.placed === b.placed && a.meeting.base() !== a.placed)

class Varier {
  private room: number
  private count = 0

  constructor(
    private readonly search: Search,
    private readonly fill: boolean
  ) {
    this.room = fill ? MAX_VALUES : MAX_SEEDED_VALUES
  }

  /** A value that fits the slot's goal, or nothing if none was found. */
  vary(slot: Slot): unknown {
    const { search, fill } = this
    const { goal, dice, current, around } = slot
    const fits = (value: unknown): boolean => value !== undefined && search.fits(goal, value) === true
    const start = fits(current) ? current : valueFor(goal, search)
    if (start === undefined || search.steps.left < MAX_STEPS / 4) return start

    const choices = new Choices(slot.schemas, goal, start, search)
    const repeats = (): number =>
      Math.max(0, ...choices.parts.schemas.map((own) => around.filter((other) => isSame(other, own)).length))
    let isLean = slot.isLean || this.room <= 0 || repeats() > 1
    if (!isLean || !isContainer(start)) choices.chooseBranches(dice)

    const listed = ofKind(conjuncts(choices.goal, BRANCH_TERMS), 'enum').find(({ isNegated }) => !isNegated)
    const members = listed?.body.values.filter((value) => search.fits(choices.goal, value) === true)
    if (members?.length) return dice.deal(members)
    const samples =
      dice.roll(5) > 0 ? [] : choices.parts.schemas.flatMap(({ schema }) => samplesOf(schema as SchemaObject))
    const usable = samples.filter((value) => isJson(value) && !(fill && isContainer(value)) && fits(value))
    if (usable.length > 0) return dice.pick(usable)

    if (!isLean) choices.chooseType(dice)
    if (!isContainer(choices.value)) return variedScalar(choices, slot.name, dice, search)
    isLean ||= repeats() > (fill ? 0 : 1)
    const within = { ...slot, around: [...around, ...choices.parts.schemas], isLean }
    return isArray(choices.value) ? this.varyArray(choices, within) : this.varyObject(choices, within)
  }

  /** How many members an array or a map gets beyond those that it needs. */
  private spare({ dice, isLean }: Slot): number {
    const counts = Array.from({ length: MAX_SPARE + 1 }, (_, count) => count)
    return isLean ? 0 : dice.deal(counts.slice(Number(this.fill)))
  }

  private atomsOf({ goal, value }: Choices): Term[] {
    const assumptions = new Assumptions(valueBit(value), this.search.terms, this.search.steps)
    assumptions.assume(goal)
    return assumptions.atoms
  }

  private varyArray(choices: Choices, slot: Slot): unknown[] {
    const { search } = this
    const { terms } = search
    const atoms = this.atomsOf(choices)
    const { min, max } = sizeRange(atoms)
    const tuple = Math.max(0, ...choices.parts.rules.map(({ range }) => range?.[1] ?? 0).filter(Number.isFinite))
    const spare = this.spare(slot)
    let length = Math.min(max, spare > 0 ? Math.max(min, tuple - 1) + spare : min)
    while (length > min && !choices.narrow(terms.all([terms.type(ARRAY), terms.minSize(ARRAY, length)]))) length--

    let items = choices.value as unknown[]
    const isUnique = ofKind(atoms, 'unique').some(({ isNegated }) => !isNegated)
    this.room -= items.length
    for (let i = 0; i < Math.min(items.length, MAX_SEEDED_VALUES); i++) {
      const schemas = choices.parts.at(i)
      const earlier = terms.enum(isUnique ? items.slice(0, i) : [])
      const goal = terms.all([...schemas.map(({ term }) => term), ...goalAt(ofKind(atoms, 'count'), i), earlier.not])
      const item = this.vary({ ...slot, schemas, goal, dice: slot.dice.at(i, items.length), current: items[i] })
      // Where items must differ, a later one that is equal takes the place of this one.
      const next = items.map((own, at) => (at === i ? item : isUnique && at > i && equal(own, item) ? items[i] : own))
      if (item !== undefined && search.fits(choices.goal, next) === true) items = next
    }
    return items
  }

  private varyObject(choices: Choices, slot: Slot): JsonObject {
    const { search } = this
    const { terms } = search
    // To stay out of the other branches, the search might otherwise give the value a property of theirs.
    if (choices.hasUnion) choices.narrow(terms.all([terms.type(OBJECT), choices.declaredOnly()]))
    const goals = new PropertyGoals(this.atomsOf(choices), search)
    const settled = new Set<string>()
    const pins: Term[] = [terms.type(OBJECT), choices.goal]
    let value = choices.value as JsonObject
    let { parts } = choices

    // The values of one round may meet conditions that declare more properties.
    for (let names = [...parts.names(), ...this.mapKeys(parts, goals, value, slot)]; ; names = parts.names()) {
      const open = union([names, Object.keys(value)]).filter((name) => !settled.has(name))
      const members = this.varyMembers(open, value, parts, goals, slot)
      for (const name of open) settled.add(name)
      value = this.withAll(choices.goal, value, members, pins)
      parts = choices.partsFor(value)
      if (open.length === 0 && parts.names().every((name) => settled.has(name))) break
    }

    // A condition that no longer holds may have left a property behind.
    const declared = parts.names()
    for (const name of Object.keys(value).filter((own) => !declared.includes(own) && parts.at(own).length === 0)) {
      if (search.fits(choices.goal, omit(value, [name])) === true) value = omit(value, [name])
    }
    return pick(value, union([declared, Object.keys(value)]))
  }

  /** Values for the names that the object has, and for some of the others. */
  private varyMembers(
    names: string[],
    value: JsonObject,
    parts: SchemaSet,
    goals: PropertyGoals,
    slot: Slot
  ): [string, unknown][] {
    const slots: Slot[] = []
    const declared = new Set(parts.names())
    // Where room runs out, each seed leaves out different properties.
    for (const name of rotated(names, slot.dice.roll(names.length || 1))) {
      const dice = slot.dice.at(name)
      const schemas = parts.at(name)
      const isOptional = !has(value, name)
      const isWanted = (): boolean => this.fill || !declared.has(name) || dice.deal([true, false])
      if (isOptional && (slot.isLean || this.room <= 0 || !isWanted())) continue
      const goal = this.search.terms.all([...schemas.map(({ term }) => term), ...goals.of(name)])
      slots.push({ ...slot, schemas, goal, name, dice, current: get(value, name) })
      this.room--
    }
    return slots
      .map((own): [string, unknown] => [own.name, this.vary(own)])
      .filter(([, member]) => member !== undefined)
  }

  /** New names for an object that is a map. */
  private mapKeys({ rules }: SchemaSet, goals: PropertyGoals, value: JsonObject, slot: Slot): string[] {
    const { search } = this
    const { terms } = search
    const kinds = rules.filter(
      ({ names, subschema }) => names && subschema?.().rules.length && !isFalse(subschema().schema)
    )
    const keys: string[] = []
    for (let count = kinds.length > 0 ? this.spare(slot) : 0; count > 0; count--) {
      const dice = slot.dice.at(count, MAX_SPARE)
      const { names } = dice.deal(kinds)
      const keyFor = (taken: string[]): unknown => {
        const goal = goals.newName(names!, taken, terms)
        return this.vary({ ...slot, schemas: [], goal, name: '', dice, current: undefined, isLean: true })
      }
      // Names seldom repeat, and the search has its answer ready for a goal that it has met.
      const taken = [...Object.keys(value), ...keys]
      const first = keyFor([])
      const key = taken.includes(first as string) ? keyFor(taken) : first
      if (typeof key === 'string') keys.push(key)
    }
    return keys
  }

  /** The object with as many of the members as can stand together. `pins` has what is settled, and gets them. */
  private withAll(goal: Term, value: JsonObject, members: [string, unknown][], pins: Term[]): JsonObject {
    const { search } = this
    const { terms } = search
    const pinOf = ([name, member]: [string, unknown]): Term => terms.has(name, terms.enum([member]))
    const whole = withMembers(goal, value, members, search)
    for (const member of whole ? [] : members) {
      // A member may need others beside it, or other values in those that are not settled.
      const next = withMembers(goal, value, [member], search) ?? valueFor(terms.all([...pins, pinOf(member)]), search)
      if (next) pins.push(pinOf(member))
      value = (next ?? value) as JsonObject
    }
    if (whole) pins.push(terms.lazy(`pins ${this.count++}`, () => terms.all(members.map(pinOf))))
    return (whole ?? value) as JsonObject
  }
}

function varied({ search, compiled, goal, found }: Outcome, seed: number, fill: boolean): unknown {
  const slot = {
    schemas: compiled,
    goal,
    name: '',
    dice: new Dice(seed),
    current: found!.value,
    around: [],
    isLean: false
  }
  const result = search.within(MAX_STEPS, () => {
    const value = new Varier(search, fill).vary(slot)
    return { value: search.fits(goal, value) === true ? copyOf(value, search) : found!.value }
  })
  return 'value' in result ? result.value : found!.value
}

/** Varying reads more of the schema than the search did, and may only then meet keywords that Ajv reads differently. */
export function seededExample(question: Question, outcome: Outcome, seed: number, fill: boolean): unknown {
  const vary = (own: Outcome): [unknown] | undefined => (isSure(own.found) ? [varied(own, seed, fill)] : undefined)
  const first = outcome.compiler.hasAmbiguity ? undefined : vary(outcome)
  return (cautiously(question, outcome, (own) => vary(answer(own))) ?? first ?? vary(outcome))![0]
}
