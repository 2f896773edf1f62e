// What each input says at one place, in pieces small enough to blame.
import { append, pick } from '../json/objects.js'
import type { Mark } from '../references/links.js'
import { KEYWORDS } from '../resolvers/keywords.js'
import { isBlank, ORIGIN, type Origin, type SchemaObject } from '../schema/schema.js'

export interface Claim {
  input: number
  keyword: string
  /** What the input wrote. */
  value: unknown
  /** The claim as a schema. */
  schema?: unknown
}

/** Marks a schema object with its origin, so that it can be blamed. */
export const markOrigin: Mark = (node, original, input) =>
  isBlank(node) ? node : { ...node, [ORIGIN]: { input, node: original } }

export function originOf(part: SchemaObject): Origin {
  return part[ORIGIN] as Origin
}

export function claimOf(part: SchemaObject, keyword: string, schema?: unknown): Claim {
  const { input, node } = originOf(part)
  // A restated `unevaluated*` has keywords that the input did not write.
  return { input, keyword, schema, value: (keyword in node ? node : part)[keyword] }
}

/** A claim for each of the keywords in each part. */
export function keywordClaims(parts: SchemaObject[], keywords: string[]): Claim[] {
  return parts.flatMap((part) =>
    keywords.flatMap((keyword) => {
      const isFlag = keyword.startsWith('exclusive') && typeof part[keyword] === 'boolean'
      if (part[keyword] === undefined || isFlag) return []
      const companions = (KEYWORDS.get(keyword)?.companions ?? []).filter((key) => typeof part[key] !== 'number')
      return claimOf(part, keyword, pick(part, [keyword, ...companions]))
    })
  )
}

/** A claim for all that each speaker says, shown by the first of the keywords that it has, or else whole. */
export function wholeClaims(
  parts: SchemaObject[],
  keywords: string[],
  speakerOf: (part: SchemaObject) => unknown
): Claim[] {
  const bySpeaker = new Map<unknown, SchemaObject[]>()
  for (const part of parts) append(bySpeaker, speakerOf(part), part)
  return Array.from(bySpeaker.values(), (allOf) => {
    const { input, node } = originOf(allOf[0])
    const shown = [...keywords, 'type'].flatMap((keyword) => keywordClaims(allOf, [keyword]))[0]
    return { ...(shown ?? { input, keyword: '', value: node }), schema: { allOf } }
  })
}
