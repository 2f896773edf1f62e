// The keywords for an array whose schemas are all known. The serializer filters the items of a tuple, but writes those
// after it as they are, whatever their schema. So these are put in another way:
//
//   { prefixItems: [string], items: Row }     one schema for all items, since their types tell them apart
//   { prefixItems: [Head], items: Row }       a longer tuple: Head, and then Row many times
import type { SchemaObject } from '../../core/schema.js'
import { isArray } from '../../json/objects.js'
import { ARRAY, CONTAINERS, OBJECT, typeNames } from '../../json/types.js'
import { typeTest } from '../branches/type-tests.js'
import { choicesOf, keyOf, type Applying } from './applying.js'
import type { Audit } from './audit.js'
import type { Send } from './object-output.js'
import { CHOICE, refusing, type Output } from './output.js'
import { isUnfiltered, possibleTypes } from './value-types.js'

/** So many items after a tuple are written out. A longer array makes the serializer throw. */
const MAX_REST = 256

export function keywordsForArray(applying: Applying, send: Send, output: Output, audit?: Audit): SchemaObject {
  const { full, naming, undecided = [] } = applying
  const length = Math.max(full.tupleLength, naming.tupleLength)
  const at = (index: number): Applying => ({ full: full.item(index), naming: naming.item(index) })
  const rest = at(length)
  const hasNoItems = rest.full.sources.length === 0
  // A choice that is left undecided may be all that filters the items.
  if (length === 0 && hasNoItems && undecided.length > 0) return { items: refusing() }
  if (length === 0 && hasNoItems && !rest.naming.hasChoices) audit?.unfilteredItems(full)
  if (length === 0) return { items: send(rest, { isOpen: hasNoItems }) }

  const positions = Array.from({ length }, (_, index) => at(index))
  const maxItems = Math.min(...full.parts.map(({ schema }) => Number(schema.maxItems ?? Infinity)))
  // As in the serializer, a tuple in the form of draft-07 ends where it says nothing of further items.
  const endsHere = hasNoItems && full.parts.some(({ schema }) => isArray(schema.items))
  if (endsHere || rest.full.isFalse || maxItems <= length) return { items: positions.map((item) => send(item)) }
  if (isUnfiltered(rest.full) && !rest.full.hasChoices) {
    audit?.unfilteredItems(full)
    return { items: positions.map((item) => send(item)), additionalItems: true }
  }

  const all = [...positions, rest]
  const holders = (type: number): Applying[] => all.filter((item) => possibleTypes(item.full) & type)
  const isOneSchema = (type: number): boolean =>
    new Set(holders(type).map((item) => keyOf(item) + choicesOf(item.full))).size < 2
  if (isOneSchema(OBJECT) && isOneSchema(ARRAY)) {
    const scalars = all.reduce((types, item) => types | possibleTypes(item.full), 0) & ~CONTAINERS
    let items = scalars ? { type: typeNames(scalars) } : refusing()
    for (const type of [OBJECT, ARRAY].filter((own) => holders(own).length > 0))
      items = { if: typeTest(type), then: send(holders(type)[0], { hasNoDefault: true }), else: items }
    return { items: output.refer(CHOICE, `items ${keyOf(applying)}`, () => items) }
  }
  if (maxItems > length + MAX_REST)
    audit?.note(
      'dropped',
      full.path,
      `the serializer throws if over ${MAX_REST} items follow the tuple, since it could not filter them.`
    )
  const further = Array.from({ length: Math.min(maxItems - length, MAX_REST) }, () => rest)
  return { items: [...positions, ...further].map((item) => send(item)) }
}
