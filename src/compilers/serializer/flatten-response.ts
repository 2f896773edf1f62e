// Rewrites a response schema into the shapes that fast-json-stringify handles well. That serializer merges `allOf` with
// approximations, and takes a branch both as the test of a value and as the list of what to send:
//
//   { anyOf: [{ properties: { a }, additionalProperties: false }, { type: 'null' }] }     { a, hash } fits neither
//
// So the result keeps the two apart. A plain schema lists what is sent, and combines nothing. A choice is an `if` whose
// guard only tests. A check is an `anyOf` with one guard in it: the serializer validates only that branch, throws with
// the place if it fails, and then writes by what stands beside it. The example becomes a nullable object with a check.
import type { SchemaObject } from '../../core/schema.js'
import { omit } from '../../json/objects.js'
import { ARRAY, CONTAINERS, OBJECT, typeBits } from '../../json/types.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import type { Note } from '../../messages/notes.js'
import { apartness } from '../../reader/apart.js'
import { Readers } from '../../reader/readers.js'
import type { Placed } from '../../references/resolve/places.js'
import { Guards, type GuardRules } from '../branches/guards.js'
import { CHECKS, checkSteps } from '../check-schema.js'
import { meantReading } from '../readings.js'
import { isHidden, keyOf, type Applying } from './applying.js'
import { keywordsForArray } from './array-output.js'
import { Audit } from './audit.js'
import { ChoiceWriter } from './choice-output.js'
import type { DecisionContext } from './decisions.js'
import { keywordsForObject, type Send } from './object-output.js'
import { Output, PLAIN, refusing } from './output.js'
import { ownKeywords } from './scalar-output.js'
import { hintedType } from './value-types.js'

/** Later branches multiply the schemas, and the ways through them. Past these, the first branch of each union counts alone. */
const MAX_STEPS_WITH_OVERLAP = 500_000
const MAX_WAYS = 100_000

/** The first pass is plain Fastify's choice, so it reads a closed object by the letter. */
const RULES: GuardRules = {
  unitesClosed: false,
  isExclusive: false,
  keepsExtensions: true,
  waivedBy: 'writeOnly',
  isWaived: (reader, name) => isHidden(reader.property(name)),
  // The serializer writes the type that it infers into such a schema, and its Ajv then holds the value to it.
  impliedType: hintedType
}

export type Branches = 'first' | 'all'

/** With `onNote`, it also audits the schema. */
export function flattenResponse(input: Placed, branches: Branches, onNote?: (note: Note) => void): SchemaObject {
  const attempt = (addsLater: boolean): SchemaObject | undefined => {
    const audit = onNote && new Audit(branches)
    const flattener = new Flattener(input, addsLater, audit)
    if (!flattener.complete()) return undefined
    audit?.notes.forEach((note) => onNote?.(note))
    return flattener.output.finish(flattener.top)
  }
  return attempt(branches === 'all') ?? (attempt(false) as SchemaObject)
}

class Flattener {
  readonly output = new Output()
  readonly top: SchemaObject
  private readonly readers = new Readers(meantReading(), CHECKS)
  private readonly context: DecisionContext
  private readonly choices: ChoiceWriter

  constructor(
    input: Placed,
    addsLater: boolean,
    private readonly audit?: Audit
  ) {
    this.context = { guards: new Guards(this.output, RULES), audit, areApart: apartness(), addsLater }
    this.choices = new ChoiceWriter(this.output, this.context, this.plain, this.withMembers)
    this.top = this.send({
      full: this.readers.of([{ placed: input, location: () => '#' }]),
      naming: this.readers.of([])
    })
  }

  /** It gives up if later branches make the result too large. */
  complete(): boolean {
    const { readers, context, output } = this
    const goesOn = (): boolean => {
      checkSteps(readers.steps + context.guards.conditions.steps)
      return !context.hasOverlap || readers.steps < MAX_STEPS_WITH_OVERLAP
    }
    return output.complete(goesOn) && !(context.hasOverlap && output.hasMoreWays(MAX_WAYS))
  }

  private readonly send: Send = (applying, { isOpen = false, hasNoDefault = false } = {}) => {
    const { full, naming } = applying
    if (full.isFalse) return refusing()
    this.audit?.departures(full)
    const fallback = hasNoDefault ? undefined : full.value('default')
    const extras: SchemaObject = fallback === undefined ? {} : { default: fallback }
    const choice = full.hasChoices || naming.hasChoices ? this.choices.schemaFor(applying, extras, isOpen) : undefined
    return choice ?? this.plain(applying, { ...ownKeywords(full), ...extras }, isOpen)
  }

  /** The schema with its members, written once. With `isOpen`, it stands where the author has asked for all properties. */
  private readonly plain = (applying: Applying, schema: SchemaObject, isOpen: boolean): SchemaObject => {
    const make = (): SchemaObject => this.withMembers(applying, schema, isOpen)
    if (schema.const !== undefined || schema.type === undefined || !(typeBits(schema.type) & CONTAINERS)) return make()
    return this.output.refer(
      PLAIN,
      `${keyOf(applying)} ${schema.type} ${schema.nullable} ${schema.default !== undefined}`,
      make
    )
  }

  private readonly withMembers = (applying: Applying, schema: SchemaObject, isOpen: boolean): SchemaObject => {
    if (schema.const !== undefined) return schema
    if (schema.type === undefined) {
      if (!isOpen) this.audit?.unfiltered(applying.full)
      return schema
    }
    const types = typeBits(schema.type)
    const ofObject = types & OBJECT ? keywordsForObject(applying, this.send, this.audit) : undefined
    if (ofObject && isBlank(omit(ofObject, ['required']))) this.audit?.emptyObject(applying.full)
    return {
      ...schema,
      ...ofObject,
      ...(types & ARRAY && keywordsForArray(applying, this.send, this.output, this.audit))
    }
  }
}
