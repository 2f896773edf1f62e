import type { Resolver } from './context.js'
import { allNames, dependencies, subschema, subschemasByName } from './names.js'
import { exclusiveMaximum, exclusiveMinimum, lowerBound, multipleOf, upperBound } from './numbers.js'
import { anyTrue } from './values.js'

/** The keywords that merge the same way in both modes. */
export const sharedTable = {
  minLength: lowerBound,
  maxLength: upperBound,
  minimum: lowerBound,
  maximum: upperBound,
  multipleOf,
  exclusiveMinimum,
  exclusiveMaximum,
  minItems: lowerBound,
  maxItems: upperBound,
  maxProperties: upperBound,
  minProperties: lowerBound,
  required: allNames,
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: subschemasByName,
  propertyNames: subschema,
  uniqueItems: anyTrue
} satisfies Record<string, Resolver>
