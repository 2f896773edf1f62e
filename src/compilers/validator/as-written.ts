// A schema in its own shape, so that Ajv coerces as it does in plain Fastify, but in draft-07 and without what would stop
// the app. It serves in two ways. As it is, it stands for what must not be rewritten. With `onlyCoerces`, it neither fills
// nor strips, so that a branch can be chosen afterwards:
//
//   { anyOf: [closed({ a: integer }), closed({ b: integer })] }     turns { b: '5' } into { b: 5 }, and keeps `b`
import { mapIn } from '../../conventions/parts.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, mapValues } from '../../json/objects.js'
import { ALL_TYPES, STRING } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { allowedTypes, isNullable } from '../../keywords/values.js'
import { itemsIn } from '../../reader/part-keywords.js'
import { reaching } from '../../reader/reaches.js'
import {
  below,
  Reader,
  under,
  type Conditional,
  type LocatedPart,
  type Source,
  type Union
} from '../../reader/reader.js'
import { targetsOf } from '../../reader/readers.js'
import type { Placed } from '../../references/resolve/places.js'
import { ifThenElse } from '../branches/candidates.js'
import { GUARD, requiredWith, together } from '../branches/guards.js'
import { propertiesTest } from '../branches/type-tests.js'
import { BY_SHAPE } from '../readings.js'
import { defaultIn, withDefault } from './defaults.js'
import { INLINE, plainKeywords, type RequestContext } from './request-context.js'
import { TriedUnion } from './union-errors.js'

export interface Manner {
  onlyCoerces?: boolean
  /** Whether it is for a body, where a condition changes nothing, and nor does a union that the value fits. */
  isBody?: boolean
  /** Whether it stands in a union or a condition, where Ajv's strict mode refuses a default. */
  isTried?: boolean
  /** Whether no one sees its errors. Its members are then written once, or nested unions would multiply. */
  isSilent?: boolean
}

/** What the schemas further out say of the same value. */
interface Outside {
  /** Those schemas themselves. One that leads back to them asks nothing new. */
  open: Placed[]
  /** What their `type` allows. Ajv warns of any other. */
  types: number
  /** The required names that a default will fill in. */
  filled: string[]
  /** An `errorMessage` that they give already. */
  message?: unknown
}

export class AsWritten {
  private readonly hasMessages = reaching((schema) => schema.errorMessage !== undefined)

  constructor(private readonly context: RequestContext) {}

  of(reader: Reader, manner: Manner, outside: Partial<Outside> = {}): unknown {
    const { open = [], types = ALL_TYPES, filled = [], message } = outside
    const isFilled = (name: string): boolean => !!manner.onlyCoerces && defaultIn(reader.named(name)) !== undefined
    const known = { open, types, message, filled: manner.isTried ? [] : [...filled, ...reader.names.filter(isFilled)] }
    const all = reader.sources.map((source) => this.inPlace(source, reader.of([source]), manner, known))
    return all.length === 1 ? all[0] : { allOf: all }
  }

  /** What is for the same value stays in place: behind a `$ref`, Ajv would go on with the value as it was before coercion. */
  private inPlace({ placed }: Source, reader: Reader, manner: Manner, outside: Outside): unknown {
    const part = reader.parts.find((own) => own.placed === placed)
    if (!part || outside.open.includes(placed)) return placed.node !== false
    const { schema } = part
    const { dialect } = placed.place
    const inside = { ...outside, open: [...outside.open, placed], types: outside.types & allowedTypes(schema, dialect) }
    const isOwn = ({ holder }: Union | Conditional): boolean => holder === part

    const own = plainKeywords(schema, !manner.onlyCoerces)
    if (isArray(own.required)) own.required = own.required.filter((name) => !outside.filled.includes(name as string))
    if (own.errorMessage === outside.message) delete own.errorMessage
    const type =
      schema.type === undefined ? {} : { type: schema.type, ...(isNullable(schema, dialect) && { nullable: true }) }
    const members = isArray(schema.allOf) ? schema.allOf.map((node, i) => below(part, node, 'allOf', i)) : []
    const written = together([
      { ...type, ...own, ...this.members(part, reader, manner) },
      ...under(part, 'not').map((not) => ({ not: this.condition(not, manner) })),
      ...reader.unions.filter(isOwn).map((found) => this.union(found, reader, manner, inside)),
      { allOf: [...targetsOf(part), ...members].map((member) => this.of(reader.of([member]), manner, inside)) },
      ...reader.conditionals.filter(isOwn).map(({ condition, then, otherwise }) => {
        const [yes, no] = [then, otherwise].map((branch) => !branch || this.of(branch, manner, inside))
        return ifThenElse(this.condition(condition, manner), yes, no)
      }),
      ...requiredWith(part)
    ])
    return part.allowsNull ? { if: { const: null }, else: written } : written
  }

  /** What stands in `if`, `not`, `contains` or `propertyNames`. */
  condition(condition: Conditional['condition'], manner: Manner): unknown {
    const { guards, hasOwnKeywords } = this.context
    if (typeof condition === 'string' || (manner.isBody && !hasOwnKeywords(condition.placed)))
      return guards.condition(condition)
    return this.of(guards.conditions.of([condition]), { isTried: true })
  }

  private members(part: LocatedPart, reader: Reader, manner: Manner): SchemaObject {
    const member = (source: Source): unknown => {
      if (!isObject(source.placed.node)) return source.placed.node
      const own = reader.of([source])
      const key = `${own.id} ${own.readers === this.context.guards.conditions} ${JSON.stringify(manner)}`
      return this.context.result.refer(
        manner.isSilent ? GUARD : INLINE,
        key,
        () => ({ allOf: [this.of(own, manner)] }),
        'written'
      )
    }
    const filled = (source: Source): unknown =>
      withDefault(member(source), manner.onlyCoerces || manner.isTried ? undefined : defaultIn([source]))
    const keywords: SchemaObject = {}
    for (const [keyword, write] of [
      ['properties', filled],
      ['patternProperties', member]
    ] as const)
      if (part.schema[keyword])
        keywords[keyword] = mapValues({ ...mapIn(part, keyword) }, (node, name) =>
          write(below(part, node, keyword, name))
        )
    const [others] = under(part, 'additionalProperties')
    if (others && !(manner.onlyCoerces && isFalse(others.placed.node))) keywords.additionalProperties = member(others)
    // With `removeAdditional: 'all'`, `properties` alone would strip.
    else if (manner.onlyCoerces && keywords.properties)
      keywords.patternProperties ??= propertiesTest({}).patternProperties

    const { tuple, rest, keywords: names } = itemsIn(part.schema, BY_SHAPE)
    if (tuple.length > 0) keywords.items = tuple.map((node, i) => filled(below(part, node, names[0], i)))
    if (rest !== undefined)
      keywords[tuple.length > 0 ? 'additionalItems' : 'items'] = member(below(part, rest, names[1]))
    return { ...keywords, ...this.conditionsOnMembers(part, reader, manner) }
  }

  conditionsOnMembers(part: LocatedPart, reader: Reader, manner: Manner): SchemaObject {
    const keywords: SchemaObject = {}
    for (const item of part.schema.minContains === 0 ? [] : under(part, 'contains'))
      keywords.contains = this.condition(item, manner)
    // A name is a string already, so only another type could change it.
    for (const names of under(part, 'propertyNames'))
      keywords.propertyNames = this.condition(names, {
        isBody: (reader.of([names]).statedTypes ?? STRING) !== STRING || reader.of([names]).hasChoices
      })
    return keywords
  }

  /** One union, with one error where the tag or the type says which branch was meant. */
  union(found: Union, outer: Reader, manner: Manner, outside: Partial<Outside>): SchemaObject {
    const { guards, hasOwnKeywords } = this.context
    const writer = {
      types: outside.types ?? ALL_TYPES,
      isSilent: manner.isSilent,
      write: (branch: Reader, isSilent = manner.isSilent) =>
        this.of(branch, { ...manner, isTried: true, isSilent }, outside),
      typeTest: (types: number) => guards.typeTest(types)
    }
    const union = new TriedUnion(found, writer)
    // Nothing of the user's may run twice, and a message of theirs is about the union as it is written.
    const isUntouched =
      this.hasMessages(found.holder.placed) || found.branches.some(({ sources }) => hasOwnKeywords(sources[0].placed))
    const written = isUntouched ? union.asWritten() : manner.isBody ? union.inBody() : union.inText()
    return manner.isBody && manner.onlyCoerces ? { if: this.fits(found, outer), else: written } : written
  }

  private fits(found: Union, outer: Reader): SchemaObject {
    const { guards, result } = this.context
    const key = `union ${outer.id} ${outer.unions.indexOf(found)}`
    return result.refer(
      GUARD,
      key,
      () => guards.union(found, outer, { isLoose: true }, found.keyword === 'oneOf'),
      'fits '
    )
  }
}
