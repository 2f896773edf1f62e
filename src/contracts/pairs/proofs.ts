// A break that was found in a pair gets a whole value, along a shortest way from a root:
//
//   Order: { properties: { charge: Charge } }     Charge breaks at { status: 'new' }, and Order at { charge: { status: 'new' } }
//
// The way may turn out to have none, as where another branch takes what this one no longer does.
import { once } from '../../json/once.js'
import { isSure } from '../../search/found.js'
import { Search } from '../../search/search.js'
import { MAX_STEPS, STEPS_PER_BREAK } from '../../search/steps.js'
import { blameValue, type BreakData } from '../breaks/entries.js'
import { entryForFound } from '../breaks/list.js'
import { lift } from '../breaks/site.js'
import type { Pair, PairLink, PairProblem, WayStep } from './pair.js'
import { findAlong, moved, pathAlong, rebased } from './whole-values.js'

/**
 * Once a break is proved, these steps go to proving it for further roots, all together. Past them, a root that leads to the
 * break is taken to have it.
 */
const STEPS_TO_CONFIRM = 100_000

/** A proof of up to so many steps is free, so that a long list does not use up the limit. */
const USUAL_STEPS = 2000

export class Proofs {
  /** The best entry so far for each break that was found in a pair. */
  private readonly entries = new Map<BreakData, BreakData>()
  private stepsToConfirm = STEPS_TO_CONFIRM
  /** For all the proofs that are dearer than usual. Past these steps, a break that is not proved yet is unknown. */
  private stepsToProve = MAX_STEPS

  constructor(
    private readonly search: Search,
    private readonly problemOf: (pair: Pair) => PairProblem,
    private readonly names: readonly string[]
  ) {}

  /**
   * The entry for the root of `links`, or else the link past which no value has the break. `shortest` start at the root
   * that is nearest to it. Without `isSought`, the root has this break already.
   */
  entryAlong(own: BreakData, links: PairLink[], shortest: PairLink[], isSought: boolean): BreakData | PairLink {
    // A long way may use up the steps, so the shortest has its turn first.
    if (isSought && !this.entries.has(own) && shortest.length > 0 && shortest.length < links.length) {
      const nearest = this.entryAlong(own, shortest, shortest, true)
      if ('from' in nearest) return nearest
    }
    const earlier = this.entries.get(own)
    const { counterexample: _part, ...unproved } = {
      ...moved(own, links),
      answer: 'unknown' as const,
      path: pathAlong(links) + own.path
    }
    const hasSteps = (earlier ? this.stepsToConfirm : this.stepsToProve) > 0
    if (!isSought || !hasSteps || !(own.suspect || own.answer === 'no')) return earlier ?? unproved
    const entry = this.prove(own, links, unproved, !!earlier)
    if (!('from' in entry) && earlier?.answer !== 'no') this.entries.set(own, entry)
    return entry
  }

  private prove(own: BreakData, links: PairLink[], unproved: BreakData, confirms: boolean): BreakData | PairLink {
    const { suspect } = own
    const goal = once(() =>
      suspect ? lift(suspect.site, suspect.goal) : links[links.length - 1].to.consumer.compiled.term.not
    )
    const wayFrom = (index: number): WayStep[] => links.slice(index).flatMap(({ way }) => way)
    const problem = this.problemOf(links[0].from)
    const result = this.charged(() => {
      const found = findAlong(wayFrom(0), goal(), problem)
      if (!found || !suspect) return found
      return entryForFound({ ...suspect, site: rebased(suspect.site, wayFrom(0), problem) }, found, problem, this.names)
    })
    if (confirms) this.stepsToConfirm -= STEPS_PER_BREAK - this.search.steps.left
    if (result && 'answer' in result) return result
    if (isSure(result)) return blameValue(result.value, problem, this.names)
    if (result) {
      const text = `${unproved.wording.text} No whole value was found to prove it: ${result.doubt}.`
      return { ...unproved, wording: { ...unproved.wording, text } }
    }

    const hasValue = (index: number): unknown =>
      this.stepsToProve > 0 && this.charged(() => findAlong(wayFrom(index), goal(), this.problemOf(links[index].from)))
    let last = links.length - 1
    while (last > 0 && hasValue(last)) last--
    return links[last]
  }

  private charged<T>(work: () => T): T | { doubt: string } {
    const result = this.search.within(STEPS_PER_BREAK, work)
    this.stepsToProve -= Math.max(STEPS_PER_BREAK - this.search.steps.left - USUAL_STEPS, 0)
    return result
  }
}
