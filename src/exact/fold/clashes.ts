// Asks each keyword of a merged schema what it contradicts.
import type { SchemaObject } from '../../core/schema.js'
import { ALL_TYPES, typeBits, valueBit } from '../../json/types.js'
import { allowedTypes, membersOf } from '../../keywords/values.js'
import type { Clash, Context } from '../resolvers/merging.js'

export function clashesIn(schema: SchemaObject, walk: Context): Clash[] {
  const found: Clash[] = []
  for (const keyword in schema)
    if (!walk.dialect.lacks.has(keyword)) walk.mergingOf(keyword)?.clashes?.(schema, found, walk)
  return found
}

/** Whether the clashes rule out every type that the schema allows. */
export function leavesNothing(schema: SchemaObject, clashes: Clash[], walk: Context): boolean {
  if (clashes.length === 0) return false
  const listed = membersOf(schema, walk.dialect)?.reduce((bits: number, value) => bits | valueBit(value), 0)
  const possible = allowedTypes(schema, walk.dialect) & (listed ?? ALL_TYPES)
  return clashes.reduce((types, { type }) => types & ~typeBits(type), possible) === 0
}
