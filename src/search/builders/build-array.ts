// Builds arrays: first a goal for each position, then the items. The hard part is counting:
//
//   { items: { type: 'integer' }, contains: { minimum: 5 }, minContains: 2, maxItems: 3 }
//
// Each position either helps towards such a count or does not. The positions are decided from left to right, with a
// tally for each count, and a dead end takes the last choice back. Tallies that were reached before are not tried again.
import { ofKind, type Term, type TermOf } from '../terms.js'
import { sizeRange, type Build, type Builder, type SizeRange } from './builder.js'

type Count = TermOf<'count'>

/** For each position, the terms that its item has to fit. */
type ArrayDemands = Term[][]

/** What one position costs. It holds a generator, so the limit on steps also bounds the memory. */
const STEPS_PER_ITEM = 10

/** Whether items have to be counted for it. "At most 0 fit" needs no counting: it is a demand on every item. */
const isCounted = ({ body, isNegated }: Count): boolean => isNegated || body.max > 0
const covers = ({ body }: Count, index: number): boolean => body.from <= index && index < body.to

/** What every array asks of the item at `index`. */
export function goalAt(counts: Count[], index: number): Term[] {
  return counts.filter((count) => !isCounted(count) && covers(count, index)).map(({ body }) => body.term.not)
}

/** From this index on, all positions are alike. */
function lastEdge(counts: Count[]): number {
  return counts.reduce((last, { body }) => Math.max(last, body.to < Infinity ? body.to : body.from), 0)
}

/** The goal for one item, and the tallies that follow from it. */
interface Placement {
  goal: Term[]
  tallies: number[]
}

/** The ways to decide the counts from `counted[at]` on for the item at `index`, the most useful first. */
function* choices(counted: Count[], index: number, soFar: Placement, builder: Builder, at = 0): Generator<Placement> {
  const { goal, tallies } = soFar
  if (builder.find(goal) === undefined) return
  const isOpen = (i: number): boolean =>
    covers(counted[i], index) && !(counted[i].isNegated && tallies[i] > counted[i].body.max)
  while (at < counted.length && !isOpen(at)) at++
  if (at === counted.length) return yield soFar

  const { body, isNegated: isLowerLimit } = counted[at]
  const raised = tallies.map((tally, i) => tally + Number(i === at))
  const helpful = isLowerLimit
    ? { goal: [...goal, body.term], tallies: raised }
    : { goal: [...goal, body.term.not], tallies }
  yield* choices(counted, index, helpful, builder, at + 1)
  // An item about which nothing is asked counts against an upper limit, and not towards a lower one.
  if (isLowerLimit) yield* choices(counted, index, soFar, builder, at + 1)
  else if (raised[at] <= body.max) yield* choices(counted, index, { goal, tallies: raised }, builder, at + 1)
}

function findOutline(counts: Count[], { min, max }: SizeRange, builder: Builder): ArrayDemands | undefined {
  const counted = counts.filter(isCounted)
  const alikeFrom = Math.max(min, lastEdge(counts))
  const missing = (tallies: number[]): number =>
    counted.reduce((most, { body, isNegated }, i) => Math.max(most, isNegated ? body.max + 1 - tallies[i] : 0), 0)

  const outline: ArrayDemands = []
  /** For each position, the choices that have not been tried. */
  const stack: Generator<Placement>[] = []
  const shortestAt = new Map<string, number>()
  // There are no tallies just after a dead end.
  for (let tallies: number[] | undefined = counted.map(() => 0); ;) {
    builder.steps.take(STEPS_PER_ITEM + counts.length)
    const { length } = outline
    if (tallies) {
      if (length >= min && length <= max && missing(tallies) === 0) return outline
      const key = `${Math.min(length, alikeFrom)} ${tallies}`
      const isWorthIt = Math.max(min, length + missing(tallies)) <= max && length < (shortestAt.get(key) ?? Infinity)
      if (isWorthIt) {
        shortestAt.set(key, length)
        stack.push(choices(counted, length, { goal: goalAt(counts, length), tallies }, builder))
      }
    }
    const untried = stack.at(-1)
    if (!untried) return undefined
    const choice: Placement | undefined = untried.next().value
    outline.length = stack.length - 1
    if (choice) outline.push(choice.goal)
    else stack.pop()
    tallies = choice?.tallies
  }
}

/** Different items for the goals. A position that finds no new value takes one from another, which then looks again. */
function distinctItems(outline: ArrayDemands, builder: Builder): unknown[] | undefined {
  const items: unknown[] = []
  const assign = (index: number, asked: Set<number>): boolean => {
    builder.steps.take(3 * items.length)
    let item = builder.find([...outline[index], builder.terms.enum([...items]).not])
    for (let other = 0; item === undefined && other < items.length; other++) {
      const held = items[other]
      if (asked.has(other) || !outline[index].every((term) => builder.fits(term, held))) continue
      if (assign(other, asked.add(other))) item = held
    }
    if (item !== undefined) items[index] = item
    return item !== undefined
  }
  return outline.every((_, index) => assign(index, new Set([index]))) ? items : undefined
}

/** A value for each way of fitting or not fitting the terms. */
function* representatives(goal: Term[], terms: Term[], builder: Builder): Generator<unknown> {
  const value = builder.find(goal)
  if (value !== undefined && terms.length === 0) yield value
  else if (value !== undefined)
    for (const term of [terms[0], terms[0].not]) yield* representatives([...goal, term], terms.slice(1), builder)
}

/** An outline with one value at two positions, for a negated `uniqueItems`. */
function withRepeat(counts: Count[], { min, max }: SizeRange, builder: Builder): ArrayDemands | undefined {
  const { terms } = builder
  const counted = counts.filter(isCounted).map(({ body }) => body.term)
  for (let second = 1; second < Math.min(max, lastEdge(counts) + 2); second++) {
    for (let first = 0; first < second; first++) {
      for (const value of representatives([...goalAt(counts, first), ...goalAt(counts, second)], counted, builder)) {
        const pins = [first, second].map((index) => terms.items(index, index + 1, terms.enum([value])) as Count)
        const outline = findOutline([...counts, ...pins], { min: Math.max(min, second + 1), max }, builder)
        if (outline) return outline
      }
    }
  }
  return undefined
}

export const buildArray: Build = (atoms, builder) => {
  const counts = ofKind(atoms, 'count')
  const [unique] = ofKind(atoms, 'unique')
  const outline = (unique?.isNegated ? withRepeat : findOutline)(counts, sizeRange(atoms), builder)
  if (!outline || !unique || unique.isNegated) return outline?.map((goal) => builder.find(goal))
  const items = distinctItems(outline, builder)
  // Another way to share out the counts might have left enough different values.
  return items ?? (counts.some(isCounted) ? builder.giveUp('"uniqueItems" meets a count of items') : undefined)
}
