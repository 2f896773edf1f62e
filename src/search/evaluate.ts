// Says whether a value fits a term. Unlike a validator it may answer that this is not known, as for an unknown format.
import { isDate, mayBeSameDate } from '../json/dates.js'
import { isMultiple } from '../json/decimal.js'
import { equal } from '../json/equal.js'
import { has, isArray, type JsonObject } from '../json/objects.js'
import { areDistinct } from '../json/sets.js'
import { show } from '../json/show.js'
import { valueBit } from '../json/types.js'
import { FORMATS } from './formats.js'
import type { Steps } from './steps.js'
import type { Automata } from './strings/automata.js'
import { force, type Term } from './terms.js'

/** True, false, or the reason why that is not known. */
export type Verdict = boolean | string

const LOOP = 'a reference leads back to itself without going into the value'
const LOST_TEXT = 'the text of a Date is not known; in YAML, put the date in quotes'

export function sizeOf(value: unknown): number {
  return typeof value === 'string'
    ? [...value].length
    : isArray(value)
      ? value.length
      : Object.keys(value as object).length
}

export class Evaluator {
  /** Values are never changed, so their verdicts keep. */
  readonly verdicts = new Map<unknown, Map<Term, Verdict>>()

  constructor(
    private readonly steps: Steps,
    private readonly automata: Automata,
    /** Whether every value is taken to fit a format that is not known. */
    private readonly trustsFormats = false
  ) {}

  fits(term: Term, value: unknown): Verdict {
    const type = valueBit(value)
    if (term.must & type || !(term.may & type)) return !!(term.must & type)
    this.steps.take()
    const positive = term.isNegated ? term.not : term
    const { kind } = term.body
    let verdict: Verdict | undefined
    if (kind !== 'all' && kind !== 'lazy') verdict = this.holds(positive, value)
    else {
      let known = this.verdicts.get(value)
      if (!known) this.verdicts.set(value, (known = new Map()))
      verdict = known.get(positive)
      if (verdict === undefined) {
        // This is the verdict for a reference that leads back here.
        known.set(positive, LOOP)
        known.set(positive, (verdict = this.holds(positive, value)))
      }
    }
    if (!isDoubt(verdict)) return verdict !== term.isNegated
    const isVouchedFor = ({ vouched }: Term): boolean | undefined => vouched?.some((sample) => equal(sample, value))
    return isVouchedFor(term) || (!isVouchedFor(term.not) && verdict)
  }

  private holds(term: Term, value: unknown): Verdict {
    const { body } = term
    if (isDate(value) && ['size', 'pattern', 'format'].includes(body.kind)) return LOST_TEXT
    switch (body.kind) {
      case 'all': {
        let verdict: Verdict = true
        for (let i = 0; verdict && i < body.terms.length; i++) verdict = and(verdict, this.fits(body.terms[i], value))
        return verdict
      }
      case 'lazy':
        return this.fits(force(term), value)
      case 'enum': {
        if (body.scalars.has(value)) return true
        const members = typeof value === 'object' ? body.values : body.dates
        this.steps.take(members.length)
        if (members.some((member) => equal(member, value))) return true
        return members.some((member) => mayBeSameDate(member, value)) && LOST_TEXT
      }
      case 'below':
        return (value as number) < body.bound || (body.isInclusive && value === body.bound)
      case 'multiple':
        return isMultiple(value as number, body.factor)
      case 'size':
        return sizeOf(value) <= body.max
      case 'pattern':
        return (
          this.automata.matches(body.source, value as string) ??
          `the pattern ${show(String(body.source))} may backtrack for ever`
        )
      case 'format': {
        const { sure, possible } = FORMATS[body.name]
        if (this.automata.matches(sure, value as string)) return true
        return (
          !!this.automata.matches(possible, value as string) && `validators differ on ${show(value)} as "${body.name}"`
        )
      }
      case 'count': {
        const verdicts = (value as unknown[]).slice(body.from, body.to).map((item) => this.fits(body.term, item))
        this.steps.take(verdicts.length >> 3)
        if (verdicts.filter(Boolean).length <= body.max) return true
        // It is in doubt if only the items that may fit take it past the limit.
        return verdicts.filter((verdict) => verdict === true).length <= body.max && (verdicts.find(isDoubt) ?? false)
      }
      case 'unique':
        return areDistinct(value as unknown[])
      case 'property':
        return !has(value as object, body.name) || this.fits(body.term, (value as JsonObject)[body.name])
      case 'properties': {
        let verdict: Verdict = true
        for (const [name, member] of Object.entries(value as object)) {
          const applies = verdict && this.fits(body.names, name)
          const passes = !applies || this.fits(body.term, member)
          verdict = and(verdict, passes !== true && isDoubt(applies) ? applies : passes)
        }
        return verdict
      }
      case 'opaque':
        return (this.trustsFormats && body.isFormat) || body.reason
      default:
        return true
    }
  }
}

export function isDoubt(verdict: Verdict): verdict is string {
  return typeof verdict === 'string'
}

function and(a: Verdict, b: Verdict): Verdict {
  return a === true || b === false ? b : a
}
