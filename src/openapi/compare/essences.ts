// What a schema asks, as texts for a fingerprint. Its prose and the order of its keys and lists count for nothing.
import type { SchemaObject } from '../../core/schema.js'
import { canonical, digest } from '../../json/digest.js'
import { getOrAdd, isArray, isObject, pick } from '../../json/objects.js'
import { isConstraint } from '../../keywords/index.js'
import { mapSubschemas } from '../../keywords/shared/subschemas.js'
import { targetOf, type Placed } from '../../references/resolve/places.js'

/** A schema is read to this depth, which also ends a recursion. */
const DEPTH = 6

const ORDERED = ['const', 'items', 'prefixItems']

export class Essences {
  private readonly known = Array.from({ length: DEPTH + 1 }, () => new Map<unknown, string>())

  /** Without `follows`, a reference counts by where it leads, whatever stands there. */
  constructor(private readonly follows: boolean) {}

  of(placed: Placed, depth = DEPTH): string {
    const { node } = placed
    if (!isObject(node)) return String(node)
    const keywords = Object.keys(node).filter((keyword) => depth > 0 && isConstraint(keyword))
    return getOrAdd(this.known[depth], node, () => digest(this.demandsOf(placed, keywords, depth)))
  }

  /** One text for each of the keywords that the schema has. */
  demandsOf(placed: Placed, keywords: string[], depth = DEPTH): string[] {
    const inside = (child: unknown): string => this.of(placed.place.enter(child as SchemaObject, ''), depth - 1)
    const asked = mapSubschemas(pick(Object(placed.node), keywords), inside)
    return Object.entries(asked).map(([keyword, value]) => {
      const target = keyword === '$ref' && this.follows && targetOf(placed)
      if (target) return this.of(target, depth - 1)
      const isSet = isArray(value) && !ORDERED.includes(keyword)
      return `${keyword} ${isSet ? digest(value.map((item) => canonical(item))) : canonical(value)}`
    })
  }
}
