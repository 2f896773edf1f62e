// Where a place has stopped or begun to refer to a shared schema, the id names that schema, though it has not changed:
//
//   old: { a: User, b: User }     new: { a: User | null, b: User | null }     one entry, for User's `type`
//
// So the places are part of what breaks. They go into the fingerprint, and the message names them.
import { identityOf } from '../../contracts/breaks/list.js'
import type { RootFindings } from '../../contracts/pairs/pair-check.js'
import type { Pair } from '../../contracts/pairs/pair.js'
import { pathAlong } from '../../contracts/pairs/whole-values.js'
import { getOrAdd } from '../../json/objects.js'
import { isWithin } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { isComponent } from './api-nodes.js'
import { idOf } from './break-report.js'
import type { Cause } from './causes.js'
import type { ApiFindings } from './examine-pair.js'
import type { Exchange } from './schema-changes.js'

export class Referrers {
  private readonly places = new Map<Pair, string[]>()

  /** By the identity of a break, what all the pairs that a root leads to add to it. The paths start at the root. */
  causesIn(told: RootFindings<ApiFindings>[], exchange: Exchange, root?: Pair): Map<string, Cause> {
    const causes = new Map<string, Cause>()
    for (const { breaks, own, pair, path } of told)
      breaks.forEach((entry, i) => {
        const { texts, paths } = own.details[i].cause
        const places = this.placesOf(pair, exchange, root, entry.schemaPath)
        const inside = paths.length > 0 ? paths : [own.breaks[i].wording.at ?? '']
        const outside = places.length > 0 ? withNeighbours(pair, path) : [path]
        const cause = getOrAdd(causes, identityOf(entry), () => ({ texts: [], paths: [] }))
        cause.texts = union([cause.texts, texts, places])
        cause.paths = union([cause.paths, ...outside.map((start) => inside.map((rest) => start + rest))])
      })
    return causes
  }

  /** The places that lead to a pair whose two sides are not one schema. `location` is the one in the id. */
  placesOf(pair: Pair, exchange: Exchange, root: Pair | undefined, location: string): string[] {
    const isOwn = !isComponent(location) && exchange.schemas.some((schema) => isWithin(location, schema.location))
    if (pair.provider.path === pair.consumer.path || isOwn) return []
    // An index in a list may shift.
    const places = getOrAdd(this.places, pair, () =>
      pair.parents.map(
        (link) => link.from.provider.path.replace(/\/(parameters|allOf|anyOf|oneOf)\/\d+/g, '/$1') + pathAlong([link])
      )
    )
    return pair === root ? [...places, idOf(exchange, exchange.schemas[0].location)] : places
  }
}

/** The path to the pair, and the other ways to it from the last pair on that path. */
function withNeighbours({ parents }: Pair, path: string): string[] {
  const last = parents.find((link) => path.endsWith(pathAlong([link])))
  const start = last && path.slice(0, path.length - pathAlong([last]).length)
  return [path, ...parents.filter(({ from }) => from === last?.from).map((link) => start + pathAlong([link]))]
}
