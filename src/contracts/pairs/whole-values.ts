// What is found in a pair is about a part of a value. This restates it for the whole value of a pair that leads there.
import { once } from '../../json/once.js'
import { toPointer } from '../../json/pointer.js'
import type { Wording } from '../../messages/wording.js'
import { below } from '../../messages/wording.js'
import { withEveryBranch } from '../../search/compile/schema-set.js'
import type { Found } from '../../search/found.js'
import type { Problem } from '../../search/questions.js'
import type { Term } from '../../search/terms.js'
import { having, stepOf } from '../breaks/projection.js'
import { lift, type Site } from '../breaks/site.js'
import type { PairLink, WayStep } from './pair.js'

/** The site that the way leads to, within a value of the problem's provider. */
function siteAlong(way: WayStep[], { search, compiled, narrowed }: Problem): Site {
  const { terms } = search
  const sources = once(() => withEveryBranch([compiled[0]], search))
  let site: Site = { schemas: [], provider: narrowed, sources, wrap: (term) => term }
  for (const { member, conditions = [], branch } of way) {
    const wrap = (term: Term): Term => (member ? having(member, term, terms) : terms.all([...conditions, term]))
    site = { ...site, outer: site, member, branch: branch?.(), wrap }
  }
  return site
}

/** The site within a pair, as one within the value that `way` starts from. */
export function rebased(site: Site, way: WayStep[], problem: Problem): Site {
  return { ...site, outer: site.outer ? rebased(site.outer, way, problem) : siteAlong(way, problem) }
}

/** A value of the problem's provider whose part at the end of the way fits `goal`. */
export function findAlong(way: WayStep[], goal: Term, problem: Problem): Found | undefined {
  const { search, narrowed } = problem
  return search.solve(search.terms.all([narrowed, lift(siteAlong(way, problem), goal)]))
}

/** JSON Pointer to where the links lead. A `*` stands for any name. */
export function pathAlong(links: PairLink[]): string {
  return toPointer(links.flatMap(({ way }) => way.map(({ member }) => member && stepOf(member))))
}

/** A finding of the last pair on the links, as one of the first. */
export function moved<T extends { schemaPath: string; wording: Wording }>(found: T, links: PairLink[]): T {
  const schemaPath = found.schemaPath === '#' ? links[links.length - 1].to.consumer.path : found.schemaPath
  return { ...found, schemaPath, wording: below(pathAlong(links), found.wording) }
}
