// Exact mode's table of resolvers.
import { isExtension } from '../../keywords/facts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { annotationResolvers, chosenOrDropped } from './merge-annotations.js'
import { arrayResolvers } from './merge-arrays.js'
import { definitionResolvers } from './merge-definitions.js'
import { logicResolvers } from './merge-logic.js'
import { numberResolvers } from './merge-numbers.js'
import { presenceResolvers } from './merge-presence.js'
import { propertyResolvers } from './merge-properties.js'
import { stringResolvers } from './merge-strings.js'
import { typeBoxResolvers } from './merge-typebox.js'
import { unionResolvers } from './merge-unions.js'
import { valueResolvers } from './merge-values.js'
import type { ExactResolver, Merging } from './merging.js'

// The families are functions, and the table is marked as pure, so that a bundler can drop it where nothing merges.
const FAMILIES = [
  definitionResolvers,
  valueResolvers,
  numberResolvers,
  stringResolvers,
  arrayResolvers,
  propertyResolvers,
  presenceResolvers,
  unionResolvers,
  logicResolvers,
  annotationResolvers,
  typeBoxResolvers
]

const allEntries = (): Map<string, Merging> => new Map(FAMILIES.flatMap((family) => Object.entries(family())))

export const MERGING = /* @__PURE__ */ allEntries()

export function exactResolver(keyword: string, dialect: Dialect): ExactResolver | undefined {
  const resolver = MERGING.get(keyword)?.[dialect.lacks.has(keyword) ? 'lacking' : 'exact']
  return resolver ?? (isExtension(keyword) ? chosenOrDropped : undefined)
}
