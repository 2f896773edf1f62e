// The schemas that apply to a value which is sent, and what the serializer asks of them.
import { mapIn } from '../../conventions/parts.js'
import { has } from '../../json/objects.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Reader } from '../../reader/reader.js'

export interface Applying {
  /** Those that count in full. */
  full: Reader
  /** Those from later branches, which only add the properties that they name. */
  naming: Reader
  /** The properties by which a discriminator has picked a branch. They are sent as they are. */
  tags?: string[]
  /** The branches of the choices that were too many to decide. What they may hide or filter is left out. */
  undecided?: Reader[]
}

/** Whether a property with these schemas is left out. */
export const isHidden = (reader: Reader): boolean => reader.isFalse || reader.isFlagged('writeOnly')

/** The schemas by which a property is written. As in the serializer, a part that names it does not also apply its patterns. */
export function sentProperty(reader: Reader, name: string): Reader {
  if (reader.patterns.length === 0) return reader.property(name)
  const matching = reader.parts.flatMap((part) =>
    has(mapIn(part, 'properties'), name) ? [] : reader.matching(part, name)
  )
  return reader.of([...matching, ...reader.named(name)])
}

/** Whether the reader says anything of properties or items. */
export function declaresMembers({ parts }: Reader): boolean {
  return parts.some(({ schema }) => Object.keys(schema).some((keyword) => KEYWORDS.get(keyword)?.evaluates))
}

function idsOf({ parts, readers }: Reader, counts: (keyword: string) => unknown): string {
  return parts.flatMap(({ placed, schema }) => (Object.keys(schema).some(counts) ? readers.idOf(placed) : [])).join()
}

/** Equal for readers that send the same once their choices are made, whichever references lead to them. */
const signatureOf = (reader: Reader): string =>
  idsOf(
    reader,
    (keyword) => /^(type|default|format|required|maxItems)$/.test(keyword) || KEYWORDS.get(keyword)?.evaluates
  )

/** Equal for readers that have the same choices. */
export const choicesOf = (reader: Reader): string =>
  idsOf(reader, (keyword) => keyword !== 'allOf' && KEYWORDS.get(keyword)?.inPlace)

export function keyOf({ full, naming, tags = [], undecided = [] }: Applying): string {
  return `${signatureOf(full)} ${signatureOf(naming)} ${tags.join('\0')} ${undecided.map(({ id }) => id)}`
}
