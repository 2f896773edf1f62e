// Node gives the names of headers in lower case, so a rule for `X-Api-Key` would never match.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject, mapValues } from '../../json/objects.js'
import { mapSubschemas } from '../../keywords/shared/subschemas.js'

const lower = (name: unknown): unknown => (typeof name === 'string' ? name.toLowerCase() : name)

const lowerList = (names: unknown): unknown => (isArray(names) ? names.map(lower) : names)

/** In `propertyNames`, the listed values are names. */
function withLowerValues(schema: SchemaObject): SchemaObject {
  const own = mapSubschemas(schema, withLowerValues)
  return mapValues(own, (value, keyword) =>
    keyword === 'enum' ? lowerList(value) : keyword === 'const' ? lower(value) : value
  )
}

/** One schema with the names of its properties in lower case. */
export function withLowerNames(schema: SchemaObject): SchemaObject {
  return mapValues(schema, (value, keyword) => {
    if (keyword === 'required') return lowerList(value)
    if (!isObject(value)) return value
    if (keyword === 'propertyNames') return withLowerValues(value)
    if (keyword === 'discriminator') return { ...value, propertyName: lower(value.propertyName) }
    if (!/^(properties|dependencies|dependent(Required|Schemas))$/.test(keyword)) return value
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [lower(name), lowerList(member)]))
  })
}
