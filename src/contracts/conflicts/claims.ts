// What each input says at one place, in pieces small enough to blame.
import type { SchemaObject } from '../../core/schema.js'
import { append, omit, pick } from '../../json/objects.js'
import { companionsOf, type Dialect } from '../../keywords/shared/keyword.js'
import { isBlank, ORIGIN, type Origin } from '../../keywords/shared/shapes.js'
import type { Mark } from '../../references/read/linker.js'

export interface Claim {
  input: number
  origin: Origin
  keyword: string
  /** What the input wrote. */
  value: unknown
  /** The input's other keywords that take part. */
  others?: string[]
  /** The claim as a schema. */
  schema?: unknown
}

/** Marks a schema object with its origin, so that it can be blamed. */
export const markOrigin: Mark = (node, original, input, { top }) => {
  if (isBlank(node)) return node
  const origin: Origin = { input, node: original, top: top.node, address: top.address }
  // A discriminator would keep its union from being crossed, and so hide the conflicts in its branches.
  return { ...omit(node, ['discriminator']), [ORIGIN]: origin }
}

export function originOf(part: SchemaObject): Origin {
  return part[ORIGIN] as Origin
}

export function claimOf(part: SchemaObject, keyword: string, schema?: unknown): Claim {
  const origin = originOf(part)
  const { input, node } = origin
  // A restated `unevaluated*` has keywords that the input did not write.
  return { input, origin, keyword, schema, value: (keyword in node ? node : part)[keyword] }
}

/** A claim for each of the keywords in each part. */
export function keywordClaims(parts: SchemaObject[], keywords: string[], dialect: Dialect): Claim[] {
  return parts.flatMap((part) =>
    keywords.flatMap((keyword) => {
      const isFlag = keyword.startsWith('exclusive') && typeof part[keyword] === 'boolean'
      if (part[keyword] === undefined || isFlag) return []
      const companions = companionsOf(part, keyword, dialect)
      return claimOf(part, keyword, pick(part, [keyword, ...companions]))
    })
  )
}

/** A claim for all that each speaker says. */
export function wholeClaims(parts: SchemaObject[], speakerOf: (part: SchemaObject) => unknown): Claim[] {
  const bySpeaker = new Map<unknown, SchemaObject[]>()
  for (const part of parts) append(bySpeaker, speakerOf(part), part)
  return Array.from(bySpeaker.values(), (spoken) => {
    const origin = originOf(spoken[0])
    // Their members and targets are among the parts already.
    const allOf = spoken.map((part) => omit(part, ['allOf', '$ref']))
    return { input: origin.input, origin, keyword: '', value: origin.node, schema: { allOf } }
  })
}
