// The option `undeclared: 'absent'`: the provider sends no property that it does not declare.
//
//   { allOf: [{ properties: { a } }, { anyOf: [{ properties: { b } }, { properties: { c } }] }] }
//
// Closing each of these schemas would leave no value, and would change which branches fit. So the demand is a term
// beside the provider's own. It has a case for each set of branches that the value may fit. In each case, the names of
// the schemas that apply are collected, and all other names are ruled out. The same is asked of each member in turn.
import { BY_THE_LETTER, type Reading } from '../../conventions/reading.js'
import { union } from '../../json/sets.js'
import { CONTAINERS } from '../../json/types.js'
import { isBranch, isInPlace, type Compiled, type InPlaceRule, type Rule } from '../../search/compile/rule.js'
import { SchemaSet, withEveryBranch } from '../../search/compile/schema-set.js'
import { anyOf } from '../../search/compile/union-terms.js'
import type { Search } from '../../search/search.js'
import type { Term, Terms } from '../../search/terms.js'

/** Whether the rule lets in names that it does not list. A reference that resolves nowhere may do so. */
const opens = ({ names, keyword }: Rule): boolean => names !== undefined && keyword !== 'patternProperties'

export const isAboutMembers = ({ name, names, range }: Rule): boolean => (name ?? names ?? range) !== undefined

/** A subschema that applies to a value only if that fits the rule's `when`: a branch, a `then` or a dependency. */
interface ConditionalRule {
  rule: InPlaceRule
  /** The schema in which it stands. */
  holder: Compiled
}

/** The values to which these schemas apply, and which have only declared properties, at any depth. */
export function declaredOnly(schemas: Compiled[], search: Search): Term {
  const reading = schemas.find(({ meeting }) => meeting)?.meeting?.reading ?? BY_THE_LETTER
  return new DeclaredOnly(search, reading).termFor(schemas)
}

class DeclaredOnly {
  private readonly terms: Terms

  constructor(
    private readonly search: Search,
    private readonly reading: Reading
  ) {
    this.terms = search.terms
  }

  /** The demand on a value that the `sure` schemas apply to. It holds whether or not the `possible` ones apply too. */
  termFor(sure: Compiled[], possible: Compiled[] = []): Term {
    const { terms } = this
    const saysNothing = sure.every(({ rules }) => rules.length === 0)
    if (saysNothing || sure.some(({ term }) => !(term.may & CONTAINERS))) return terms.true
    const key = `declared ${[sure, possible].map((schemas) => schemas.map(({ id }) => id)).join(' ')}`
    return terms.forType(
      CONTAINERS,
      terms.lazy(key, () => this.demandOn(new SchemaSet(sure, this.search), possible, key))
    )
  }

  private demandOn(sure: SchemaSet, possible: Compiled[], key: string): Term {
    const open = this.conditionalsIn(sure, [])
    if (possible.length === 0 && open.length === 0) return this.limits(sure)
    // What no branch declares is absent in every case. Saying so at once spares a proof the cases.
    const all = withEveryBranch([...possible, ...open.map(({ rule }) => rule.subschema())], this.search)
    const inEveryCase = this.limits(sure, all)
    if (possible.length > 0) return inEveryCase
    const { terms } = this
    const shortcuts = this.shortcuts(sure, [], all, key)
    const cases = (): Term => this.cases(sure, [], key)
    // Where shortcuts are needed, there are too many cases for the walk to take apart.
    const exact = shortcuts.length > 0 ? terms.withFlatForm(`${key} cases`, cases, terms.true) : cases()
    return terms.all([inEveryCase, ...shortcuts, exact])
  }

  /** The conditionals that are not `decided`, and that may declare something. */
  private conditionalsIn({ schemas }: SchemaSet, decided: Rule[]): ConditionalRule[] {
    const isDecided = new Set(decided)
    const isOpen = (rule: InPlaceRule): boolean =>
      !isDecided.has(rule) &&
      rule.when !== this.terms.true &&
      withEveryBranch([rule.subschema()], this.search).rules.some(isAboutMembers)
    return schemas.flatMap((holder) =>
      holder.rules
        .filter(isInPlace)
        .filter(isOpen)
        .map((rule) => ({ rule, holder }))
    )
  }

  /** Decides the next conditional both ways. Of branches that exclude each other, it decides which one applies. */
  private cases(sure: SchemaSet, decided: Rule[], key: string): Term {
    const { terms } = this
    const [first] = this.conditionalsIn(sure, decided)
    if (!first) return this.limits(sure)
    const { rule, holder } = first
    const isExclusive = !!rule.excludesOthers?.()
    // The branches of one union share that function.
    const isRival = (other: Rule): boolean => other.excludesOthers === rule.excludesOthers
    const rivals = isExclusive ? holder.rules.filter(isBranch).filter(isRival) : [rule]
    const onward = (added: Compiled[], way: string): Term =>
      terms.lazy(way, () =>
        this.cases(new SchemaSet([...sure.schemas, ...added], this.search), [...decided, ...rivals], way)
      )
    const options = rivals.map(({ when, subschema }, i) => terms.all([when, onward([subschema()], `${key}/${i}`)]))
    if (isExclusive) return anyOf(options, terms)
    return terms.any([...options, terms.all([rule.when.not, onward([], `${key}/-`)])])
  }

  /**
   * With `lenient`, a value may fit any number of branches, and there are too many cases to go through. But as soon as it
   * fits one that declares a name, it has no name that none declares. That is all that most proofs need.
   */
  private shortcuts(sure: SchemaSet, outer: Rule[], all: SchemaSet, key: string): Term[] {
    const { terms } = this
    const open = this.reading.unitesClosed ? this.conditionalsIn(sure, outer) : []
    const decided = [...outer, ...open.map(({ rule }) => rule)]
    return open.flatMap(({ rule }, i) => {
      if (rule.excludesOthers?.() !== false) return []
      const inBranch = (): Term => {
        const parts = new SchemaSet([...sure.schemas, rule.subschema()], this.search)
        return terms.all([this.limits(parts, all), ...this.shortcuts(parts, decided, all, `${key}+${i}`)])
      }
      return terms.any([rule.when.not, terms.lazy(`${key}+${i}`, inBranch)])
    })
  }

  /** Rules out the names that neither the `sure` schemas nor the `possible` ones declare, here and in each member. */
  private limits(sure: SchemaSet, possible = withEveryBranch([], this.search)): Term {
    const { terms } = this
    // A closed branch lets in no name, whether it applies or not.
    const mayLetIn = ({ names, subschema }: Rule): boolean =>
      !this.reading.unitesClosed || !names || subschema?.().term !== terms.false
    const names = union([sure.names(), possible.names()])
    // Generators write `additionalProperties: true` beside `properties`, where nothing more is sent.
    const isIdle = (rule: Rule): boolean =>
      this.reading.unitesClosed &&
      rule.keyword === 'additionalProperties' &&
      rule.subschema?.().term === terms.true &&
      names.length > 0
    const rules = [...sure.rules, ...possible.rules.filter(mayLetIn)].filter((rule) => !isIdle(rule))
    const unlisted = terms.enum(names).not
    const general = rules.flatMap((rule) =>
      rule.names && rule.subschema
        ? { names: rule.names, schema: rule.subschema(), isSure: sure.rules.includes(rule) }
        : []
    )
    // Beside a branch that declares names, one that declares none is no promise of any other.
    const isDeclaredByBranch =
      this.reading.unitesClosed && possible.names().length > 0 && possible.rules.every(mayLetIn)
    const isClosed = !rules.some(opens) && (sure.names().length > 0 || sure.general().length > 0 || isDeclaredByBranch)
    const undeclared = terms.all([unlisted, terms.any(general.map((rule) => rule.names)).not])
    const atMember = (key: string | number): Term => this.termFor(sure.at(key), possible.at(key))
    // The items between two edges all have the same schemas.
    const edges = union([[0], rules.flatMap(({ range }) => range ?? [])])
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
    return terms.all([
      isClosed ? terms.properties(undeclared, terms.false) : terms.true,
      ...names.map((name) => terms.property(name, atMember(name))),
      ...this.limitsOfUnlisted(general, unlisted),
      ...edges.map((from, i) => terms.items(from, edges[i + 1] ?? Infinity, atMember(from)))
    ])
  }

  /** An unlisted name mostly fits one of the general rules, or all of them. Where it fits only some, nothing is asked. */
  private limitsOfUnlisted(general: GeneralRule[], unlisted: Term): Term[] {
    const { terms } = this
    const groups = general.length > 1 ? [...general.map((rule) => [rule]), general] : [general]
    return groups.map((group) => {
      const fitsJustThese = general.map((rule) => (group.includes(rule) ? rule.names : rule.names.not))
      const schemasOf = (isSure: boolean): Compiled[] =>
        group.filter((rule) => rule.isSure === isSure).map(({ schema }) => schema)
      return terms.properties(terms.all([unlisted, ...fitsJustThese]), this.termFor(schemasOf(true), schemasOf(false)))
    })
  }
}

/** A pattern or an `additionalProperties`: the names that it is for, its schema, and whether it surely applies. */
interface GeneralRule {
  names: Term
  schema: Compiled
  isSure: boolean
}
