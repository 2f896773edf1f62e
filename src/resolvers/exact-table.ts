import type { Dialect } from '../dialects.js'
import { DEFINITIONS } from '../subschemas.js'
import { annotation, anySet, examples } from './annotations.js'
import { skip, type ExactResolver } from './context.js'
import { components, definitions } from './definitions.js'
import { items } from './exact-arrays.js'
import { format, groups, not, pattern } from './exact-groups.js'
import { additionalProperties, patternProperties, properties } from './exact-objects.js'
import { branches } from './exact-unions.js'
import { commonMembers, constant, ENUM_LABELS, nullable, type } from './exact-values.js'
import { subschema } from './names.js'
import { sharedTable } from './shared-table.js'

/** The keywords that can reject an instance. */
export const constraints = new Map<string, ExactResolver>(
  Object.entries({
    type,
    nullable,
    enum: commonMembers,
    const: constant,
    ...sharedTable,
    pattern,
    format,
    properties,
    patternProperties,
    additionalProperties,
    items,
    prefixItems: items,
    additionalItems: items,
    anyOf: branches,
    oneOf: branches,
    not,
    ...groups,
    // By now at most one part has each of these; see exact/unevaluated.ts.
    unevaluatedProperties: subschema,
    unevaluatedItems: subschema,
    // The members and the target are among the parts already; see exact/gather.ts.
    allOf: skip,
    $ref: skip
  } satisfies Record<string, ExactResolver>)
)

// prettier-ignore
const PICKED = [
  'title', 'description', 'default', '$comment', 'example', 'externalDocs', 'xml', 'discriminator', '$vocabulary',
  'markdownDescription', 'deprecationMessage'
]

/** The keywords that never reject. */
export const descriptions = new Map<string, ExactResolver>([
  ...PICKED.map((keyword) => [keyword, annotation] as const),
  ...['readOnly', 'writeOnly', 'deprecated'].map((keyword) => [keyword, anySet] as const),
  ...DEFINITIONS.map((keyword) => [keyword, keyword === 'components' ? components : definitions] as const),
  ['examples', examples],
  ['$schema', skip]
])

export function describingResolver(keyword: string, dialect: Dialect): ExactResolver | undefined {
  // A name stands for one schema, not for its merge with others; the walk keeps the names that still fit.
  if (dialect.identifiers.includes(keyword)) return skip
  return descriptions.get(keyword) ?? (keyword.startsWith('x-') || ENUM_LABELS.test(keyword) ? annotation : undefined)
}

export function exactResolver(keyword: string, dialect: Dialect): ExactResolver | undefined {
  return dialect.lacks.length > 0 && dialect.lacks.includes(keyword)
    ? undefined
    : (constraints.get(keyword) ?? describingResolver(keyword, dialect))
}
