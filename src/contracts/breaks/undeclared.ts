// The option `undeclared: 'absent'`: the provider sends no property that it does not declare. This is a term beside the
// provider's own. Closing its schemas instead would leave an `allOf` no value, and change which branches fit.
import { isArray, type JsonObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { Parts } from '../../search/compile/parts.js'
import { isInPlace, type Compiled, type Rule } from '../../search/compile/rule.js'
import type { Search } from '../../search/search.js'
import type { Term } from '../../search/terms.js'

/** Whether the rule lets in names that it does not list. A reference that resolves nowhere may do so. */
const opens = ({ names, keyword }: Rule): boolean => names !== undefined && keyword !== 'patternProperties'

const isAboutMembers = ({ name, names, range }: Rule): boolean => (name ?? names ?? range) !== undefined

export function declaredOnly(provider: Compiled, search: Search): Term {
  const { terms } = search
  const everything = (schemas: Compiled[]): Parts => new Parts(schemas, search, () => true)

  /** For a value to which the `sure` schemas apply, and perhaps the others. */
  const termFor = (sure: Compiled[], perhaps: Compiled[] = []): Term => {
    if (!sure.some(({ rules }) => rules.length > 0) || sure.some(({ term }) => !(term.may & (OBJECT | ARRAY))))
      return terms.true
    const key = `declared ${[sure, perhaps].map((schemas) => schemas.map(({ id }) => id)).join(' ')}`
    const make = (): Term => {
      const parts = new Parts(sure, search)
      const open = undecided(parts, [])
      if (perhaps.length === 0 && open.length === 0) return limits(parts)
      // What no branch declares is absent in every case. Saying so at once spares a proof the cases.
      const widest = limits(parts, everything([...perhaps, ...open.map(({ inner }) => inner!())]))
      return perhaps.length > 0 ? widest : terms.all([widest, cases(parts, [], key)])
    }
    return terms.forType(OBJECT | ARRAY, terms.lazy(key, make))
  }

  const undecided = ({ rules }: Parts, decided: Rule[]): Rule[] =>
    rules.filter(
      (rule) =>
        isInPlace(rule) &&
        rule.when !== terms.true &&
        !decided.includes(rule) &&
        everything([rule.inner!()]).rules.some(isAboutMembers)
    )

  /** One case for each set of branches that the value may fit. Of a `oneOf` it fits one. */
  const cases = (parts: Parts, decided: Rule[], key: string): Term => {
    const [rule] = undecided(parts, decided)
    if (!rule) return limits(parts)
    const { rules } = parts.schemas.find((schema) => schema.rules.includes(rule))!
    const isOneOf = rule.keyword === 'oneOf'
    const rivals = isOneOf ? rules.filter((other) => other.keyword === 'oneOf' && isInPlace(other)) : [rule]
    const next = (added: Compiled[], way: string): Term =>
      terms.lazy(way, () => cases(new Parts([...parts.schemas, ...added], search), [...decided, ...rivals], way))
    const options = rivals.map(({ when, inner }, i) => terms.all([when!, next([inner!()], `${key}/${i}`)]))
    return terms.any(isOneOf ? options : [...options, terms.all([rule.when!.not, next([], `${key}/-`)])])
  }

  /** The demand where `sure` apply. With `perhaps`, it is what holds whichever of those apply too. */
  const limits = (sure: Parts, perhaps = everything([])): Term => {
    const rules = [...sure.rules, ...perhaps.rules]
    const names = union([sure.names(), perhaps.names()])
    const unlisted = terms.enum(names).not
    const general = rules.filter((rule) => rule.names && rule.inner)
    const patterns = general.map((rule) => rule.names!)
    const isClosed = !rules.some(opens) && (sure.names().length > 0 || sure.general().length > 0)

    const termOf = (own: Rule[]): Term => {
      const [certain, other] = [true, false].map((isSure) => own.filter((rule) => sure.rules.includes(rule) === isSure))
      return termFor(...([certain, other].map((list) => list.map(({ inner }) => inner!())) as [Compiled[], Compiled[]]))
    }
    // A name that is not listed fits one of the patterns, or all. Where it fits only some, nothing is asked.
    const overlaps = general.length > 1 ? [...general.map((rule) => [rule]), general] : [general]
    const namesOf = (own: Rule[]): Term =>
      terms.all([unlisted, ...general.map((rule) => (own.includes(rule) ? rule.names! : rule.names!.not))])
    const edges = union([[0], rules.flatMap(({ range }) => range ?? [])])
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
    return terms.all([
      isClosed ? terms.properties(terms.all([unlisted, terms.any(patterns).not]), terms.false) : terms.true,
      ...names.map((name) => terms.property(name, termFor(sure.at(name), perhaps.at(name)))),
      ...overlaps.map((own) => terms.properties(namesOf(own), termOf(own))),
      ...edges.map((from, i) => terms.items(from, edges[i + 1] ?? Infinity, termFor(sure.at(from), perhaps.at(from))))
    ])
  }

  return termFor([provider])
}

/** The index of the first step into the value that leads to a property of which the provider says nothing. */
export function firstUndeclared(steps: string[], provider: Compiled, value: unknown, search: Search): number {
  let schemas = [provider]
  for (const [i, step] of steps.entries()) {
    const parts = new Parts(schemas, search, (when) => search.fits(when, value))
    if (parts.listed().length > 0) break
    schemas = parts.at(isArray(value) ? Number(step) : step)
    const isDescribed = schemas.some(({ term }) => term !== search.terms.true)
    if (!isArray(value) && !isDescribed && !parts.names().includes(step)) return i
    value = (value as JsonObject)[step]
  }
  return -1
}
