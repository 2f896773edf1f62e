// The option `direction`: a `readOnly` property is no part of a request, and a `writeOnly` one no part of a response.
// Such a name is not required, even where another member of an `allOf` has the flag, so places carry the names along.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ARRAY, OBJECT } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Term, Terms } from '../terms.js'
import type { Place } from './places.js'
import type { Compiled, Rule } from './rule.js'

export type Direction = 'request' | 'response'

/** What the schemas that apply to one value flag in it. Equal ones are one object. */
interface Flags {
  id: number
  names: string[]
  /** Flagged in some branch only. These are not required outside the branches either. */
  inBranches: string[]
  /** The same for its properties, under `.name`, and for its items. */
  members: Map<string, Flags>
}

/** A `required` and a flag find each other this many properties below the `allOf` that parts them. */
const MAX_LEVELS = 3

const ITEMS = '[]'

/** The schema and all that it takes in through `$ref` and `allOf`. */
function* partsOf(schema: unknown, start: Place): Generator<[SchemaObject, Place]> {
  const parts = new Map([[schema, start]])
  for (const [node, place] of parts) {
    if (!isObject(node)) continue
    if (typeof node.$ref === 'string') {
      const target = place.follow('$ref', node.$ref)
      parts.set(target.node, target.place)
      if (!place.dialect.besideRef) continue
    }
    for (const member of [node.allOf].flat().filter(isObject)) parts.set(member, place.enter(member, 'allOf'))
    yield [node, place]
  }
}

/** The top places of the inputs, made aware of the direction. */
export function directedPlaces(inputs: Schema[], tops: Place[], direction: Direction): Place[] {
  const flag = direction === 'request' ? 'readOnly' : 'writeOnly'
  const interned = new Map<string, Flags>()
  const intern = (names: string[], inBranches: string[], members: [string, Flags][]): Flags => {
    const key = JSON.stringify([names, inBranches, members.map(([name, { id }]) => [name, id])])
    if (!interned.has(key)) interned.set(key, { id: interned.size, names, inBranches, members: new Map(members) })
    return interned.get(key)!
  }
  const none = intern([], [], [])

  const join = (a: Flags, b: Flags = none): Flags => {
    if (a === b || a === none || b === none) return a === none ? b : a
    const members = new Map(a.members)
    for (const [name, flags] of b.members) members.set(name, join(flags, members.get(name)))
    return intern(union([a.names, b.names]), union([a.inBranches, b.inBranches]), [...members])
  }

  const known = new Map<Place, Map<unknown, Flags[]>>()
  const flagsOf = (schema: unknown, start: Place, levels = MAX_LEVELS): Flags => {
    if (!known.has(start)) known.set(start, new Map())
    const byLevels = known.get(start)!.get(schema) ?? []
    known.get(start)!.set(schema, byLevels)
    if (byLevels[levels]) return byLevels[levels]
    // A branch may lead back here.
    let flags = (byLevels[levels] = none)
    for (const [node, place] of partsOf(schema, start)) flags = join(flags, ownFlags(node, place, levels))
    return (byLevels[levels] = flags)
  }

  const ownFlags = (node: SchemaObject, place: Place, levels: number): Flags => {
    const inside = (child: unknown): Place => (isObject(child) ? place.enter(child, '') : place)
    const isFlagged = (child: unknown): boolean =>
      [...partsOf(child, inside(child))].some(([part]) => part[flag] === true)
    const properties = Object.entries(isObject(node.properties) ? node.properties : {})
    const branches = [node.anyOf, node.oneOf, node.then, node.else].flat().filter(isObject)
    const children: [string, unknown][] = properties.map(([name, child]) => [`.${name}`, child])
    const members = (levels > 0 ? children.concat([[ITEMS, node.items]]) : []).map(([key, child]): [string, Flags] => [
      key,
      flagsOf(child, inside(child), levels - 1)
    ])
    return intern(
      properties.flatMap(([name, child]) => (isFlagged(child) ? name : [])),
      union(branches.map((branch) => flagsOf(branch, inside(branch), 0)).flatMap((own) => [own.names, own.inBranches])),
      members.filter(([, flags]) => flags !== none)
    )
  }

  const places = new Map<Place, Place[]>()
  const directed = (node: unknown, plain: Place, outer: Flags = none): Place => {
    const flags = join(outer, flagsOf(node, plain))
    if (!places.has(plain)) places.set(plain, [])
    return (places.get(plain)![flags.id] ??= {
      dialect: plain.dialect,
      unsent: flags,
      enter(child, keyword, name) {
        const inner = plain.enter(child, keyword)
        // These only ask whether a name is there. With nothing left to ask for, they would hold for every object.
        const isChoice = keyword === 'oneOf' && Object.keys(child).join() === 'required'
        if (keyword === 'not' || keyword === 'if') return inner
        if (isChoice && [child.required].flat().every((own) => flags.names.includes(own as string))) return inner
        if (keyword === 'allOf') return directed(child, inner, flags)
        if (KEYWORDS.get(keyword)!.inPlace) return directed(child, inner, intern(flags.names, [], [...flags.members]))
        return directed(
          child,
          inner,
          flags.members.get(keyword === 'properties' ? `.${name}` : keyword === 'items' ? ITEMS : '')
        )
      },
      follow(keyword, ref) {
        const target = plain.follow(keyword, ref)
        if (target.node === undefined) return target
        return { ...target, key: `${flags.id}:${target.key}`, place: directed(target.node, target.place, flags) }
      }
    })
  }
  return inputs.map((input, i) => directed(input, tops[i]))
}

/** That a value lacks the properties which are not sent. This stands beside the schema, so that no `oneOf` sees it. */
export function withoutUnsent({ id, term, rules, unsent = [] }: Compiled, terms: Terms): Term {
  if (!(term.may & (OBJECT | ARRAY))) return terms.true
  const inMember = ({ inner, name, names, range, when }: Rule): Term => {
    const own = inner ? withoutUnsent(inner(), terms) : terms.true
    if (own === terms.true) return own
    if (when) return terms.any([when.not, own])
    return range ? terms.items(...range, own) : names ? terms.properties(names, own) : terms.property(name!, own)
  }
  return terms.lazy(`sent ${id}`, () =>
    terms.all([...unsent.map((name) => terms.has(name).not), ...rules.map(inMember)])
  )
}
