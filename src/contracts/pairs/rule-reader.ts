// One side of a pair at one place, for the comparison. It reads the compiled rules, and not the schemas as they are
// written, because its visitors go on to ask the search about them.
import { once } from '../../json/once.js'
import { toPointer } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { compare, keysTo, type Comparable, type Counterparts } from '../../reader/comparison.js'
import { isApplicator, isInPlace, type Compiled, type Rule } from '../../search/compile/rule.js'
import { Sameness } from '../../search/context/sameness.js'
import { Search } from '../../search/search.js'
import { MAX_STEPS } from '../../search/steps.js'
import { stepOf, type Member } from '../breaks/projection.js'
import type { Written } from '../breaks/site.js'
import { compiledOf, propertiesIn, rulesOf, subschemaOf, takesIn, withParts } from './applied.js'
import { positionKey, type PairProblem } from './pair.js'

export class RuleReader implements Comparable<RuleReader, Member> {
  /** The rules of the schemas, and of all that they take in. */
  readonly rules = once(() => {
    const rules = rulesOf(this.parts())
    this.search.steps.take(rules.length)
    return rules
  })
  readonly properties = once(() => propertiesIn(this.rules()))
  private readonly general = once(() => this.rules().filter(({ rule }) => rule.names ?? rule.range))

  /** `under` is the rule of the branch, the `then` or the dependency that the schemas are. */
  constructor(
    readonly schemas: Written[],
    protected readonly search: Search,
    readonly under?: Rule
  ) {}

  protected parts(): Written[] {
    return withParts(this.schemas, this.search.terms)
  }

  get compiled(): Compiled[] {
    return compiledOf(this.schemas)
  }

  get schema(): unknown {
    return this.schemas[0]?.compiled.schema
  }

  /** Many properties refer to one definition, and what is below it needs only one look. */
  get identity(): string {
    const asking = this.rules().filter(({ rule }) => !takesIn(rule, this.search.terms))
    return union([asking.map(({ holder }) => holder.compiled.id)]).join()
  }

  keys(): Map<unknown, Member> {
    const named = Array.from(this.properties().keys(), (name): [unknown, Member] => [name, { name }])
    const general = this.general().filter(({ rule }) => rule.subschema)
    return new Map([
      ...named,
      ...general.map(({ rule: { names, range } }): [unknown, Member] => [range?.[0] ?? names, { names, range }])
    ])
  }

  member(key: Member): RuleReader {
    const applies = ({ keyword, names, range }: Rule): boolean => {
      if (key.range) return !!range && range[0] <= key.range[0] && key.range[0] < range[1]
      if (key.name !== undefined) return !!names && this.search.fits(names, key.name) === true
      // The names that are additional differ between the sides as soon as one has another property.
      return names === key.names || (keyword === 'additionalProperties' && key.names?.body.kind !== 'pattern')
    }
    const general = this.general().flatMap(({ rule, holder }) =>
      isApplicator(rule) && applies(rule) ? subschemaOf(rule, holder) : []
    )
    const named = key.name === undefined ? undefined : this.properties().get(key.name)
    return new RuleReader([...(named ?? []), ...general], this.search)
  }

  branches(): RuleReader[] {
    return this.rules().flatMap(({ rule, holder }) =>
      isInPlace(rule) && rule.keyword !== 'if' && !takesIn(rule, this.search.terms)
        ? new RuleReader([subschemaOf(rule, holder)], this.search, rule)
        : []
    )
  }

  none(): RuleReader {
    return new RuleReader([], this.search)
  }
}

/** A place where the provider and the consumer are not written alike. */
export type Difference = Counterparts<RuleReader, Member>

/**
 * Shows the visitor where the sides of a pair differ, whether or not any value gets there. What the pair takes to hold is
 * left out, since that has its own turn. If the steps run out, it gives the reason.
 */
export function comparePair(
  { search, pair }: PairProblem,
  sameness: Sameness,
  visit: (place: Difference) => boolean
): string | undefined {
  const differs = ({ sides }: Difference): boolean => {
    search.steps.take()
    const [ours, theirs] = sides.map(({ compiled }) => compiled)
    const isAlike = ({ placed }: Compiled, i: number): boolean => sameness.areAlike(placed, theirs[i].placed)
    return !pair.matched.has(positionKey(ours, theirs)) && (ours.length !== theirs.length || !ours.every(isAlike))
  }
  const sides = [pair.provider, pair.consumer].map((written) => new RuleReader([written], search))
  return search.within(
    MAX_STEPS,
    () => void compare<RuleReader, Member>(sides, (place) => differs(place) && visit(place))
  )?.doubt
}

/** The way into a value. A `*` stands for any name. */
export const stepsTo = (place: Difference): string[] => keysTo(place).map((key) => String(stepOf(key)))

export const pathTo = (place: Difference): string => toPointer(stepsTo(place))

/** The place as the consumer has it, in the form of Ajv's `schemaPath`. */
export function schemaPathAt({ sides, outer }: Difference): string {
  return sides[1].schemas[0]?.path ?? (outer ? schemaPathAt(outer) : '#')
}
