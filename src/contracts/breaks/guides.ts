// The walk through a consumer asks its guide at each keyword: can the value here fail that? There are two guides.
//
//   along one value      { id: 5 } fails `id: string`, and nothing else      for the message of `checkSubset`
//   along a provider     any of its values may, so it asks the search        for the list of `findBreaks`
//
// Each also has to stop a walk that would enter one definition again and again, as in a recursive consumer.
import { append } from '../../json/objects.js'
import type { Compiled } from '../../search/compile/rule.js'
import { isSure, type Found } from '../../search/found.js'
import type { Search } from '../../search/search.js'
import { STEPS_PER_BREAK, STEPS_PER_PLACE } from '../../search/steps.js'
import type { Term } from '../../search/terms.js'
import { BreakWalk, type Guide, type Tolerance } from './break-walk.js'
import { failing, lift, locate, type Site, type Suspect, type Written } from './site.js'

class ValueGuide implements Guide {
  private readonly entered = new Set<string>()

  constructor(
    private readonly value: unknown,
    private readonly search: Search
  ) {}

  admits(site: Site, term: Term): boolean {
    return this.search.fits(lift(site, term), this.value) === true
  }

  /** Several keywords may lead to the same schemas for the same part, and the ways would multiply at each level. */
  enters(site: Site): boolean {
    const { steps } = locate(site, failing(site, this.search.terms), this.value, this.search)
    const key = JSON.stringify([steps, site.schemas.map(({ compiled }) => compiled.id)])
    if (this.entered.has(key)) return false
    this.entered.add(key)
    return true
  }
}

/** The first keyword of the consumer that the value breaks. `provider` is what `sources` allow, if those are known. */
export function firstBroken(
  value: unknown,
  consumer: Written,
  search: Search,
  provider = search.terms.true,
  sources: Compiled[] = []
): Suspect | undefined {
  const [suspect] = new BreakWalk(search, new ValueGuide(value, search)).suspects(provider, sources, consumer)
  return suspect
}

/** How well it is known that a whole value of the provider fails at a site. */
const RULED_OUT = 0
const IN_DOUBT = 1
const PROVED = 2

export class ProviderGuide implements Guide {
  /** The sites that were entered, by where their schemas are written. */
  private readonly entered = new Map<string, Site[]>()

  constructor(
    private readonly provider: Term,
    private readonly search: Search,
    readonly tolerance?: Tolerance,
    readonly settled?: Set<Compiled>
  ) {}

  /** A value for the site alone that fits the term. The rest of the provider may still rule it out. */
  findPart(site: Site, term: Term): Found | undefined {
    return this.search.ask(this.search.terms.all([site.provider, term]), STEPS_PER_PLACE)
  }

  /** A whole value of the provider whose part at the site fits the term. */
  findWhole(site: Site, term: Term): Found | undefined {
    return this.search.ask(this.search.terms.all([this.provider, lift(site, term)]), STEPS_PER_BREAK)
  }

  admits(site: Site, term: Term): boolean {
    return this.findPart(site, term) !== undefined
  }

  /** A definition is entered again only for other values, or on a way that gives a surer answer. */
  enters(site: Site): boolean {
    const key = site.schemas.map(({ path }) => path).join()
    const covering = this.sitesThatCover(site, this.entered.get(key) ?? [])
    if (covering.length > 0) {
      const best = Math.max(...covering.map((earlier) => this.evidenceAt(earlier)))
      if (best === PROVED || this.evidenceAt(site) <= best) return false
    }
    append(this.entered, key, site)
    return true
  }

  /** The earlier sites at which the provider allows all that it allows at this one. */
  private sitesThatCover(site: Site, earlier: Site[]): Site[] {
    const around = new Set<Site>()
    for (let outer = site.outer; outer && earlier.length > 0; outer = outer.outer) around.add(outer)
    // In a recursion, terms that mean the same may go on growing, so there it takes the search to tell.
    return earlier.filter(
      (other) => other.provider === site.provider || (around.has(other) && !this.admits(site, other.provider.not))
    )
  }

  private evidenceAt(site: Site): number {
    const found = this.findWhole(site, failing(site, this.search.terms))
    return isSure(found) ? PROVED : found ? IN_DOUBT : RULED_OUT
  }
}
