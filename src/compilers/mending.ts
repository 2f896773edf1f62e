// A quick look at a route's schema: which shared schemas it reaches, and whether plain Fastify would get any of it wrong.
import type { SchemaObject } from '../core/schema.js'
import { equal } from '../json/equal.js'
import { has, hasAny, isArray, isObject, set, type JsonObject } from '../json/objects.js'
import { isAbsolute, splitUri } from '../json/uri.js'
import { declaredName } from '../keywords/shared/drafts.js'
import { isFalse } from '../keywords/shared/shapes.js'
import { asksOnly } from '../keywords/shared/short-unions.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import { BY_SHAPE } from './readings.js'
import { withLowerNames } from './validator/headers.js'

const COMBINING = [
  'allOf',
  'anyOf',
  'oneOf',
  'if',
  'dependentSchemas',
  'unevaluatedProperties',
  'unevaluatedItems',
  'prefixItems',
  '$dynamicRef',
  '$recursiveRef'
]

function combines(schema: SchemaObject): boolean {
  const hasSiblings = schema.$ref !== undefined && !asksOnly(schema, ['$ref'], BY_SHAPE)
  return hasSiblings || hasAny(schema, COMBINING) || !Object.values(schema.dependencies ?? {}).every(isArray)
}

export function responseNeedsMending(schema: SchemaObject): boolean {
  const members = [
    schema.items,
    schema.additionalProperties || true,
    ...Object.values({ ...Object(schema.properties), ...Object(schema.patternProperties) })
  ]
  // The serializer does not look at what stands beside a `$ref` in every version.
  const hasOwnDefault = schema.$ref !== undefined && schema.default !== undefined
  return (
    combines(schema) || hasOwnDefault || isArray(schema.items) || schema.writeOnly === true || members.some(isFalse)
  )
}

export function requestNeedsMending(schema: SchemaObject): boolean {
  const namesType = (schema.propertyNames as SchemaObject | undefined)?.type ?? 'string'
  const stopsAjv =
    (schema.nullable !== undefined && schema.type === undefined) || (declaredName(schema) ?? 'draft-07') !== 'draft-07'
  return (
    combines(schema) ||
    stopsAjv ||
    namesType !== 'string' ||
    hasAny(schema, ['not', 'contains', 'discriminator', 'dependentRequired', '$anchor'])
  )
}

export const headersNeedMending = (schema: SchemaObject): boolean =>
  requestNeedsMending(schema) || !equal(withLowerNames(schema), schema)

/** `shared` has all shared schemas if a reference names none of them by its key. */
export function lookAt(
  schema: SchemaObject,
  all: JsonObject,
  needsMending: (schema: SchemaObject) => boolean
): { shared: JsonObject; needsMending: boolean } {
  let shared: JsonObject = {}
  const nodes = new Set<SchemaObject>()
  // Below an `$id` with a path, a reference may be relative to that.
  let hasPathId = false
  const add = (node: unknown): void => {
    if (!isObject(node)) return
    nodes.add(node)
    hasPathId ||= typeof node.$id === 'string' && node.$id.includes('/')
  }
  add(schema)
  for (const node of nodes) {
    eachSubschema(node, add)
    const mapping = Object((node.discriminator as SchemaObject | undefined)?.mapping)
    for (const ref of [node.$ref, ...Object.values(mapping)]) {
      if (typeof ref !== 'string' || ref[0] === '#' || shared === all) continue
      const [address] = splitUri(ref)
      if (has(all, address) && (!hasPathId || isAbsolute(address))) {
        set(shared, address, all[address])
        add(all[address])
      } else {
        shared = all
        Object.values(all).forEach(add)
      }
    }
  }
  return { shared, needsMending: [...nodes].some(needsMending) }
}
