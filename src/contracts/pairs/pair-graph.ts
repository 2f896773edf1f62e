// One edit makes every schema that leads to it differ from its old self:
//
//   Invoice: { properties: { charge: Charge } }     Charge: { properties: { invoice: Invoice, status: edited } }
//
// To follow each way to the edit would never end. So the provider and the consumer are gone through side by side, and are
// cut into pairs at their references. Within one pair, each pair that it links to is taken to hold. Invoice then asks
// nothing that its old self does not, and needs no search. Only Charge is edited, and is examined once.
//
// That is sound because a value is finite: one that breaks a pair breaks some edited pair at its deepest place. It holds
// only where a narrower subschema makes the whole narrower. So `not`, `if` and overlapping `oneOf`s are never cut.
import { getOrAdd } from '../../json/objects.js'
import type { Compiled } from '../../search/compile/rule.js'
import type { Question, Session } from '../../search/questions.js'
import type { Tolerance } from '../breaks/break-walk.js'
import type { Written } from '../breaks/site.js'
import { compiledOf } from './applied.js'
import { Matcher } from './matcher.js'
import { positionKey, schemaWith, type Pair, type PairLink, type Position } from './pair.js'

export class PairGraph {
  /** In the order in which they were found, and so the nearest first. */
  readonly pairs: Pair[] = []
  private readonly known = new Map<string, Pair>()
  private readonly matcher: Matcher
  private matchedUpTo = 0

  constructor(
    question: Question,
    private readonly session: Session
  ) {
    this.matcher = new Matcher(
      question,
      session,
      (question.wantsNotes ? question.catalog.asMeant() : question.catalog).sameness,
      (position) => this.pairAt(position)
    )
  }

  /** The pair for two inputs. All that it leads to is in the graph afterwards. */
  add(provider: Written, consumer: Written, tolerance?: Tolerance): Pair {
    const position = { providers: [provider], consumers: [consumer], around: [] }
    const pair = this.pairAt(this.matcher.cuts.unwrapped(position), tolerance)
    while (this.matchedUpTo < this.pairs.length) this.matcher.matchPair(this.pairs[this.matchedUpTo++])
    return pair
  }

  /** Makes the pair take nothing to hold, so that it is examined with all that it leads to. */
  unlink(pair: Pair): void {
    for (const { to } of pair.links) to.parents = to.parents.filter(({ from }) => from !== pair)
    Object.assign(pair, { isEdited: true, links: [], axioms: new Map(), matched: new Set(), settled: new Set() })
  }

  private pairAt(position: Position, tolerance?: Tolerance): Pair {
    const { providers, consumers, around } = position
    const make = (): Pair => {
      const provider = this.asOne([...providers, ...around.map((compiled) => ({ compiled, path: providers[0].path }))])
      const links = {
        links: [],
        parents: [],
        axioms: new Map(),
        matched: new Set<string>(),
        settled: new Set<Compiled>()
      }
      const pair = { provider, consumer: this.asOne(consumers), position, isEdited: true, ...links, tolerance }
      this.pairs.push(pair)
      return pair
    }
    // One object, such as `true`, may stand in several places.
    const paths = [...providers, ...consumers].map(({ path }) => path)
    const key = `${positionKey(compiledOf(providers), compiledOf(consumers), around)} ${paths}`
    return tolerance ? make() : getOrAdd(this.known, key, make)
  }

  private asOne(schemas: Written[]): Written {
    if (schemas.length === 1) return schemas[0]
    const when = this.session.search.terms.true
    const rules = schemas.map(({ compiled, path }) => ({
      keyword: '$ref',
      term: compiled.term,
      subschema: () => compiled,
      location: () => path,
      when
    }))
    return { compiled: { ...schemaWith(rules, schemas[0].compiled, this.session), schema: {} }, path: schemas[0].path }
  }
}

/** For each pair that leads to `target`, the first link of a shortest way, and the number of links. */
export function waysTo(
  target: Pair,
  isOpen: (link: PairLink) => boolean = () => true
): Map<Pair, { link?: PairLink; length: number }> {
  const ways = new Map<Pair, { link?: PairLink; length: number }>([[target, { length: 0 }]])
  for (const [pair, { length }] of ways)
    for (const link of pair.parents)
      if (!ways.has(link.from) && isOpen(link)) ways.set(link.from, { link, length: length + 1 })
  return ways
}
