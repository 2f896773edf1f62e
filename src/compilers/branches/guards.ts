// A guard says whether a value fits a schema, and changes nothing. It is plain draft-07, and asks all that its schema
// asks. There is one for each of the two passes in which a branch is chosen:
//
//   branch:   { properties: { a }, additionalProperties: false }
//   strict:   { properties: { a }, propertyNames: { enum: ['a'] } }     the value fits as it is
//   loose:    { properties: { a } }                                     it fits once undeclared fields are ignored
import { mapIn } from '../../conventions/parts.js'
import { InvalidSchemaError } from '../../core/errors.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, pickWhere } from '../../json/objects.js'
import { forUnicode, otherNames } from '../../json/patterns.js'
import { areDistinct, distinct } from '../../json/sets.js'
import { ALL_TYPES, isContainer, NULL, OBJECT } from '../../json/types.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import { constantsOf } from '../../keywords/shared/short-unions.js'
import { reaching } from '../../reader/reaches.js'
import {
  below,
  pathOf,
  under,
  type Conditional,
  type LocatedPart,
  type Reader,
  type Source,
  type Union
} from '../../reader/reader.js'
import { Readers } from '../../reader/readers.js'
import { discriminatorTags } from '../../reader/tags.js'
import { CHECKS } from '../check-schema.js'
import { BY_SHAPE, conditionReading } from '../readings.js'
import type { Definitions } from '../result.js'
import { casesOf, ifThenElse, liftedBranches, selectBranches, soleSchema, splitByTag } from './candidates.js'
import { declaredAround, declaredIn, keyOfDeclared, united, type Declared } from './declared.js'
import { hasReference, ownKeywords, pointsOutside, usesData } from './own-keywords.js'
import { ANY_TYPE, oneOfValues, propertiesTest, tagTest, typeTest } from './type-tests.js'

/** The kinds of a guard's definition. One with `$data` has to be written in place, since that looks at what is around it. */
export const [GUARD, GUARD_IN_PLACE] = ['guard', 'guard in place']

/** Where the guards for responses and for requests differ. */
export interface GuardRules {
  /** Whether closed members unite in the first pass. */
  unitesClosed: boolean
  /** Whether a `oneOf` also refuses a value that fits two branches in the second pass. */
  isExclusive: boolean
  /** Whether keywords such as `x-owner` stay. They can where a guard is the only one to run them. */
  keepsExtensions: boolean
  /** The keyword by which a required property may be missing in the second pass, and whether that holds for one. */
  waivedBy: string
  isWaived(reader: Reader, name: string, isInBranch: boolean): boolean
  /** The type that a schema behind a reference gets if it states none. */
  impliedType?(reader: Reader): number | undefined
}

export interface Pass {
  isLoose?: boolean
  /** What the schemas around a branch declare. */
  around?: Declared
  /** The key of the union that the value is in, at any depth. */
  union?: unknown
  /** Whether the schema lies inside the target of a reference, with no choice on the way. */
  isReferred?: boolean
}

export class Guards {
  readonly conditions: Readers
  private readonly hasData = reaching(usesData)
  private readonly hasTwoPasses = reaching(
    (schema) =>
      isFalse(schema.additionalProperties) ||
      isFalse(schema.unevaluatedProperties) ||
      schema[this.rules.waivedBy] !== undefined
  )

  constructor(
    private readonly definitions: Definitions,
    private readonly rules: GuardRules,
    reading = conditionReading()
  ) {
    this.conditions = new Readers(reading, CHECKS)
  }

  /** Whether a value may fit in the second pass and not in the first. */
  differs({ sources }: Reader): boolean {
    return sources.some(({ placed }) => this.hasTwoPasses(placed))
  }

  /** Throws unless the guard can run on the value alone, with nothing around it. */
  checkAlone(sources: Source[]): void {
    const outside = sources.find(({ placed }) => this.hasData(placed) && pointsOutside(placed))
    const problem =
      'it points out of the value whose branch is chosen; move the union or the "if" up to the object that has both'
    if (outside) throw new InvalidSchemaError(problem, pathOf(outside), '$data')
  }

  of(reader: Reader, { isLoose, around, union, isReferred }: Pass = {}): unknown {
    if (reader.isFalse) return false
    const schema = soleSchema(reader)
    const constants = constantsOf(schema, BY_SHAPE)
    if (constants && reader.listed) return oneOfValues(reader.listed)
    if (schema && isBlank(schema)) return true
    if (schema?.type !== undefined && Object.keys(schema).length === 1) return this.typeTest(reader.types)

    const mayImply = !!this.rules.impliedType && reader.readers !== this.conditions && !reader.hasChoices
    isReferred = mayImply && (isReferred || reader.value('$ref') !== undefined)
    const pass = { isLoose: isLoose && this.differs(reader), around, union, isReferred }
    // A child leads back to the union of its base, which has been decided by then.
    const open = reader.unions.filter(({ key }) => key !== union)
    const asking = reader.parts.filter((part) => Object.keys(part.schema).some((keyword) => keyword !== '$ref'))
    const key = [
      reader.readers === this.conditions,
      asking.map(({ placed }) => reader.readers.idOf(placed)),
      !!pass.isLoose && (this.rules.isExclusive ? `in ${union === undefined}` : 'loose'),
      keyOfDeclared(pass.around),
      open.length,
      isReferred
    ]
    const kind = reader.sources.some(({ placed }) => this.hasData(placed)) ? GUARD_IN_PLACE : GUARD
    return this.definitions.refer(kind, key.join(' '), () => this.make(reader, open, pass), 'fits ')
  }

  /** The guard for what stands in `if` or `not`, or for the property that something depends on. */
  condition(condition: Conditional['condition']): unknown {
    return typeof condition === 'string' ? tagTest(condition) : this.of(this.conditions.of([condition]))
  }

  /**
   * Holds if the value fits the branch in the pass that counts: as it is, or else only if it fits no candidate as it is.
   * `passOf` gives what else is known of a candidate.
   */
  chosen(branch: Reader, candidates: Reader[], passOf: (candidate: Reader) => Pass): unknown {
    const strict = (candidate: Reader): unknown => this.of(candidate, passOf(candidate))
    if (!this.differs(branch)) return strict(branch)
    const key = candidates.map((candidate) => `${candidate.id} ${keyOfDeclared(passOf(candidate).around)}`)
    const fitsSome = this.definitions.refer(GUARD, `some ${key}`, () => ({ anyOf: candidates.map(strict) }), 'fits ')
    return {
      anyOf: [strict(branch), { not: fitsSome, allOf: [this.of(branch, { ...passOf(branch), isLoose: true })] }]
    }
  }

  /** Holds if the value fits a branch, and with `isExclusive` no second one. `outer` has the union. */
  union(found: Union, outer: Reader, pass: Pass, isExclusive: boolean): SchemaObject {
    const guardOf = (isLoose?: boolean) => (branch: Reader) =>
      this.of(branch, { isLoose, union: found.key, around: this.around(branch, outer, found.key, pass) })
    const among = (branches: Reader[], isOnlyOne: boolean): SchemaObject => {
      const constants = branches.map((branch) => constantsOf(soleSchema(branch), BY_SHAPE) && branch.listed)
      if (constants.every(isArray) && (!isOnlyOne || areDistinct(constants.flat())))
        return oneOfValues(distinct(constants.flat()))
      if (!isOnlyOne || branches.length === 1) return { anyOf: branches.map(guardOf(pass.isLoose)) }
      if (!pass.isLoose || !branches.some((branch) => this.differs(branch))) return { oneOf: branches.map(guardOf()) }
      const loose = { [this.rules.isExclusive ? 'oneOf' : 'anyOf']: branches.map(guardOf(true)) }
      return ifThenElse({ anyOf: branches.map(guardOf()) }, { oneOf: branches.map(guardOf()) }, loose)
    }
    const narrowed = (branches: Reader[]): SchemaObject => {
      const split = splitByTag(branches)
      return split
        ? selectBranches(split.name, split.cases, narrowed, among(split.rest, isExclusive))
        : among(branches, isExclusive)
    }

    const tags = discriminatorTags(found)
    const rest = tags?.fallback ? among([tags.fallback], false) : narrowed(liftedBranches(found))
    const guard = tags ? selectBranches(tags.name, casesOf(tags), (named) => among(named, false), rest) : rest
    return found.holder.allowsNull ? { anyOf: [{ const: null }, guard] } : guard
  }

  around(branch: Reader, outer: Reader, choice: unknown, pass: Pass): Declared | undefined {
    return this.unites(outer) ? declaredAround(branch, outer, choice, pass.around) : undefined
  }

  private unites({ readers }: Reader): boolean {
    return this.rules.unitesClosed && readers.reading.unitesClosed
  }

  typeTest(types: number): SchemaObject {
    // Ajv would compile a test anew at each use, unless it has a reference in it.
    const listed = (values: unknown[]): SchemaObject =>
      this.definitions.refer(GUARD, `${values}`, () => oneOfValues(values), 'is ')
    return this.definitions.refer(GUARD, `type ${types}`, () => typeTest(types, listed), 'is ')
  }

  private make(reader: Reader, unions: Union[], pass: Pass): SchemaObject {
    const inBranch = (branch: Reader | undefined, key: unknown): unknown =>
      !branch || this.of(branch, { ...pass, around: this.around(branch, reader, key, pass) })
    const hasList = reader.parts.some(({ schema }) => (schema.enum ?? schema.const) !== undefined)
    const listed = hasList ? reader.listed : undefined
    const asks: SchemaObject[] = [
      ...this.members(reader, pass),
      ...reader.parts.flatMap((part) => this.ofPart(part, reader, pass)),
      ...(listed ? [oneOfValues(listed)] : []),
      ...unions.map((found) => this.union(found, reader, pass, found.keyword === 'oneOf')),
      ...reader.conditionals.flatMap(({ condition, then, otherwise, key }) => {
        const [yes, no] = [inBranch(then, key), inBranch(otherwise, key)]
        return yes === true && no === true ? [] : [ifThenElse(this.condition(condition), yes, no)]
      })
    ]
    const implied = pass.isReferred ? this.rules.impliedType?.(reader) : undefined
    const types = (reader.statedTypes ?? implied ?? ALL_TYPES) | (reader.isNullable ? NULL : 0)
    const isTested = types !== ALL_TYPES && types !== OBJECT && listed?.some(isContainer) !== false
    const guard = together(isTested ? [{ allOf: [this.typeTest(types)] }, ...asks] : asks)
    const isTyped = Object.keys(guard).some((keyword) => !/^(anyOf|oneOf|not|if|then|else|enum|const)$/.test(keyword))
    const typed = { ...(types === OBJECT ? { type: 'object' } : isTyped && { type: ANY_TYPE }), ...guard }
    return reader.passesNull ? { anyOf: [{ const: null }, typed] } : typed
  }

  /** What the reader asks of properties and items. */
  private members(reader: Reader, { isLoose, around, union, isReferred }: Pass): SchemaObject[] {
    const guardOf = (member: Reader): unknown => this.of(member, { isLoose, union: union && IN_A_BRANCH, isReferred })
    const asks: SchemaObject[] = []
    const required = reader.required.filter(
      (name) => !isLoose || !this.rules.isWaived(reader, name, union !== undefined)
    )
    if (required.length > 0) asks.push({ required })
    const properties = reader.names
      .map((name) => [name, guardOf(reader.property(name))])
      .filter(([, guard]) => guard !== true)
    if (properties.length > 0) asks.push(propertiesTest(Object.fromEntries(properties)))

    // `additionalProperties` would strip under `removeAdditional`, so the other names are said with a pattern.
    const limit = (declared: Declared, others: Reader): void => {
      const pattern = otherNames(declared.names, declared.patterns.map(forUnicode))
      if (others.isFalse && isLoose) return
      if (others.isFalse)
        asks.push({ propertyNames: declared.patterns.length > 0 ? { not: { pattern } } : oneOfValues(declared.names) })
      else if (guardOf(others) !== true) asks.push({ patternProperties: { [pattern]: guardOf(others) } })
    }
    for (const part of reader.parts) {
      const patterns = Object.entries(mapIn(part, 'patternProperties'))
      for (const [pattern, node] of patterns) {
        const guard = guardOf(reader.of([below(part, node, 'patternProperties', pattern)]))
        if (guard !== true) asks.push({ patternProperties: { [forUnicode(pattern)]: guard } })
      }
      const [additional, unevaluated] = ['additionalProperties', 'unevaluatedProperties'].map((key) => under(part, key))
      const others = reader.of(additional.length > 0 ? additional : unevaluated)
      if (others.sources.length === 0) continue
      const inside = reader.of([part])
      if (
        additional.length === 0 &&
        inside.possible.some((one) => one.under('additionalProperties').some(({ placed }) => !isFalse(placed.node)))
      )
        continue
      if (others.isFalse && this.unites(reader)) limit(united([declaredIn(reader), around]), others)
      else if (additional.length === 0) limit(declaredIn(inside), others)
      else
        limit({ names: Object.keys(mapIn(part, 'properties')), patterns: patterns.map(([pattern]) => pattern) }, others)
    }

    const tuple = Array.from({ length: reader.tupleLength }, (_, index) => guardOf(reader.item(index)))
    const rest = guardOf(reader.item(tuple.length))
    if (tuple.length > 0) asks.push({ items: tuple, additionalItems: rest })
    else if (rest !== true) asks.push({ items: rest })
    return asks
  }

  /** What one part asks apart from its type, its members and its choices. */
  private ofPart(part: LocatedPart, reader: Reader, { isLoose }: Pass): SchemaObject[] {
    const own = ownKeywords(part.schema, this.rules.keepsExtensions)
    const moved = Object.keys(own).find((keyword) => hasReference(own[keyword]))
    const problem = 'a keyword of your own cannot keep its "$ref" in a union or an "if"; write the target in its place'
    if (moved) throw new InvalidSchemaError(problem, pathOf(part), moved)
    for (const not of under(part, 'not')) own.not = this.condition(not)
    for (const names of under(part, 'propertyNames')) own.propertyNames = this.condition(names)
    if (own.minContains === 0 || own.minContains === 1) delete own.minContains
    if (part.schema.minContains !== 0)
      for (const item of under(part, 'contains')) own.contains = this.of(reader.of([item]), { isLoose })
    return [own, ...requiredWith(part)]
  }
}

/** Stands for the key of a union further out, for another value. */
const IN_A_BRANCH = 'in a branch'

/** The properties that others need, as draft-07 writes them. */
export function requiredWith(part: LocatedPart): SchemaObject[] {
  return ['dependencies', 'dependentRequired'].flatMap((keyword) => {
    const dependencies = pickWhere(mapIn(part, keyword), (name) => isArray(mapIn(part, keyword)[name]))
    return isBlank(dependencies) ? [] : { dependencies }
  })
}

/** The AND of the schemas. They share one object as far as their keywords differ. */
export function together(schemas: SchemaObject[]): SchemaObject {
  const merged: SchemaObject = {}
  const allOf: unknown[] = []
  for (const { allOf: members, ...schema } of schemas) {
    if (isArray(members)) allOf.push(...members)
    if (Object.keys(schema).some((keyword) => keyword in merged)) allOf.push(schema)
    else Object.assign(merged, schema)
  }
  return allOf.length > 0 ? { ...merged, allOf } : merged
}
