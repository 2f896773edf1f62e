// Rewrites a response schema into the shapes that fast-json-stringify handles well. That serializer merges `allOf` with
// approximations, and takes a branch both as the test of a value and as the list of what to send:
//
//   { anyOf: [{ properties: { a }, additionalProperties: false }, { type: 'null' }] }     { a, hash } fits neither
//
// The result has only two shapes. A plain schema lists what is sent, and combines nothing. A choice is an `if` whose guard
// only tests, with one of the two shapes in `then` and in `else`. The example needs no choice: it is a nullable object.
import { Discriminators } from '../conventions/discriminators.js'
import type { SchemaObject } from '../core/schema.js'
import { omit } from '../json/objects.js'
import { ALL_TYPES, ARRAY, NULL, OBJECT, STRING, typeBits } from '../json/types.js'
import { isBlank } from '../keywords/shared/shapes.js'
import type { Note } from '../messages/notes.js'
import type { Placed } from '../references/resolve/places.js'
import { keywordsForArray } from './array-output.js'
import { Audit } from './audit.js'
import { decide, type Decision, type DecisionContext } from './decisions.js'
import { Guards } from './guards.js'
import { keywordsForObject, type Send } from './object-output.js'
import { Output, refusing } from './output.js'
import { ownKeywords, prefersStrings, scalarSchema } from './scalar-output.js'
import { isUnfiltered, possibleTypes, typeNames } from './value-types.js'
import { Views, type Applying } from './view.js'

const CONTAINERS = [ARRAY, OBJECT]

/** Later branches multiply the schemas, and the ways through them. Past these, the first branch of each union counts alone. */
const MAX_STEPS_WITH_OVERLAP = 500_000
const MAX_WAYS = 100_000

export interface FlatResponse {
  schema: SchemaObject
  notes: Note[]
}

export function flattenResponse(input: Placed, wantsNotes: boolean): FlatResponse {
  const whole = new Flattener(input, true, wantsNotes)
  const isComplete = whole.output.complete(() => !whole.hasOverlap || whole.views.steps < MAX_STEPS_WITH_OVERLAP)
  if (isComplete && !(whole.hasOverlap && whole.output.hasMoreWays(MAX_WAYS))) return whole.result()
  const firstAlone = new Flattener(input, false, wantsNotes)
  firstAlone.output.complete()
  return firstAlone.result()
}

class Flattener {
  readonly views = new Views()
  readonly output = new Output()
  readonly audit = new Audit(this.views.expander)
  private readonly context: DecisionContext
  private readonly top: SchemaObject

  constructor(
    input: Placed,
    addsLater: boolean,
    private readonly wantsNotes: boolean
  ) {
    const { views, output, audit } = this
    const discriminators = new Discriminators(views.expander)
    this.context = { guards: new Guards(views, output), discriminators, note: audit.note, addsLater }
    const full = views.of([input], '')
    this.top = this.send({ full, naming: full.of([]) })
  }

  get hasOverlap(): boolean {
    return !!this.context.hasOverlap
  }

  result(): FlatResponse {
    return { schema: this.output.finish(this.top), notes: [...this.audit.notes.values()] }
  }

  private readonly send: Send = (applying, { isOpen = false, hasNoDefault = false } = {}) => {
    const { full, naming } = applying
    if (full.isFalse) return refusing()
    if (this.wantsNotes) this.audit.departures(full)
    const fallback = hasNoDefault ? undefined : full.value('default')
    const extras: SchemaObject = fallback === undefined ? {} : { default: fallback }
    const constant = full.value('const')
    if (constant !== undefined || !(full.hasChoices || naming.hasChoices) || (isUnfiltered(full) && !full.hasChoices))
      return this.plain(applying, { ...ownKeywords(full), ...extras }, isOpen)

    const types = possibleTypes(full)
    const scalars = types & ~(OBJECT | ARRAY)
    const containers = CONTAINERS.filter((type) => types & type)
    const scalar = (): SchemaObject =>
      scalars ? this.tree(decide(scalars, applying, this.context), scalars, isOpen) : refusing()
    const key = `choice ${keyOf(applying)} ${full.choiceSignature} ${naming.choiceSignature} ${types} ${hasNoDefault}`
    if (containers.length === 0) {
      const schema = { ...scalar(), ...extras }
      return schema.if === undefined ? schema : this.output.refer(key, 'choice', () => schema)
    }

    const decisions = containers.map((type) => decide(type, applying, this.context))
    const [first, second] = decisions
    const isLeaf = (decision: Decision): decision is Applying => !!decision && 'full' in decision
    if (types === ALL_TYPES && decisions.every((decision) => isLeaf(decision) && isUnfiltered(decision.full)))
      return this.plain(second as Applying, extras, isOpen)
    if (containers.length === 1 && !(scalars & ~NULL) && isLeaf(first))
      return this.plain(
        first,
        { type: typeNames(containers[0]), ...(scalars && { nullable: true }), ...extras },
        isOpen
      )

    return this.output.refer(key, 'choice', () => {
      const trees = decisions.map((decision, i) => this.tree(decision, containers[i], isOpen))
      // The last container needs no test if it is all that there is, and then coerces as a plain schema does.
      let choice = scalars ? scalar() : (trees.pop() ?? refusing())
      trees.forEach((then, i) => (choice = { if: { type: typeNames(containers[i]) }, then, else: choice }))
      // To the serializer, a Date is both a string and an object, and the earlier branch takes it.
      if (types & OBJECT && types & STRING && prefersStrings(full))
        choice = { if: { type: 'string' }, then: scalar(), else: choice }
      return Object.assign(choice, extras)
    })
  }

  private tree(decision: Decision, type: number, isOpen: boolean): SchemaObject {
    if (!decision) return refusing()
    if ('full' in decision) {
      if (this.wantsNotes) this.audit.departures(decision.full)
      if (!(type & (OBJECT | ARRAY))) return scalarSchema(decision.full, type)
      // A conditional may ask for another type, as that of a string for a Date.
      const types = decision.full.statedTypes ?? type
      if (!(types & type)) return types & (OBJECT | ARRAY) ? refusing() : ownKeywords(decision.full)
      return this.plain(decision, isUnfiltered(decision.full) ? {} : { type: typeNames(type) }, isOpen)
    }
    const { guard, then, otherwise } = decision
    return { if: guard(), then: this.tree(then, type, isOpen), else: this.tree(otherwise, type, isOpen) }
  }

  /** The schema with its members. With `isOpen`, it stands where the author has asked for all properties. */
  private plain(applying: Applying, schema: SchemaObject, isOpen: boolean): SchemaObject {
    if (schema.const !== undefined) return schema
    if (schema.type === undefined) {
      if (!isOpen) this.audit.unfiltered(applying.full)
      return schema
    }
    const types = typeBits(schema.type)
    if (!(types & (OBJECT | ARRAY))) return schema
    const key = `${keyOf(applying)} ${schema.type} ${schema.nullable} ${schema.default !== undefined}`
    return this.output.refer(key, 'plain', () => {
      const ofObject = types & OBJECT ? keywordsForObject(applying, this.send) : undefined
      if (ofObject && isBlank(omit(ofObject, ['required']))) this.audit.emptyObject(applying.full)
      return {
        ...schema,
        ...ofObject,
        ...(types & ARRAY && keywordsForArray(applying, this.send, this.output, this.audit.note))
      }
    })
  }
}

function keyOf({ full, naming, tags = [] }: Applying): string {
  return `${full.signature} ${naming.signature} ${tags.join('\0')}`
}
