// Turns a union of objects at the root into one object, as LLM tool APIs demand. Deliberately inexact.
import { MAX_DEPTH } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { get, hasAny, isArray, isObject, omit, pickWhere, type JsonObject } from '../../json/objects.js'
import { distinct, intersection, union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { OBJECT } from '../../json/types.js'
import { ENUM_LABELS } from '../../keywords/facts.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import { allowedTypes, requiredNames } from '../../keywords/values.js'
import { withMembers, type Rewrite, type RuleContext } from '../rewrite-rule.js'

const NOT_OBJECTS = 'The union at the root stays, because not all of its branches are objects.'

const TOO_MANY = 'The union at the root stays, because its branches lead to too many others.'

/** How many schemas are looked at to list the branches. References can make those exponential. Past them, the union stays. */
const MAX_VISITS = 5000

/** Each branch as the schemas that apply in it, through references and unions within. Nothing if there are too many. */
function alternatives(union: SchemaObject, { linker }: RuleContext): SchemaObject[][] | undefined {
  let visits = 0
  const visit = (schema: unknown, around: SchemaObject[]): SchemaObject[][] => {
    if (++visits > MAX_VISITS || !isObject(schema) || around.length > MAX_DEPTH) return schema ? [around] : []
    const parts = [...around, schema]
    const target = linker?.target(schema.$ref)
    const branches = schema.oneOf ?? schema.anyOf
    if (target !== undefined && !around.includes(target as SchemaObject)) return visit(target, parts)
    return isArray(branches) ? branches.flatMap((branch) => visit(branch, parts)) : [parts]
  }
  const found = visit(union, [])
  return visits > MAX_VISITS ? undefined : found
}

/** A schema that accepts all that the given ones do. Listed values become one `enum`, with what each means. */
function eitherOf(schemas: unknown[]): unknown {
  const different = distinct(schemas)
  if (different.length === 1) return different[0]
  const valuesOf = (schema: unknown): unknown =>
    isObject(schema) && (schema.enum ?? (schema.const !== undefined && [schema.const]))
  const lists = different.map(valuesOf)
  if (!lists.every(isArray)) return different.some(isBlank) ? {} : { anyOf: different }
  const [first] = different as SchemaObject[]
  const isShared = (keyword: string): boolean =>
    different.every((other) => equal((other as SchemaObject)[keyword], first[keyword]))
  const shared = pickWhere(first, (keyword) => keyword !== 'const' && !ENUM_LABELS.test(keyword) && isShared(keyword))
  const meanings = (different as SchemaObject[]).flatMap(({ description }, i) =>
    typeof description === 'string'
      ? `${lists[i].map((value) => JSON.stringify(value)).join(', ')}: ${description}`
      : []
  )
  if (meanings.length > 0 && !isShared('description')) shared.description = meanings.join('\n')
  return { ...shared, enum: distinct(lists.flat()) }
}

export function isAboutObjects(schema: SchemaObject): boolean {
  return schema.type === 'object' || hasAny(schema, ['properties', 'required'])
}

export const widenRoot: Rewrite = (schema, context) => {
  const keyword = ['oneOf', 'anyOf'].find((key) => isArray(schema[key]))
  if (!context.isTop || !keyword) return schema
  const { dialect, isEmpty, reading, note } = context
  const branches = alternatives({ [keyword]: schema[keyword] }, context)
  const mayBeObject = (parts: SchemaObject[]): boolean => parts.every((part) => allowedTypes(part, dialect) & OBJECT)
  if (!branches?.every((parts) => mayBeObject(parts) && [schema, ...parts].some(isAboutObjects))) {
    note?.('kept', branches ? NOT_OBJECTS : TOO_MANY)
    return schema
  }

  const declaredIn = (parts: SchemaObject[], name: string): unknown[] =>
    parts.flatMap(({ properties }) => get((properties ?? {}) as JsonObject, name) ?? [])
  const isClosed = (parts: SchemaObject[]): boolean =>
    parts.some((part) => isFalse(part.additionalProperties) && !part.patternProperties)
  const names = union(branches.flat().map(({ properties }) => Object.keys(properties ?? {})))
  const required = intersection(branches.map((parts) => union(parts.map(requiredNames)))) as string[]
  // With a tag, each branch is a kind of its own, and is taken not to use the properties of the others.
  const isTag = (name: string): boolean =>
    branches.every((parts, i) =>
      branches.slice(0, i).every((other) => isEmpty([...declaredIn(parts, name), ...declaredIn(other, name)]))
    )
  const isTagged = required.some((name) => branches.every((parts) => declaredIn(parts, name).length > 0) && isTag(name))

  const narrowed: string[] = []
  const properties = names.map((name) => {
    const declared = branches.flatMap((parts) => declaredIn(parts, name).slice(-1))
    const isFreeSomewhere = branches.some((parts) => declaredIn(parts, name).length === 0 && !isClosed(parts))
    if (isFreeSomewhere && (isTagged || reading.unitesClosed)) narrowed.push(name)
    const either = eitherOf(declared)
    const annotations = isObject(either)
      ? pickWhere(either, (key) => dialect.keywords.get(key)?.role === 'annotation')
      : {}
    return [name, isFreeSomewhere && !isTagged && !reading.unitesClosed ? annotations : either]
  })

  const widened: SchemaObject = {}
  if (isEmpty([{ [keyword]: schema[keyword] }], [{ type: 'object' }])) widened.type = 'object'
  if (names.length > 0) widened.properties = Object.fromEntries(properties)
  if (required.length > 0) widened.required = required
  if (branches.every(isClosed)) widened.additionalProperties = false
  const exception =
    narrowed.length > 0
      ? ` Only ${list(narrowed.map(show))} may no longer hold just anything ${isTagged ? 'under a tag' : 'in a branch'} that does not declare it.`
      : ''
  note?.('lenient', `The "${keyword}" at the root became one object, which accepts more.${exception}`)
  // An `unevaluated*` would no longer see all that the branches evaluated.
  return withMembers(omit(schema, [keyword, 'discriminator', 'unevaluatedProperties', 'unevaluatedItems']), widened)
}
