// What `unevaluatedProperties` applies to depends on the branches that the value fits:
//
//   { properties: { a }, anyOf: [{ properties: { b } }, { properties: { c } }], unevaluatedProperties: false }
//
// `b` may be there only if the first branch fits, and `c` only if the second does. So the term decides one branch after
// the other, and at the end of each way it knows the evaluated names. There can be very many ways, and each is made
// only when the search takes it. `unevaluatedItems` works in the same way.
import { ARRAY, OBJECT } from '../../json/types.js'
import type { Term, Terms } from '../terms.js'
import { isInPlace, type Compiled, type InPlaceRule, type Rule } from './rule.js'

/** What has been evaluated on the way so far, and the rules that may add to it. */
interface Evaluation {
  /** Terms for the evaluated names, or for the items that `contains` evaluates. */
  evaluated: Term[]
  /** How many leading items are evaluated. */
  length: number
  undecided: InPlaceRule[]
  seen: Set<Compiled>
}

export class UnevaluatedCases {
  private readonly isForObjects: boolean

  /** `rest` is what the unevaluated members have to fit, and `only` limits the names that this is about. */
  constructor(
    keyword: string,
    private readonly rest: Term,
    private readonly only: Term,
    private readonly terms: Terms
  ) {
    this.isForObjects = keyword === 'unevaluatedProperties'
  }

  /** `rules` are the others of the keyword's schema. */
  termBeside(rules: Rule[], key: string): Term {
    const { terms } = this
    const start: Evaluation = { evaluated: [], length: 0, undecided: [], seen: new Set() }
    const cases = terms.lazy(key, () => this.casesFrom(this.applying(rules, start), `${key} `))
    return terms.forType(this.isForObjects ? OBJECT : ARRAY, cases)
  }

  /** The progress once these rules apply too, with all that they take in. */
  private applying(rules: Rule[], { evaluated, length, undecided, seen }: Evaluation): Evaluation {
    const progress = { evaluated: [...evaluated], length, undecided: [...undecided], seen: new Set(seen) }
    const names: string[] = []
    const pending = [...rules]
    for (const rule of pending) {
      if (isInPlace(rule) && rule.when !== this.terms.true) progress.undecided.push(rule)
      else if (isInPlace(rule)) {
        const part = rule.subschema()
        for (const next of progress.seen.has(part) ? [] : part.rules) pending.push(next)
        progress.seen.add(part)
      } else if (!this.isForObjects) {
        progress.length = Math.max(progress.length, rule.range?.[1] ?? 0)
        if (rule.matches) progress.evaluated.push(rule.matches)
      } else if (rule.names) progress.evaluated.push(rule.names)
      else if (rule.subschema && rule.name !== undefined) names.push(rule.name)
    }
    progress.evaluated.push(this.terms.enum(names))
    return progress
  }

  /** What the keyword asks if nothing more gets evaluated. */
  private demandBeyond(evaluated: Term, length: number): Term {
    const { terms, rest } = this
    if (this.isForObjects) return terms.properties(terms.all([evaluated.not, this.only]), rest)
    return length === Infinity ? terms.true : terms.items(length, Infinity, terms.any([evaluated, rest]))
  }

  /** Decides the next rule both ways. `way` tells the decisions so far, and is the key of the lazy terms. */
  private casesFrom(progress: Evaluation, way: string): Term {
    const { terms } = this
    const evaluated = terms.any(progress.evaluated)
    const demand = this.demandBeyond(evaluated, progress.length)
    const [rule, ...undecided] = progress.undecided
    if (!rule || demand === terms.true) return demand
    const skipped = { ...progress, undecided }
    const applied = this.applying([{ ...rule, when: terms.true }], skipped)
    const addsNothing = terms.any(applied.evaluated) === evaluated && applied.length === progress.length
    if (addsNothing && applied.undecided.length === undecided.length) return this.casesFrom(skipped, `${way}-`)

    // A reference that resolves nowhere may evaluate some members and not others, so two cases need not agree on it.
    const { body } = rule.when
    const when = body.kind === 'opaque' ? terms.opaque(way, body.reason) : rule.when
    const without = terms.lazy(`${way}0`, () => this.casesFrom(skipped, `${way}0`))
    const including = terms.lazy(`${way}1`, () => this.casesFrom(applied, `${way}1`))
    return terms.any([terms.all([when, including]), terms.all([when.not, without])])
  }
}
