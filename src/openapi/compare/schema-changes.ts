// Makes the entry for a break in a schema: its id from the data, and its message in the words of the operation.
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import type { BreakData } from '../../contracts/breaks/entries.js'
import { where } from '../../core/errors.js'
import { isWithin } from '../../json/pointer.js'
import { list } from '../../json/show.js'
import type { Wording } from '../../messages/wording.js'
import type { Direction } from '../../search/compile/direction.js'
import type { ApiNode } from './api-nodes.js'
import type { BreakDetails } from './break-details.js'
import { describePart, idOf, type Change, type Spot } from './break-report.js'
import type { Cause } from './causes.js'

/** The schema of the side that sends a value, and that of the side that receives it. */
export interface Exchange extends Spot {
  direction: Direction
  schemas: [ApiNode, ApiNode]
  /** For a value that travels as text. `key` is equal for tolerances that are. */
  text?: { key(): string; tolerance: Tolerance }
  /** What tells it from the others of the same part, such as its media type. */
  variant?: string
  isDeprecated?: boolean
}

export const SIDES = { request: ['an old client', 'the new server'], response: ['the new server', 'an old client'] }

const ADVICE = {
  request: ' Go on accepting that until no client sends it.',
  response: ' Keep to the old schema until all clients can read that.'
}

export function inPart({ part }: Spot, { at, text }: Wording): string {
  return `In the ${describePart(part)}, ${at ? `at ${where(at)}, ` : ''}${text}`
}

/** What stands for `schemaPath` in an id. `location` is that of the exchange's own schema, and `path` leads into the value. */
export function placeInId(spot: Spot, location: string, schemaPath: string, path: string): string {
  if (!isWithin(schemaPath, location)) return schemaPath
  const [, first, ...rest] = schemaPath.slice(location.length).split('/')
  // A field of a Swagger form goes by its name, and not by its index among the parameters.
  const isField = first !== undefined && /^\d+$/.test(first)
  return idOf(spot, location, isField ? [path, ...rest].join('/') : schemaPath.slice(location.length))
}

/** `cause` has the entry's places in the whole value. */
export function changeFor(
  entry: BreakData,
  details: BreakDetails | undefined,
  exchange: Exchange,
  cause?: Cause
): Change {
  const { direction, schemas, part, variant = part.name } = exchange
  const { wording, suspect: _suspect, repeats: _repeats, ...fields } = entry
  const { kind = 'schema', senderLocation = schemas[0].location, deprecated, edit } = details ?? {}
  const { location } = schemas[1]
  const schemaPath = entry.schemaPath === '#' ? location : entry.schemaPath
  const place = placeInId(exchange, location, schemaPath, entry.path)
  const text = edit ? `${edit}: ${wording.text}` : wording.text
  const others = cause?.paths.filter((path) => !isSamePlace(path, wording.at ?? '')) ?? []
  const also =
    others.length > 0 && others.length < (cause?.paths.length ?? 0)
      ? ` It also breaks at ${list(others.map(where))}.`
      : ''
  return {
    ...fields,
    causes: cause?.texts,
    id: [direction, place, ...(entry.name === undefined ? [] : [entry.name])].join(' '),
    kind,
    direction,
    schemaPath,
    at: direction === 'request' ? [senderLocation, schemaPath] : [schemaPath, senderLocation],
    deprecated: deprecated || exchange.isDeprecated,
    message: inPart(exchange, { at: wording.at, text }) + also + (entry.answer === 'no' ? ADVICE[direction] : ''),
    // Several media types often have copies of one schema, and the same break in those is one.
    distinction:
      place === schemaPath || variant === undefined ? undefined : { identity: `${part.name} ${text}`, suffix: variant }
  }
}

/** In `pattern`, a `*` stands for any name, and the first item for any item. */
function isSamePlace(pattern: string, pointer: string): boolean {
  const [wanted, tokens] = [pattern, pointer].map((own) => own.replace(/\/\d+(?=\/|$)/g, '/0').split('/'))
  return wanted.length === tokens.length && wanted.every((token, i) => token === '*' || token === tokens[i])
}
