// Goes through a provider and a consumer side by side, and yields each place where they are not written alike:
//
//   provider: { properties: { id: { type: 'string' }, pay: { oneOf: [Card, Iban] } } }
//   consumer: { properties: { id: { type: 'string' }, pay: { oneOf: [NewCard, Iban] } } }
//
// This gives the root, /pay, and the first branch at /pay. Unlike the walk for breaks, it does not ask whether any value
// gets there. It is for finding the places where a difference would pass because none does.
import { append } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { union } from '../../json/sets.js'
import { ARRAY } from '../../json/types.js'
import { isBranch, isInPlace, type Compiled, type Rule } from '../../search/compile/rule.js'
import { SchemaSet } from '../../search/compile/schema-set.js'
import { twinsOf, type Sameness } from '../../search/context/sameness.js'
import type { Search } from '../../search/search.js'
import { MAX_STEPS } from '../../search/steps.js'
import type { Term, Terms } from '../../search/terms.js'
import { writtenUnder, type Written } from '../breaks/site.js'
import { positionKey, type PairProblem } from '../pairs/pair.js'

export interface Difference {
  /** The schemas that start to apply here. One side has none if only the other has such a property or branch. */
  provider: Compiled[]
  consumer: Written[]
  /** The provider's schemas for this value, whichever branch it is in, and the branches that it is in here. */
  around: Compiled[]
  branches: Compiled[]
  /** The way into a value. A `*` stands for any name. */
  steps: string[]
  outer?: Difference
  /** What the value at `outer` has to fit to have this place. That includes being in the branches on the way. */
  way: Term
  /** If it is the same value as at `outer`: the rule of the branch, the `then` or the dependency that it is in. */
  under?: Rule
}

/** The place as the consumer has it, in the form of Ajv's `schemaPath`. */
export function schemaPathAt({ consumer, outer }: Difference): string {
  return consumer[0]?.path ?? (outer ? schemaPathAt(outer) : '#')
}

/** A subschema, with the rule that applies it. */
interface Applied {
  rule: Rule
  written: Written
}

/** Says whether to go further in. */
type Visit = (difference: Difference) => boolean

/**
 * The shortest paths come first, and each pair of schemas once. What the pair takes to hold is left out, since that has
 * its own turn. If the steps run out, it gives the reason.
 */
export function inspectDifferences(problem: PairProblem, sameness: Sameness, visit: Visit): string | undefined {
  return problem.search.within(MAX_STEPS, () => new Differences(problem, sameness, visit).walk())?.doubt
}

class Differences {
  private readonly seen = new Set<string>()
  private readonly search: Search
  private readonly terms: Terms

  constructor(
    private readonly problem: PairProblem,
    private readonly sameness: Sameness,
    private readonly visit: Visit
  ) {
    this.search = problem.search
    this.terms = problem.search.terms
  }

  walk(): undefined {
    const [provider] = this.problem.compiled
    const top = {
      provider: [provider],
      consumer: [this.problem.pair.consumer],
      around: [provider],
      branches: []
    }
    const queue: Difference[] = [{ ...top, steps: [], way: this.terms.true }]
    for (const difference of queue) {
      if (!this.differs(difference) || !this.visit(difference) || !this.isNew(difference)) continue
      for (const next of this.below(difference)) queue.push(next)
    }
  }

  private differs({ provider, consumer }: Difference): boolean {
    this.search.steps.take()
    if (
      this.problem.pair.matched.has(
        positionKey(
          provider,
          consumer.map(({ compiled }) => compiled)
        )
      )
    )
      return false
    const isAlike = ({ placed }: Compiled, i: number): boolean =>
      this.sameness.areAlike(placed, consumer[i].compiled.placed)
    return provider.length !== consumer.length || !provider.every(isAlike)
  }

  /** Many properties refer to one definition, and what is below it needs only one look. */
  private isNew({ provider, consumer }: Difference): boolean {
    const idsOf = (schemas: Compiled[]): number[] =>
      new SchemaSet(schemas, this.search).schemas.flatMap(({ id, rules }) =>
        rules.some(({ when }) => when !== this.terms.true) ? id : []
      )
    const key = `${idsOf(provider)} ${idsOf(consumer.map(({ compiled }) => compiled))}`
    if (this.seen.has(key)) return false
    this.seen.add(key)
    return true
  }

  private *below(outer: Difference): Generator<Difference> {
    const { terms } = this
    const inBranch = outer.under ? outer.way : terms.true
    const ours = this.subschemasIn(outer.provider.map((compiled) => ({ compiled, path: '' })))
    const theirs = this.subschemasIn(outer.consumer)
    const isConditional = ({ rule }: Applied): boolean => isInPlace(rule)
    const [ourBranches, theirBranches] = [ours.filter(isConditional), theirs.filter(isConditional)]

    const twins = twinsOf(ourBranches, theirBranches, ({ written }) => written.compiled.schema)
    for (const [i, { rule, written }] of ourBranches.entries()) {
      // Without a union of its own, the consumer asks the same of each branch.
      const consumer = theirBranches.length > 0 ? [twins[i]?.written ?? []].flat() : outer.consumer
      const branches = [...outer.branches, written.compiled]
      const way = terms.all([inBranch, rule.when ?? terms.true])
      yield {
        ...outer,
        provider: [written.compiled],
        consumer,
        branches,
        outer,
        way,
        under: rule
      }
    }
    const isTwin = new Set(twins)
    for (const { rule, written } of theirBranches.filter((branch) => !isTwin.has(branch))) {
      const provider = ourBranches.length > 0 ? [] : outer.provider
      yield { ...outer, provider, consumer: [written], outer, way: inBranch, under: rule }
    }

    const members = [ours, theirs].map(
      (side) =>
        new Members(
          side.filter((applied) => !isConditional(applied)),
          this.search
        )
    )
    const all = once(() => new SchemaSet([...outer.around, ...outer.branches], this.search))
    for (const key of union(members.map((side) => side.keys()))) {
      const provider = members[0].at(key).map(({ compiled }) => compiled)
      const isSingle = typeof key !== 'object'
      yield {
        provider,
        consumer: members[1].at(key),
        around: isSingle && outer.under ? all().at(key) : provider,
        branches: [],
        steps: [...outer.steps, isSingle ? String(key) : '*'],
        outer,
        way: terms.all([inBranch, this.wayTo(key)])
      }
    }
  }

  private wayTo(key: Key): Term {
    const { terms } = this
    if (typeof key === 'string') return terms.has(key)
    return typeof key === 'number' ? terms.maxSize(ARRAY, key).not : terms.properties(key, terms.false).not
  }

  /** The subschemas for members, and the branches, of the schemas and of all that they take in. */
  private subschemasIn(schemas: Written[]): Applied[] {
    const found: Applied[] = []
    const parts = new Map(schemas.map((written) => [written.compiled, written]))
    for (const holder of parts.values()) {
      this.search.steps.take(holder.compiled.rules.length)
      for (const rule of holder.compiled.rules) {
        if (!rule.subschema || rule.keyword === 'if') continue
        const written = writtenUnder(holder, rule, rule.subschema())
        if (rule.when !== this.terms.true || isBranch(rule)) found.push({ rule, written })
        else if (!parts.has(written.compiled)) parts.set(written.compiled, written)
      }
    }
    return found
  }
}

/** A property's name, an item's index, or a term for the names of the other properties. */
type Key = string | number | Term

/** One side's subschemas for the members of a value. */
class Members {
  private readonly named = new Map<string, Written[]>()
  private readonly general: Applied[] = []

  constructor(
    subschemas: Applied[],
    private readonly search: Search
  ) {
    for (const applied of subschemas) {
      if (applied.rule.name === undefined) this.general.push(applied)
      else append(this.named, applied.rule.name, applied.written)
    }
  }

  keys(): Key[] {
    return [...this.named.keys(), ...this.general.flatMap(({ rule }) => rule.range?.[0] ?? rule.names ?? [])]
  }

  at(key: Key): Written[] {
    const applies = ({ rule: { keyword, names, range } }: Applied): boolean => {
      if (typeof key === 'number') return !!range && range[0] <= key && key < range[1]
      if (typeof key === 'string') return !!names && this.search.fits(names, key) === true
      // The names that are additional differ between the sides as soon as one has another property.
      return names === key || (keyword === 'additionalProperties' && key.body.kind !== 'pattern')
    }
    const named = typeof key === 'string' ? this.named.get(key) : undefined
    return [...(named ?? []), ...this.general.filter(applies).map(({ written }) => written)]
  }
}
