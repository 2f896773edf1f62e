// What the search has assumed about one value of one type. Assuming `a AND (b OR c) AND (NOT a OR d)` gives the atoms
// `a` and `d`, since the second union has only one branch left, and the open union `b OR c`.
import { CONTAINERS } from '../json/types.js'
import { excluded } from './builders/builder.js'
import type { Steps } from './steps.js'
import { force, type Term, type Terms } from './terms.js'

/** The branches of a term that is an OR: a negated AND. */
function branchesOf({ body }: Term): Term[] {
  return body.kind === 'all' ? body.terms.map((term) => term.not) : []
}

/** Says that a value which fits all the premises fits the conclusions too. It is listed under each premise. */
export type Axioms = Map<Term, { premises: Term[]; conclusions: Term[] }[]>

export class Assumptions {
  readonly atoms: Term[] = []
  readonly unions: Term[] = []
  private readonly held = new Set<Term>()
  /** The same terms in order, so that the latest can be taken back. */
  private readonly trail: Term[] = []
  /** What axioms rule out, in order. Their conclusions are not held, since a value may still have to be built for one. */
  private readonly refuted = new Set<Term>()
  private readonly refutedTrail: Term[] = []

  constructor(
    readonly type: number,
    private readonly terms: Terms,
    private readonly steps: Steps,
    /** Whether a lazy term that has a flat form is taken in that form. */
    private readonly prefersFlat = false,
    private readonly axioms?: Axioms
  ) {}

  /** Returns a function that takes back all that is assumed from now on. */
  checkpoint(): () => void {
    const [atomCount, unionCount, trailLength] = [this.atoms.length, this.unions.length, this.trail.length]
    const refutedCount = this.refutedTrail.length
    return () => {
      for (const term of this.refutedTrail.splice(refutedCount)) this.refuted.delete(term)
      for (const term of this.trail.splice(trailLength)) this.held.delete(term)
      this.atoms.length = atomCount
      this.unions.length = unionCount
    }
  }

  /** Assumes the term and all that follows from it at once. `false` means a contradiction. */
  assume(term: Term): boolean {
    const pending = [term]
    while (pending.length > 0) {
      for (const next of pending) if (!this.add(next, pending)) return false
      pending.length = 0
      for (const union of this.unions) {
        const open = this.openBranches(union)
        if (open?.length === 0) return false
        if (open?.length === 1) pending.push(open[0])
      }
    }
    return true
  }

  /** The branches that may still hold, or nothing if one is known to. */
  openBranches(union: Term): Term[] | undefined {
    const open: Term[] = []
    const branches = branchesOf(union)
    this.steps.take(1 + (branches.length >> 2))
    for (const branch of branches) {
      const status = this.status(branch)
      if (status) return undefined
      if (status === undefined) open.push(branch)
    }
    return open
  }

  /** Whether the term is known to hold, or known not to. */
  status(term: Term): boolean | undefined {
    if (term.must & this.type || this.held.has(term)) return true
    return !(term.may & this.type) || this.held.has(term.not) || this.refuted.has(term) ? false : undefined
  }

  /** Takes the terms to hold, without looking into them. */
  private hold(terms: Term[]): boolean {
    for (const term of terms) {
      if (this.status(term) === false) return false
      if (this.held.has(term)) continue
      this.held.add(term)
      this.trail.push(term)
    }
    return true
  }

  private refute(term: Term): boolean {
    if (!this.refuted.has(term)) this.refutedTrail.push(term)
    this.refuted.add(term)
    // Where the type alone goes against an axiom, the value stays. It may be needed to show a break beside it.
    return !this.held.has(term)
  }

  private add(term: Term, pending: Term[]): boolean {
    this.steps.take()
    const status = this.status(term)
    if (status !== undefined) return status
    if (!this.hold([term, ...(term.implies ?? [])])) return false
    for (const { premises, conclusions } of this.axioms?.get(term) ?? [])
      if (premises.every((premise) => this.status(premise)) && !conclusions.every(({ not }) => this.refute(not)))
        return false

    const { body, isNegated } = term
    if (body.kind === 'lazy' && body.flat && this.prefersFlat) pending.push(isNegated ? body.flat.not : body.flat)
    else if (body.kind === 'lazy') pending.push(force(term))
    else if (body.kind !== 'all') this.atoms.push(term)
    else if (isNegated) this.unions.push(term)
    else for (const member of body.terms) pending.push(member)

    if (body.kind === 'enum' && isNegated && this.type & CONTAINERS) {
      for (const value of excluded([term], this.type)) pending.push(this.terms.structureOf(value as object).not)
    }
    return !(body.kind === 'hint' && isNegated)
  }
}
