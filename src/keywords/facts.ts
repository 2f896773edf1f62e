// What the specifications say of each keyword. How one is merged stands apart from this, in exact/resolvers/, so that a
// call which never merges does not carry the resolvers.
import type { Keyword } from './shared/keyword.js'
import { REFINE } from './typebox.js'

/** Each inclusive bound with its exclusive twin. */
export const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum']
]

/** The limits that ajv-formats puts on a value of the `format` beside them. */
export const FORMAT_LIMITS = ['formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum']

/** Keywords such as `x-enum-varnames` and `enumNames` hold one label for each member of `enum`. */
export const ENUM_LABELS = /^(x-enum.|enum[A-Z]|markdownEnum)/

/** Whether a keyword without an entry is an annotation all the same. */
export function isExtension(keyword: string): boolean {
  return keyword.startsWith('x-') || ENUM_LABELS.test(keyword)
}

/** One entry for several keywords. */
export function each<T>(keywords: string[], entry: T): Record<string, T> {
  return Object.fromEntries(keywords.map((keyword) => [keyword, entry]))
}

/** It is a function, so that a bundler can drop the table where nothing uses it. */
export function keywordFacts(): Record<string, Keyword> {
  const identifier: Keyword = { role: 'identifier' }
  const ofItems: Keyword = { type: 'array', holds: 'schemas', evaluates: 'array' }
  const ofProperties: Keyword = { type: 'object', holds: 'schemas', evaluates: 'object' }
  const inPlace: Keyword = { holds: 'schemas', inPlace: true }
  const prose = ['title', 'description', 'markdownDescription', 'deprecationMessage', '$comment', 'externalDocs', 'xml']
  const forTools = [
    '$vocabulary',
    'default',
    'example',
    'examples',
    'readOnly',
    'writeOnly',
    'deprecated',
    'errorMessage'
  ]
  return {
    $schema: { role: 'annotation' },
    ...each(['$id', 'id'], identifier),
    $anchor: { ...identifier, since: 2019 },
    $dynamicAnchor: { ...identifier, since: 2020 },
    $recursiveAnchor: { ...identifier, since: 2019, until: 2019 },
    $ref: {},
    $dynamicRef: { role: 'dynamicReference', since: 2020, anchor: '$dynamicAnchor' },
    $recursiveRef: { role: 'dynamicReference', since: 2019, until: 2019, anchor: '$recursiveAnchor' },
    ...each<Keyword>(['$defs', 'definitions'], { role: 'definitions', holds: 'map' }),
    components: { role: 'definitions', holds: 'components' },

    type: { companions: ['nullable', 'x-nullable'] },
    nullable: {},
    'x-nullable': { only: 'swagger-2.0' },
    enum: {},
    const: { since: 6 },

    minimum: { type: 'number', companions: ['exclusiveMinimum'] },
    exclusiveMinimum: { type: 'number' },
    maximum: { type: 'number', companions: ['exclusiveMaximum'] },
    ...each<Keyword>(['exclusiveMaximum', 'multipleOf'], { type: 'number' }),

    ...each<Keyword>(['minLength', 'maxLength', 'pattern'], { type: 'string' }),
    format: {},
    ...each<Keyword>([...FORMAT_LIMITS, 'contentEncoding', 'contentMediaType'], { type: 'string' }),
    contentSchema: { type: 'string', holds: 'schemas' },

    prefixItems: { ...ofItems, since: 2020, companions: ['items'] },
    items: { ...ofItems, companions: ['prefixItems', 'additionalItems'] },
    additionalItems: ofItems,
    contains: { ...ofItems, since: 6 },
    ...each<Keyword>(['minContains', 'maxContains'], { type: 'array', since: 2019 }),
    unevaluatedItems: { ...ofItems, since: 2019 },
    ...each<Keyword>(['minItems', 'maxItems', 'uniqueItems'], { type: 'array' }),

    ...each<Keyword>(['properties', 'patternProperties'], { ...ofProperties, holds: 'map' }),
    additionalProperties: ofProperties,
    unevaluatedProperties: { ...ofProperties, since: 2019 },
    ...each<Keyword>(['required', 'minProperties', 'maxProperties'], { type: 'object' }),
    propertyNames: { type: 'object', holds: 'schemas', since: 6 },
    dependencies: { type: 'object', holds: 'map', inPlace: true },
    dependentRequired: { type: 'object', since: 2019 },
    dependentSchemas: { type: 'object', holds: 'map', inPlace: true, since: 2019 },

    ...each(['anyOf', 'oneOf', 'allOf', 'not'], inPlace),
    ...each<Keyword>(['if', 'then', 'else'], { ...inPlace, since: 7 }),

    ...each<Keyword>([...prose, ...forTools], { role: 'annotation' }),
    'x-kubernetes-validations': {},
    discriminator: { role: 'annotation' },
    [REFINE]: {}
  }
}
