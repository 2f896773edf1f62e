// Writes the schema for a value of a body. Ajv coerces, fills and strips while it tries a branch, so here no branch is
// tried. Where the type and a tag pick one, only that runs. Otherwise guards choose, which change nothing:
//
//   if the value fits      then the chosen branch acts
//                          else it is coerced as in plain Fastify, and has to fit after that
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, isArray, isObject, pick, pickWhere } from '../../json/objects.js'
import { areDistinct, distinct, union } from '../../json/sets.js'
import { ALL_TYPES, CONTAINERS, NULL, OBJECT, typeBits, typeNames } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { asksOnly, constantsOf } from '../../keywords/shared/short-unions.js'
import { Reader, type Source, type Union } from '../../reader/reader.js'
import { discriminatorTags, requires, valuesOf } from '../../reader/tags.js'
import { casesOf, ifThenElse, liftedBranches, selectBranches, soleSchema, splitByTag } from '../branches/candidates.js'
import { declaredAround, keyOfDeclared, type Declared } from '../branches/declared.js'
import { together, type Pass } from '../branches/guards.js'
import { isUnknown } from '../branches/own-keywords.js'
import { BY_SHAPE } from '../readings.js'
import { AsWritten } from './as-written.js'
import { mergedParts, type Perhaps } from './merged-parts.js'
import { INLINE, refusedWith, type RequestContext } from './request-context.js'
import { knownTag } from './union-errors.js'

/** What is known of a value from the schemas for it further out. */
interface Surroundings {
  /** The keys of the unions that are decided. */
  decided: unknown[]
  around?: Declared
  /** The other branches of a decided `anyOf`, which the value may fit too. */
  rivals?: Reader[]
  /** Ajv warns of a keyword for objects, unless this `type` stands beside it. */
  types?: number
}

export class BodyWriter {
  constructor(
    private readonly context: RequestContext,
    private readonly asWritten: AsWritten
  ) {}

  readonly write = (reader: Reader, known: Surroundings = { decided: [] }): unknown => {
    if (reader.isFalse) return false
    if (reader.parts.length === 0) return true
    if (reader.statedTypes === 0 && !reader.isNullable) {
      this.context.notes?.note('empty', reader.path, 'no value fits, since the schemas for it have no type in common.')
      return false
    }
    return this.refer(INLINE, reader, known, () => this.make(reader, known))
  }

  private refer(kind: string, reader: Reader, known: Surroundings, make: () => SchemaObject): SchemaObject {
    const { decided, around, rivals = [], types } = known
    const asking = reader.parts
      .filter(({ schema }) => !isReference(schema))
      .map(({ placed }) => reader.readers.idOf(placed))
    const open = reader.unions.map(({ key }) => decided.includes(key))
    const key = [asking, open, keyOfDeclared(around), rivals.map(({ id }) => id), types, reader.isNullable].join(' ')
    return this.context.result.refer(kind, key, make, 'schema')
  }

  private make(reader: Reader, known: Surroundings): SchemaObject {
    const unions = reader.unions.filter(({ key }) => !known.decided.includes(key))
    for (const found of unions) this.context.notes?.discriminator(found, discriminatorTags(found))
    const hasConditions =
      reader.conditionals.length > 0 || (reader.under('not').length > 0 && !!(reader.types & CONTAINERS))
    if (unions.length === 0 && !hasConditions) return this.merged(reader, known)
    const short = unions.length === 1 && !hasConditions ? shortUnion(unions[0], reader) : undefined
    if (short) return this.merged(reader, { ...known, decided: [...known.decided, unions[0].key] }, [], short)
    const picked = unions.length === 1 ? this.picked(unions[0], reader, known) : undefined
    return picked ?? this.guarded(reader, known)
  }

  /** For a union in which an object's type or tag leaves one branch. Nothing if it does not. */
  private picked(found: Union, reader: Reader, known: Surroundings): SchemaObject | undefined {
    const branches = liftedBranches(found)
    const objects = branches.filter(({ types }) => types & OBJECT)
    const tags = discriminatorTags(found)
    const split = tags ? { name: tags.name, cases: casesOf(tags), rest: objects } : splitByTag(objects)
    if (!(reader.types & OBJECT) || (!split && objects.length !== 1)) return undefined
    const guarded = (): SchemaObject => this.refer('chosen', reader, known, () => this.guarded(reader, known))
    const among = (some: Reader[], own = splitByTag(some)): unknown => {
      if (!own)
        return some.length === 1
          ? this.write(reader.with(some[0]), { ...known, decided: [...known.decided, found.key], types: OBJECT })
          : guarded()
      const select = (rest: unknown): unknown => selectBranches(own.name, own.cases, (left) => among(left), rest)
      const types = union([some.map((branch) => branch.property(own.name).value('type'))])
      const isListed = some.every((branch) => requires(branch, own.name) && valuesOf(branch, own.name))
      if (!isListed || types.length > 1 || tags?.fallback) return select(guarded())
      return { allOf: [knownTag(own, types[0]), select(true)] }
    }

    const forObjects = among(objects, split)
    const message = pick(found.holder.schema, ['errorMessage'])
    if (reader.types === OBJECT) return { type: 'object', allOf: [forObjects], ...message }
    const isTyped = branches.find(({ types }) => types === NULL)?.parts.at(-1)?.schema.type === 'null'
    const orNull = { if: isTyped ? { type: 'null' } : { const: null }, else: refusedWith({ type: 'object' }) }
    const isOnlyNull =
      reader.types === (OBJECT | NULL) &&
      branches.filter(({ types }) => types & NULL).length < 2 &&
      !reader.value('not') &&
      reader.conditionals.length === 0
    return { ...ifThenElse({ type: 'object' }, forObjects, isOnlyNull ? orNull : guarded()), ...message }
  }

  private guarded(reader: Reader, known: Surroundings): SchemaObject {
    const { guards, notes, hasOwnKeywords } = this.context
    if (reader.sources.some(({ placed }) => hasOwnKeywords(placed))) {
      const text =
        'a keyword of your own or a "$data" takes part, so branches are tried as in plain Fastify and fill in no default.'
      if (reader.unions.length > 0)
        notes?.note('kept', reader.path, `${text} A required tag would pick the branch without that.`)
      return this.merged(reader, known, this.unionsAsWritten(reader, known))
    }
    const fits = (): unknown => guards.of(reader, { isLoose: true, around: known.around })
    const again = ifThenElse(fits(), this.acting(reader, known), false)
    const message =
      typeof reader.value('errorMessage') === 'string' ? { errorMessage: reader.value('errorMessage') } : {}
    const coerced = this.asWritten.of(reader, { onlyCoerces: true, isBody: true }, { message: message.errorMessage })
    return { ...ifThenElse(fits(), this.acting(reader, known), { allOf: [coerced, again] }), ...message }
  }

  private unionsAsWritten(reader: Reader, known: Surroundings): SchemaObject[] {
    return reader.unions
      .filter(({ key }) => !known.decided.includes(key))
      .map((found) => this.asWritten.union(found, reader, {}, { types: reader.types }))
      .map((written) => (reader.isNullable ? { if: { const: null }, else: written } : written))
  }

  /** For a value that is known to fit: the chosen branches fill in their defaults, and strip what is undeclared. */
  acting(reader: Reader, known: Surroundings = { decided: [] }): SchemaObject {
    return this.refer('acting', reader, known, () => {
      const unions = reader.unions.filter(({ key }) => !known.decided.includes(key))
      const acts = ({ types, possible }: Reader): boolean =>
        !!(types & CONTAINERS) ||
        possible.some(({ parts }) => parts.some(({ schema }) => Object.keys(schema).some(isUnknown)))
      const active = unions.filter(({ branches }) => branches.some(acts))
      const decided = [...known.decided, ...unions.map(({ key }) => key)]
      // One union takes in what stands beside it. Several act in turn, so that they do not multiply.
      if (active.length !== 1)
        return this.merged(
          reader,
          known,
          active.map((found) =>
            this.chain(found, reader, known, (branch) => this.inTurn(branch, reader, found.key, known))
          )
        )
      const [found] = active
      return this.chain(found, reader, known, (branch) => {
        const rivals =
          reader.isClosed || reader.under('unevaluatedProperties').length > 0
            ? liftedBranches(found).filter((other) => other !== branch && found.keyword === 'anyOf')
            : []
        return this.acting(reader.with(branch), { ...known, decided, rivals: [...(known.rivals ?? []), ...rivals] })
      })
    })
  }

  /** A branch that acts apart from the schemas around it. */
  private inTurn(branch: Reader, outer: Reader, choice: unknown, { around, types }: Surroundings): unknown {
    const isTyped = outer.statedTypes === OBJECT && !outer.isNullable
    return this.write(branch, {
      decided: [choice],
      around: declaredAround(branch, outer, choice, around),
      types: isTyped ? OBJECT : types
    })
  }

  /** The first branch that the value fits, in the pass that counts. */
  private chain(found: Union, outer: Reader, { around }: Surroundings, act: (branch: Reader) => unknown): SchemaObject {
    const { guards } = this.context
    const passOf = (branch: Reader): Pass => ({
      union: found.key,
      around: guards.around(branch, outer, found.key, { around })
    })
    const among = (some: Reader[]): SchemaObject =>
      some.reduceRight<SchemaObject>(
        (otherwise, branch) => ifThenElse(guards.chosen(branch, some, passOf), act(branch), otherwise),
        {}
      )
    const tags = discriminatorTags(found)
    const rest = among(tags?.fallback ? [tags.fallback] : liftedBranches(found))
    return tags ? selectBranches(tags.name, casesOf(tags), among, rest) : rest
  }

  /** The parts as one schema, with their conditions. `unions` stand for the open unions, or else `short` does. */
  merged(reader: Reader, known: Surroundings, unions: SchemaObject[] = [], short?: SchemaObject): SchemaObject {
    const { asWritten } = this
    const manner = { isBody: true }
    const written = reader.value('type')
    const types = reader.statedTypes ?? known.types
    const type =
      written !== undefined && typeBits(written) === types
        ? written
        : types === undefined
          ? undefined
          : typeNames(types || NULL)
    const conditionals = reader.conditionals.map(({ condition, then, otherwise, key }) => {
      const [yes, no] = [then, otherwise].map((branch) => !branch || this.inTurn(branch, reader, key, known))
      return ifThenElse(asWritten.condition(condition, manner), yes, no)
    })
    const neighbours = {
      around: known.around,
      perhaps: reader.others.sources.length > 0 ? this.perhaps(reader, known) : []
    }
    // Ajv warns of a keyword for a type that another part has ruled out.
    const applies = (keyword: string): unknown => typeBits(KEYWORDS.get(keyword)?.type) & (types ?? ALL_TYPES)
    const schema = together([
      { ...(type !== undefined && { type, ...(reader.isNullable && { nullable: true }) }), ...short },
      ...mergedParts(reader, neighbours, this.write, this.context.notes).map((own) =>
        reader.parts.length > 1 ? pickWhere(own, applies) : own
      ),
      ...reader.parts.map((part) => asWritten.conditionsOnMembers(part, reader, manner)),
      ...reader.under('not').map((not) => ({ not: asWritten.condition(not, manner) })),
      { allOf: [...unions, ...conditionals] }
    ])
    return reader.passesNull ? { if: { const: null }, else: schema } : schema
  }

  /** The branches and conditionals whose names a closed object keeps if they apply. */
  private perhaps(reader: Reader, { decided, rivals = [] }: Surroundings): Perhaps[] {
    const { guards, hasOwnKeywords } = this.context
    const ifGuarded = (sources: Source[], test: () => unknown) => (): unknown =>
      sources.some(({ placed }) => hasOwnKeywords(placed)) || test()
    const fitting = (branch: Reader, outer: Perhaps['tests']): Perhaps => ({
      reader: branch,
      tests: [...outer, ifGuarded(branch.sources, () => guards.of(branch, { isLoose: true, union: branch }))]
    })
    const found = new Map(
      [{ reader, tests: [] }, ...rivals.map((rival) => fitting(rival, []))].map((own): [Reader, Perhaps] => [
        own.reader,
        own
      ])
    )
    const add = (own: Perhaps): unknown => getOrAdd(found, own.reader, () => own)
    for (const { reader: outer, tests } of found.values()) {
      for (const { key, branches } of outer.unions)
        if (!decided.includes(key)) for (const branch of branches) add(fitting(branch, tests))
      for (const { condition, then, otherwise } of outer.conditionals) {
        const sources = typeof condition === 'string' ? [] : [condition]
        const holds = [...tests, ifGuarded(sources, () => guards.condition(condition))]
        if (then) add({ reader: then, tests: holds })
        if (otherwise)
          add({
            reader: otherwise,
            tests: [...tests, ifGuarded(sources, () => ({ not: guards.condition(condition) }))]
          })
        // What a condition looks at counts as evaluated.
        if (reader.under('additionalProperties').length === 0) add({ reader: outer.of(sources), tests: holds })
      }
    }
    return [...found.values()].slice(1)
  }
}

/** The keywords for a union of constants of one type, or of bare types. Ajv coerces by those just as by the union. */
function shortUnion(found: Union, outer: Reader): SchemaObject | undefined {
  if (outer.statedTypes !== undefined || outer.value('enum') !== undefined || isObject(outer.value('errorMessage')))
    return undefined
  const schemas = liftedBranches(found).map(soleSchema)
  const constants = schemas.map((schema) => constantsOf(schema, BY_SHAPE))
  const type = schemas[0]?.type
  if (constants.every(isArray) && schemas.every((schema) => schema?.type === type && !schema?.nullable)) {
    const values = constants.flat()
    const isExact = values.length > 0 && (found.keyword === 'anyOf' || areDistinct(values))
    return isExact ? { ...(type !== undefined && { type }), enum: distinct(values) } : undefined
  }
  const isBare = (schema?: SchemaObject): boolean =>
    asksOnly(schema, ['type'], BY_SHAPE) && !(typeBits(schema.type) & CONTAINERS)
  return found.keyword === 'anyOf' && schemas.every(isBare)
    ? { type: union(schemas.map((schema) => [schema?.type].flat())) }
    : undefined
}
