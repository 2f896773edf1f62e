// Says whether two schemas are written alike, leaving aside annotations, the order of lists and the names of definitions:
//
//   old: { $ref: '#/$defs/Node' }   Node: { description: 'A node', items: { $ref: '#/$defs/Node' } }
//   new: { $ref: '#/$defs/Tree' }   Tree: { items: { $ref: '#/$defs/Tree' } }
//
// Most of a new version is like that, and the search need not look at it. To get through the recursion, each pair is
// taken to be alike until it, or a pair of its subschemas, turns out to differ. A difference is then passed back to all
// the pairs that lead to it. "Alike" is always right. Schemas that differ here may still accept the same values.
import type { Discriminators } from '../../conventions/discriminators.js'
import type { Expander } from '../../conventions/parts.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { getOrAdd, isArray, isObject, isPlainObject } from '../../json/objects.js'
import { intersection, union } from '../../json/sets.js'
import { isConstraint, KEYWORDS } from '../../keywords/index.js'
import { REFINE } from '../../keywords/typebox.js'
import { twinsOf } from '../../reader/comparison.js'
import { MERGE_KEY } from '../../references/read/yaml.js'
import { DYNAMIC_REFS } from '../../references/resolve/document.js'
import { targetOf, type Placed } from '../../references/resolve/places.js'
import { isSameFault } from './same-fault.js'

/** A pair counts as different if both of its schemas have had this many partners. The search then decides. */
const MAX_PARTNERS = 16

/** The keywords that mean something else in another dialect that has them too. */
const UNPORTABLE = ['nullable', 'contains', 'dependencies', 'additionalItems']

/** The keywords whose lists may be in any order. */
const UNORDERED = ['enum', 'required', 'type']

/** One schema, reduced to what decides on values. */
interface Essentials {
  /** The keywords that hold no schemas, with their values. */
  data: Map<string, unknown>
  children: Map<string, Vertex>
  unions: Map<string, Vertex[]>
}

/** A schema in the graph of all that the inputs reach. */
interface Vertex {
  placed: Placed
  /** Whether another schema extends or picks it, so that it does not stand for its children. */
  isOnlyItself: boolean
  outline?: Essentials
  pairs: Map<Vertex, Likeness>
  /** Equal for vertices that are known to be alike. */
  id?: number
}

interface Likeness {
  vertices: [Vertex, Vertex]
  differs: boolean
  /** The pairs that are alike only if this one is. */
  dependents: Likeness[]
}

export class Sameness {
  private readonly vertices = [new Map<Placed, Vertex>(), new Map<Placed, Vertex>()]
  private readonly byReference = new Map<string, Vertex[]>()
  private count = 0

  constructor(
    private readonly expander: Expander,
    private readonly discriminators: Discriminators
  ) {}

  areAlike(a: Placed, b: Placed): boolean {
    return this.compare(this.vertexOf(a), this.vertexOf(b))
  }

  /** A number that only schemas share that are alike. If `ref` leads to it, it is compared with others of that name. */
  idOf(placed: Placed, isOnlyItself = false, ref?: string): number {
    const vertex = this.vertexOf(placed, isOnlyItself)
    if (vertex.id === undefined && ref !== undefined) {
      const namesakes = getOrAdd(this.byReference, `${vertex.isOnlyItself} ${ref}`, () => [])
      const isNew = !namesakes.some((other) => this.compare(other, vertex))
      if (isNew && namesakes.length < MAX_PARTNERS) namesakes.push(vertex)
    }
    return (vertex.id ??= this.count++)
  }

  /** Every schema that this one reaches, itself included. */
  reachedFrom(placed: Placed): Placed[] {
    const reached = new Set([this.vertexOf(placed)])
    for (const vertex of reached) {
      const { children, unions } = this.outlineOf(vertex)
      for (const child of children.values()) reached.add(child)
      for (const branches of unions.values()) for (const branch of branches) reached.add(branch)
    }
    return Array.from(reached, (vertex) => vertex.placed)
  }

  private compare(a: Vertex, b: Vertex): boolean {
    const fresh: Likeness[] = []
    const first = pairOf(a, b, fresh)
    for (const pair of fresh) {
      const [left, right] = pair.vertices.map((vertex) => this.outlineOf(vertex))
      if (!haveSameKeywords(left, right)) markDifferent(pair)
      // Also below a difference, since what is alike there spares the search its work.
      for (const [x, y] of pairedChildren(left, right)) {
        const child = pairOf(x, y, fresh)
        if (child.differs) markDifferent(pair)
        else child.dependents.push(pair)
      }
    }
    for (const { vertices, differs } of fresh) {
      const id = differs ? undefined : (vertices[0].id ?? vertices[1].id ?? this.count++)
      for (const vertex of vertices) vertex.id ??= id
    }
    return !first.differs
  }

  /** A schema that only refers to another is that other. */
  private vertexOf(start: Placed, isOnlyItself = false): Vertex {
    const vertices = this.vertices[Number((isOnlyItself &&= this.expander.reading.picksByTag))]
    const chain = new Set([start])
    let vertex: Vertex | undefined
    let last = start
    for (last of chain) {
      vertex = vertices.get(last)
      const target = !vertex && this.keywordsOf(last).join() === '$ref' && targetOf(last)
      if (target) chain.add(target)
    }
    vertex ??= { placed: last, isOnlyItself, outline: undefined, pairs: new Map(), id: undefined }
    for (const placed of chain) vertices.set(placed, vertex)
    return vertex
  }

  /** The keywords that have a say on values. Those that the dialect ignores beside `$ref` do, for some validators. */
  private keywordsOf({ node }: Placed): string[] {
    const hasSay = (keyword: string): boolean =>
      (isConstraint(keyword) && keyword !== 'x-kubernetes-validations') ||
      [...DYNAMIC_REFS, 'readOnly', 'writeOnly', MERGE_KEY].includes(keyword) ||
      (keyword === 'discriminator' && this.expander.reading.picksByTag)
    if (!isObject(node)) return []
    const keywords = Object.keys(node).filter((keyword) => node[keyword] !== undefined && hasSay(keyword))
    return node[REFINE] === undefined ? keywords : union([keywords, [REFINE]])
  }

  private outlineOf(vertex: Vertex): Essentials {
    if (vertex.outline) return vertex.outline
    const { placed } = vertex
    const outline: Essentials = (vertex.outline = { data: new Map(), children: new Map(), unions: new Map() })
    if (isPlainObject(placed.node)) {
      for (const keyword of this.keywordsOf(placed)) this.addKeyword(outline, vertex, keyword)
      this.addConventions(outline, vertex)
    } else if (placed.node !== true) outline.data.set('', placed.node)
    return outline
  }

  private addKeyword({ data, children, unions }: Essentials, vertex: Vertex, keyword: string): void {
    const { expander, discriminators } = this
    const { placed } = vertex
    const { place } = placed
    const value = (placed.node as SchemaObject)[keyword]
    const label = labelOf(keyword, placed)
    const holds = keyword === MERGE_KEY ? 'schemas' : KEYWORDS.get(keyword)?.holds
    const childOf = (node: unknown): Vertex => this.vertexOf(place.enter(node, keyword))
    const extendsBases = (): boolean =>
      vertex.isOnlyItself || (expander.reading.picksByTag && discriminators.families.isExtending(placed))

    if (keyword === 'discriminator') return
    if ((keyword === '$ref' || DYNAMIC_REFS.includes(keyword)) && typeof value === 'string') {
      const { found, key } = place.follow(keyword, value)
      if (found) children.set(label, this.vertexOf(found, extendsBases()))
      else data.set(label, key)
    } else if (keyword === 'allOf' && isArray(value) && expander.read(placed).allOf !== undefined) {
      const isOnlyItself = extendsBases()
      expander
        .membersOf(placed)
        .forEach((member, i) => children.set(`${label}/${i}`, this.vertexOf(member, isOnlyItself)))
    } else if ((keyword === 'oneOf' || keyword === 'anyOf') && isArray(value)) unions.set(label, value.map(childOf))
    else if (holds === 'schemas' && !isArray(value)) children.set(label, childOf(value))
    else if (holds === 'schemas' || (holds && isPlainObject(value))) {
      if (isArray(value)) data.set(label, value.length)
      for (const [name, node] of Object.entries(value as object)) children.set(`${label}/${name}`, childOf(node))
    } else data.set(label, value)
  }

  /** Adds what only `lenient` reads: which schema each tag picks, and whether the schema only allows null. */
  private addConventions({ data, children }: Essentials, { placed, isOnlyItself }: Vertex): void {
    const { expander, discriminators } = this
    if (expander.reading.addsNull(placed.node, placed.place.dialect)) data.set('only nullable', true)
    if (!expander.reading.picksByTag) return
    const ownTags = isOnlyItself ? [] : discriminators.ownTagsOf(placed)
    if (ownTags.length > 0) data.set('own tags', ownTags)
    const variants = discriminators.variantsOf(placed)
    if (!variants || (isOnlyItself && variants.keyword === 'discriminator')) return
    data.set('discriminator', variants.name)
    const uses = new Map<string, number>()
    for (const { placed: variant, tags } of variants.list) {
      const key = JSON.stringify([variant === variants.fallback, ...tags.map((tag) => JSON.stringify(tag)).sort()])
      uses.set(key, (uses.get(key) ?? 0) + 1)
      // A variant that has a tag of its own, in another property, goes on to pick among its children.
      const picksFurther = (discriminators.variantsOf(targetOf(variant) ?? variant) ?? variants).name !== variants.name
      children.set(`${key} ${uses.get(key)}`, this.vertexOf(variant, !picksFurther))
    }
  }
}

/** The keyword, with its dialect unless it means the same in all that have it. */
function labelOf(keyword: string, { node, place: { dialect } }: Placed): string {
  const schema = node as SchemaObject
  if (keyword === dialect.nullable) return 'nullable'
  const dependsOnDialect =
    dialect.lacks.has(keyword) ||
    UNPORTABLE.includes(keyword) ||
    (keyword === 'items' && isArray(schema.items)) ||
    (keyword !== '$ref' && schema.$ref !== undefined)
  return dependsOnDialect ? `${keyword} ${dialect.name}` : keyword
}

/** A new pair is added to `fresh`, to be looked at. */
function pairOf(a: Vertex, b: Vertex, fresh: Likeness[]): Likeness {
  let pair = a.pairs.get(b)
  if (pair) return pair
  pair = { vertices: [a, b], differs: false, dependents: [] }
  if (a === b || (a.id !== undefined && a.id === b.id)) return pair
  if (Math.min(a.pairs.size, b.pairs.size) >= MAX_PARTNERS) return { ...pair, differs: true }
  a.pairs.set(b, pair)
  b.pairs.set(a, pair)
  fresh.push(pair)
  return pair
}

function markDifferent(first: Likeness): void {
  const pending = [first]
  for (const pair of pending) {
    pair.differs = true
    for (const dependent of pair.dependents.splice(0)) pending.push(dependent)
  }
}

function haveSameKeywords(a: Essentials, b: Essentials): boolean {
  const isSubset = (x: unknown[], y: unknown[]): boolean => intersection([x, y]).length === x.length
  const isSameValue = (label: string, x: unknown, y: unknown): boolean =>
    // Elsewhere, only a malformed value has a description in it.
    (/^(const|enum)\b/.test(label) ? equal(x, y) : isSameFault(x, y)) ||
    (UNORDERED.includes(label) && isArray(x) && isArray(y) && isSubset(x, y) && isSubset(y, x))
  return (
    a.data.size === b.data.size &&
    a.children.size === b.children.size &&
    a.unions.size === b.unions.size &&
    [...a.data].every(([label, value]) => b.data.has(label) && isSameValue(label, value, b.data.get(label))) &&
    [...a.children.keys()].every((label) => b.children.has(label)) &&
    [...a.unions].every(([label, branches]) => b.unions.get(label)?.length === branches.length)
  )
}

function pairedChildren(a: Essentials, b: Essentials): [Vertex, Vertex][] {
  const pairs: [Vertex, Vertex][] = []
  for (const [label, child] of a.children) {
    const twin = b.children.get(label)
    if (twin) pairs.push([child, twin])
  }
  for (const [label, branches] of a.unions) {
    const twins = twinsOf(branches, b.unions.get(label) ?? [], ({ placed }) => placed.node)
    twins.forEach((twin, i) => twin && pairs.push([branches[i], twin]))
  }
  return pairs
}
