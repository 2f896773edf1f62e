import { isArray, type JsonObject } from '../../json/objects.js'
import { SchemaSet } from '../../search/compile/schema-set.js'
import type { Compiled } from '../../search/compile/rule.js'
import type { Search } from '../../search/search.js'

/** The index of the first step into the value that leads to a property of which the provider says nothing. */
export function firstUndeclared(steps: string[], provider: Compiled, value: unknown, search: Search): number {
  let schemas = [provider]
  for (const [i, step] of steps.entries()) {
    const parts = new SchemaSet(schemas, search, (when) => search.fits(when, value))
    if (parts.listed().length > 0) break
    schemas = parts.at(isArray(value) ? Number(step) : step)
    const isDescribed = schemas.some(({ term }) => term !== search.terms.true)
    if (!isArray(value) && !isDescribed && !parts.names().includes(step)) return i
    value = (value as JsonObject)[step]
  }
  return -1
}
