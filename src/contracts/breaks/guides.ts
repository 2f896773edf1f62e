// The two ways to go through a consumer: along one value, or along all that a provider allows.
import { append } from '../../json/objects.js'
import type { Compiled } from '../../search/compile/rule.js'
import { isSure, type Found, type Search } from '../../search/search.js'
import type { Term } from '../../search/terms.js'
import { BreakWalk, type Excuses, type Guide } from './break-walk.js'
import { failing, lift, locate, type Site, type Suspect } from './site.js'

/** A question that only decides whether to look closer may take this many steps. */
const STEPS_TO_PRUNE = 100_000

/** A question that decides on an entry may take this many. */
const STEPS_TO_DECIDE = 1_000_000

function alongValue(value: unknown, search: Search): Guide {
  // Several keywords may lead to the same schemas for the same part, and the ways would multiply at each level.
  const entered = new Set<string>()
  const enters = (site: Site): boolean => {
    const [steps] = locate(site, failing(site, search.terms), value, search)
    const key = JSON.stringify([steps, site.schemas.map(({ compiled }) => compiled.id)])
    return !entered.has(key) && !!entered.add(key)
  }
  return { admits: (site, term) => search.fits(lift(site, term), value) === true, enters }
}

/** The first keyword of the consumer that the value breaks. `provider` is what `sources` allow, if those are known. */
export function firstBroken(
  value: unknown,
  consumer: Compiled,
  search: Search,
  provider = search.terms.true,
  sources: Compiled[] = []
): Suspect | undefined {
  const [suspect] = new BreakWalk(search, alongValue(value, search)).suspects(provider, sources, consumer)
  return suspect
}

export class ProviderGuide implements Guide {
  /** The sites that were entered, by where their schemas are written. */
  private readonly entered = new Map<string, Site[]>()

  constructor(
    private readonly provider: Term,
    private readonly search: Search,
    readonly excuses?: Excuses
  ) {}

  /** A value for the site alone that fits the term. The rest of the provider may still rule it out. */
  findPart(site: Site, term: Term): Found | undefined {
    return this.search.ask(this.search.terms.all([site.provider, term]), STEPS_TO_PRUNE)
  }

  /** A whole value of the provider whose part at the site fits the term. */
  findWhole(site: Site, term: Term): Found | undefined {
    return this.search.ask(this.search.terms.all([this.provider, lift(site, term)]), STEPS_TO_DECIDE)
  }

  admits(site: Site, term: Term): boolean {
    return this.findPart(site, term) !== undefined
  }

  /** A definition is entered again only for other values, or on a way that gives a surer answer. */
  enters(site: Site): boolean {
    const { terms } = this.search
    const key = site.schemas.map(({ path }) => path).join()
    const earlier = this.entered.get(key) ?? []
    const around = new Set<Site>()
    for (let own = site.outer; own && earlier.length > 0; own = own.outer) around.add(own)
    // In a recursion, terms that mean the same may go on growing.
    const covers = (other: Site): boolean =>
      other.provider === site.provider || (around.has(other) && !this.admits(site, other.provider.not))
    const sureness = (own: Site): number => {
      const found = this.findWhole(own, failing(own, terms))
      return Number(!!found) + Number(isSure(found))
    }
    const twins = earlier.filter(covers).map(sureness)
    if (twins.includes(2) || (twins.length > 0 && sureness(site) <= Math.max(...twins))) return false
    append(this.entered, key, site)
    return true
  }
}
