// Compares what a body or a response holds, for each media type that both versions have.
import { hasAny } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { Readers } from '../../reader/readers.js'
import type { Direction } from '../../search/compile/direction.js'
import { sourceAt, type ApiNode } from './api-nodes.js'
import { textTolerance } from './as-text.js'
import { describePart, type OperationPart, type Spot } from './break-report.js'
import { compareStyles } from './compare-parameters.js'
import { isForm, mediaTypeFor, pairedKeys } from './media-types.js'
import { isBinary } from './migrations.js'
import { oldFirst, OperationPair } from './operation-pair.js'
import type { Media, Message } from './operation.js'
import { SIDES, type Exchange } from './schema-changes.js'
import { FORM, type Style } from './styles.js'

export function compareContent(
  pair: OperationPair,
  messages: Message[],
  direction: Direction,
  part: OperationPart
): void {
  const [sent, taken] = messages
  const nodes = oldFirst(direction, messages).flatMap(({ node }) => node ?? [])
  if (nodes.length === 2) pair.context.unjudged?.inObjects('message', nodes, pair.label)
  for (const { key, ours, theirs } of pairedKeys([...sent.content.keys()], [...taken.content.keys()], mediaTypeFor)) {
    const [senders = [], receivers = []] = [sent.content.get(ours), taken.content.get(theirs)]
    const twinOf = ({ spelling }: Media, others: Media[]): Media =>
      others.find((other) => other.spelling === spelling) ?? others[0]
    const pairs = senders.map((media) => [media, twinOf(media, receivers)])
    for (const media of receivers)
      if (!pairs.some(([, twin]) => twin === media)) pairs.push([twinOf(media, senders), media])
    for (const both of pairs) compareMedia(pair, both, key, { ...pair.spot(part), direction }, messages)
  }
}

function compareMedia(
  pair: OperationPair,
  both: Media[],
  key: string,
  spot: Spot & { direction: Direction },
  messages: Message[]
): void {
  const [a, b] = both
  const { readers, unjudged } = pair.context
  const stylesAt = (name?: string): Style[] | undefined =>
    name === undefined ? undefined : both.map(({ encodings }) => encodings.get(name)?.style ?? FORM)
  const names = union(both.map(({ encodings }) => [...encodings.keys()]))
  const text = isForm(key)
    ? { key: () => JSON.stringify(names.map((name) => [name, stylesAt(name)])), tolerance: textTolerance(stylesAt) }
    : undefined
  const exchange: Exchange = { ...spot, schemas: [a.schema, b.schema], text, variant: b.spelling }

  const locations = messages.map(({ location }) => location)
  for (const name of isForm(key) || key.startsWith('multipart/') ? names : []) {
    // An encoding for no property is to be ignored.
    if (!both.every(({ schema }) => readers.of([sourceAt(schema)]).possible.some(({ names }) => names.includes(name))))
      continue
    compareStyles(pair, exchange, stylesAt(name) ?? [], locations, name)
    comparePartTypes(pair, exchange, both, name, locations)
    const nodes = oldFirst(spot.direction, both).map(
      ({ encodings, schema }) => encodings.get(name)?.node ?? { ...schema, value: {} }
    )
    unjudged?.inObjects('encoding', nodes, pair.label)
    // Without a style, an object goes by its `contentType`, which is JSON by default.
    const hasStyle = nodes.map(({ value }) => hasAny(value, ['style', 'explode']))
    const isJson = (media: Media): boolean =>
      !!media.node &&
      (media.encodings.get(name)?.contentTypes ?? [defaultTypeOf(media.schema, name, readers)]).some((type) =>
        type.includes('json')
      )
    if (hasStyle[0] !== hasStyle[1] && both.every(isJson) && both.some(({ encodings }) => encodings.get(name)?.style))
      pair.noteUnjudged(
        `Whether the field ${show(name)} is JSON or has a style`,
        nodes[hasStyle.indexOf(true)].location
      )
  }
  const [, recent] = oldFirst(spot.direction, both)
  const location = recent.node?.location ?? oldFirst(spot.direction, locations)[1]
  if (a.charset !== b.charset) pair.noteUnjudged('The charset', location)
  if (!a.itemSchema !== !b.itemSchema && a.node && b.node)
    pair.noteUnjudged('Whether the schema is for the whole or for each item', `${location}/itemSchema`)
  const isRaw = a.schema.value === undefined && !key.includes('json') && isBinary(b.schema, readers)
  if (!isRaw) pair.compareSchemas(exchange)
  if (a.itemSchema && b.itemSchema && (a.itemSchema.value ?? b.itemSchema.value) !== undefined)
    pair.compareSchemas({ ...spot, schemas: [a.itemSchema, b.itemSchema], variant: `${b.spelling} itemSchema` })
  if (a.node && b.node) unjudged?.inObjects('media', oldFirst(spot.direction, [a.node, b.node]), pair.label)
}

/** The media types that one part of a multipart body may have. */
function comparePartTypes(
  pair: OperationPair,
  exchange: Exchange,
  both: Media[],
  name: string,
  locations: string[]
): void {
  const [stated, taken] = both.map(({ encodings }) => encodings.get(name)?.contentTypes)
  // A receiver that names no type is taken to read what it is sent.
  if (!taken) return
  const refused = (stated ?? [defaultTypeOf(both[0].schema, name, pair.context.readers)]).filter(
    (type) => mediaTypeFor(type, taken) === undefined
  )
  if (refused.length === 0) return
  const { direction, part } = exchange
  const [from, to] = SIDES[direction]
  pair.addBreak({
    kind: 'encoding',
    part,
    location: locations[1],
    change: `${name} contentType`,
    causes: refused,
    at: oldFirst(
      direction,
      both.map(({ encodings }, side) => encodings.get(name)?.node?.location ?? locations[side])
    ),
    message: `${from} may send the field ${show(name)} of the ${describePart(part)} as ${list(refused, ' or')}, but ${to} takes only ${list(taken)}. Keep the old media types.`
  })
}

/** The specification's default for a field, which for an array is that of its items. */
function defaultTypeOf(form: ApiNode, name: string, readers: Readers): string {
  const field = readers.of([sourceAt(form)]).property(name)
  const schemas = (field.item(0).parts.length > 0 ? field.item(0) : field).parts.map(({ schema }) => schema)
  if (schemas.some(({ type, properties }) => type === 'object' || properties)) return 'application/json'
  const isText =
    schemas.some(({ type }) => type) &&
    !schemas.some(({ format, contentEncoding }) => format === 'binary' || format === 'byte' || contentEncoding)
  return isText ? 'text/plain' : 'application/octet-stream'
}
