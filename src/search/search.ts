// Finds a value that fits a term, its goal, or proves that there is none:
//
//   { type: 'object', required: ['n'], anyOf: [{ properties: { n: { type: 'string' } } }, { required: ['m'] }] }
//
// To multiply out all unions would take for ever, and mostly the first value that comes to mind fits them anyway. So
// the search takes one JSON type at a time, and builds a candidate from the atoms alone, here { n: null }. Only a union
// that the candidate misses is opened: each branch is assumed in turn, and a new candidate is built.
//
// Properties and items are goals of their own. A goal that is met again on its own path is taken to have no value
// there, since the smallest value that fits it does not contain another. That ends recursion.
import { isStackOverflow } from '../core/limits.js'
import { getOrAdd, isObject } from '../json/objects.js'
import { ALL_TYPES, ARRAY, BOOLEAN, FRACTION, INTEGER, NULL, OBJECT, STRING, valueBit } from '../json/types.js'
import { Assumptions, type Axioms } from './assumptions.js'
import { PropertyGoals } from './builders/build-object.js'
import { buildCandidate } from './builders/candidate.js'
import { BRANCH_TERMS, conjuncts, listedProperties } from './compile/listed-tags.js'
import { Evaluator, type Verdict } from './evaluate.js'
import { better, isSure, type Found } from './found.js'
import { OutOfSteps, Steps } from './steps.js'
import { Automata } from './strings/automata.js'
import { force, listsIn, ofKind, type Term, type Terms } from './terms.js'

/** What the value is wanted for. */
export interface Aim {
  /** Whether it should show something of the schema. Otherwise it is as small as can be. */
  isTelling?: boolean
  /** Whether a schema's own samples are only for where no value can be built. Otherwise they are taken at once. */
  avoidsHints?: boolean
  /** Whether only a proof that there is none counts, so that a value in doubt ends the search as a sure one does. */
  wantsProof?: boolean
}

const TELLING_FIRST = [STRING, INTEGER, FRACTION, BOOLEAN, OBJECT, ARRAY, NULL]
const SMALL_FIRST = [NULL, BOOLEAN, INTEGER, FRACTION, STRING, ARRAY, OBJECT]

/** Goals and choices may nest this deep, which the stack can hold. Past that, the answer is unknown. */
const MAX_NESTING = 1100

export class Search {
  readonly steps: Steps
  readonly automata: Automata
  private readonly evaluator: Evaluator
  private axioms?: Axioms
  /** `undefined` for a goal that nothing fits. */
  private outcomes = new Map<Term, Found | undefined>()
  /** The goals on the current path, each with whether it has been met again. */
  private readonly open = new Map<Term, boolean>()
  /** The goals without a sure value, in order. Their outcomes may rest on an open goal having no instance. */
  private readonly unconfirmed: Term[] = []
  /** How often all branches of a union have failed. Such a union is opened first, before choices that do not matter. */
  private readonly failures = new Map<Term, number>()
  /** For each branch, the properties that it limits to a list. */
  private readonly lists = new Map<Term, Map<string, unknown[]>>()
  private nesting = 0

  constructor(
    readonly terms: Terms,
    private readonly aim: Aim
  ) {
    this.steps = terms.steps
    this.automata = new Automata(this.steps)
    this.evaluator = new Evaluator(this.steps, this.automata)
  }

  /** Runs `work` with no eye for values that go against the axioms. What it learns holds only under those. */
  assuming<T>(axioms: Axioms, work: () => T): T {
    if (axioms.size === 0) return work()
    const { outcomes } = this
    this.axioms = axioms
    this.outcomes = new Map()
    try {
      return work()
    } finally {
      this.axioms = undefined
      this.outcomes = outcomes
    }
  }

  fits(term: Term, value: unknown): Verdict {
    return this.evaluator.fits(term, value)
  }

  /** Runs `work` with so many steps. If they, or the stack, run out, it gives the reason. */
  within<T>(steps: number, work: () => T): T | { doubt: string } {
    this.steps.left = steps
    try {
      return work()
    } catch (error) {
      if (!(error instanceof OutOfSteps) && !isStackOverflow(error)) throw error
      return { doubt: error instanceof OutOfSteps ? `the search passed its limit of ${steps} steps` : TOO_DEEP }
    } finally {
      if (this.open.size > 0) this.forgetFrom(0)
      if (this.steps.left < 0 || this.open.size > 0) this.evaluator.verdicts.clear()
      this.open.clear()
      this.nesting = this.unconfirmed.length = 0
    }
  }

  /** Solves a goal with at most `limit` of the steps that are left, so that one hard goal does not end the work. */
  ask(goal: Term, limit: number): Found | undefined {
    const { left } = this.steps
    const allowed = Math.min(limit, left)
    const found = this.within(allowed, () => this.solve(goal))
    const used = allowed - this.steps.left
    this.steps.left = left
    this.steps.take(Math.min(used, allowed + 1))
    return found
  }

  /** The terms by which the value fits the goal: of each union, those of the first branch that it fits. */
  termsFor(goal: Term, value: unknown): Term[] {
    const terms = new Set([goal])
    for (const term of terms) {
      const { body, isNegated } = term
      if (body.kind === 'lazy') terms.add(force(term))
      else if (body.kind === 'all' && !isNegated) for (const member of body.terms) terms.add(member)
      else if (body.kind === 'all')
        terms.add(body.terms.find((member) => this.fits(member, value) === false)?.not ?? term)
    }
    this.steps.take(terms.size)
    return [...terms]
  }

  solve(goal: Term): Found | undefined {
    this.steps.take()
    if (this.open.has(goal)) return void this.open.set(goal, true)
    if (this.outcomes.has(goal)) return this.outcomes.get(goal)

    const mark = this.unconfirmed.length
    this.open.set(goal, false)
    let found: Found | undefined
    for (const type of this.typesFor(goal)) {
      const assumptions = new Assumptions(type, this.terms, this.steps, false, this.axioms)
      if (assumptions.assume(goal)) found = better(found, this.explore(goal, assumptions))
      if (isSure(found)) break
    }
    if (this.terms.hasWishes && isSure(found) && isObject(found.value)) found = this.granting(goal, found)
    // The goals further in were told that this one has no value, and now it has.
    if (found && this.open.get(goal)) this.forgetFrom(mark)
    this.open.delete(goal)
    if (!isSure(found)) this.unconfirmed.push(goal)
    this.outcomes.set(goal, found)
    return found
  }

  /** A value that also fits a wish of the goal, if there is one. A schema's own example stays as it is. */
  private granting(goal: Term, found: Found): Found {
    const hints = ofKind(this.termsFor(goal, found.value), 'hint').map(({ body }) => body)
    const wish = hints.find((hint) => hint.wish && this.fits(hint.wish, found.value) === false)?.wish
    if (!wish || hints.some(({ values }) => values.includes(found.value))) return found
    const wished = this.solve(this.terms.all([goal, wish]))
    return isSure(wished) ? wished : found
  }

  private forgetFrom(mark: number): void {
    for (const goal of this.unconfirmed.splice(mark)) this.outcomes.delete(goal)
  }

  /** For a telling value, the types that the goal says something about come first. */
  private typesFor(goal: Term): number[] {
    let may = ALL_TYPES
    let constrained = 0
    const members = new Set([goal])
    for (const term of members) {
      const { body, isNegated } = term
      may &= term.may
      if (term.must) constrained |= term.may & ~term.must
      if (body.kind === 'lazy') members.add(force(term))
      else if (body.kind === 'all' && !isNegated && !term.must) for (const member of body.terms) members.add(member)
    }
    this.steps.take(members.size >> 1)
    const { isTelling } = this.aim
    const first = isTelling ? may & constrained : 0
    return [first, may & ~first].flatMap((types) =>
      (isTelling ? TELLING_FIRST : SMALL_FIRST).filter((type) => type & types)
    )
  }

  /** A value that fits the goal and the assumptions. */
  private explore(goal: Term, assumptions: Assumptions): Found | undefined {
    const { atoms, type } = assumptions
    const hints = ofKind(atoms, 'hint').flatMap(({ body }) => body.values)
    let found = this.aim.avoidsHints ? undefined : this.firstThatFits(goal, hints)
    if (found) return found

    const listed = type === NULL ? [null] : type === BOOLEAN ? [false, true] : listedValues(atoms)
    for (const value of listed ?? []) {
      const verdict = valueBit(value) === type && this.fits(goal, value)
      if (verdict === true) return { value }
      if (verdict) found ??= { value, doubt: verdict }
    }
    // A value that is in doubt may still be ruled out, by opaque atoms that contradict each other.
    if (listed && !found) return undefined

    if (++this.nesting > MAX_NESTING) throw new RangeError('call stack')
    const candidate = found ?? buildCandidate(assumptions, this)
    const verdict = candidate?.value !== undefined && this.fits(goal, candidate.value)
    if (!candidate || verdict === true) found = candidate && { value: candidate.value }
    else {
      const doubt = candidate.doubt ?? (verdict || 'the value that was built does not fit')
      found = this.branch(goal, assumptions, { ...candidate, doubt })
    }
    this.nesting--
    if (!found || isSure(found)) return found
    return this.firstThatFits(goal, [...hints, ...atoms.flatMap(({ vouched }) => vouched ?? [])]) ?? found
  }

  private firstThatFits(goal: Term, values: unknown[]): Found | undefined {
    const value = values.find((sample) => this.fits(goal, sample) === true)
    return value === undefined ? value : { value }
  }

  /** The branches, without those that list other values for a property than the object is known to have there. */
  matchingTags({ atoms, type }: Assumptions, branches: Term[]): Term[] {
    if (type !== OBJECT || branches.length <= 2) return branches
    const lists = listedProperties(atoms)
    const tags = ofKind(atoms, 'property').flatMap(({ body: { name }, isNegated: isPresent }) => {
      const values = isPresent && lists.get(name)
      return values ? { name, values } : []
    })
    if (tags.length === 0) return branches
    this.steps.take(branches.length)
    return branches.filter((branch) => {
      const inBranch = getOrAdd(this.lists, branch, () => listedProperties(conjuncts(branch, BRANCH_TERMS)))
      return tags.every(({ name, values }) => inBranch.get(name)?.some((value) => values.includes(value)) ?? true)
    })
  }

  /** Of the unions that the candidate misses, one that has few branches or has often failed. */
  private unionToOpen(assumptions: Assumptions, candidate: Found): { union: Term; branches: Term[] } | undefined {
    let chosen: { union: Term; branches: Term[] } | undefined
    let bestScore = 0
    for (const union of assumptions.unions) {
      const branches = assumptions.openBranches(union)
      const verdict = branches && candidate.value !== undefined && this.fits(union, candidate.value)
      if (!branches || verdict === true) continue
      // A union that the candidate only may miss comes last.
      const score = ((this.failures.get(union) ?? 0) + (verdict ? 0.1 : 1)) / branches.length
      if (score <= bestScore) continue
      bestScore = score
      chosen = { union, branches }
    }
    return chosen
  }

  /** Tries each branch of a union that the candidate misses. With no such union left, the doubt stands. */
  private branch(goal: Term, assumptions: Assumptions, candidate: Found): Found | undefined {
    const chosen = this.unionToOpen(assumptions, candidate)
    if (!chosen) return candidate
    const { union, branches } = chosen

    let found: Found | undefined
    const goals = assumptions.type === OBJECT && branches.length > 2 && new PropertyGoals(assumptions.atoms, this)
    for (const branch of this.matchingTags(assumptions, branches)) {
      // A branch that asks for one property can mostly be ruled out there, without building the whole object again.
      const { body, isNegated } = branch
      const isLocal = goals && isNegated && body.kind === 'property'
      if (isLocal && !this.solve(this.terms.all([...goals.of(body.name), body.term.not]))) continue
      const undo = assumptions.checkpoint()
      if (assumptions.assume(branch)) found = better(found, this.explore(goal, assumptions))
      undo()
      if (isSure(found) || (found && this.aim.wantsProof)) return found
    }
    if (!found) this.failures.set(union, (this.failures.get(union) ?? 0) + branches.length)
    return found
  }
}

const TOO_DEEP = 'the search nests too deeply'

/** The shortest list that the value has to be in. */
function listedValues(atoms: Term[]): unknown[] | undefined {
  return listsIn(atoms).sort((a, b) => a.length - b.length)[0]
}
