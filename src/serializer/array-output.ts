// The keywords for an array whose schemas are all known. The serializer filters the items of a tuple, but writes those
// after it as they are, whatever their schema. So these are put in another way:
//
//   { prefixItems: [string], items: Row }     one schema for all items, since their types tell them apart
//   { prefixItems: [Head], items: Row }       a longer tuple: Head, and then Row many times
import type { SchemaObject } from '../core/schema.js'
import { isArray } from '../json/objects.js'
import { ARRAY, OBJECT } from '../json/types.js'
import { Audit } from './audit.js'
import type { Send } from './object-output.js'
import { Output, refusing } from './output.js'
import { isUnfiltered, possibleTypes, typeNames } from './value-types.js'
import type { Applying } from './view.js'

/** So many items after a tuple are written out. A longer array makes the serializer throw. */
const MAX_REST = 256

export function keywordsForArray(
  { full, naming }: Applying,
  send: Send,
  output: Output,
  note: Audit['note']
): SchemaObject {
  const length = Math.max(full.tupleLength, naming.tupleLength)
  const at = (index: number): Applying => {
    const steps = index < length ? ['items', index] : ['items']
    return { full: full.of(full.itemSources(index), ...steps), naming: full.of(naming.itemSources(index), ...steps) }
  }
  const rest = at(length)
  if (length === 0) return { items: send(rest) }

  const positions = Array.from({ length }, (_, index) => at(index))
  const maxItems = Math.min(...full.parts.map(({ schema }) => Number(schema.maxItems ?? Infinity)))
  // As in the serializer, a tuple in the form of draft-07 ends where it says nothing of further items.
  const endsHere = rest.full.sources.length === 0 && full.parts.some(({ schema }) => isArray(schema.items))
  if (endsHere || rest.full.isFalse || maxItems <= length) return { items: positions.map((item) => send(item)) }
  if (isUnfiltered(rest.full) && !rest.full.hasChoices) {
    send(rest)
    return { items: positions.map((item) => send(item)), additionalItems: true }
  }

  const all = [...positions, rest]
  const holders = (type: number): Applying[] => all.filter((item) => possibleTypes(item.full) & type)
  const isSame = (a: Applying, b: Applying): boolean =>
    a.full.signature === b.full.signature && a.naming.signature === b.naming.signature
  if ([OBJECT, ARRAY].every((type) => holders(type).every((item) => isSame(item, holders(type)[0])))) {
    const scalars = all.reduce((types, item) => types | possibleTypes(item.full), 0) & ~(OBJECT | ARRAY)
    let items = scalars ? { type: typeNames(scalars) } : refusing()
    for (const type of [OBJECT, ARRAY].filter((own) => holders(own).length > 0))
      items = { if: { type: typeNames(type) }, then: send(holders(type)[0], { hasNoDefault: true }), else: items }
    return { items: output.refer(`items ${full.signature} ${naming.signature}`, 'choice', () => items) }
  }
  if (maxItems > length + MAX_REST)
    note(
      'dropped',
      full.path,
      `the serializer throws if over ${MAX_REST} items follow the tuple, since it could not filter them.`
    )
  const further = Array.from({ length: Math.min(maxItems - length, MAX_REST) }, () => rest)
  return { items: [...positions, ...further].map((item) => send(item)) }
}
