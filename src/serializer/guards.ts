// A guard says whether a value fits a branch. It is only ever validated, and so is kept apart from what is sent:
//
//   branch:  { properties: { a: { nullable: true } }, additionalProperties: false }
//   guard:   { properties: { a: {} } }
//
// It is plain draft-07 that the serializer's Ajv compiles, and an undeclared field does not make a value fail it. Inside
// a condition, everything is read by the letter.
import { mapIn, subschemasOf, type Part } from '../conventions/parts.js'
import type { SchemaObject } from '../core/schema.js'
import { isArray, isObject, omit, pick, pickWhere, type JsonObject } from '../json/objects.js'
import { compilePattern } from '../json/patterns.js'
import { itemsOf } from '../keywords/arrays.js'
import { isConstraint } from '../keywords/index.js'
import { BOUNDS } from '../keywords/numbers.js'
import { isDataReference } from '../keywords/shared/exact-resolvers.js'
import { isBlank, isFalse } from '../keywords/shared/shapes.js'
import { mapSubschemas } from '../keywords/shared/subschemas.js'
import { allowedTypes } from '../keywords/values.js'
import { translateBounds } from '../references/read/translate.js'
import { DYNAMIC_REFS } from '../references/resolve/document.js'
import type { Placed } from '../references/resolve/places.js'
import { conditionalsOf } from './conditionals.js'
import { GUARD, Output } from './output.js'
import { typeNames } from './value-types.js'
import { BY_SHAPE, View, Views } from './view.js'

/** The keywords that mean in a guard what they mean in the schema. */
const PLAIN = /^(enum|const|multipleOf|m(in|ax)(Length|Items|Properties)|uniqueItems|format(M|ExclusiveM|$).*)$/

/** Ajv warns of a keyword for one type, unless `type` stands beside it. */
const ANY_TYPE = ['null', 'boolean', 'number', 'array', 'string', 'object']

export const objectWith = (name: string, schema?: unknown): SchemaObject => ({
  type: 'object',
  required: [name],
  ...(schema !== undefined && { properties: { [name]: schema } })
})

export class Guards {
  constructor(
    private readonly views: Views,
    private readonly output: Output
  ) {}

  /** `open` has the unions that the value is known to be in. */
  of(view: View, open: Placed[] = []): unknown {
    if (view.isFalse) return false
    const parts = view.parts.filter(({ schema }) =>
      Object.keys(schema).some((key) => key !== '$ref' && isConstraint(key))
    )
    const key = `guard ${parts.map(({ placed }) => this.views.idOf(placed))} ${view.isNullable} ${open.map((holder) => this.views.idOf(holder))}`
    return this.output.refer(key, GUARD, () => {
      const members = parts.flatMap((part) => [this.ownKeywords(part, view, false), ...this.choices(part, view, open)])
      const guard = both([this.members(view), ...members], view.statedTypes)
      return view.isNullable ? { anyOf: [{ type: 'null' }, guard] } : guard
    })
  }

  /** The guard for what stands in `if` or `not`. */
  condition(placed: Placed, outer: View): unknown {
    const view = outer.of([placed])
    if (typeof placed.node === 'boolean') return placed.node
    return this.output.refer(`condition ${this.views.idOf(placed)}`, GUARD, () => {
      const part = { placed, schema: this.views.expander.read(placed), allowsNull: false }
      const { schema } = part
      const applicators = mapSubschemas(pick(schema, APPLICATORS), (child, keyword) =>
        this.condition(placed.place.enter(child, keyword), view)
      )
      const { tuple, rest } = itemsOf(applicators, { dialect: BY_SHAPE, invalid: () => undefined as never })
      const own = { ...omit(applicators, ['prefixItems', 'items', 'additionalItems']), ...itemKeywords(tuple, rest) }
      const targets = ['$ref', ...DYNAMIC_REFS].flatMap((keyword) =>
        typeof schema[keyword] === 'string' ? (placed.place.follow(keyword, schema[keyword]).found ?? []) : []
      )
      const members = [
        own,
        this.ownKeywords(part, view, true),
        ...this.conditionals(part, view, (branch) => this.condition(branch, view)),
        ...targets.map((target) => this.condition(target, view))
      ]
      if (schema.unevaluatedProperties !== undefined && view.under('additionalProperties').length === 0) {
        const [rest] = subschemasOf(part, 'unevaluatedProperties')
        const allowed = (keyword: string): JsonObject =>
          Object.fromEntries(view.keys(keyword).map((key) => [key, true]))
        const additionalProperties = this.condition(rest, view)
        members.push({
          properties: allowed('properties'),
          patternProperties: allowed('patternProperties'),
          additionalProperties
        })
      }
      const types = schema.type === undefined ? undefined : allowedTypes(schema, placed.place.dialect)
      return both(members, types)
    })
  }

  /** What the view asks of properties and items. */
  private members(view: View): SchemaObject {
    const guard: SchemaObject = {}
    const names = view.keys('properties')
    if (names.length > 0)
      guard.properties = Object.fromEntries(names.map((name) => [name, this.of(view.property(name))]))
    const patterns = view.parts.flatMap((part) =>
      Object.entries(mapIn(part, 'patternProperties')).flatMap(([pattern, schema]) => {
        const matching = view.of([part.placed.place.enter(schema, 'properties')], 'patternProperties', pattern)
        return compilePattern(pattern)?.unicode ? [[pattern, this.of(matching)]] : []
      })
    )
    if (patterns.length > 0) guard.patternProperties = Object.fromEntries(patterns)
    const others = view.of(view.otherProperties, 'additionalProperties')
    // A branch may declare more names, which the schema for the others would then be applied to.
    if (others.parts.length > 0 && !others.isFalse && !view.hasChoices) guard.additionalProperties = this.of(others)
    const required = view.required.filter((name) => !view.property(name).isHidden)
    if (required.length > 0) guard.required = required

    const itemAt = (index: number): unknown => this.of(view.of(view.itemSources(index), 'items'))
    const { tupleLength } = view
    const tuple = Array.from({ length: tupleLength }, (_, index) => itemAt(index))
    return {
      ...guard,
      ...itemKeywords(tuple, view.itemSources(tupleLength).length > 0 ? itemAt(tupleLength) : undefined)
    }
  }

  /** What one part asks apart from its members and its branches. */
  private ownKeywords(part: Part, view: View, isByLetter: boolean): SchemaObject {
    const { schema } = part
    const guard = pickWhere(schema, (keyword) => PLAIN.test(keyword) && !isDataReference(schema[keyword]))
    if (isArray(guard.enum) && guard.enum.length === 0) return { not: {} }
    Object.assign(guard, pick(schema, BOUNDS.flat()))
    translateBounds(guard)
    // Ajv would throw on a pattern that needs another engine, or no `u` flag.
    if (typeof schema.pattern === 'string' && compilePattern(schema.pattern)?.unicode) guard.pattern = schema.pattern
    if (isByLetter && isArray(schema.required)) guard.required = schema.required
    for (const not of subschemasOf(part, 'not')) guard.not = this.condition(not, view)
    const inner = (placed: Placed): unknown => (isByLetter ? this.condition(placed, view) : this.of(view.of([placed])))
    if (schema.minContains !== 0) for (const item of subschemasOf(part, 'contains')) guard.contains = inner(item)
    for (const names of subschemasOf(part, 'propertyNames')) guard.propertyNames = inner(names)
    const isClosed = !isByLetter && view.otherProperties.some(({ node }) => isFalse(node))
    return isClosed ? omit(guard, ['maxProperties', 'propertyNames']) : guard
  }

  private choices(part: Part, view: View, open: Placed[]): SchemaObject[] {
    // A child leads back to the union of its base, which has been decided by then.
    if (open.includes(part.placed)) return []
    const inBranch = (branch: Placed): unknown => this.of(view.of([branch]), [...open, part.placed])
    const unions = view.unions.filter(({ holder }) => holder === part.placed)
    return [
      ...unions.map(({ branches }) => (branches.length > 0 ? { anyOf: branches.map(inBranch) } : { not: {} })),
      ...this.conditionals(part, view, inBranch)
    ]
  }

  private conditionals(part: Part, view: View, guardOf: (branch: Placed) => unknown): SchemaObject[] {
    const lists = ['dependencies', 'dependentRequired'].map((keyword) => {
      const map = mapIn(part, keyword)
      return pickWhere(map, (name) => isArray(map[name]))
    })
    const conditionals = conditionalsOf(part).map(({ condition, then, otherwise }) => ({
      if: typeof condition === 'string' ? objectWith(condition) : this.condition(condition, view),
      then: then ? guardOf(then) : true,
      else: otherwise ? guardOf(otherwise) : true
    }))
    return [...lists.filter((map) => !isBlank(map)).map((dependencies) => ({ dependencies })), ...conditionals]
  }
}

/** The applicators that a condition keeps as they are. */
const APPLICATORS =
  'allOf anyOf oneOf properties patternProperties additionalProperties prefixItems items additionalItems'.split(' ')

/** A tuple and the schema for the items after it, as draft-07 writes them. */
function itemKeywords(tuple: unknown[], rest: unknown): SchemaObject {
  return pickWhere(tuple.length > 0 ? { items: tuple, additionalItems: rest } : { items: rest }, () => true)
}

/** The AND of the guards. They share one object as far as their keywords differ. */
function both(guards: unknown[], types?: number): SchemaObject {
  const merged: SchemaObject = {}
  const allOf: unknown[] = []
  for (const guard of guards) {
    const keywords = isObject(guard) ? Object.keys(guard) : []
    const fitsIn =
      keywords.length > 0 &&
      !keywords.some((keyword) => keyword in merged || (/^additional/.test(keyword) && Object.keys(merged).length > 0))
    if (fitsIn) Object.assign(merged, guard)
    else allOf.push(guard)
  }
  if (types === 0) return { not: {} }
  if (allOf.length > 0) merged.allOf = [...((merged.allOf ?? []) as unknown[]), ...allOf]
  return { type: types === undefined ? ANY_TYPE : typeNames(types), ...merged }
}
