// With `keepsFaults`, a malformed keyword or a reference that resolves nowhere lets every value pass, so that the rest
// can still be compared. That is harmless where both sides have the same fault. This file finds the others.
import { parseFragment } from '../../json/pointer.js'
import { isInPlace, type Fault, type Rule } from '../../search/compile/rule.js'
import { isSameFault } from '../../search/context/same-fault.js'
import type { Sameness } from '../../search/context/sameness.js'
import type { BreakData } from '../breaks/entries.js'
import type { PairProblem } from '../pairs/pair.js'
import { comparePair, stepsTo, type Difference } from '../pairs/rule-reader.js'

export interface ChangedFault extends Fault {
  /** 0 for the provider, and 1 for the consumer. */
  side: number
  /** Whether the fault may be all that makes the provider seem to break the consumer in this way. */
  explains(entry: BreakData): boolean
}

export function changedFaults(problem: PairProblem, sameness: Sameness): { faults: ChangedFault[]; doubt?: string } {
  const { search } = problem
  const found: ChangedFault[] = []
  const visit = (place: Difference): boolean => {
    const sides = place.sides.map((side) => side.rules().map(({ rule }) => rule))
    sides.forEach((rules, side) => {
      const saysNothing = rules.every((rule) => rule.term === search.terms.true || isInPlace(rule))
      for (const { keyword, fault } of rules) {
        const isTwin = (other: Rule): boolean =>
          other.keyword === keyword && !!other.fault && isSameFault(other.fault.value, fault?.value)
        if (!fault || sides[1 - side].some(isTwin)) continue
        const steps = stepsTo(place)
        const explains = (entry: BreakData): boolean => {
          const tokens = parseFragment(entry.path) ?? []
          if (side === 1 || !steps.every((step, i) => step === '*' || step === tokens[i])) return false
          return saysNothing || (tokens.length === steps.length && (entry.keyword === keyword || keyword === '$ref'))
        }
        found.push({ ...fault, side, explains })
      }
    })
    return true
  }
  const doubt = comparePair(problem, sameness, visit)
  return { faults: found, doubt }
}
