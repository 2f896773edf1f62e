// Takes schemas apart into their parts: each schema itself, and all that it takes in through `$ref` and `allOf`.
// With `lenient`, what one part means depends on the others:
//
//   { type: 'string', allOf: [{ type: 'integer', minimum: 1 }] }
//
// Here the member loses its `type` and its `minimum`, since the parent is more specific. This file applies the
// conventions to the caller's own objects. The merge applies the same ones to copies, in exact/expand/.
import { LimitError } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, isArray, isObject, type JsonObject } from '../json/objects.js'
import { hasUnion } from '../keywords/discriminator.js'
import { targetOf, type Placed } from '../references/resolve/places.js'
import type { Reading } from './reading.js'
import { referencesFirst } from './specific.js'

export interface Part {
  placed: Placed
  /** The keywords that count. */
  schema: SchemaObject
  /** Whether null passes it whatever its keywords say, because of a `nullable` around it. */
  allowsNull: boolean
}

/** The parts that have been found, the least specific first, and the schemas on the way to the one at hand. */
interface Gathered {
  parts: Map<Placed, Part>
  ancestors: Set<Placed>
}

export class Expander {
  private readonly schemas = new Map<Placed, SchemaObject>()
  private readonly branches = new Map<Placed, Placed>()
  private readonly expansions = new Map<Placed, Part[]>()

  constructor(readonly reading: Reading) {}

  /** One schema by itself, with the keywords that count. */
  read(placed: Placed): SchemaObject {
    return getOrAdd(this.schemas, placed, () => this.reading.schemaOf(placed))
  }

  partsOf(source: Placed): Part[] {
    return getOrAdd(this.expansions, source, () => this.expand([source], false))
  }

  /** The parts of schemas that apply to one value. Both lists have the most specific last. */
  partsOfAll(sources: Placed[], allowsNull = false): Part[] {
    return sources.length === 1 && !allowsNull ? this.partsOf(sources[0]) : this.expand(sources, allowsNull)
  }

  /** The members of the schema's `allOf`, the most specific last. */
  membersOf(placed: Placed): Placed[] {
    const { allOf } = this.read(placed)
    return (isArray(allOf) ? referencesFirst(allOf) : []).map((member) => placed.place.enter(member, 'allOf'))
  }

  /** The branches of a union, as they are meant. */
  branchesOf(part: Pick<Part, 'placed' | 'schema'>, keyword: string): Placed[] {
    const meant = (branch: Placed): Placed =>
      getOrAdd(this.branches, branch, () => branch.place.at(this.reading.branch(branch.node, branch.place.dialect)))
    // A discriminator tells its branches apart even if they are equal.
    const under = part.schema.discriminator === undefined ? keyword : ''
    return [part.schema[keyword] ?? []].flat().map((node) => meant(part.placed.place.enter(node, under)))
  }

  private expand(sources: Placed[], allowsNull: boolean): Part[] {
    const progress: Gathered = { parts: new Map(), ancestors: new Set() }
    allowsNull ||= sources.some(({ node, place }) => this.reading.addsNull(node, place.dialect))
    for (const source of sources) this.visit(source, allowsNull, progress)
    const parts = [...progress.parts.values()]
    if (parts.length < 2) return parts
    const schemas = this.reading.settle(
      parts.map(({ schema }) => schema),
      sources[0].place.dialect,
      []
    )
    return parts.map((part, i) => (schemas[i] === part.schema ? part : { ...part, schema: schemas[i] }))
  }

  private visit(placed: Placed, allowsNull: boolean, progress: Gathered): void {
    const { parts, ancestors } = progress
    if (!isObject(placed.node) || ancestors.has(placed)) return
    let schema = this.read(placed)
    allowsNull ||= this.reading.letsNullPass(schema, placed.place.dialect)
    // A part that is reached on two ways lets null pass only if both do.
    const earlier = parts.get(placed)
    if (earlier && (allowsNull || !earlier.allowsNull)) return
    if (ancestors.size > MAX_CHAIN) throw new LimitError(`over ${MAX_CHAIN} schemas extend one another`, '')

    const isChild = (branch: SchemaObject): boolean => {
      const listed = placed.place.enter(branch, 'oneOf')
      return ancestors.has(targetOf(listed) ?? listed)
    }
    if (hasUnion(schema)) schema = this.reading.inherited(schema, isChild)
    ancestors.add(placed)
    const target = targetOf(placed)
    if (target) this.visit(target, allowsNull, progress)
    for (const member of this.membersOf(placed)) this.visit(member, allowsNull, progress)
    ancestors.delete(placed)
    parts.set(placed, { placed, schema, allowsNull })
  }
}

/** A longer chain of references and members might not fit on the stack. It gives a `LimitError`. */
const MAX_CHAIN = 2000

/** The subschemas under a keyword that holds one, or a list of them. */
export function subschemasOf({ placed, schema }: Pick<Part, 'placed' | 'schema'>, keyword: string): Placed[] {
  return schema[keyword] === undefined ? [] : [schema[keyword]].flat().map((node) => placed.place.enter(node, keyword))
}

/** The keyword's map of subschemas. What is malformed gives an empty one here, and an error when it is compiled. */
export function mapIn({ schema }: Part, keyword: string): JsonObject {
  return isObject(schema[keyword]) ? schema[keyword] : {}
}
