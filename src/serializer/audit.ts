// The notes by which a team can audit its routes.
import { Expander, mapIn } from '../conventions/parts.js'
import { preferSpecific } from '../conventions/specific.js'
import { where } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { has } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import { list, show } from '../json/show.js'
import { isContainer, NULL } from '../json/types.js'
import { isBlank } from '../keywords/shared/shapes.js'
import { allowedTypes } from '../keywords/values.js'
import type { Note, NoteKind, Notify } from '../messages/notes.js'
import { withoutSlips } from '../references/read/yaml.js'
import { View } from './view.js'

export class Audit {
  readonly notes = new Map<string, Note>()

  /** `text` goes on after the place. */
  readonly note = (kind: NoteKind, path: string, text: string): void => {
    const message = `At ${where(path)}, ${text}`
    this.notes.set(message, { kind, path, message })
  }

  constructor(private readonly expander: Expander) {}

  unfiltered({ path, listed }: View): void {
    const advice = 'Declare its type and its properties, or say "additionalProperties": true.'
    if (!listed || listed.some(isContainer))
      this.note('kept', path, `the value is sent unfiltered, with every field that it has. ${advice}`)
  }

  emptyObject({ path }: View): void {
    this.note(
      'empty',
      path,
      'the object is always sent as {}. Declare its properties, or say "additionalProperties": true.'
    )
  }

  /** Tells where the conventions read the view's schemas otherwise than the letter does. */
  departures(view: View): void {
    const { parts, path } = view
    const say = (text: string): void => this.note('lenient', path, text)
    for (const { placed } of parts) withoutSlips(placed.node as SchemaObject, ({ message }) => say(message))
    if (parts.length < 2) return
    const gaveWay: Parameters<Notify>[] = []
    preferSpecific(
      parts.map(({ placed }) => this.expander.read(placed)),
      this.expander.contextOf(parts[0].placed),
      gaveWay
    )
    for (const [, message] of gaveWay) say(message)
    for (const keyword of ['default', 'format']) {
      const values = distinct(parts.map(({ schema }) => schema[keyword]).filter((value) => value !== undefined))
      if (values.length > 1)
        say(`"${keyword}" differs, and the most specific one counts: ${show(view.value(keyword))}.`)
    }
    if (view.isNullable && parts.some(({ schema, placed }) => !(allowedTypes(schema, placed.place.dialect) & NULL)))
      say('null is sent, as "nullable" means it. Read strictly, another schema rejects it.')
    const isShutOut = (name: string): boolean =>
      parts.some((part) => !isBlank(part.schema.additionalProperties ?? true) && !has(mapIn(part, 'properties'), name))
    const united = view.keys('properties').filter(isShutOut)
    if (united.length > 0) say(`another schema's "additionalProperties" is not applied to ${list(united.map(show))}.`)
  }
}
