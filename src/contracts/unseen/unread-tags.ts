// Without `lenient`, a `discriminator` is an annotation. So where one stands, these changes pass:
//
//   Pet: { discriminator: { propertyName: 'kind', mapping: { dog: Dog } } }     'dog' becomes 'hound'
//   Dog: { allOf: [{ $ref: Pet }, { properties: { bark } }] }                   `bark` gets another type
//
// That is right by the specification, but worth a note. This file compares what `lenient` would see, and the check not.
import type { Variants } from '../../conventions/discriminators.js'
import type { Part } from '../../conventions/parts.js'
import { isObject } from '../../json/objects.js'
import { list, show } from '../../json/show.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import type { Placed } from '../../references/resolve/places.js'
import type { Compiled } from '../../search/compile/rule.js'
import { Meetings } from '../../search/context/meetings.js'
import type { Sameness } from '../../search/context/sameness.js'
import type { Catalog } from '../../search/context/catalog.js'
import type { PairProblem } from '../pairs/pair.js'
import { comparePair, pathTo, schemaPathAt, type Difference } from '../pairs/rule-reader.js'
import type { Unseen } from './unseen.js'

/** `catalog` reads as `lenient` does. */
export function unreadTags(problem: PairProblem, catalog: Catalog): Unseen[] {
  const meetings = new Meetings(catalog)
  const found: Unseen[] = []

  /** The discriminators that would pick a schema for the value. */
  const variantsIn = (schemas: Compiled[]): Variants[] => {
    const meeting = meetings.of({ sources: schemas.map(({ placed }) => placed) })
    const picks = ({ placed, schema }: Part): boolean => placed === meeting.base() || isDiscriminated(schema)
    return [...meeting.parts().values()]
      .filter(picks)
      .flatMap(({ placed }) => catalog.discriminators.variantsOf(placed) ?? [])
  }

  const visit = (difference: Difference): boolean => {
    const [provider, consumer] = difference.sides.map(({ compiled }) => compiled)
    if (provider.length === 0 || consumer.length === 0) return false
    const [[ours], [theirs]] = [variantsIn(provider), variantsIn(consumer)]
    const change = (ours ?? theirs) && changeBetween(ours, theirs, catalog.sameness)
    const wording = { at: pathTo(difference), text: `${change}. The option "lenient" compares them.` }
    if (change) found.push({ kind: 'dropped', schemaPath: schemaPathAt(difference), told: 'note', wording })
    return true
  }

  const cut = comparePair(problem, catalog.sameness, visit)
  const wording = { text: `more discriminators may differ: ${cut}.` }
  return cut ? [...found, { kind: 'dropped', schemaPath: '#', told: 'note', wording }] : found
}

const refOf = ({ node }: Placed): unknown => isObject(node) && node.$ref

function changeBetween(
  ours: Variants | undefined,
  theirs: Variants | undefined,
  sameness: Sameness
): string | undefined {
  const unread = (what: string): string => `the "discriminator" ${what}, and its tags were not compared`
  if (!ours || !theirs) return unread('is on one side only')
  if (ours.name !== theirs.name)
    return unread(`has the "propertyName" ${show(ours.name)} on one side and ${show(theirs.name)} on the other`)

  const [a, b] = [ours, theirs].map(
    ({ list }) => new Map(list.flatMap(({ placed, tags }) => tags.map((tag) => [tag, placed])))
  )
  const lone = [...a.keys(), ...b.keys()].filter((tag) => !a.has(tag) || !b.has(tag))
  if (lone.length > 0) return unread(`has ${list(lone.map(show))} on one side only, by its "mapping" or by name`)
  const isUnion = ours.keyword !== 'discriminator'
  const differing = [...a].flatMap(([tag, placed]) => {
    const twin = b.get(tag) ?? placed
    // The check has compared the base, or a union's branches. It has not seen which tag is for which.
    const index = ours.list.findIndex((variant) => variant.placed === placed)
    const isSeen = index < ours.written && refOf(placed) === refOf(twin)
    return isSeen || sameness.areAlike(placed, twin) ? [] : show(tag)
  })
  const children = isUnion ? 'schemas' : 'children'
  return differing.length > 0
    ? `the ${children} that the "discriminator" picks for ${list(differing)} differ, and were not compared`
    : undefined
}
