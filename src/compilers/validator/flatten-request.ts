// Rewrites a request's schema for Ajv under Fastify's options, so that the handler gets what the client sent. body-writer.ts
// does that for a body. In the other parts every value is text, and coercion is how it is read. So they keep their shape,
// and are only mended where plain Fastify would strip a declared field, or would not start.
import type { Reading } from '../../conventions/reading.js'
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, isObject, mapValues } from '../../json/objects.js'
import { isExtension } from '../../keywords/facts.js'
import { isBlank, isReference } from '../../keywords/shared/shapes.js'
import type { Note } from '../../messages/notes.js'
import { reaching } from '../../reader/reaches.js'
import { Reader } from '../../reader/reader.js'
import { Readers } from '../../reader/readers.js'
import type { Placed } from '../../references/resolve/places.js'
import { ifThenElse } from '../branches/candidates.js'
import { Guards, type GuardRules } from '../branches/guards.js'
import { isUnknown, usesData } from '../branches/own-keywords.js'
import { CHECKS, checkSteps } from '../check-schema.js'
import { PlacedNotes } from '../placed-notes.js'
import { conditionReading, meantReading } from '../readings.js'
import { Definitions, type Definition } from '../result.js'
import { AsWritten } from './as-written.js'
import { BodyWriter } from './body-writer.js'
import { defaultIn } from './defaults.js'
import { withLowerNames } from './headers.js'
import { INLINE, type RequestContext, type RequestPart } from './request-context.js'

/** A definition that is used twice is written in place up to this many schemas. */
const MAX_INLINED = 60

const RULES: GuardRules = {
  unitesClosed: true,
  isExclusive: true,
  keepsExtensions: false,
  waivedBy: 'default',
  // A branch is chosen before any of its defaults is filled in.
  isWaived: (reader, name, isInBranch) => !isInBranch && defaultIn(reader.named(name)) !== undefined
}

/** A validator guards the door, so a contradiction between members stays one. */
function readingFor(part: RequestPart, reading: Reading): Reading {
  const { schemaOf } = reading
  const spelt = part === 'headers' ? (placed: Placed): SchemaObject => withLowerNames(schemaOf(placed)) : schemaOf
  return { ...reading, schemaOf: spelt, settle: (parts) => parts, prefersSpecific: false }
}

export function flattenRequest(input: Placed, part: RequestPart, onNote?: (note: Note) => void): SchemaObject {
  const result = new Definitions()
  const readers = new Readers(readingFor(part, meantReading()), CHECKS)
  const context: RequestContext = {
    result,
    guards: new Guards(result, RULES, readingFor(part, conditionReading())),
    notes: onNote && new PlacedNotes(),
    hasOwnKeywords: reaching(
      (schema) =>
        usesData(schema) ||
        Object.keys(schema).some((keyword) => isUnknown(keyword) && !isExtension(keyword)) ||
        [schema.if, schema.not].some(hasExtension)
    )
  }
  const asWritten = new AsWritten(context)
  const body = new BodyWriter(context, asWritten)
  const reader = readers.of([{ placed: input, location: () => '#' }])
  const top = result.refer(INLINE, 'top', () => ({
    allOf: [part === 'body' ? body.write(reader) : textSchema(reader, context, asWritten, body)]
  }))
  result.complete(() => checkSteps(readers.steps + context.guards.conditions.steps))
  context.notes?.notes.forEach((note) => onNote?.(note))
  return finish(result, top, reader.value('$async') === true)
}

/** In a condition, a keyword such as `x-owner` may be all that is asked. */
const hasExtension = (schema: unknown): boolean => isObject(schema) && Object.keys(schema).some(isUnknown)

function textSchema(
  reader: Reader,
  { guards, hasOwnKeywords }: RequestContext,
  asWritten: AsWritten,
  body: BodyWriter
): unknown {
  const isCombined = reader.hasChoices || reader.parts.filter(({ schema }) => !isReference(schema)).length > 1
  const strips = reader.possible.some(
    (own) => (isCombined && own.isClosed) || own.under('unevaluatedProperties').length > 0
  )
  const fills =
    reader.unions.length > 0 &&
    reader.possible.slice(1).some((own) => own.names.some((name) => defaultIn(own.named(name)) !== undefined))
  if (!strips && !fills) return asWritten.of(reader, {})
  if (hasOwnKeywords(reader.sources[0].placed)) return body.write(reader)
  // Once it is read, it is chosen, filled and stripped as a body is.
  const chosen = ifThenElse(guards.of(reader, { isLoose: true }), body.acting(reader), body.write(reader))
  return { allOf: [asWritten.of(reader, { onlyCoerces: true }), chosen] }
}

function finish(result: Definitions, top: SchemaObject, isAsync: boolean): SchemaObject {
  const recursive = result.leadingToCycles(({ kind }) => kind === INLINE)
  const sizes = new Map<Definition, number>()
  const sizeOf = (own: Definition): number =>
    own.kind !== INLINE
      ? 0
      : getOrAdd(sizes, own, () =>
          recursive.has(own) ? Infinity : own.below.reduce((size, next) => size + sizeOf(next), 1)
        )
  const $defs = result.write((own) =>
    own.kind === INLINE && (own.uses.length === 1 || sizeOf(own) <= MAX_INLINED)
      ? undefined
      : `#/$defs/${encodeURIComponent(own.name)}`
  )
  const async = isAsync ? { $async: true } : {}
  const definitions = isBlank($defs)
    ? {}
    : { $defs: mapValues($defs, (schema) => ({ ...(schema as SchemaObject), ...async })) }
  // Fastify 4 takes a root without `type` or `allOf` for a map of properties, and `false` for no schema.
  const [root] = top.allOf as unknown[]
  return { ...(isObject(root) && root.type !== undefined ? root : top), ...async, ...definitions }
}
