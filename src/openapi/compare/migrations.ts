// OpenAPI 3.0 and 3.1 spell some things differently, and moving from one to the other changes nothing that is sent:
//
//   { type: 'string', format: 'binary' }     {} or { contentMediaType }
//   { type: 'string', format: 'byte' }       { type: 'string', contentEncoding: 'base64' }
//   { nullable: true, enum: ['a'] }          { type: ['string', 'null'], enum: ['a', null] }
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import { compiledOf, withParts } from '../../contracts/pairs/applied.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, isObject } from '../../json/objects.js'
import { NULL, STRING } from '../../json/types.js'
import { isNullable } from '../../keywords/values.js'
import { Readers } from '../../reader/readers.js'
import type { Compiled } from '../../search/compile/rule.js'
import type { Term } from '../../search/terms.js'
import { sourceAt, type ApiNode } from './api-nodes.js'

export const migrations: Tolerance = (site, search) => {
  const { terms } = search
  const receivers = compiledOf(withParts(site.schemas, terms))
  const formats = receivers.flatMap(({ rules, schema }) =>
    rules.flatMap((rule) => (rule.keyword === 'format' ? { name: (schema as SchemaObject).format, rule } : []))
  )
  const tolerated: Term[] = []
  for (const { name, rule } of formats) {
    const senders = site.sources()
    if (name === 'byte' && senders.values('contentEncoding').includes('base64')) tolerated.push(rule.term.not)
    const isRaw =
      senders.values('type').length === 0 && senders.schemas.some(({ placed }) => placed.place.dialect.besideRef)
    if (name === 'binary' && isRaw) tolerated.push(terms.type(STRING).not)
  }
  const leavesNullOut = ({ schema, placed }: Compiled): boolean =>
    isObject(schema) && isArray(schema.enum) && !schema.enum.includes(null) && isNullable(schema, placed.place.dialect)
  if (receivers.some(leavesNullOut)) tolerated.push(terms.type(NULL))
  return tolerated.length > 0 ? terms.any(tolerated) : undefined
}

/** Whether the schema stands for raw bytes in 3.0. A body without a schema says the same in 3.1. */
export function isBinary(node: ApiNode, readers: Readers): boolean {
  return readers.of([sourceAt(node)]).parts.some(({ schema }) => schema.format === 'binary' || schema.type === 'file')
}
