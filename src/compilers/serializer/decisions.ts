// Turns the unions and conditionals of an object or an array into one tree of questions. At each leaf it is known which
// schemas apply, so the leaf can be one plain schema. With `branches: 'all'`:
//
//   { oneOf: [{ properties: { data } }, { properties: { error } }] }
//
//   fits the first?   yes: fits the second?   yes: data and error
//                                             no:  data
//                     no:  error
//
// The last answer needs no question, because a check that the value fits some branch comes before the tree.
import { union } from '../../json/sets.js'
import { CONTAINERS, OBJECT } from '../../json/types.js'
import type { Conditional, Reader, Union } from '../../reader/reader.js'
import { discriminatorTags, takesAnyString } from '../../reader/tags.js'
import { casesOf, liftedBranches, selectByTag, splitByTag, type Case } from '../branches/candidates.js'
import { Guards } from '../branches/guards.js'
import { tagTest } from '../branches/type-tests.js'
import type { Applying } from './applying.js'
import type { Audit, Overlap } from './audit.js'
import { asTagCondition, matters } from './conditionals.js'
import { addedBy } from './later-branches.js'

/** A question with the trees for its answers, a check before a tree, a leaf, or nothing where no branch fits. */
export type Decision =
  | { test(): unknown; then: Decision; otherwise: Decision }
  | { unions: Union[]; outer: Reader; checked: Decision }
  | { writtenAsText: Reader }
  | Applying
  | undefined

export interface DecisionContext {
  guards: Guards
  audit?: Audit
  areApart(a: Reader, b: Reader, types: number): boolean
  /** Whether a union's later branches add their properties. */
  addsLater: boolean
  /** Whether some later branch has done so. */
  hasOverlap?: boolean
}

/** The values that a tree is for. */
export interface Values {
  /** That of objects, that of arrays, or some others. Those are sent alike whichever branch they fit. */
  type: number
  /** The types that can come here, since no test before the tree has sent them elsewhere. */
  reaching: number
}

type Role = 'full' | 'naming'

interface State extends Applying {
  /** The keys of the unions and conditionals that are decided. */
  decided: unknown[]
}

/** Later branches may add this many questions to one tree. Past them, the first branch counts alone. */
const MAX_LATER = 128

/** A choice is decided anew in each case of the choices before it. It is left undecided past this many times, plus one for
 * each branch of those. */
const MAX_REPEATS = 64

class TooManyOverlaps extends Error {}

/** The caller checks the unions that `applying` has from the start. */
export function decide(values: Values, applying: Applying, context: DecisionContext): Decision {
  const run = (addsLater: boolean): Decision => {
    const first = new Decider(values, addsLater, context, new Set())
    const decision = first.next({ ...applying, decided: [] })
    // A choice that did not fit in everywhere is decided nowhere, so that a field does not come and go by chance.
    const last = first.skipped.size > 0 ? new Decider(values, addsLater, context, first.skipped) : undefined
    const result = last ? last.next({ ...applying, decided: [] }) : decision
    ;(last ?? first).tell(applying.full)
    return result
  }
  try {
    return run(context.addsLater)
  } catch (error) {
    if (!(error instanceof TooManyOverlaps)) throw error
    return run(false)
  }
}

class Decider {
  private later = 0
  private branches = 0
  private readonly repeats = new Map<unknown, number>()
  private readonly undecided = new Set<Reader>()
  private readonly overlaps: Overlap[] = []

  /** `skipped` has the keys of the choices that are left undecided, and gains those that repeat too often. */
  constructor(
    private readonly values: Values,
    private readonly addsLater: boolean,
    private readonly context: DecisionContext,
    readonly skipped: Set<unknown>
  ) {}

  tell(start: Reader): void {
    this.context.audit?.overlap(this.overlaps, this.addsLater)
    if (this.undecided.size > 0) this.context.audit?.undecided(start, [...this.undecided])
  }

  next(state: State): Decision {
    const { type } = this.values
    if (state.full.isFalse) return undefined
    for (const side of ['full', 'naming'] as const) {
      const reader = state[side]
      const isOpen = ({ key }: Union | Conditional): boolean => !state.decided.includes(key)
      const found = type & CONTAINERS ? reader.unions.find(isOpen) : undefined
      if (found) {
        const next = { ...state, decided: [...state.decided, found.key] }
        return this.fitsIn(found.key, found.branches.length)
          ? this.union(found, side, next)
          : this.skip(found.branches, next)
      }
      const conditionals = reader.conditionals.filter((own) => isOpen(own) && matters(own, reader, type))
      if (conditionals.length > 0) return this.conditionals(conditionals, side, state)
    }
    return state
  }

  private fitsIn(key: unknown, branches: number): boolean {
    const repeats = (this.repeats.get(key) ?? 0) + 1
    this.repeats.set(key, repeats)
    if (repeats > MAX_REPEATS + this.branches + this.later) this.skipped.add(key)
    if (repeats === 1 && branches > 2) this.branches += 2 * branches
    return !this.skipped.has(key)
  }

  private skip(branches: Reader[], state: State): Decision {
    for (const branch of branches) this.undecided.add(branch)
    return this.next({ ...state, undecided: [...(state.undecided ?? []), ...branches] })
  }

  private union(found: Union, side: Role, state: State): Decision {
    const { type, reaching } = this.values
    const choice = { found, side, addsLater: true }
    const branches = liftedBranches(found)
    const candidates = branches.filter(({ types }) => types & reaching)
    const tags = type === OBJECT ? discriminatorTags(found) : undefined
    if (type === OBJECT) this.context.audit?.discriminator(found, tags)
    // With a tag that the discriminator does not know, no more is sent than the serializer would send.
    let decision = this.among(tags?.fallback ? [tags.fallback] : candidates, { ...choice, addsLater: !tags }, state)
    if (tags) {
      const picked = { ...state, tags: [...(state.tags ?? []), tags.name] }
      decision = this.select(tags.name, casesOf(tags), (named) => this.among(named, choice, picked), decision)
    }

    // To the serializer, a Date is both a string and an object, and the earlier branch takes it.
    const forText = branches.findIndex((branch) => takesAnyString(branch) && !(branch.types & OBJECT))
    if (type !== OBJECT || side !== 'full' || forText < 0) return decision
    const guardOf = (branch: Reader): unknown => this.context.guards.of(branch, { union: found.key })
    const earlier = branches.slice(0, forText).filter(({ types }) => types & OBJECT)
    const test = (): unknown => ({
      allOf: [guardOf(branches[forText])],
      ...(earlier.length > 0 && { not: { anyOf: earlier.map(guardOf) } })
    })
    return { test, then: { writtenAsText: branches[forText] }, otherwise: decision }
  }

  private select<T>(name: string, cases: Case<T>[], inCase: (outcome: T) => Decision, rest: Decision): Decision {
    const decided = cases.map(({ values, outcome }) => ({ values, outcome: inCase(outcome) }))
    // Where nothing is left for other values, the check has refused them.
    const otherwise = rest ?? decided.pop()?.outcome
    return selectByTag<Decision>(name, decided, otherwise, (test, then, other) => ({
      test: () => test,
      then,
      otherwise: other
    }))
  }

  private among(candidates: Reader[], choice: Deciding, state: State): Decision {
    const split = this.values.type === OBJECT ? splitByTag(candidates) : undefined
    if (!split) return this.firstThatFits(candidates, candidates, choice, state)
    const rest = this.firstThatFits(split.rest, split.rest, choice, state)
    return this.select(split.name, split.cases, (left) => this.among(left, choice, state), rest)
  }

  /** `some` are the candidates that are left. Halving keeps a long union within the serializer's 100 levels. */
  private firstThatFits(some: Reader[], candidates: Reader[], choice: Deciding, state: State): Decision {
    const { side } = choice
    if (some.length === 0) return side === 'full' ? undefined : this.next(state)
    const head = some.slice(0, some.length > 16 ? some.length >> 1 : 1)
    const inHead = (): Decision => {
      if (head.length > 1) return this.firstThatFits(head, candidates, choice, state)
      const later = choice.addsLater ? candidates.slice(candidates.indexOf(head[0]) + 1) : []
      return this.adding(later, head[0], candidates, choice, joined(state, side, head[0]))
    }
    if (some.length === 1 && side === 'full') return inHead()
    return {
      test: () => ({ anyOf: head.map((branch) => this.chosen(branch, candidates, choice)) }),
      then: inHead(),
      otherwise: this.firstThatFits(some.slice(head.length), candidates, choice, state)
    }
  }

  private chosen(branch: Reader, candidates: Reader[], { found }: Deciding): unknown {
    return this.context.guards.chosen(branch, candidates, () => ({ union: found.key }))
  }

  /** Asks of each later branch whether the value fits it too, unless that would change nothing. */
  private adding(later: Reader[], first: Reader, candidates: Reader[], choice: Deciding, state: State): Decision {
    const { context, values } = this
    for (const [i, branch] of this.addsLater || context.audit ? later.entries() : []) {
      const members = context.areApart(first, branch, values.type) ? [] : addedBy(branch, state, values.type)
      if (members.length === 0) continue
      if (context.audit) this.overlaps.push({ found: choice.found, branches: [first, branch], members })
      if (!this.addsLater) continue
      context.hasOverlap = true
      if (++this.later > MAX_LATER) throw new TooManyOverlaps()
      const rest = later.slice(i + 1)
      return {
        test: () => this.chosen(branch, candidates, choice),
        then: this.adding(rest, first, candidates, choice, joined(state, 'naming', branch)),
        otherwise: this.adding(rest, first, candidates, choice, state)
      }
    }
    return this.next(state)
  }

  private conditionals(all: Conditional[], side: Role, state: State): Decision {
    const settled = (some: Conditional[], holds: (conditional: Conditional) => boolean): Decision => {
      let next = { ...state, decided: [...state.decided, ...some.map(({ key }) => key)] }
      for (const conditional of some) {
        const branch = holds(conditional) ? conditional.then : conditional.otherwise
        if (branch) next = joined(next, side, branch)
      }
      const unions = next.full.unions.filter(({ key }) => !state.full.unions.some((known) => known.key === key))
      return unions.length > 0 ? { unions, outer: next.full, checked: this.next(next) } : this.next(next)
    }
    const onTags = new Map(
      all.map((own) => [own, this.values.type === OBJECT ? asTagCondition(own, state[side]) : undefined])
    )
    const name = onTags.get(all[0])?.name
    const group = name === undefined ? [all[0]] : all.filter((own) => onTags.get(own)?.name === name)
    const tags = union(group.map((own) => onTags.get(own)?.values ?? []))
    if (!this.fitsIn(all[0].key, group.length > 1 ? tags.length : 2)) {
      const branches = group.flatMap(({ then, otherwise }) => [then ?? [], otherwise ?? []].flat())
      return this.skip(branches, { ...state, decided: [...state.decided, ...group.map(({ key }) => key)] })
    }
    if (name !== undefined && group.length > 1) {
      // One look at the property decides them all, so they do not multiply.
      const rest = {
        test: () => tagTest(name),
        then: settled(group, () => false),
        otherwise: settled(group, (own) => !!onTags.get(own)?.holdsIfAbsent)
      }
      const cases = tags.map((tag) => ({ values: [tag], outcome: tag }))
      return this.select(name, cases, (tag) => settled(group, (own) => !!onTags.get(own)?.values.includes(tag)), rest)
    }
    const { condition } = all[0]
    if (typeof condition !== 'string') this.context.guards.checkAlone([condition])
    return {
      test: () => this.context.guards.condition(condition),
      then: settled(group, () => true),
      otherwise: settled(group, () => false)
    }
  }
}

/** A union that is being decided. */
interface Deciding {
  found: Union
  side: Role
  addsLater: boolean
}

const joined = (state: State, side: Role, branch: Reader): State => ({ ...state, [side]: state[side].with(branch) })
