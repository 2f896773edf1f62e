// Makes the entry for a break in a schema: its id from the data, and its message in the words of the operation.
import type { BreakData } from '../../contracts/breaks/entries.js'
import { where } from '../../core/errors.js'
import type { Wording } from '../../messages/wording.js'
import type { BreakDetails } from './break-details.js'
import { describePart, idOf, type Change, type Spot } from './break-report.js'
import type { Exchange } from './compare-schemas.js'

const ADVICE = {
  request: ' Go on accepting that until no client sends it.',
  response: ' Keep to the old schema until all clients can read that.'
}

export function inPart({ part }: Spot, { at, text }: Wording): string {
  return `In the ${describePart(part)}, ${at ? `at ${where(at)}, ` : ''}${text}`
}

/** What stands for `schemaPath` in an id. `location` is that of the exchange's own schema, and `path` leads into the value. */
export function placeInId(spot: Spot, location: string, schemaPath: string, path: string): string {
  if (!`${schemaPath}/`.startsWith(`${location}/`)) return schemaPath
  const [, first, ...rest] = schemaPath.slice(location.length).split('/')
  // A field of a Swagger form goes by its name, and not by its index among the parameters.
  const isField = first !== undefined && /^\d+$/.test(first)
  return idOf(spot, location, isField ? [path, ...rest].join('/') : schemaPath.slice(location.length))
}

export function changeFor(entry: BreakData, details: BreakDetails | undefined, exchange: Exchange): Change {
  const { direction, schemas, part, variant = part.name } = exchange
  const { wording, suspect: _suspect, ...fields } = entry
  const { kind = 'schema', senderLocation = schemas[0].location, deprecated, edit } = details ?? {}
  const { location } = schemas[1]
  const schemaPath = entry.schemaPath === '#' ? location : entry.schemaPath
  const place = placeInId(exchange, location, schemaPath, entry.path)
  const text = edit ? `${edit}: ${wording.text}` : wording.text
  return {
    ...fields,
    id: [direction, place, ...(entry.name === undefined ? [] : [entry.name])].join(' '),
    kind,
    direction,
    schemaPath,
    at: direction === 'request' ? [senderLocation, schemaPath] : [schemaPath, senderLocation],
    deprecated: deprecated || exchange.isDeprecated,
    message: inPart(exchange, { at: wording.at, text }) + (entry.answer === 'no' ? ADVICE[direction] : ''),
    // Several media types often have copies of one schema, and the same break in those is one.
    distinction:
      place === schemaPath || variant === undefined ? undefined : { identity: `${part.name} ${text}`, suffix: variant }
  }
}
