// Examines each edited pair once, and tells every root that leads there. A root is the pair for two inputs: `findBreaks`
// has one, and an API has one for each body and parameter.
import { append, getOrAdd } from '../../json/objects.js'
import { problemFor, solved, type Outcome, type Question, type Session } from '../../search/questions.js'
import type { Tolerance } from '../breaks/break-walk.js'
import type { BreakData } from '../breaks/entries.js'
import { identityOf } from '../breaks/list.js'
import type { Written } from '../breaks/site.js'
import type { Unseen } from '../unseen/unseen.js'
import { compiledOf } from './applied.js'
import { PairGraph, waysTo } from './pair-graph.js'
import type { Pair, PairLink, PairProblem } from './pair.js'
import { Proofs } from './proofs.js'
import { moved, pathAlong } from './whole-values.js'

/** What an examination finds in one pair. Its paths start there. */
export interface Findings {
  breaks: BreakData[]
  unseen: Unseen[]
}

/** The same for a root, with what was found in the pair itself. */
export interface RootFindings<F extends Findings> extends Findings {
  own: F
  pair: Pair
  /** JSON Pointer to the pair's value. */
  path: string
}

type Ways = ReturnType<typeof waysTo>

interface Reached<F> {
  pair: Pair
  findings: F
  ways: Ways
  /** The root with the shortest way. */
  nearest: Pair
}

export class PairCheck<F extends Findings> {
  private readonly graph: PairGraph
  private readonly roots = new Set<Pair>()
  private readonly problems = new Map<Pair, PairProblem>()
  private readonly findings = new Map<Pair, F | undefined>()
  /** For each root, the edited pairs with findings that it leads to. */
  private reached?: Map<Pair, Reached<F>[]>
  private readonly byRoot = new Map<Pair, RootFindings<F>[]>()
  private readonly proofs: Proofs

  /** `examine` gives nothing if it finds nothing. */
  constructor(
    private readonly question: Question,
    readonly session: Session,
    names: readonly string[],
    private readonly examine: (outcome: Outcome & PairProblem) => F | undefined
  ) {
    this.graph = new PairGraph(question, session)
    this.proofs = new Proofs(session.search, (pair) => this.problemOf(pair), names)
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
  findingsFor(root: Pair): RootFindings<F>[] {
    return getOrAdd(this.byRoot, root, () => {
      for (;;) {
        const reached = (this.reached ??= this.examineAll()).get(root) ?? []
        const lengthOf = ({ ways }: Reached<F>): number => ways.get(root)?.length ?? 0
        const all: RootFindings<F>[] = []
        const proved = new Set<string>()
        for (const one of reached.sort((a, b) => lengthOf(a) - lengthOf(b))) {
          const restated = this.restated(one, root, proved)
          if (!restated) break
          all.push(restated)
          for (const entry of restated.breaks) if (entry.answer === 'no' && entry.keyword) proved.add(identityOf(entry))
        }
        if (all.length === reached.length) return all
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
      const reached = { pair, findings, ways, nearest: roots[0] }
      for (const root of roots) append(byRoot, root, reached)
    }
    return byRoot
  }

  /** Nothing if the way has no value, so that a pair on it had to be unlinked. `proved` are the root's breaks so far. */
  private restated(
    { pair, findings, ways, nearest }: Reached<F>,
    root: Pair,
    proved: Set<string>
  ): RootFindings<F> | undefined {
    if (pair === root) return { ...findings, own: findings, pair, path: '' }
    const [links, shortest] = [linksFrom(root, ways), linksFrom(nearest, ways)]
    const breaks: BreakData[] = []
    for (const own of findings.breaks) {
      const isSought = !proved.has(identityOf(moved(own, links)))
      const entry = this.proofs.entryAlong(own, links, shortest, isSought)
      if ('from' in entry) {
        this.graph.unlink(entry.from)
        this.findings.delete(entry.from)
        return (this.reached = undefined)
      }
      breaks.push(entry)
    }
    const unseen = findings.unseen.map((one) =>
      moved<Unseen>(one.told === 'entry at the root' ? { ...one, told: 'note' } : one, links)
    )
    return { breaks, unseen, own: findings, pair, path: pathAlong(links) }
  }
}

function linksFrom(start: Pair, ways: Ways): PairLink[] {
  const links: PairLink[] = []
  for (let link = ways.get(start)?.link; link; link = ways.get(link.to)?.link) links.push(link)
  return links
}
