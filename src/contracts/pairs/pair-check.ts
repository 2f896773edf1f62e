// Examines each edited pair once, and tells every root that leads there. A root is the pair for two inputs: `findBreaks`
// has one, and an API has one for each body and parameter.
//
// A break gets a whole value along a shortest way from the root. That may turn out to have none, as where another branch
// takes what this one no longer does. Then the pair at which the way ends is unlinked, and is examined as a whole.
import { append, getOrAdd } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { below } from '../../messages/wording.js'
import { isSure } from '../../search/found.js'
import { problemFor, solved, type Outcome, type Question, type Session } from '../../search/questions.js'
import { MAX_STEPS, STEPS_PER_BREAK } from '../../search/steps.js'
import type { Tolerance } from '../breaks/break-walk.js'
import { blameValue, type BreakData } from '../breaks/entries.js'
import { entryForFound, identityOf } from '../breaks/list.js'
import { lift, type Written } from '../breaks/site.js'
import type { Unseen } from '../unseen/unseen.js'
import { compiledOf } from './applied.js'
import { PairGraph, waysTo } from './pair-graph.js'
import type { Pair, PairLink, PairProblem, WayStep } from './pair.js'
import { findAlong, pathAlong, rebased } from './whole-values.js'

/** What an examination finds in one pair. Its paths start there. */
export interface Findings {
  breaks: BreakData[]
  unseen: Unseen[]
}

/** The same for a root, with what was found in the pair itself. */
export interface Told<F extends Findings> extends Findings {
  own: F
  /** JSON Pointer to the pair's value. */
  path: string
}

/**
 * Once a break is proved, these steps go to proving it for further roots, all together. Past them, a root that leads to the
 * break is taken to have it.
 */
const STEPS_TO_CONFIRM = 100_000

/** A proof of up to so many steps is free, so that a long list does not use up the limit. */
const USUAL_STEPS = 2000

/** A root that takes more links than this leaves the proof to a nearer one, if there is one. */
const MAX_LINKS = 32

type Ways = ReturnType<typeof waysTo>

interface Reached<F> {
  pair: Pair
  findings: F
  ways: Ways
  /** The number of links from the nearest root. */
  nearest: number
}

export class PairCheck<F extends Findings> {
  private readonly graph: PairGraph
  private readonly roots = new Set<Pair>()
  private readonly problems = new Map<Pair, PairProblem>()
  private readonly findings = new Map<Pair, F | undefined>()
  /** For each root, the edited pairs with findings that it leads to. */
  private reached?: Map<Pair, Reached<F>[]>
  /** The best entry so far for each break that was found in a pair. */
  private readonly entries = new Map<BreakData, BreakData>()
  private readonly told = new Map<Pair, Told<F>[]>()
  private stepsToConfirm = STEPS_TO_CONFIRM
  /** For all the proofs that are dearer than usual. Past these steps, a break that is not proved yet is unknown. */
  private stepsToProve = MAX_STEPS

  /** `examine` gives nothing if it finds nothing. */
  constructor(
    private readonly question: Question,
    readonly session: Session,
    private readonly names: readonly string[],
    private readonly examine: (outcome: Outcome & PairProblem) => F | undefined
  ) {
    this.graph = new PairGraph(question, session)
  }

  addRoot(provider: Written, consumer: Written, tolerance?: Tolerance): Pair {
    const root = this.graph.add(provider, consumer, tolerance)
    this.roots.add(root)
    this.reached = undefined
    return root
  }

  problemOf(pair: Pair): PairProblem {
    return getOrAdd(this.problems, pair, () => ({
      ...problemFor(compiledOf([pair.provider, pair.consumer]), this.question, this.session),
      pair
    }))
  }

  /** What the root leads to, the nearest first. */
  tell(root: Pair): Told<F>[] {
    return getOrAdd(this.told, root, () => {
      for (;;) {
        const reached = (this.reached ??= this.examineAll()).get(root) ?? []
        const lengthOf = ({ ways }: Reached<F>): number => ways.get(root)?.length ?? 0
        const told: Told<F>[] = []
        const proved = new Set<string>()
        for (const one of reached.sort((a, b) => lengthOf(a) - lengthOf(b))) {
          const result = this.tellOf(one, root, proved)
          if (!result) break
          told.push(result)
          for (const entry of result.breaks) if (entry.answer === 'no' && entry.keyword) proved.add(identityOf(entry))
        }
        if (told.length === reached.length) return told
      }
    })
  }

  private examineAll(): Map<Pair, Reached<F>[]> {
    const byRoot = new Map<Pair, Reached<F>[]>()
    for (const pair of this.graph.pairs.filter(({ isEdited }) => isEdited)) {
      const examine = (): F | undefined =>
        this.session.search.assuming(pair.axioms, () => this.examine({ ...solved(this.problemOf(pair)), pair }))
      const findings = getOrAdd(this.findings, pair, examine)
      if (!findings) continue
      const ways = waysTo(pair)
      const roots = [...ways.keys()].filter((other) => this.roots.has(other))
      const reached = { pair, findings, ways, nearest: ways.get(roots[0])?.length ?? 0 }
      for (const root of roots) append(byRoot, root, reached)
    }
    return byRoot
  }

  /** Nothing if the way has no value, so that a pair on it had to be unlinked. `proved` are the root's breaks so far. */
  private tellOf({ pair, findings, ways, nearest }: Reached<F>, root: Pair, proved: Set<string>): Told<F> | undefined {
    if (pair === root) return { ...findings, own: findings, path: '' }
    const isFar = (ways.get(root)?.length ?? 0) > Math.max(MAX_LINKS, nearest)
    const links: PairLink[] = []
    for (let link = ways.get(root)?.link; link && !isFar; link = ways.get(link.to)?.link) links.push(link)
    const path = pathAlong(links.flatMap(({ way }) => way))
    const moved = <T extends Pick<Unseen, 'schemaPath' | 'wording'>>(found: T): T => ({
      ...found,
      schemaPath: found.schemaPath === '#' ? pair.consumer.path : found.schemaPath,
      wording: below(path, found.wording)
    })

    const breaks: BreakData[] = []
    for (const own of findings.breaks) {
      const earlier = this.entries.get(own)
      const { counterexample: _part, ...unproved } = {
        ...moved(own),
        answer: 'unknown' as const,
        path: path + own.path
      }
      const hasSteps = (earlier ? this.stepsToConfirm : this.stepsToProve) > 0
      const isSought = !isFar && hasSteps && !proved.has(identityOf(unproved)) && (own.suspect || own.answer === 'no')
      const entry = isSought ? this.prove(own, links, unproved, !!earlier) : (earlier ?? unproved)
      if (!entry) return undefined
      if (isSought && earlier?.answer !== 'no') this.entries.set(own, entry)
      breaks.push(entry)
    }
    const unseen = findings.unseen.map((one) =>
      moved<Unseen>(one.told === 'entry at the root' ? { ...one, told: 'note' } : one)
    )
    return { breaks, unseen, own: findings, path }
  }

  /** The entry for a whole value of the first pair on the links. */
  private prove(own: BreakData, links: PairLink[], unproved: BreakData, confirms: boolean): BreakData | undefined {
    const { search } = this.session
    const { suspect } = own
    const goal = once(() =>
      suspect ? lift(suspect.site, suspect.goal) : links[links.length - 1].to.consumer.compiled.term.not
    )
    const wayFrom = (index: number): WayStep[] => links.slice(index).flatMap(({ way }) => way)
    const problem = this.problemOf(links[0].from)
    const result = this.charged(() => {
      const found = findAlong(wayFrom(0), goal(), problem)
      if (!found || !suspect) return found
      const site = rebased(suspect.site, wayFrom(0), problem)
      return entryForFound({ ...suspect, site }, found, problem, this.names)
    })
    if (confirms) this.stepsToConfirm -= STEPS_PER_BREAK - search.steps.left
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
    this.graph.unlink(links[last].from)
    this.findings.delete(links[last].from)
    this.reached = undefined
    return undefined
  }

  private charged<T>(work: () => T): T | { doubt: string } {
    const { search } = this.session
    const result = search.within(STEPS_PER_BREAK, work)
    this.stepsToProve -= Math.max(STEPS_PER_BREAK - search.steps.left - USUAL_STEPS, 0)
    return result
  }
}
