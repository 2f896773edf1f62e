// The schema for a value with unions or conditionals: a check that it fits each union, a test of its type, and for each
// type the tree of decisions.
import type { SchemaObject } from '../../core/schema.js'
import { isArray } from '../../json/objects.js'
import { ALL_TYPES, ARRAY, CONTAINERS, NULL, OBJECT, typeNames } from '../../json/types.js'
import type { Reader, Union } from '../../reader/reader.js'
import { ifThenElse } from '../branches/candidates.js'
import { choicesOf, keyOf, type Applying } from './applying.js'
import { decide, type Decision, type DecisionContext } from './decisions.js'
import { CHOICE, refusing, type Output } from './output.js'
import { constantOf, dateFormatOf, ownKeywords, scalarSchema } from './scalar-output.js'
import { isNullableScalar, isUnfiltered, possibleTypes } from './value-types.js'

/** Adds the members to a schema's own keywords. */
type Complete = (applying: Applying, schema: SchemaObject, isOpen: boolean) => SchemaObject

const isLeaf = (decision: Decision): decision is Applying => !!decision && 'full' in decision

export class ChoiceWriter {
  /** `shared` writes a schema once, and `inPlace` writes it where it is needed. */
  constructor(
    private readonly output: Output,
    private readonly context: DecisionContext,
    private readonly shared: Complete,
    private readonly inPlace: Complete
  ) {}

  /** Nothing if the choices have no say. */
  schemaFor(applying: Applying, extras: SchemaObject, isOpen: boolean): SchemaObject | undefined {
    const { full, naming } = applying
    const unions = full.unions.filter((found) => !isNullableScalar(found))
    if (!full.hasChoices && (isUnfiltered(full) || !(possibleTypes(full) & CONTAINERS))) return undefined
    if (unions.length === 0 && constantOf(full) !== undefined) return undefined
    const types = possibleTypes(full)
    if (unions.length === 0 && full.unions.length > 0 && full.conditionals.length === 0 && types & ~NULL)
      return {
        ...ownKeywords(full),
        type: typeNames(types & ~NULL),
        ...(types & NULL && { nullable: true }),
        ...extras
      }

    const make = (): SchemaObject => ({
      ...this.checked(unions, full, (complete) => this.byType(applying, types, complete, isOpen)),
      ...extras
    })
    // A union of scalars is small, and stays where its message can name the place.
    if (!(types & CONTAINERS) && full.conditionals.length === 0) return make()
    const key = `${keyOf(applying)} ${choicesOf(full)} ${choicesOf(naming)} ${types} ${extras.default !== undefined} ${isOpen}`
    return this.output.refer(CHOICE, key, make, `${/[\w-]*$/.exec(full.path)?.[0] ?? ''}-`)
  }

  /** What stands beside a check cannot be a reference: older versions of the serializer would pass over the check. */
  private checked(unions: Union[], outer: Reader, write: (complete: Complete) => SchemaObject): SchemaObject {
    if (unions.length === 0) return write(this.inPlace)
    const { guards } = this.context
    guards.checkAlone(unions.flatMap(({ branches }) => branches.flatMap(({ sources }) => sources)))
    const schema = write(this.inPlace)
    if (schema.anyOf) return schema
    // As in the serializer, a `oneOf` is not exclusive here. Two `not`s keep it from merging the guard with what is sent.
    const fitsAll = (): unknown => ({
      allOf: unions.map((found) => guards.union(found, outer, { isLoose: true }, false))
    })
    const key = unions.map(
      ({ holder, keyword }) => `${outer.readers.idOf(holder.placed)} ${keyword} ${holder.allowsNull}`
    )
    return { anyOf: [this.output.refer('check', key.join(), () => ({ not: { not: fitsAll() } }))], ...schema }
  }

  private byType(applying: Applying, types: number, complete: Complete, isOpen: boolean): SchemaObject {
    const { full } = applying
    if (constantOf(full) !== undefined) return ownKeywords(full)
    const scalars = types & ~CONTAINERS
    const containers = [ARRAY, OBJECT].filter((type) => types & type)
    // The last container needs no test if no scalar but null is left, and then coerces as a plain schema does.
    const untested = scalars & ~NULL ? 0 : (containers.at(-1) ?? 0)
    const decisionFor = (type: number): Decision => {
      const reaching = type === untested ? (ALL_TYPES & ~types) | type : type
      return decide({ type, reaching }, applying, this.context)
    }
    const decisions = containers.map(decisionFor)
    const [first, second] = decisions
    if (types === ALL_TYPES && decisions.every((decision) => isLeaf(decision) && isUnfiltered(decision.full)))
      return complete(second as Applying, {}, isOpen)
    if (containers.length === 1 && untested && isLeaf(first) && (!scalars || !isUnfiltered(first.full))) {
      // A list of types refuses other values, where `nullable` would coerce them.
      const own = isArray(full.value('type'))
        ? { type: typeNames(types) }
        : { type: typeNames(untested), ...(scalars && { nullable: true }) }
      return complete(first, own, isOpen)
    }

    const cases: [number, Decision][] = containers.map((type, i) => [type, decisions[i]])
    if (scalars) cases.splice(untested ? 0 : cases.length, 0, [scalars, decisionFor(scalars)])
    const trees = cases.map(([type, decision]) =>
      this.tree(decision, type, cases.length > 1 ? this.shared : complete, isOpen)
    )
    return trees.reduceRight((otherwise, then, i) => ifThenElse(this.typeTest(cases[i][0]), then, otherwise))
  }

  private typeTest(type: number): SchemaObject {
    return this.output.test(() => this.context.guards.typeTest(type), `type ${type}`)
  }

  private tree(decision: Decision, type: number, complete: Complete, isOpen: boolean): SchemaObject {
    if (!decision) return refusing()
    if ('writtenAsText' in decision) return { type: 'string', ...dateFormatOf(decision.writtenAsText) }
    if ('checked' in decision)
      return this.checked(
        decision.unions.filter((found) => !isNullableScalar(found)),
        decision.outer,
        (inner) => this.tree(decision.checked, type, inner, isOpen)
      )
    if ('test' in decision) {
      const [then, otherwise] = [decision.then, decision.otherwise].map((next) =>
        this.tree(next, type, this.shared, isOpen)
      )
      return ifThenElse(this.output.test(decision.test), then, otherwise)
    }
    const { full, undecided } = decision
    this.context.audit?.departures(full)
    if (!(type & CONTAINERS)) return scalarSchema(full, type, () => this.typeTest(OBJECT))
    // A conditional may ask for another type, as that of a string for a Date.
    const types = full.statedTypes ?? type
    if (!(types & type)) return types & CONTAINERS ? refusing() : ownKeywords(full)
    return complete(decision, isUnfiltered(full) && !undecided ? {} : { type: typeNames(type) }, isOpen)
  }
}
