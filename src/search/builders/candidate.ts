// Builds a candidate: a value of one type that fits the atoms. The unions beside them are left to the search.
//
// A member may itself be in doubt, as `a` is in { required: ['a'], properties: { a: { format: 'iban' } } }. So the
// builder first runs with sure members only. If that fails, it runs again with guesses, and its value is in doubt too.
import { ARRAY, NUMBER, STRING } from '../../json/types.js'
import type { Assumptions } from '../assumptions.js'
import type { Verdict } from '../evaluate.js'
import type { Found } from '../found.js'
import type { Steps } from '../steps.js'
import type { Automata } from '../strings/automata.js'
import { ofKind, type Term, type Terms } from '../terms.js'
import { buildArray } from './build-array.js'
import { buildNumber } from './build-number.js'
import { buildObject } from './build-object.js'
import { buildString } from './build-string.js'
import type { Builder } from './builder.js'

export function buildCandidate({ atoms, type }: Assumptions, solver: Solver): Found | undefined {
  solver.steps.take(5 + (atoms.length >> 1))
  const build = type & NUMBER ? buildNumber : type === STRING ? buildString : type === ARRAY ? buildArray : buildObject
  const builder = new CandidateBuilder(solver)
  const sure = build(atoms, builder, type)
  if (sure !== undefined) return { value: sure }
  const doubt = builder.memberDoubt
  if (doubt === undefined) return builder.gaveUp

  builder.takesGuesses = true
  const guess = build(atoms, builder, type)
  if (guess !== undefined) return { value: guess, doubt }
  // Guesses may all be the same value, and so fail `uniqueItems` where real values would not.
  return builder.gaveUp ?? (type === ARRAY && ofKind(atoms, 'unique').length > 0 ? { doubt } : undefined)
}

/** What a builder needs of the search. */
interface Solver extends Pick<Builder, 'terms' | 'steps' | 'automata' | 'fits'> {
  solve(goal: Term): Found | undefined
}

class CandidateBuilder implements Builder {
  readonly terms: Terms
  readonly steps: Steps
  readonly automata: Automata
  takesGuesses = false
  /** Why the first member that was in doubt was so. */
  memberDoubt: string | undefined = undefined
  gaveUp: Found | undefined = undefined

  constructor(private readonly solver: Solver) {
    this.terms = solver.terms
    this.steps = solver.steps
    this.automata = solver.automata
  }

  fits(term: Term, value: unknown): Verdict {
    return this.solver.fits(term, value)
  }

  find(terms: Term[]): unknown {
    this.steps.take(terms.length)
    const found = this.solver.solve(this.terms.all(terms))
    if (found?.doubt === undefined) return found?.value
    this.memberDoubt ??= found.doubt
    return this.takesGuesses ? (found.value ?? null) : undefined
  }

  giveUp(doubt: string): undefined {
    this.gaveUp ??= { doubt }
  }
}
