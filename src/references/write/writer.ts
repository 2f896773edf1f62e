// Gives each reference of a result a text that leads to its target, when the merge has moved or renamed targets:
//
//   { allOf: [{ properties: { a: A } }], properties: { b: { $ref: '#/allOf/0/properties/a' } } }
//
// Once the `allOf` is folded, that has to be '#/properties/a'. So this copies the result, and notes where each schema
// comes to stand and which references wait for a text. A target that stands nowhere is then added as a definition.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { get, isObject, set, shallowCopy } from '../../json/objects.js'
import { parseFragment, toFragment, toTokens, type Step } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { addressFrom, splitUri } from '../../json/uri.js'
import { isDiscriminated, mapMapping, nameIn } from '../../keywords/discriminator.js'
import { DEFINITIONS, KEYWORDS } from '../../keywords/index.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { asSubschema, mapKeyword, type Visitor } from '../../keywords/shared/subschemas.js'
import { copySchema, REFINE, withRefinements } from '../../keywords/typebox.js'
import type { Embedded } from '../read/embed.js'
import type { Linker } from '../read/linker.js'
import type { Scan } from '../read/scan.js'
import { Document, namesOf, valueAt, type DocumentOptions, type Scope } from '../resolve/document.js'
import type { Link } from '../resolve/link.js'
import { foreignText, isCaught } from './foreign.js'
import { nameFor, unusedName } from './names.js'

export interface Merged {
  linker: Linker
  scan: Scan
  embedded?: Embedded
  place?: DocumentOptions
  /** Where new definitions go, if that is fixed. */
  home?: string[]
  /** Merged schemas that are to be written once and referred to, each with a name for its definition. */
  shared: Map<unknown, string>
  /** Whether the nested ids go, so that each local reference is a pointer from the root. */
  isLocalized?: boolean
  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema
}

/** A position in the result. The way up ends at the resource that holds it. */
interface OutputPath {
  scope: Scope
  up?: OutputPath
  steps: Step[]
}

/** A reference that waits for its text. It leads to the target of a link, or to a merged schema that is shared. */
type PendingRef = { scope: Scope; write(text: string): void } & ({ link: Link } | { shared: SchemaObject })

/** The keywords whose values are never schemas, though a reference may point into them. */
const DATA = ['const', 'enum', 'default', 'examples']

function stepsTo(place?: OutputPath): Step[] {
  const steps: Step[] = []
  for (; place; place = place.up) steps.unshift(...place.steps)
  return steps
}

export class Writer {
  private readonly output: SchemaObject
  private readonly document: Document
  private readonly pending: PendingRef[] = []
  /** Where each schema first stands. */
  private readonly places = new Map<unknown, OutputPath>()
  /** For each object that we made, and may therefore change, the schema that it is a copy of. */
  private readonly originals = new Map<unknown, unknown>()
  /** Copies that can stand in a second place, with the scope that their references are written for. */
  private readonly copies = new Map<object, { copy: SchemaObject; scope?: Scope }>()
  private readonly discriminated: SchemaObject[] = []
  /** How many ids and anchors have been written. A copy that holds one cannot stand twice. */
  private names = 0

  constructor(
    private readonly result: SchemaObject,
    private readonly merged: Merged,
    private readonly keepsResources: boolean
  ) {
    this.output = copySchema(result)
    this.document = new Document(this.output, merged.linker.dialect, merged.place)
    this.document.isIndexed = true
  }

  /** Nothing if `keepsResources`, and some reference then has no way to its target. */
  run(): SchemaObject | undefined {
    this.complete(this.output, this.result, { scope: this.document.top, steps: [] })
    for (const { name, schema } of this.merged.embedded?.resources ?? []) this.define(name, () => schema)
    // The list grows while targets are added.
    for (const ref of this.pending) {
      const text = 'link' in ref ? this.textOf(ref.link, ref.scope) : this.refer(ref.shared, ref.scope)
      if (text === undefined && this.keepsResources) return undefined
      ref.write(text ?? ('link' in ref ? ref.link.text : ''))
    }
    for (const copy of this.discriminated) this.keepTags(copy)
    return this.output
  }

  private copy(node: Schema, place: OutputPath, isDefinition: boolean): Schema {
    if (!isObject(node)) return node
    if (this.merged.shared.has(node) && (!isDefinition || this.places.has(node))) {
      const reference: SchemaObject = {}
      this.pending.push({ scope: place.scope, shared: node, write: (text) => (reference.$ref = text) })
      this.originals.set(reference, node)
      return reference
    }
    const { copy: known, scope = place.scope } = this.copies.get(node) ?? {}
    return known && scope === place.scope ? known : this.complete(copySchema(node), node, place)
  }

  /** Turns a shallow copy into a full one. */
  private complete(copy: SchemaObject, node: SchemaObject, outer: OutputPath): SchemaObject {
    const namesBefore = this.names
    const scope = this.claimNames(copy, outer.scope, this.places.has(node))
    const place = scope === outer.scope ? outer : { scope, steps: [] }
    if (!this.places.has(node)) this.places.set(node, place)
    this.originals.set(copy, node)
    // While it is unfinished, the copy is used in any scope. That is how a cycle of objects ends.
    this.copies.set(node, { copy })

    this.merged.linker.options.notes?.carry(node, copy)
    if (node[REFINE] !== undefined) withRefinements(copy, node[REFINE], false)
    this.addPending(copy, scope)

    const { home, place: { layout } = {} } = this.merged
    const isTop = copy === this.output
    const visit: Visitor = (child, keyword, name) => {
      const steps = [keyword, name]
      const isDefinition = isTop && DEFINITIONS.includes(keyword) && (!home || toTokens(steps).at(-2) === home.at(-1))
      return this.copy(child, { scope, up: place, steps }, isDefinition)
    }
    if (isTop && layout) Object.assign(copy, layout(node, visit))
    else {
      // Definitions go first, so that they and not an inlined copy keep the names inside them.
      const keywords = Object.keys(node).filter((keyword) => typeof node[keyword] === 'object')
      for (const isDefinitions of [true, false]) {
        for (const keyword of keywords) {
          const holdsSchemas = KEYWORDS.get(keyword)?.holds && DEFINITIONS.includes(keyword) === isDefinitions
          if (holdsSchemas) copy[keyword] = mapKeyword(keyword, node[keyword], visit)
        }
      }
    }

    if (this.names === namesBefore) this.copies.set(node, { copy, scope: outer.scope })
    else this.copies.delete(node)
    return copy
  }

  private addPending(copy: SchemaObject, scope: Scope): void {
    const { linker } = this.merged
    const link = linker.get(copy.$ref)
    if (link) {
      const write = (text: string): void => {
        // A lone document keeps its dynamic references, so that others can go on extending it.
        const isDynamic = link.keyword !== '$ref' && linker.dialect.keywords.has(link.keyword)
        const keyword = isDynamic && text === link.text && !linker.options.isSeveral ? link.keyword : '$ref'
        if (keyword !== '$ref') delete copy.$ref
        copy[keyword] = text
        if (text === link.text && isCaught(link, scope)) {
          const message = `The reference ${show(text)} resolves nowhere in its own schema, but here it leads to a definition from another.`
          linker.options.notes?.attach(copy, { kind: 'unresolved', path: '', message })
        }
      }
      this.pending.push({ scope, link, write })
    }

    const { discriminator } = copy
    if (isDiscriminated(copy)) this.discriminated.push(copy)
    const texts = new Map<string, string>()
    mapMapping(discriminator, (key) => {
      const write = (text: string): void => {
        texts.set(key, text)
        if (text !== key) copy.discriminator = mapMapping(discriminator, (other) => texts.get(other) ?? other)
      }
      const mapped = linker.get(key)
      if (mapped) this.pending.push({ scope, link: mapped, write })
      return key
    })
  }

  /** Without a `mapping` entry, a branch's tag is the name of its definition. If that has changed, it needs an entry. */
  private keepTags(copy: SchemaObject): void {
    for (const branch of [copy.oneOf, copy.anyOf].flat().filter(isObject)) {
      const link = this.merged.linker.get((this.originals.get(branch) as SchemaObject | undefined)?.$ref)
      const { discriminator } = copy
      if (!link || typeof branch.$ref !== 'string' || !isObject(discriminator)) continue
      const tag = nameIn(link.text)
      const name = nameIn(branch.$ref)
      const isMapped = Object.values(discriminator.mapping ?? {}).some(
        (value) => value === branch.$ref || value === name
      )
      if (isMapped || tag === name) continue
      copy.discriminator = { ...discriminator, mapping: { [tag]: branch.$ref, ...(discriminator.mapping as object) } }
    }
  }

  /** Removes the identifiers that are taken, registers the others, and returns the scope inside the node. */
  private claimNames(copy: SchemaObject, outer: Scope, isRepeat: boolean): Scope {
    const { document } = this
    let scope = document.scopeOf(copy, outer)
    const isTaken = (uri: string): boolean =>
      isRepeat || document.named.has(uri) || !!this.merged.embedded?.addresses.has(uri)
    if (scope.address !== outer.address && (!this.keepsResources || isTaken(scope.address))) {
      delete copy[scope.dialect.id]
      delete copy.$schema
      scope = outer
    }
    const names = namesOf(copy, scope)
    for (const [keyword, uri] of names) {
      if (isTaken(uri)) delete copy[keyword]
      else this.names++
    }
    if (names.length > 0 || copy === this.output) document.register(copy, scope)
    return scope
  }

  private textOf(link: Link, scope: Scope): string | undefined {
    const { text, found } = link
    const { linker, resultOf, home } = this.merged
    if (!found || !linker.isCarried(link)) return foreignText(link, scope, linker.links)

    const [written, fragment] = splitUri(text)
    const target = resultOf(linker.linked(found))
    const there = this.document.resolve(text, scope)
    if (
      there &&
      !(written && this.merged.isLocalized) &&
      equal(isObject(there.node) ? this.originals.get(there.node) : there.node, target)
    )
      return text

    // A target under an unknown keyword has come along as data. It is a schema after all, so it is written there.
    const tokens = parseFragment(fragment)
    if (!written && tokens && there?.node === found.node && there.scope === scope) {
      if (!tokens.some((token) => DATA.includes(token))) {
        this.write(scope, tokens, (place) => this.copy(target, place, true))
        return text
      }
    }
    // In an API document, a pointer to a member that only refers on needs no component of its own.
    const onward = home && isReference(target) && linker.get(target.$ref)
    if (onward && !onward.found?.isUnderAllOf) return this.textOf(onward, scope)
    return this.refer(target, scope, link)
  }

  /** A reference to the place of `target`, which becomes a definition if it has none. */
  private refer(target: Schema, scope: Scope, link?: Link): string | undefined {
    if (!this.places.has(target)) {
      const { shared, linker } = this.merged
      const { dialect } = linker
      // An input's definitions are in the result already.
      const isInput = link?.found && link.found.node === link.found.scope.document.top.node
      const node = isInput && isObject(target) ? asSubschema(target, dialect) : target
      this.define(link ? nameFor(link.text) : (shared.get(target) ?? ''), (place) => {
        if (node !== target || !isObject(node)) this.places.set(target, place)
        return this.copy(node === false && !dialect.booleans ? { not: {} } : node, place, true)
      })
    }
    const place = this.places.get(target)
    const address = place && addressFrom(place.scope.address, scope.address)
    return address === undefined ? undefined : address + toFragment(stepsTo(place))
  }

  private define(name: string, make: (place: OutputPath) => Schema): void {
    const { dialect } = this.merged.linker
    const usual = [dialect.besideRef ? '$defs' : 'definitions']
    const homes = [usual, ['definitions'], ['$defs'], ['components', 'schemas']]
    const home = this.merged.home ?? homes.find((tokens) => isObject(valueAt(this.output, tokens))) ?? usual
    const taken = (valueAt(this.output, home) ?? {}) as SchemaObject
    // OpenAPI allows only these characters in a component's name.
    if (this.merged.home) name = name.replace(/[^\w.-]/g, '_')
    this.write(this.document.top, [...home, unusedName(name, (other) => get(taken, other) !== undefined)], make)
  }

  /** Sets a value in the result, copying the objects on the way that still belong to the caller. */
  private write(scope: Scope, steps: Step[], make: (place: OutputPath) => Schema): void {
    const tokens = toTokens(steps)
    let parent = scope.node
    for (const token of tokens.slice(0, -1)) {
      let next = get(parent, token) as SchemaObject
      if (!this.originals.has(next)) {
        set(parent, token, (next = shallowCopy(next ?? {})))
        this.originals.set(next, undefined)
      }
      parent = next
    }
    set(parent, tokens[tokens.length - 1], make({ scope, steps }))
  }
}
