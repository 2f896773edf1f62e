// What the files that write a request's schema share.
import type { SchemaObject } from '../../core/schema.js'
import { pickWhere } from '../../json/objects.js'
import { isExtension } from '../../keywords/facts.js'
import { KEYWORDS } from '../../keywords/index.js'
import { translateBounds } from '../../references/read/translate.js'
import type { Placed } from '../../references/resolve/places.js'
import { Guards } from '../branches/guards.js'
import { hasReference } from '../branches/own-keywords.js'
import { PlacedNotes } from '../placed-notes.js'
import { Definitions } from '../result.js'

export type RequestPart = 'body' | 'querystring' | 'params' | 'headers'

export interface RequestContext {
  result: Definitions
  guards: Guards
  notes?: PlacedNotes
  /** Whether a keyword stands in or behind the schema that only the user's Ajv knows, or that looks around by `$data`. */
  hasOwnKeywords(placed: Placed): boolean
}

/** The kind of definition that is written in place where that is cheap. Ajv adds an error of its own to those behind a `$ref`. */
export const INLINE = 'inline'

const WRITTEN_OTHERWISE =
  /^(type|nullable|x-nullable|default|discriminator|example|externalDocs|xml|\$schema|\$vocabulary|prefixItems|dependentRequired|~refine)$/

/** What a schema asks and says apart from its type and its subschemas. Without `keepsOwn`, the user's keywords go. */
export function plainKeywords(schema: SchemaObject, keepsOwn: boolean): SchemaObject {
  const isKept = (keyword: string): boolean => {
    const facts = KEYWORDS.get(keyword)
    if (!facts) return keepsOwn && !(isExtension(keyword) && hasReference(schema[keyword]))
    // Ajv does not know the counts in draft-07, and says so.
    if (/Contains$/.test(keyword)) return keyword === 'maxContains' || Number(schema[keyword]) > 1
    return (
      !facts.holds &&
      keyword !== '$ref' &&
      (facts.role ?? 'annotation') === 'annotation' &&
      !WRITTEN_OTHERWISE.test(keyword)
    )
  }
  const own = pickWhere(schema, isKept)
  translateBounds(own)
  if (typeof own.required === 'boolean') delete own.required
  return own
}

/** Fails with the report's error. Coercion may have made the value fit the report by then. */
export const refusedWith = (report: unknown): SchemaObject => ({ allOf: [report, false] })
