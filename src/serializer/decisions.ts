// Turns the unions and conditionals of an object or an array into one tree of questions. At each leaf it is known which
// schemas apply, so the leaf can be one plain schema:
//
//   { oneOf: [{ properties: { data } }, { properties: { error } }] }
//
//   fits the first?   yes: fits the second?   yes: data and error
//                                             no:  data
//                     no:  fits the second?   yes: error
//                                             no:  nothing, so the serializer throws
import { Discriminators } from '../conventions/discriminators.js'
import { LimitError } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd } from '../json/objects.js'
import { union } from '../json/sets.js'
import { ARRAY, OBJECT } from '../json/types.js'
import type { Placed } from '../references/resolve/places.js'
import { Audit } from './audit.js'
import { discriminatorTags, listedTags, type BranchTags } from './branch-tags.js'
import { asTagTest, conditionalsOf, type Conditional } from './conditionals.js'
import { Guards, objectWith } from './guards.js'
import { mayAdd } from './later-branches.js'
import { branchesFor } from './value-types.js'
import { declaresMembers, View, type Applying, type Union } from './view.js'

/** A question with the trees for its two answers, a leaf, or nothing where no branch fits. */
export type Decision = { guard(): unknown; then: Decision; otherwise: Decision } | Applying | undefined

/** One answer to a question that has several. */
interface Case {
  /** The values of a tag, or a branch to fit. */
  subjects: unknown[]
  decision: Decision
}

interface State extends Applying {
  /** The unions, by their branches, and the conditionals that are decided. */
  decided: unknown[]
}

/** Later branches and conditionals may add this many leaves to one tree. Past them, the first branch counts alone. */
const MAX_EXTRA_LEAVES = 128

/** A tree may have this many leaves even then. Past them, it gives a `LimitError`. */
const MAX_LEAVES = 4096

class TooManyLeaves extends Error {}

export interface DecisionContext {
  guards: Guards
  discriminators: Discriminators
  note: Audit['note']
  /** Whether a union's later branches add their properties. */
  addsLater: boolean
  /** Whether some union has had a later branch with properties to add. */
  hasOverlap?: boolean
}

/** `type` is that of objects, that of arrays, or some others. Those are sent alike whichever branch they fit. */
export function decide(type: number, applying: Applying, context: DecisionContext): Decision {
  const start = { ...applying, decided: [] }
  const { path } = applying.full
  const whole = new Decider(type, true, context, start)
  try {
    const decision = whole.run()
    if (whole.hasOverlap && context.addsLater) context.note('lenient', path, LATER_BRANCHES)
    else if (whole.hasOverlap) context.note('dropped', path, FIRST_ALONE)
    return decision
  } catch (error) {
    if (!(error instanceof TooManyLeaves)) throw error
  }
  if (whole.hasOverlap) context.note('dropped', path, FIRST_ALONE)
  return new Decider(type, false, context, start).run()
}

const LATER_BRANCHES =
  'a value may fit several branches, and the properties of each are sent. The serializer alone sends those of the first. A required tag would tell the branches apart.'
const FIRST_ALONE =
  'too many branches overlap, so only the properties of the first one that fits are sent. A required tag would tell the branches apart.'

class Decider {
  /** Whether some later branch has properties to add to the first. */
  hasOverlap = false
  private leaves = 0
  private extraLeaves = 0

  /** Without `isWhole`, it leaves out later branches, and conditionals that declare nothing. */
  constructor(
    private readonly type: number,
    private readonly isWhole: boolean,
    private readonly context: DecisionContext,
    private readonly start: State
  ) {}

  run(): Decision {
    return this.next(this.start)
  }

  private next(state: State): Decision {
    if (state.full.isFalse) return undefined
    for (const side of this.isWhole ? (['full', 'naming'] as const) : (['full'] as const)) {
      const view = state[side]
      const open = view.unions.find(({ holder, keyword }) => !state.decided.includes(keyOf(holder, keyword)))
      if (open && this.type & (OBJECT | ARRAY))
        return this.union(open, side, { ...state, decided: [...state.decided, keyOf(open.holder, open.keyword)] })
      const conditionals = view.written
        .flatMap(conditionalsOf)
        .filter(
          (conditional) =>
            !state.decided.includes(conditional.then ?? conditional.otherwise) && this.matters(conditional, view)
        )
      if (conditionals.length > 0) return this.conditionals(conditionals, side, state)
    }
    if (++this.leaves > MAX_LEAVES) {
      if (this.isWhole) throw new TooManyLeaves()
      throw new LimitError(
        `unions and conditionals combine in over ${MAX_LEAVES} ways; give them a tag`,
        state.full.path
      )
    }
    return state
  }

  private union(found: Union, side: Side, state: State): Decision {
    const view = state[side]
    const candidates = branchesFor(this.type, found, view)
    if (candidates.length === 0) return this.next(state)
    const named = this.type === OBJECT ? discriminatorTags(found, candidates, this.context.discriminators) : undefined
    return named ? this.byTag(named, side, state) : this.among(candidates, side, state)
  }

  private among(candidates: Placed[], side: Side, state: State, addsLater = this.isWhole): Decision {
    if (candidates.length === 1) return this.next(joined(state, side, candidates[0]))
    const listed = this.type === OBJECT ? listedTags(candidates, state[side]) : undefined
    return listed ? this.byTag(listed, side, state, addsLater) : this.firstThatFits(candidates, side, state, addsLater)
  }

  private byTag(tags: BranchTags, side: Side, state: State, addsLater = this.isWhole): Decision {
    const { name, branches, others, isDiscriminator } = tags
    const picked = isDiscriminator ? { ...state, tags: [...(state.tags ?? []), name] } : state
    const groups: { values: unknown[]; branches: Placed[] }[] = []
    const byFirst = new Map<Placed, typeof groups>()
    for (const [value, left] of branches) {
      const alike = getOrAdd(byFirst, left[0], () => [])
      const known = alike.find(
        (group) => group.branches.length === left.length && group.branches.every((branch, i) => branch === left[i])
      )
      if (known) known.values.push(value)
      else alike.push(groups[groups.push({ values: [value], branches: left }) - 1])
    }
    const cases = groups.map((group) => ({
      subjects: group.values,
      decision: this.among(group.branches, side, picked, addsLater)
    }))
    // With a tag that the discriminator does not know, no more is sent than the serializer would send.
    const rest =
      isDiscriminator && others.length > 0
        ? this.among(others, side, state, false)
        : this.firstThatFits(others, side, state, addsLater)
    return select(cases, rest, (values) => objectWith(name, { enum: values }))
  }

  private firstThatFits(candidates: Placed[], side: Side, state: State, addsLater: boolean): Decision {
    const cases = candidates.map((branch, i) => ({
      subjects: [branch],
      decision: this.adding(
        addsLater ? candidates.slice(i + 1) : [],
        state[side].of([branch]),
        joined(state, side, branch)
      )
    }))
    const guardOf = (branch: unknown): unknown => this.context.guards.of(state[side].of([branch as Placed]))
    const rest = side === 'full' ? undefined : this.next(state)
    return select(cases, rest, (branches) =>
      branches.length > 1 ? { anyOf: branches.map(guardOf) } : guardOf(branches[0])
    )
  }

  /** Asks of each later branch whether the value fits it too, unless that would change nothing. */
  private adding(later: Placed[], first: View, state: State): Decision {
    const index = later.findIndex((branch) => mayAdd(first.of([branch]), first, state, this.type))
    if (index < 0) return this.next(state)
    this.hasOverlap = this.context.hasOverlap = true
    if (!this.context.addsLater) return this.next(state)
    this.countExtra()
    const [branch, ...rest] = later.slice(index)
    return {
      guard: () => this.context.guards.of(first.of([branch])),
      then: this.adding(rest, first, joined(state, 'naming', branch)),
      otherwise: this.adding(rest, first, state)
    }
  }

  private countExtra(): void {
    if (this.isWhole && ++this.extraLeaves > MAX_EXTRA_LEAVES) throw new TooManyLeaves()
  }

  /** Whether the outcome has a say in what is sent. Past the limit, only the properties and items count. */
  private matters({ condition, then, otherwise }: Conditional, view: View): boolean {
    if (typeof condition === 'string' && this.type !== OBJECT) return false
    return [then, otherwise].some((branch) => {
      const inside = branch && view.of([branch])
      if (!inside) return false
      if (inside.hasChoices || (this.isWhole && inside.statedTypes !== undefined && view.statedTypes === undefined))
        return true
      if (this.type & (OBJECT | ARRAY)) return declaresMembers(inside) || (this.isWhole && inside.required.length > 0)
      return this.isWhole && (inside.value('const') ?? inside.value('format')) !== undefined
    })
  }

  private conditionals(all: Conditional[], side: Side, state: State): Decision {
    const settled = (some: Conditional[], holds: (conditional: Conditional) => boolean): Decision => {
      let next = { ...state, decided: [...state.decided, ...some.map(({ then, otherwise }) => then ?? otherwise)] }
      for (const conditional of some) {
        const branch = holds(conditional) ? conditional.then : conditional.otherwise
        if (branch) next = joined(next, side, branch)
      }
      return this.next(next)
    }
    const tests = new Map(
      all.map((conditional) => [conditional, this.type === OBJECT ? asTagTest(conditional, state[side]) : undefined])
    )
    const name = tests.get(all[0])?.name
    const onTag = all.filter((conditional) => name !== undefined && tests.get(conditional)?.name === name)
    if (name !== undefined && onTag.length > 1) {
      // One look at the property decides them all, so they do not multiply.
      const cases = union(onTag.map((conditional) => tests.get(conditional)?.values ?? [])).map((value) => ({
        subjects: [value],
        decision: settled(onTag, (conditional) => !!tests.get(conditional)?.values.includes(value))
      }))
      const rest = {
        guard: () => objectWith(name),
        then: settled(onTag, () => false),
        otherwise: settled(onTag, (conditional) => !!tests.get(conditional)?.holdsIfAbsent)
      }
      return select(cases, rest, (values) => objectWith(name, { enum: values }))
    }
    this.countExtra()
    const { condition } = all[0]
    return {
      guard: () =>
        typeof condition === 'string' ? objectWith(condition) : this.context.guards.condition(condition, state[side]),
      then: settled([all[0]], () => true),
      otherwise: settled([all[0]], () => false)
    }
  }
}

type Side = 'full' | 'naming'

/** A union is known by its list of branches. */
const keyOf = (holder: Placed, keyword: string): unknown => (holder.node as SchemaObject)[keyword]

const joined = (state: State, side: Side, branch: Placed): State => ({ ...state, [side]: state[side].with(branch) })

/** The first case that holds, or else `rest`. `guardOf` gives the guard for any of some cases' subjects. Halving
 * takes the fewest questions, and keeps within the serializer's 100 levels. */
function select(cases: Case[], rest: Decision, guardOf: (subjects: unknown[]) => unknown): Decision {
  if (cases.length === 0) return rest
  const head = cases.slice(0, (cases.length + 1) >> 1)
  return {
    guard: () => guardOf(head.flatMap(({ subjects }) => subjects)),
    then: select(head.slice(0, -1), head[head.length - 1].decision, guardOf),
    otherwise: select(cases.slice(head.length), rest, guardOf)
  }
}
