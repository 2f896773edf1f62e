// Compares the parameters of an operation, and the headers of a response, which are written alike.
import { canonical } from '../../json/digest.js'
import { show } from '../../json/show.js'
import { ARRAY, BOOLEAN, NUMBER, STRING } from '../../json/types.js'
import type { Direction } from '../../search/compile/direction.js'
import { textTolerance } from './as-text.js'
import { describePart, type OperationPart } from './break-report.js'
import { comparableParameters } from './object-parameters.js'
import { oldFirst, OperationPair } from './operation-pair.js'
import { DESCRIBED_ELSEWHERE, Operation, type Message, type Parameter } from './operation.js'
import { SIDES, type Exchange } from './schema-changes.js'
import type { Credential } from './security.js'
import { describeStyle, typesWrittenOtherwise, type Style } from './styles.js'

function partOf({ where, name }: Parameter, status?: string): OperationPart {
  return { noun: where === 'header' || where === 'cookie' ? where : `${where} parameter`, name, status }
}

const isMarked = (parameter: Parameter | undefined): boolean => parameter?.node.value.deprecated === true

/** `ways` are the credentials of the caller and those of the callee, which may travel as parameters. */
export function compareParameters(pair: OperationPair, ways: Credential[][][]): void {
  const { before, after, caller, isSwapped, directions, context } = pair
  const [old, recent] = comparableParameters([before.parameters, after.parameters], context.readers)
  const [sending, taking] = isSwapped ? [recent, old] : [old, recent]
  const isIn = (key: string) => (way: Credential[]) => way.some(({ sentAs }) => sentAs === key)
  const isIgnoredBy = ({ document }: Operation, key: string): boolean =>
    !document.isSwagger && DESCRIBED_ELSEWHERE.includes(key)
  for (const [key, taken] of taking) {
    const sent = sending.get(key)
    const part = partOf(taken)
    // The path itself always has its parameters, and a body its media type.
    const isImplied =
      key.startsWith('path ') || key === 'header content-type' || ways[0].every(isIn(key)) || isIgnoredBy(caller, key)
    if (!isImplied && (sent || pair.isWhole(caller, 'parameters')))
      checkRequired(pair, [sent, taken], part, directions[0])
    if (sent) compareParameter(pair, [sent, taken], directions[0], partOf(isSwapped ? taken : sent))
  }
  for (const [key, parameter] of old) {
    const isElsewhere = key.startsWith('path ') || ways[isSwapped ? 0 : 1].some(isIn(key)) || isIgnoredBy(after, key)
    const isTold = isSwapped && parameter.isRequired
    if (!recent.has(key) && !isElsewhere && !isTold && pair.isWhole(after, 'parameters'))
      pair.addRemoval(partOf(parameter), parameter.node.location, isMarked(parameter))
  }
}

/** Without `needsAll`, the response may come or go with all that it has. */
export function compareHeaders(pair: OperationPair, [sent, taken]: Message[], status: string, needsAll: boolean): void {
  const direction = pair.directions[1]
  for (const [name, expected] of taken.headers) {
    const header = sent.headers.get(name)
    const part = partOf(expected, status)
    if (needsAll && name !== 'content-type') checkRequired(pair, [header, expected], part, direction)
    if (header) compareParameter(pair, [header, expected], direction, part)
  }
  const [old, recent] = oldFirst(direction, [sent, taken])
  for (const [name, header] of needsAll ? old.headers : []) {
    const isTold = (direction === 'response' && header.isRequired) || name === 'content-type'
    if (!recent.headers.has(name) && !isTold)
      pair.addRemoval(partOf(header, status), header.node.location, isMarked(header))
  }
}

function checkRequired(
  pair: OperationPair,
  sides: [Parameter | undefined, Parameter],
  part: OperationPart,
  direction: Direction
): void {
  const [sent, taken] = sides
  if (!taken.isRequired || sent?.isRequired) return
  const [from, to] = SIDES[direction]
  const advice = direction === 'request' ? 'Make it optional.' : 'Go on sending it.'
  const versions = oldFirst(direction, sides)
  pair.addBreak({
    kind: versions[1] || part.status === undefined ? 'required' : 'removed',
    part,
    location: taken.node.location,
    change: 'required',
    at: versions.map((parameter) => parameter?.node.location),
    deprecated: isMarked(versions[0]),
    message: `${to} requires the ${describePart(part)}, which ${from} ${sent ? 'may leave out' : 'does not send'}. ${advice}`
  })
}

function compareParameter(
  pair: OperationPair,
  [sent, taken]: Parameter[],
  direction: Direction,
  part: OperationPart
): void {
  const styles = [sent.style, taken.style]
  const isOptional = taken.where === 'query' && !taken.isRequired
  const tolerance = textTolerance((name) => (name === undefined ? styles : undefined), isOptional)
  const isText = styles.every(({ mediaType }) => !mediaType?.includes('json'))
  const versions = oldFirst(direction, [sent, taken])
  const exchange: Exchange = {
    ...pair.spot(part),
    direction,
    schemas: [sent.schema, taken.schema],
    text: isText ? { key: () => JSON.stringify([styles, isOptional]), tolerance } : undefined,
    isDeprecated: isMarked(versions[0])
  }
  compareStyles(pair, exchange, styles, [sent.node.location, taken.node.location])
  if (styles.filter(({ name }) => name === 'cookie').length === 1)
    pair.noteUnjudged('The style "cookie", which escapes nothing,', `${versions[1].node.location}/style`)
  if (sent.name !== taken.name && styles.every(({ name }) => name === 'matrix'))
    pair.noteUnjudged('The name, which the style "matrix" puts into the path,', `${versions[1].node.location}/name`)
  pair.compareSchemas(exchange)
  // A Swagger parameter is its own schema.
  if (versions.every(({ node, schema }) => node !== schema))
    pair.context.unjudged?.inObjects(
      'parameter',
      versions.map(({ node }) => node),
      pair.label
    )
}

const SCALARS = NUMBER | BOOLEAN | STRING

/** `locations` are the sender's and the receiver's. With `field`, the styles are those of a form's field. */
export function compareStyles(
  pair: OperationPair,
  exchange: Exchange,
  [sent, taken]: Style[],
  locations: string[],
  field?: string
): void {
  const differing = typesWrittenOtherwise(sent, taken)
  if (!differing) return
  const [sentTypes, takenTypes] = pair.context.schemas.typesOn(exchange, field)
  // The text of one scalar may be read as another, or as an array of one.
  if (!(differing & sentTypes & (takenTypes & (SCALARS | ARRAY) ? takenTypes | SCALARS : takenTypes))) return
  const { direction, part, isDeprecated } = exchange
  const [from, to] = SIDES[direction]
  const what = `${field === undefined ? '' : `field ${show(field)} of the `}${describePart(part)}`
  pair.addBreak({
    kind: 'encoding',
    part,
    location: locations[1],
    change: field === undefined ? 'style' : `${field} style`,
    at: oldFirst(direction, locations),
    deprecated: isDeprecated,
    causes: [canonical([sent, taken])],
    message: `${from} writes the ${what} in ${describeStyle(sent)}, but ${to} reads it in ${describeStyle(taken)}. Keep the old style.`
  })
}
