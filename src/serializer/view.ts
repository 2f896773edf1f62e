// All that surely applies to one value, read by the conventions:
//
//   { allOf: [{ properties: { by: Short } }, { properties: { by: Long } }] }
//
// The view of this has three parts, and the view of its property `by` has Short and Long. Unions and conditionals are
// only listed here. Once one is decided, its branch joins a new view.
import { conditionalSchemas } from '../conventions/closed.js'
import { Expander, mapIn, subschemasOf, type Part } from '../conventions/parts.js'
import { InvalidSchemaError, LimitError } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { get, getOrAdd, isArray, isObject } from '../json/objects.js'
import { compilePattern } from '../json/patterns.js'
import { toPointer, type Step } from '../json/pointer.js'
import { intersection, union } from '../json/sets.js'
import { show } from '../json/show.js'
import { ALL_TYPES, ARRAY, NUMBER, OBJECT, STRING, typeBits } from '../json/types.js'
import { itemAt, itemsOf, type Items } from '../keywords/arrays.js'
import { dialectNamed, KEYWORDS } from '../keywords/index.js'
import { requiredNames } from '../keywords/presence.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { isNullable } from '../keywords/values.js'
import { DYNAMIC_REFS } from '../references/resolve/document.js'
import type { Placed } from '../references/resolve/places.js'
import { checkSchema } from './check-schema.js'

/** The keywords from which the serializer takes a type where none is stated, the strongest first. */
const TYPE_HINTS: [type: number, keywords: RegExp][] = [
  [OBJECT, /^(properties|required|dependencies|dependentSchemas|(additional|pattern|unevaluated|max|min)Properties)$/],
  [ARRAY, /^(items|contains|(prefix|additional|unevaluated|max|min|unique)Items)$/],
  [STRING, /^(maxLength|minLength|pattern)$/],
  [NUMBER, /^(multipleOf|maximum|minimum|exclusiveM(ax|in)imum)$/]
]

/** One `anyOf` or `oneOf`. */
export interface Union {
  holder: Placed
  keyword: string
  branches: Placed[]
}

export class View {
  /** The most specific last. */
  readonly parts: Part[]
  /** The same in the order in which the serializer would list their properties. */
  readonly written: Part[]
  readonly isFalse: boolean
  /** What `type` allows. */
  readonly statedTypes?: number
  readonly unions: Union[] = []

  /** `reached` has the sources and all that they take in. `path` is where the view was first needed, for messages. */
  constructor(
    readonly sources: Placed[],
    reached: Placed[],
    parts: Part[],
    readonly path: string,
    private readonly views: Views
  ) {
    this.parts = parts
    const byPlaced = new Map(parts.map((part) => [part.placed, part]))
    this.written = parts.length > 1 ? reached.flatMap((placed) => byPlaced.get(placed) ?? []) : parts
    this.isFalse = reached.some(({ node }) => isFalse(node))
    for (const part of this.written) {
      const { type } = part.schema
      if (type !== undefined) this.statedTypes = (this.statedTypes ?? ALL_TYPES) & typeBits(type)
      for (const keyword of ['anyOf', 'oneOf'].filter((key) => part.schema[key] !== undefined))
        this.unions.push({ holder: part.placed, keyword, branches: views.expander.branchesOf(part, keyword) })
    }
  }

  /** The value of the most specific part that has the keyword. */
  value(keyword: string): unknown {
    for (let i = this.parts.length - 1; i >= 0; i--)
      if (this.parts[i].schema[keyword] !== undefined) return this.parts[i].schema[keyword]
    return undefined
  }

  /** Equal for views that send the same once their choices are made, whichever references lead to them. */
  get signature(): string {
    return this.idsOf(
      (keyword) => /^(type|default|format|required|maxItems)$/.test(keyword) || !!KEYWORDS.get(keyword)?.evaluates
    )
  }

  /** Equal for views that have the same choices. */
  get choiceSignature(): string {
    return this.idsOf((keyword) => keyword !== 'allOf' && !!KEYWORDS.get(keyword)?.inPlace)
  }

  private idsOf(counts: (keyword: string) => boolean): string {
    return this.parts
      .flatMap(({ placed, schema }) => (Object.keys(schema).some(counts) ? this.views.idOf(placed) : []))
      .join()
  }

  get hasChoices(): boolean {
    return this.unions.length > 0 || this.parts.some(({ schema }) => conditionalSchemas(schema, BY_SHAPE).length > 0)
  }

  get isNullable(): boolean {
    return (
      this.value('nullable') === true ||
      this.parts.some(
        ({ schema, placed, allowsNull }) =>
          allowsNull || (schema['x-nullable'] === true && isNullable(schema, placed.place.dialect))
      )
    )
  }

  /** Whether a property with these schemas is left out. */
  get isHidden(): boolean {
    return this.isFalse || this.parts.some(({ schema }) => schema.writeOnly === true)
  }

  get hintedType(): number | undefined {
    const keywords = this.parts.flatMap(({ schema }) => Object.keys(schema))
    return TYPE_HINTS.find(([, hints]) => keywords.some((keyword) => hints.test(keyword)))?.[0]
  }

  /** The values that `enum` and `const` leave. */
  get listed(): unknown[] | undefined {
    const lists = this.parts.flatMap(({ schema }) =>
      schema.const !== undefined ? [[schema.const]] : isArray(schema.enum) ? [schema.enum] : []
    )
    return lists.length > 0 ? intersection(lists) : undefined
  }

  /** The keys of `properties` or of `patternProperties`. */
  keys(keyword: string): string[] {
    return union(this.written.map((part) => Object.keys(mapIn(part, keyword))))
  }

  get required(): string[] {
    return union(this.written.map(({ schema }) => requiredNames(schema)))
  }

  /** What the parts have under a keyword that holds one schema. */
  under(keyword: string): Placed[] {
    return this.parts.flatMap((part) => subschemasOf(part, keyword))
  }

  /** The schemas for a property. As in the serializer, a part that names it does not also apply its patterns. */
  sourcesOf(name: string): Placed[] {
    const [matching, named]: Placed[][] = [[], []]
    for (const part of this.parts) {
      const own = get(mapIn(part, 'properties'), name)
      if (own !== undefined) named.push(part.placed.place.enter(own, 'properties'))
      for (const [pattern, schema] of Object.entries(mapIn(part, 'patternProperties'))) {
        const applies = own === undefined || isFalse(schema)
        if (applies && compilePattern(pattern)?.test(name)) matching.push(part.placed.place.enter(schema, 'properties'))
      }
    }
    return [...matching, ...named]
  }

  /** The schemas for the properties that no part declares. */
  get otherProperties(): Placed[] {
    const additional = this.under('additionalProperties')
    return additional.length > 0 ? additional : this.under('unevaluatedProperties')
  }

  get tupleLength(): number {
    return Math.max(0, ...this.parts.map(({ schema }) => itemsIn(schema).tuple.length))
  }

  itemSources(index: number): Placed[] {
    const sources = this.parts.flatMap(({ placed, schema }) => {
      const item = itemAt(itemsIn(schema), index)
      return item === undefined ? [] : placed.place.enter(item, 'items')
    })
    return sources.length > 0 ? sources : this.under('unevaluatedItems')
  }

  /** The view of other schemas, which `steps` lead to from here. */
  of(sources: Placed[], ...steps: Step[]): View {
    return this.views.of(sources, this.path + toPointer(steps))
  }

  property(name: string): View {
    return this.sources.length > 0 ? this.of(this.sourcesOf(name), 'properties', name) : this
  }

  /** The view once a branch applies too. */
  with(branch: Placed): View {
    return this.of([...this.sources, branch])
  }
}

/** The serializer reads each keyword by its shape, whatever `$schema` says. */
export const BY_SHAPE = /* @__PURE__ */ dialectNamed()

/** The schema has been checked by then. */
function itemsIn(schema: SchemaObject): Items {
  return itemsOf(schema, { dialect: BY_SHAPE, invalid: () => undefined as never })
}

/** One call may look at this many schemas, counting each time. Past that, it gives a `LimitError`. */
const MAX_STEPS = 2_000_000

export class Views {
  readonly expander = new Expander(true, true)
  steps = 0
  private readonly known = new Map<string, View>()
  private readonly ids = new Map<Placed, number>()
  private readonly checked = new Set<Placed>()

  idOf(placed: Placed): number {
    return getOrAdd(this.ids, placed, () => this.ids.size)
  }

  of(sources: Placed[], path: string): View {
    if ((this.steps += 1 + sources.length) > MAX_STEPS)
      throw new LimitError('the schemas combine in too many ways for the serializer', path)
    // A boolean stands in many places as one value, and each of them may need a note.
    const key = sources.every(({ node }) => !isObject(node)) ? path : ''
    return getOrAdd(this.known, `${sources.map((source) => this.idOf(source))} ${key}`, () => {
      const reached = new Set<Placed>()
      const dynamic: Placed[] = []
      for (const source of sources) this.reach(source, path, reached, dynamic)
      this.steps += 4 * reached.size
      return new View(sources, [...reached], this.expander.partsOfAll([...dynamic, ...sources]), path, this)
    })
  }

  /** Lists a schema with all that it takes in, in the serializer's order: its target, itself, and then its members. */
  private reach(placed: Placed, path: string, reached: Set<Placed>, dynamic: Placed[], open = new Set<Placed>()): void {
    if (open.has(placed)) return
    open.add(placed)
    const schema = this.expander.read(placed)
    if (!this.checked.has(placed)) checkSchema(placed.node, schema, path)
    this.checked.add(placed)
    for (const keyword of ['$ref', ...DYNAMIC_REFS]) {
      const ref = schema[keyword]
      if (typeof ref !== 'string') continue
      const { found } = placed.place.follow(keyword, ref)
      const advice = 'add the schema to the app, or pass it in the option "schemas"'
      if (!found) throw new InvalidSchemaError(`${show(ref)} resolves nowhere; ${advice}`, path, keyword)
      if (keyword !== '$ref') dynamic.push(found)
      if (open.has(found) && !reached.has(found))
        throw new InvalidSchemaError(`${show(ref)} leads in a circle, and never to a schema`, path, keyword)
      this.reach(found, path, reached, dynamic, open)
    }
    reached.add(placed)
    for (const member of subschemasOf({ placed, schema }, 'allOf')) this.reach(member, path, reached, dynamic, open)
  }
}

/** Whether the view says anything of properties or items. */
export function declaresMembers({ parts }: View): boolean {
  return parts.some(({ schema }) => Object.keys(schema).some((keyword) => KEYWORDS.get(keyword)?.evaluates))
}

/** The schemas that apply to a value. */
export interface Applying {
  /** Those that count in full. */
  full: View
  /** Those from later branches, which only add the properties that they name. */
  naming: View
  /** The properties by which a discriminator has picked a branch. They are sent as they are. */
  tags?: string[]
}
