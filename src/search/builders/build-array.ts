// Builds arrays: first a goal for each position, then the items.
import { ofKind, type Term, type TermOf } from '../terms.js'
import { sizeRange, type Build, type Builder } from './builder.js'

type Count = TermOf<'count'>

/** For each position, the terms that its item has to fit. */
type Outline = Term[][]

/** Each position holds a generator, so this also bounds the memory. */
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

/** The goals that an item at `index` can meet, the most useful first, each with the tallies that follow from it. */
function* choices(
  counted: Count[],
  index: number,
  goal: Term[],
  tallies: number[],
  builder: Builder,
  at = 0
): Generator<[Term[], number[]]> {
  if (builder.find(goal) === undefined) return
  const isOpen = (i: number): boolean =>
    covers(counted[i], index) && !(counted[i].isNegated && tallies[i] > counted[i].body.max)
  while (at < counted.length && !isOpen(at)) at++
  if (at === counted.length) return yield [goal, tallies]

  // An item about which nothing is asked counts against an upper limit, and not towards a lower one.
  const { body, isNegated } = counted[at]
  const raised = tallies.map((tally, i) => tally + Number(i === at))
  yield* choices(
    counted,
    index,
    [...goal, isNegated ? body.term : body.term.not],
    isNegated ? raised : tallies,
    builder,
    at + 1
  )
  if (isNegated || raised[at] <= body.max)
    yield* choices(counted, index, goal, isNegated ? tallies : raised, builder, at + 1)
}

function findOutline(counts: Count[], [min, max]: number[], builder: Builder): Outline | undefined {
  const counted = counts.filter(isCounted)
  const alikeFrom = Math.max(min, lastEdge(counts))
  const missing = (tallies: number[]): number =>
    counted.reduce((most, { body, isNegated }, i) => Math.max(most, isNegated ? body.max + 1 - tallies[i] : 0), 0)

  const outline: Outline = []
  const stack: ReturnType<typeof choices>[] = []
  const shortestAt = new Map<string, number>()
  for (let tallies: number[] | undefined = counted.map(() => 0); ;) {
    builder.steps.take(STEPS_PER_ITEM + counts.length)
    const { length } = outline
    if (tallies) {
      if (length >= min && length <= max && missing(tallies) === 0) return outline
      const key = `${Math.min(length, alikeFrom)} ${tallies}`
      const isWorthIt = Math.max(min, length + missing(tallies)) <= max && length < (shortestAt.get(key) ?? Infinity)
      if (isWorthIt) {
        shortestAt.set(key, length)
        stack.push(choices(counted, length, goalAt(counts, length), tallies, builder))
      }
    }
    if (stack.length === 0) return undefined
    const choice: [Term[], number[]] | undefined = stack.at(-1)!.next().value
    outline.length = stack.length - 1
    if (choice) outline.push(choice[0])
    else stack.pop()
    tallies = choice?.[1]
  }
}

/** Different items for the goals. A position that finds no new value takes one from another, which then looks again. */
function distinctItems(outline: Outline, builder: Builder): unknown[] | undefined {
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

function withRepeat(counts: Count[], [min, max]: number[], builder: Builder): Outline | undefined {
  const { terms } = builder
  const counted = counts.filter(isCounted).map(({ body }) => body.term)
  for (let second = 1; second < Math.min(max, lastEdge(counts) + 2); second++) {
    for (let first = 0; first < second; first++) {
      for (const value of representatives([...goalAt(counts, first), ...goalAt(counts, second)], counted, builder)) {
        const pins = [first, second].map((index) => terms.items(index, index + 1, terms.enum([value])) as Count)
        const outline = findOutline([...counts, ...pins], [Math.max(min, second + 1), max], builder)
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
