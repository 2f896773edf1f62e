// `unevaluatedProperties` and `unevaluatedItems` as terms: one case for each set of subschemas that may apply.
import { ARRAY, OBJECT } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Term, Terms } from '../terms.js'
import { isInPlace, type Compiled, type Rule } from './rule.js'

/** What has been evaluated so far, and the rules that may add to it. */
interface Progress {
  /** A term for the evaluated names, or for the items that `contains` evaluates. */
  evaluated: Term[]
  /** How many leading items are evaluated. */
  length: number
  undecided: Rule[]
  seen: Set<Compiled>
}

/**
 * `rules` are the others of its schema, and `only` limits the names that it is about. The cases are made when they are
 * needed, since there can be very many.
 */
export function unevaluatedTerm(
  keyword: string,
  rules: Rule[],
  inner: Compiled,
  only: Term,
  terms: Terms,
  key: string
): Term {
  const isObjects = KEYWORDS.get(keyword)!.type === 'object'

  const advance = (before: Progress, added: Rule[]): Progress => {
    const progress = {
      ...before,
      evaluated: [...before.evaluated],
      undecided: [...before.undecided],
      seen: new Set(before.seen)
    }
    const names: string[] = []
    const pending = [...added]
    for (const rule of pending) {
      if (isInPlace(rule)) {
        if (rule.when !== terms.true) progress.undecided.push(rule)
        else if (!progress.seen.has(rule.inner!())) {
          progress.seen.add(rule.inner!())
          for (const own of rule.inner!().rules) pending.push(own)
        }
      } else if (!isObjects) {
        progress.length = Math.max(progress.length, rule.range?.[1] ?? 0)
        if (rule.matches) progress.evaluated.push(rule.matches)
      } else if (rule.names) progress.evaluated.push(rule.names)
      else if (rule.inner && rule.name !== undefined) names.push(rule.name)
    }
    progress.evaluated.push(terms.enum(names))
    return progress
  }

  const casesFrom = (progress: Progress, way: string): Term => {
    const evaluated = terms.any(progress.evaluated)
    const rest = isObjects
      ? terms.properties(terms.all([evaluated.not, only]), inner.term)
      : progress.length === Infinity
        ? terms.true
        : terms.items(progress.length, Infinity, terms.any([evaluated, inner.term]))
    const [rule, ...undecided] = progress.undecided
    if (!rule || rest === terms.true) return rest
    const others = { ...progress, undecided }
    const applied = advance(others, [{ ...rule, when: terms.true }])
    const addsNothing = terms.any(applied.evaluated) === evaluated && applied.length === progress.length
    if (addsNothing && applied.undecided.length === undecided.length) return casesFrom(others, `${way}-`)

    // A reference that resolves nowhere may evaluate some members and not others, so two cases need not agree on it.
    const { body } = rule.when!
    const when = body.kind === 'opaque' ? terms.opaque(way, body.reason) : rule.when!
    const without = terms.lazy(`${way}0`, () => casesFrom(others, `${way}0`))
    const including = terms.lazy(`${way}1`, () => casesFrom(applied, `${way}1`))
    return terms.any([terms.all([when, including]), terms.all([when.not, without])])
  }

  const start: Progress = { evaluated: [], length: 0, undecided: [], seen: new Set() }
  return terms.forType(
    isObjects ? OBJECT : ARRAY,
    terms.lazy(key, () => casesFrom(advance(start, rules), `${key} `))
  )
}
