// Default mode's table. Its results are those of @fastify/merge-json-schemas, "the original" in these comments. Some
// are no true AND, on purpose, because fast-json-stringify depends on those shapes: they are marked as approximations.
import { allNames, largest, sameValue, skip, smallest, subschema, subschemasByName } from '../core/common-resolvers.js'
import { anyTrue, defaultAdditionalItems, defaultItems } from './array-resolvers.js'
import { defaultConditional } from './conditional-resolver.js'
import { dependencies } from './dependencies-resolver.js'
import { sharedRootId } from './id-resolver.js'
import { exclusiveMaximum, exclusiveMinimum, nearestCommonMultiple } from './number-resolvers.js'
import { defaultProperties } from './properties-resolver.js'
import { defaultEnum, defaultNullable, defaultType } from './type-resolvers.js'
import { defaultBranches } from './union-resolver.js'

export const RESOLVERS = {
  $id: sharedRootId,
  // An approximation: definitions that share a name are merged, which changes what references to them mean.
  $defs: subschemasByName,
  definitions: subschemasByName,

  type: defaultType,
  nullable: defaultNullable,
  enum: defaultEnum,
  const: sameValue,

  minimum: largest,
  exclusiveMinimum,
  maximum: smallest,
  exclusiveMaximum,
  multipleOf: nearestCommonMultiple,

  minLength: largest,
  maxLength: smallest,
  // An approximation: differing formats count as a conflict, though a string may fit both.
  format: sameValue,

  items: defaultItems,
  additionalItems: defaultAdditionalItems,
  // An approximation: two items that match one each become one item that matches both.
  contains: subschema,
  minItems: largest,
  maxItems: smallest,
  uniqueItems: anyTrue,

  properties: defaultProperties,
  // An approximation: a pattern escapes another part's `additionalProperties`.
  patternProperties: subschemasByName,
  additionalProperties: subschema,
  required: allNames,
  minProperties: largest,
  maxProperties: smallest,
  propertyNames: subschema,
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: subschemasByName,

  anyOf: defaultBranches,
  oneOf: defaultBranches,
  allOf: allNames,
  // An approximation: "not A and not B" becomes "not (A and B)".
  not: subschema,
  if: defaultConditional,
  then: skip,
  else: skip,

  // An approximation: differing defaults count as a conflict.
  default: sameValue
}
