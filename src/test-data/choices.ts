// The choices for one value of a seeded example. Each narrows its goal, and is made only if the search still finds a value.
import { ALL_TYPES, ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING } from '../json/types.js'
import { hasTag } from '../search/compile/listed-tags.js'
import { isBranch, type Compiled, type Rule } from '../search/compile/rule.js'
import { SchemaSet } from '../search/compile/schema-set.js'
import { isSure } from '../search/found.js'
import type { Search } from '../search/search.js'
import { STEPS_PER_QUESTION } from '../search/steps.js'
import { ofKind, type Term } from '../search/terms.js'
import { rotated, type Dice } from './dice.js'

export class Choices {
  /** The value's schemas, with the branches that were chosen. */
  parts: SchemaSet
  hasUnion = false

  constructor(
    private schemas: Compiled[],
    public goal: Term,
    /** The search's value for the goal. */
    public value: unknown,
    private readonly search: Search
  ) {
    this.parts = new SchemaSet(schemas, search)
  }

  /** Takes the further demand on, if some value meets it. */
  narrow(demand: Term): boolean {
    const { search } = this
    const goal = search.terms.all([this.goal, demand])
    const value = search.fits(demand, this.value) === true ? this.value : valueFor(goal, search)
    if (value !== undefined) [this.goal, this.value] = [goal, value]
    return value !== undefined
  }

  /** Chooses a branch of each union, and perhaps one conditional that is to apply. */
  chooseBranches(dice: Dice): void {
    const decided = new Set<Rule>()
    const isOpen = (rule: Rule): unknown => rule.branches?.length && !decided.has(rule)
    for (let holder; (holder = this.parts.schemas.find(({ rules }) => rules.some(isOpen)));) {
      const rule = holder.rules.find(isOpen)!
      const branches = rule.branches!
      decided.add(rule)
      for (const { body } of ofKind(
        holder.rules.map(({ term }) => term),
        'hint'
      ))
        if (body.wish) this.narrow(body.wish)
      const indexes = [...branches.keys()]
      const index = rotated(indexes, dice.deal(indexes)).find((i) =>
        this.narrow(rule.choice?.cases[i] ?? branches[i].term)
      )
      if (index === undefined) continue
      const tag = !rule.choice && rule.discriminator?.()
      if (tag) this.narrow(hasTag(tag, index, this.search.terms))
      this.parts = new SchemaSet((this.schemas = [...this.schemas, branches[index]]), this.search)
      this.hasUnion = true
    }
    const conditions = this.parts.rules.filter(({ keyword }) => keyword === 'if').map(({ when }) => when!)
    const condition = conditions.length > 0 && dice.deal([...conditions, ...conditions.map(() => undefined)])
    if (condition) this.narrow(condition)
  }

  /** Chooses among the types that the schemas name. If they name none, the search knows best what they are about. */
  chooseType(dice: Dice): void {
    const { terms } = this.search
    const typeRules = this.parts.rules.filter(({ keyword }) => keyword === 'type')
    const isBlank = this.parts.rules.every(({ term }) => term === terms.true)
    if (typeRules.length === 0 && !isBlank) return
    const named = typeRules.reduce(
      (types, { term }) => types & term.may,
      isBlank ? STRING | NUMBER | BOOLEAN : ALL_TYPES
    )
    // Null says the least, and so comes half as often as each other type.
    const others = [STRING, NUMBER, BOOLEAN, OBJECT, ARRAY]
    const types = [...others, ...others, NULL].filter((type) => type & named)
    if (new Set(types).size > 1) this.narrow(terms.type(dice.deal(types)))
  }

  /** The value's schemas, with those whose conditions it meets. */
  partsFor(value: unknown): SchemaSet {
    const applies = (when: Term, rule: Rule): boolean =>
      !isBranch(rule) && rule.keyword !== 'if' && this.search.fits(when, value) === true
    return new SchemaSet(this.schemas, this.search, applies)
  }

  /** The names that the value's schemas declare, under any condition, as a demand to have no others. */
  declaredOnly(): Term {
    const { terms } = this.search
    const parts = new SchemaSet(this.schemas, this.search, (_, rule) => !isBranch(rule))
    const general = parts.rules.flatMap(({ names, subschema }) =>
      names && subschema && subschema().term !== terms.true ? names : []
    )
    return terms.properties(terms.any([terms.enum(parts.names()), ...general]).not, terms.false)
  }
}

/** A value that surely fits, if one is found soon. */
export function valueFor(goal: Term, search: Search): unknown {
  const found = search.ask(goal, STEPS_PER_QUESTION)
  return isSure(found) ? found.value : undefined
}
