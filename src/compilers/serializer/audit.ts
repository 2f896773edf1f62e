// The notes by which a team can audit its routes. Each stands where its cause is written.
import { mapIn } from '../../conventions/parts.js'
import type { SchemaObject } from '../../core/schema.js'
import { append, has } from '../../json/objects.js'
import { distinct, union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { isContainer, NULL } from '../../json/types.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { allowedTypes } from '../../keywords/values.js'
import type { Notify } from '../../messages/notes.js'
import { pathOf, type Reader, type Union } from '../../reader/reader.js'
import { withoutSlips } from '../../references/read/yaml.js'
import { PlacedNotes } from '../placed-notes.js'

/** Two branches that one value may fit, and the members that the later one has beyond the first. */
export interface Overlap {
  found: Union
  branches: Reader[]
  members: (string | number)[]
}

const DECLARE = 'Declare its type and its properties, or say "additionalProperties": true.'

export class Audit extends PlacedNotes {
  constructor(private readonly branches: 'first' | 'all') {
    super()
  }

  unfiltered({ path, listed }: Reader): void {
    if (!listed || listed.some(isContainer))
      this.note('kept', path, `the value is sent unfiltered, with every field that it has. ${DECLARE}`)
  }

  unfilteredItems({ path }: Reader): void {
    this.note(
      'kept',
      `${path}/items`,
      'the items are sent unfiltered, with every field that they have. Declare them in "items".'
    )
  }

  emptyObject({ path, isClosed }: Reader): void {
    if (!isClosed) this.note('empty', path, `the object is always sent as {}. ${DECLARE.replace('its type and ', '')}`)
  }

  overlap(overlaps: Overlap[], areSent: boolean): void {
    const byUnion = new Map<unknown, Overlap[]>()
    for (const overlap of overlaps) append(byUnion, overlap.found.key, overlap)
    for (const own of byUnion.values()) {
      const path = pathOf(own[0].found.holder)
      const branches = union(
        own.map((overlap) => overlap.branches.map(({ sources }) => pathOf(sources[0]).slice(path.length + 1)))
      )
      const members = list(
        union(
          own.map((overlap) =>
            overlap.members.map((name) => (typeof name === 'string' ? show(name) : 'fields of its items'))
          )
        )
      )
      const outcome = areSent
        ? `Then ${members} may be sent too, where plain Fastify sends only what the first of them declares.`
        : `${this.branches === 'all' ? 'There are too many branches that overlap, so only' : 'Only'} the first that fits counts, and ${members} may be lost.`
      const text = `a value may fit more than one of ${list(branches)}. ${outcome} A required tag would tell them apart.`
      this.note(areSent ? 'lenient' : 'dropped', path, text, 'overlap')
    }
  }

  undecided({ path }: Reader, branches: Reader[]): void {
    const names = union(branches.flatMap(({ possible }) => possible.map((reader) => reader.names))).map(show)
    const loss = names.length > 0 ? `, so ${list(names)} may be lost` : ''
    const text = `unions and conditionals combine in too many ways. ${list(branches.map((branch) => branch.path))} are not applied${loss}.`
    this.note('dropped', path, `${text} Declare those beside them, or let one tag decide.`, 'undecided')
  }

  /** Tells where the conventions read the schemas otherwise than the letter does. */
  departures(reader: Reader): void {
    const { parts, path, readers } = reader
    const say = (text: string): void => this.note('lenient', path, text)
    for (const part of parts)
      withoutSlips(part.placed.node as SchemaObject, ({ message }) => this.note('lenient', pathOf(part), message))
    if (parts.length < 2) return
    const gaveWay: Parameters<Notify>[] = []
    readers.reading.settle(
      parts.map(({ placed }) => readers.expander.read(placed)),
      parts[0].placed.place.dialect,
      gaveWay
    )
    for (const [, message] of gaveWay) say(message)
    for (const keyword of ['default', 'format']) {
      const values = distinct(parts.map(({ schema }) => schema[keyword]).filter((value) => value !== undefined))
      if (values.length > 1)
        say(`"${keyword}" differs, and the most specific one counts: ${show(reader.value(keyword))}.`)
    }
    const rejectsNull = parts.some(({ schema, placed }) => !(allowedTypes(schema, placed.place.dialect) & NULL))
    if (rejectsNull && !reader.isNullable && reader.value('nullable') === true)
      say('null is not sent as null: one schema says "nullable", but the "type" of another rejects it.')
    const isShutOut = (name: string): boolean =>
      parts.some((part) => !isBlank(part.schema.additionalProperties ?? true) && !has(mapIn(part, 'properties'), name))
    const united = reader.names.filter(isShutOut)
    if (united.length > 0) say(`another schema's "additionalProperties" is not applied to ${list(united.map(show))}.`)
  }
}
