// Compiled, never run: results under the types of other packages, and under ours by default.
import Ajv, { type AnySchema, type JSONSchemaType, type SchemaObject } from 'ajv'
import type { JSONSchema4, JSONSchema7, JSONSchema7Definition } from 'json-schema'
import merge, { findBreaks, findExample, flattenOpenApi, mergeAllOf, mergeSchemas, simplify } from 'merger'
import type { Break, ExampleResult, JsonSchema } from 'merger'
import type { OpenAPIV2, OpenAPIV3, OpenAPIV3_1 } from 'openapi-types'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
type Order = { id: number }

declare const schema: JSONSchema7
declare const typed: JSONSchemaType<Order>
declare const documents: [OpenAPIV2.Document, OpenAPIV3.Document, OpenAPIV3_1.Document]

// The caller names the type, by an annotation or as an argument.
export const seven: JSONSchema7 = simplify(schema)
export const four: JSONSchema4 = simplify(schema, { dialect: 'draft-04' })
export const component: OpenAPIV3.SchemaObject = simplify({ $ref: '#/a' }, { root: documents[1], refs: 'inline' })
export const forAjv: [SchemaObject, AnySchema] = [simplify(typed), simplify(typed)]
export const property: JSONSchema7Definition | undefined = simplify<JSONSchema7>(schema).properties?.id
export const others = [mergeSchemas<JSONSchema7>([schema]), mergeAllOf<JSONSchema7>(schema), merge<JSONSchema7>(schema)]
export const areNamed: Same<typeof others, JSONSchema7[]> = true

export const validate = new Ajv().compile<Order>(simplify(typed))
export const result = findExample<Order>(typed, { seed: 1, given: { id: 7 }, formats: { ulid: /^\w+$/, text: true } })
export const id: number | string = result.answer === 'yes' ? result.example.id : result.message

export const flat: typeof documents = [
  flattenOpenApi(documents[0]).document,
  flattenOpenApi(documents[1]).document,
  flattenOpenApi(documents[2]).document
]
export const breaks: Break[] = findBreaks(schema, typed, {
  roots: documents,
  direction: 'request',
  undeclared: 'absent'
})

// Where the caller names none, the types are the defaults.
export const [plain, merged, folded, found] = [simplify(schema), mergeSchemas([]), mergeAllOf({}), findExample({})]
/* eslint-disable @typescript-eslint/no-explicit-any -- that is the default of the merging calls */
export const defaults: [
  Same<typeof plain, JsonSchema>,
  Same<typeof merged | typeof folded, any>,
  Same<typeof found, ExampleResult>,
  Same<ReturnType<typeof simplify>, JsonSchema>,
  Same<ReturnType<typeof mergeSchemas>, any>,
  Same<ReturnType<typeof mergeAllOf>, any>,
  Same<ReturnType<typeof findExample>, ExampleResult>
] = [true, true, true, true, true, true, true]
export const stubs: [typeof simplify, typeof mergeSchemas, typeof findExample] = [
  () => true,
  () => ({}),
  () => ({ answer: 'yes', example: 1 })
]
export const wrapper: typeof mergeSchemas = (schemas, options) => mergeSchemas(schemas, { ...options, exact: true })
declare const cached: JsonSchema | undefined
export const [either, title] = [cached ?? simplify(schema), (cached ?? mergeSchemas([])).title]
export const isDefined: Same<typeof either, JsonSchema> = true
export const { anything } = mergeAllOf(schema)
export const later = async (): Promise<JsonSchema | undefined> => simplify(schema)

// @ts-expect-error -- by default the result may be a boolean
export const unnamed = simplify(schema).properties
// @ts-expect-error -- only a no has a counterexample
export const counterexample = breaks[0].counterexample
