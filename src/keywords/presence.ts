// The keywords that say which names an object has.
import { allNames, largest, mergeByName, smallest, subschema } from '../core/common-resolvers.js'
import type { SchemaObject } from '../core/schema.js'
import { get, isArray, isObject, set, type JsonObject } from '../json/objects.js'
import { dependencies } from '../resolvers/dependencies-resolver.js'
import { declared, matchingPatterns } from '../resolvers/properties-resolver.js'
import { schemasFor } from './properties.js'
import { probed, type Clash, type Context, type ExactResolver, type Family } from './shared/keyword.js'
import { addToAllOf, asBound } from './shared/exact-resolvers.js'
import { isFalse } from './shared/shapes.js'

export const objectKeywords = (): Family => ({
  required: { type: 'object', exact: required, probe: probeRequired, clashes: forbiddenNames },
  minProperties: { type: 'object', ...probed(largest), rejects: hasTooFew },
  maxProperties: { type: 'object', ...probed(smallest), rejects: hasTooMany, clashes: tooManyProperties },
  propertyNames: { since: 6, type: 'object', holds: 'schemas', ...probed(subschema) },
  dependencies: { type: 'object', holds: 'map', inPlace: true, exact: dependencies },
  dependentRequired: { since: 2019, type: 'object', exact: dependencies },
  dependentSchemas: { since: 2019, type: 'object', holds: 'map', inPlace: true, exact: mergeByName }
})

/** In draft-03, a property's own schema says `required: true`. Real documents still do, so it is carried along. */
const required: ExactResolver = (keyword, values, merged, parts, walk) => {
  if (values.every(isArray)) return allNames(keyword, values, merged, parts, walk)
  const lists = values.filter((value) => typeof value !== 'boolean')
  if (lists.length === 0) merged[keyword] = values.includes(true)
  else allNames(keyword, lists, merged, parts, walk)
  if (lists.length > 0 && values.includes(true)) addToAllOf(merged, { [keyword]: true })
}

/** The names that a schema requires. */
export function requiredNames({ required }: SchemaObject): string[] {
  return isArray(required) ? (required as string[]) : []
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
