// The keywords that say which names an object has.
import { allNames, largest, mergeByName, smallest, subschema } from '../../core/common-resolvers.js'
import type { SchemaObject } from '../../core/schema.js'
import { get, isArray, isObject, set, type JsonObject } from '../../json/objects.js'
import { each } from '../../keywords/facts.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { requiredNames } from '../../keywords/values.js'
import { dependencies } from '../../resolvers/dependencies-resolver.js'
import { declared, matchingPatterns } from '../../resolvers/properties-resolver.js'
import { addToAllOf, asBound } from './generic.js'
import { schemasFor } from './merge-properties.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './merging.js'

export const presenceResolvers = (): Family => ({
  required: { exact: required, probe: probeRequired, clashes: forbiddenNames },
  minProperties: { ...probed(largest), rejects: hasTooFew },
  maxProperties: { ...probed(smallest), rejects: hasTooMany, clashes: tooManyProperties },
  propertyNames: probed(subschema),
  ...each(['dependencies', 'dependentRequired'], { exact: dependencies }),
  dependentSchemas: { exact: mergeByName }
})

/** In draft-03, a property's own schema says `required: true`. Real documents still do, so it is carried along. */
const required: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (values.every(isArray)) return allNames(keyword, values, merged, parts, walk)
  const lists = values.filter((value) => typeof value !== 'boolean')
  if (lists.length === 0) merged[keyword] = values.includes(true)
  else allNames(keyword, lists, merged, parts, walk)
  if (lists.length > 0 && values.includes(true)) addToAllOf(merged, { [keyword]: true })
}

/** Marks each required property that nothing fits as `false`. */
const probeRequired: ExactResolver = (keyword, values, merged, parts, walk) => {
  required(keyword, values, merged, parts, walk)
  const properties: JsonObject = {}
  for (const name of requiredNames(merged)) {
    const schemas = parts.flatMap((part) => schemasFor(part, name, walk))
    if (schemas.length > 0 && isFalse(walk.descend(schemas, 'properties', name))) set(properties, name, false)
  }
  merged.properties = properties
}

/** Whether `not` is `{ required: [name] }`, or an `anyOf` with that branch. */
function bans(not: unknown, name: string): boolean {
  const isAlone = (schema: unknown): schema is SchemaObject => isObject(schema) && Object.keys(schema).length === 1
  const requiresOnlyName = (schema: unknown): boolean =>
    isAlone(schema) && isArray(schema.required) && schema.required.every((other) => other === name)
  return requiresOnlyName(not) || (isAlone(not) && isArray(not.anyOf) && not.anyOf.some(requiresOnlyName))
}

/** The keyword by which the schema forbids a property, if it does. */
export function forbiddenBy(schema: SchemaObject, name: string, walk: Context): string | undefined {
  const own = get(declared(schema, walk), name)
  if (isFalse(own)) return 'properties'
  const matching = matchingPatterns(schema, name, walk)
  if (matching.some(isFalse)) return 'patternProperties'
  if (own === undefined && matching.length === 0 && isFalse(schema.additionalProperties)) return 'additionalProperties'

  const { not, propertyNames } = schema
  if (propertyNames !== undefined && !walk.dialect.lacks.has('propertyNames')) {
    if (walk.isEmpty([propertyNames, { enum: [name] }])) return 'propertyNames'
  }
  return not !== undefined && bans(not, name) ? 'not' : undefined
}

function forbiddenNames(schema: SchemaObject, found: Clash[], walk: Context): void {
  for (const name of requiredNames(schema)) {
    if (forbiddenBy(schema, name, walk)) found.push({ keywords: ['required'], type: 'object', name })
  }
}

const sizeOf = (value: object): number => Object.keys(value).length
const hasTooFew = ({ minProperties }: SchemaObject, value: object): boolean => sizeOf(value) < asBound(minProperties)
const hasTooMany = ({ maxProperties }: SchemaObject, value: object): boolean => sizeOf(value) > asBound(maxProperties)

function tooManyProperties({ minProperties = 0, maxProperties, required }: SchemaObject, found: Clash[]): void {
  if (Math.max(asBound(minProperties), isArray(required) ? required.length : 0) > asBound(maxProperties)) {
    found.push({ keywords: ['minProperties', 'maxProperties', 'required'], type: 'object' })
  }
}
