// The last step of a merge with references: copies the result, finds each target's place in it, adds the
// targets that have none as definitions, and writes each reference so that it leads there.
import { equal } from '../json/equal.js'
import { get, isObject, set } from '../json/objects.js'
import { parseFragment, toFragment, toTokens, type Step } from '../json/pointer.js'
import { directoryOf, resolveAddress, splitUri } from '../json/uri.js'
import type { Dialect } from '../resolvers/keyword.js'
import { DEFINITIONS } from '../resolvers/keywords.js'
import { asSubschema, mapKeyword, shallowCopy } from '../resolvers/subschemas.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import { Document, valueAt, type Scope } from './document.js'
import type { Embedded } from './embed.js'
import type { Link } from './link.js'
import type { Links } from './links.js'
import { nameFor, unusedName } from './names.js'

export interface Merged {
  dialect: Dialect
  links: Links
  embedded: Embedded
  /** Merged schemas that are to be written once and referred to, each with a name for its definition. */
  shared: Map<unknown, string>
  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema
}

/** A position in the result. The way up ends at the resource that holds it. */
interface Place {
  scope: Scope
  up?: Place
  steps: Step[]
}

/** A `$ref` that waits for its text. */
interface Site {
  node: SchemaObject
  scope: Scope
  link?: Link
  shared?: SchemaObject
}

const DATA = ['const', 'enum', 'default', 'examples']

export function writeBack(result: SchemaObject, merged: Merged): SchemaObject {
  // From inside an embedded resource, no URI leads to a root that has no `$id`. Then the embedded ids have to go.
  return new Writer(result, merged, true).run() ?? new Writer(result, merged, false).run()!
}

function stepsTo(place?: Place): Step[] {
  const steps: Step[] = []
  for (; place; place = place.up) steps.unshift(...place.steps)
  return steps
}

/** A way to write `address` from within `scope`, if there is one. */
function addressFrom(address: string, scope: Scope): string | undefined {
  const ways = ['', address, address.slice(directoryOf(scope.address).length)]
  return ways.find((way) => resolveAddress(way, scope.address) === address)
}

class Writer {
  private readonly output: SchemaObject
  private readonly document: Document
  private readonly sites: Site[] = []
  /** Where each schema first stands. */
  private readonly places = new Map<unknown, Place>()
  /** For each object that we made, and may therefore change, the schema that it is a copy of. */
  private readonly originals = new Map<unknown, unknown>()
  /** Copies that can stand in a second place, with the scope that their references are written for. */
  private readonly copies = new Map<object, [SchemaObject, Scope?]>()
  private names = 0

  constructor(
    private readonly result: SchemaObject,
    private readonly merged: Merged,
    private readonly keepsResources: boolean
  ) {
    this.output = { ...result }
    this.document = new Document(this.output, merged.dialect)
    this.document.isIndexed = true
  }

  run(): SchemaObject | undefined {
    this.complete(this.output, this.result, { scope: this.document.top, steps: [] })
    for (const { name, schema } of this.merged.embedded.resources) this.define(name, () => schema)
    // The list grows while targets are added.
    for (const site of this.sites) {
      const text = site.shared ? this.refer(site.shared, site) : this.textOf(site.link!, site)
      if (text === undefined && this.keepsResources) return undefined
      const { node, link } = site
      // A lone document keeps its dynamic references, so that others can go on extending it.
      const keyword = link && text === link.text && !this.merged.links.options.isSeveral ? link.keyword : '$ref'
      if (keyword !== '$ref') delete node.$ref
      node[keyword] = text ?? link?.text
    }
    return this.output
  }

  private copy(node: Schema, place: Place, isDefinition: boolean): Schema {
    if (!isObject(node)) return node
    if (this.merged.shared.has(node) && (!isDefinition || this.places.has(node))) {
      const reference = {}
      this.sites.push({ node: reference, scope: place.scope, shared: node })
      this.originals.set(reference, node)
      return reference
    }
    const [known, scope = place.scope] = this.copies.get(node) ?? []
    return known && scope === place.scope ? known : this.complete({ ...node }, node, place)
  }

  /** Turns a shallow copy into a full one. */
  private complete(copy: SchemaObject, node: SchemaObject, outer: Place): SchemaObject {
    const namesBefore = this.names
    const scope = this.claimNames(copy, outer.scope, this.places.has(node))
    const place = scope === outer.scope ? outer : { scope, steps: [] }
    if (!this.places.has(node)) this.places.set(node, place)
    this.originals.set(copy, node)
    // Without a scope the copy serves everywhere, which closes object cycles.
    this.copies.set(node, [copy])

    const link = this.merged.links.get(node.$ref)
    if (link) this.sites.push({ node: copy, scope, link })

    // Definitions go first, so that they and not an inlined copy keep the names inside them.
    const keywords = Object.keys(node).filter((keyword) => typeof node[keyword] === 'object')
    for (const isDefinitions of [true, false]) {
      for (const keyword of keywords) {
        if (DEFINITIONS.includes(keyword) !== isDefinitions) continue
        const visit = (child: SchemaObject, _: string, name: Step): Schema =>
          this.copy(child, { scope, up: place, steps: [keyword, name] }, isDefinitions && copy === this.output)
        set(copy, keyword, mapKeyword(keyword, node[keyword], visit))
      }
    }

    if (this.names === namesBefore) this.copies.set(node, [copy, outer.scope])
    else this.copies.delete(node)
    return copy
  }

  /** Removes the identifiers that are taken, registers the others, and returns the scope inside the node. */
  private claimNames(copy: SchemaObject, outer: Scope, isRepeat: boolean): Scope {
    const { document } = this
    let scope = document.scopeOf(copy, outer)
    const isTaken = (uri: string): boolean =>
      isRepeat || document.named.has(uri) || this.merged.embedded.addresses.has(uri)
    if (scope !== outer && (!this.keepsResources || isTaken(scope.address))) {
      delete copy[document.dialect.id]
      delete copy.$schema
      scope = outer
    }
    const names = document.namesOf(copy, scope)
    for (const [keyword, uri] of names) {
      if (isTaken(uri)) delete copy[keyword]
      else this.names++
    }
    if (names.length > 0 || copy === this.output) document.register(copy, scope)
    return scope
  }

  private textOf(link: Link, site: Site): string | undefined {
    const { text, address, found } = link
    const [written, fragment] = splitUri(text)
    if (!link.isLocal) {
      if (address === undefined) return found && site.scope !== this.document.top ? undefined : text
      if (resolveAddress(written, site.scope.address) === address) return text
      const moved = addressFrom(address, site.scope)
      return moved ? moved + text.slice(written.length) : undefined
    }

    const target = this.merged.resultOf(this.merged.links.target(link.key)!)
    const there = this.document.resolve(text, site.scope)
    if (there && equal(isObject(there.node) ? this.originals.get(there.node) : there.node, target)) return text

    // A target under an unknown keyword has come along as data. It is a schema after all, so it is written there.
    const tokens = parseFragment(fragment)
    if (!written && tokens && there?.node === found!.node && there.scope === site.scope) {
      if (!tokens.some((token) => DATA.includes(token))) {
        this.write(site.scope, tokens, (place) => this.copy(target, place, true))
        return text
      }
    }
    return this.refer(target, site)
  }

  /** A reference to the place of `target`, which becomes a definition if it has none. */
  private refer(target: Schema, { scope, link }: Site): string | undefined {
    if (!this.places.has(target)) {
      const { dialect, shared } = this.merged
      // An input's definitions are in the result already.
      const isInput = link && link.found!.node === link.found!.scope.document.top.node
      const node = isInput && isObject(target) ? asSubschema(target, dialect) : target
      this.define(link ? nameFor(link.text) : shared.get(target)!, (place) => {
        if (node !== target || !isObject(node)) this.places.set(target, place)
        return this.copy(node === false && !dialect.booleans ? { not: {} } : node, place, true)
      })
    }
    const place = this.places.get(target)!
    const address = addressFrom(place.scope.address, scope)
    return address === undefined ? undefined : address + toFragment(stepsTo(place))
  }

  private define(name: string, make: (place: Place) => Schema): void {
    const { dialect } = this.merged
    const usual = [dialect.besideRef ? '$defs' : 'definitions']
    const homes = [usual, ['definitions'], ['$defs'], ['components', 'schemas']]
    const home = homes.find((tokens) => isObject(valueAt(this.output, tokens))) ?? usual
    const taken = (valueAt(this.output, home) ?? {}) as SchemaObject
    this.write(this.document.top, [...home, unusedName(name, (other) => get(taken, other) !== undefined)], make)
  }

  /** Sets a value in the result, copying the objects on the way that still belong to the caller. */
  private write(scope: Scope, steps: Step[], make: (place: Place) => Schema): void {
    const tokens = toTokens(steps)
    const last = tokens.pop()!
    let parent = scope.node
    for (const token of tokens) {
      let next = get(parent, token) as SchemaObject
      if (!this.originals.has(next)) {
        set(parent, token, (next = shallowCopy(next ?? {})))
        this.originals.set(next, undefined)
      }
      parent = next
    }
    set(parent, last, make({ scope, steps }))
  }
}
