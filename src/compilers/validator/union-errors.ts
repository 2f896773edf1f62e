// One mistake gives one error. Ajv reports each branch of a union that fails, and then the union:
//
//   { anyOf: [{ const: 'a' }, { const: 'b' }] }     "must be equal to constant" twice, and "must match a schema in anyOf"
//
// So the union is only tried, and what reports is an `enum`, the tag, or the one branch of the value's type.
import type { SchemaObject } from '../../core/schema.js'
import { isArray } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { ARRAY, BOOLEAN, CONTAINERS, NUMBER, OBJECT, STRING, typeNames } from '../../json/types.js'
import { asksOnly, constantsOf } from '../../keywords/shared/short-unions.js'
import { Reader, type Union } from '../../reader/reader.js'
import { discriminatorTags } from '../../reader/tags.js'
import {
  casesOf,
  ifThenElse,
  liftedBranches,
  selectBranches,
  soleSchema,
  splitByTag,
  type Split
} from '../branches/candidates.js'
import { oneOfValues, propertiesTest } from '../branches/type-tests.js'
import { BY_SHAPE } from '../readings.js'
import { refusedWith } from './request-context.js'

export interface BranchWriter {
  /** The types that the value can still have. */
  types: number
  /** Whether the union stands where no one sees its errors. */
  isSilent?: boolean
  write(branch: Reader, isSilent?: boolean): unknown
  typeTest(types: number): SchemaObject
}

const orReport = (attempt: unknown, report: unknown): SchemaObject => ({ if: attempt, else: refusedWith(report) })

/** An object has to have one of the tags. With `type`, it is coerced first. */
export function knownTag({ name, cases }: Pick<Split, 'name' | 'cases'>, type?: unknown): SchemaObject {
  const tag = { ...(type !== undefined && { type }), enum: cases.flatMap(({ values }) => values) }
  return { type: 'object', required: [name], ...propertiesTest({ [name]: tag }) }
}

export class TriedUnion {
  private readonly branches: Reader[]
  private readonly types: number
  /** The `enum` for a union of constants. */
  private readonly listed?: SchemaObject

  constructor(
    private readonly found: Union,
    private readonly writer: BranchWriter
  ) {
    this.branches = liftedBranches(found)
    this.types = this.branches.reduce((bits, branch) => bits | branch.types, 0) & writer.types
    const constants = this.branches.map((branch) => constantsOf(soleSchema(branch), BY_SHAPE))
    if (constants.every(isArray)) this.listed = oneOfValues(distinct(constants.flat()))
  }

  asWritten(): SchemaObject {
    const tags = discriminatorTags(this.found)
    const rest = this.tryEach(tags?.fallback ? [tags.fallback] : this.branches)
    return tags ? selectBranches(tags.name, casesOf(tags), (some) => this.tryEach(some), rest) : rest
  }

  /** A query string is read as plain Fastify reads it, which includes what a branch does before it fails. */
  inText(): SchemaObject {
    const [only, other] = this.ofType(STRING)
    const forText = (): unknown => (only && !other ? this.writer.write(only) : this.asWritten())
    const report =
      this.listed ?? (this.types & OBJECT ? ifThenElse({ type: 'object' }, this.forObjects(), forText()) : forText())
    return orReport(this.asWritten(), report)
  }

  inBody(): SchemaObject {
    const { types, writer } = this
    if (types === 0) return this.asWritten()
    if (writer.types === OBJECT) return { allOf: [this.forObjects()] }
    const others = ifThenElse(writer.typeTest(ARRAY), this.forArrays(), this.forScalars())
    return writer.types & OBJECT ? ifThenElse({ type: 'object' }, this.forObjects(), others) : others
  }

  private ofType(types: number): Reader[] {
    return this.branches.filter((branch) => branch.types & types)
  }

  private tryEach(some: Reader[], isSilent?: boolean): SchemaObject {
    if (some.length === 0) return refusedWith(this.wrongType())
    return {
      [some.length === 1 ? 'allOf' : this.found.keyword]: some.map((branch) => this.writer.write(branch, isSilent))
    }
  }

  private wrongType(): SchemaObject {
    return this.listed ?? { type: typeNames(this.types) }
  }

  private forObjects(): SchemaObject {
    const objects = this.ofType(OBJECT)
    const tags = discriminatorTags(this.found)
    const split = tags ? { name: tags.name, cases: casesOf(tags), rest: [] } : splitByTag(objects)
    const any = this.tryEach(tags?.fallback ? [tags.fallback] : objects)
    if (!split) return any
    const needsTag = !tags?.fallback && !split.rest.some(({ types }) => types & OBJECT)
    return selectBranches(
      split.name,
      split.cases,
      (some) => this.tryEach(some),
      needsTag ? orReport(any, knownTag(split)) : any
    )
  }

  private forArrays(): SchemaObject {
    const scalars = this.types & ~CONTAINERS
    if (this.types & ARRAY || !scalars) return this.tryEach(this.ofType(ARRAY))
    // Ajv unwraps an array of one for a scalar `type`. If that branch then fails, a later one passes without storing the item.
    return ifThenElse({ type: typeNames(scalars) }, this.forScalars(), refusedWith(this.wrongType()))
  }

  private forScalars(): SchemaObject {
    const { writer, listed } = this
    const attempt = (): SchemaObject => this.tryEach(this.ofType(~OBJECT), true)
    if (writer.isSilent) return attempt()
    // Ajv also wraps a scalar into an array, but the errors of those branches would say little.
    const scalars = this.ofType(this.types & ~CONTAINERS || ARRAY)
    let schema = orReport(attempt(), listed ?? { allOf: [this.wrongType(), this.tryEach(scalars)] })
    for (const branch of listed ? [] : this.ofType(this.types & (BOOLEAN | NUMBER | STRING))) {
      // A fraction is meant for a branch of integers.
      const meant = (branch.types & (BOOLEAN | STRING)) | (branch.types & NUMBER && NUMBER)
      const canFail = meant !== branch.types || !asksOnly(soleSchema(branch), ['type'], BY_SHAPE)
      if (canFail && this.ofType(meant).length === 1)
        schema = ifThenElse(writer.typeTest(meant), orReport(attempt(), writer.write(branch)), schema)
    }
    return schema
  }
}
