// The result under construction. A schema that is needed in several places is written once and referred to, which also
// ends a recursion. It is made only when its turn comes, so no chain of references can use up the stack.
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, isArray, pick, type JsonObject } from '../json/objects.js'
import { ARRAY, NULL, OBJECT, typeBits } from '../json/types.js'
import { typeNames } from './value-types.js'

interface Definition {
  name: string
  schema: SchemaObject
  /** The objects that stand for it. Each becomes a reference, or the schema itself. */
  uses: SchemaObject[]
  /** The definitions that it refers to, once for each use. */
  below: Definition[]
}

/** The serializer refuses a way that is longer. */
const MAX_LEVELS = 100

/** No value fits this, so the serializer throws. It would write the value of a `false` unfiltered. */
export const refusing = (): SchemaObject => ({ anyOf: [{ not: {} }] })

/** The name of a guard's definition. Its space keeps the serializer from following the reference, which only Ajv has to. */
export const GUARD = 'fits '

export class Output {
  private readonly definitions = new Map<string, Definition>()
  private readonly tasks: (() => void)[] = []
  private current?: Definition

  /** Stands for the schema that `make` gives. Equal keys mean equal schemas. */
  refer(key: string, name: string, make: () => SchemaObject): SchemaObject {
    const definition = getOrAdd(this.definitions, key, () => {
      const added: Definition = { name: name + this.definitions.size, schema: {}, uses: [], below: [] }
      this.tasks.push(() => {
        this.current = added
        added.schema = make()
      })
      return added
    })
    const use = {}
    definition.uses.push(use)
    if (name !== GUARD) this.current?.below.push(definition)
    return use
  }

  /** Makes the definitions for as long as `goesOn` holds. It says whether all are made. */
  complete(goesOn = (): boolean => true): boolean {
    for (const task of this.tasks) {
      if (!goesOn()) return false
      task()
    }
    return true
  }

  /** Before it compiles, the serializer goes along every way through the references that meets no schema twice. */
  hasMoreWays(limit: number): boolean {
    const open = new Set<Definition>()
    let ways = 0
    const visit = (definition: Definition): boolean => {
      if (++ways > limit || open.size > MAX_LEVELS) return true
      if (open.has(definition)) return false
      open.add(definition)
      return definition.below.some(visit) || !open.delete(definition)
    }
    const [first] = this.definitions.values()
    return first !== undefined && visit(first)
  }

  finish(top: SchemaObject): SchemaObject {
    const all = [...this.definitions.values()]
    for (const definition of all.filter(recursesThroughTypeLists)) definition.schema = byType(definition.schema)

    // The serializer looks for recursion along every way through `definitions`, but leaves `$defs` alone.
    const $defs: JsonObject = {}
    const root = all.find(({ uses }) => uses.includes(top))
    const isChoice = (root?.schema ?? top).if !== undefined
    // It copies whatever stands beside an `if` into each branch.
    const home = isChoice ? '#/if/$defs/' : '#/$defs/'
    // A definition is made after the one that first uses it, so this order fills the inner ones first.
    for (const definition of all.reverse()) {
      const { name, schema, uses } = definition
      // A branch is copied too, and a choice inside the copy would be taken for a new one at each turn of a recursion.
      const isInlined = uses.length === 1 && schema.if === undefined
      const $ref = definition === root && !isChoice ? '#' : home + encodeURIComponent(name)
      for (const use of uses) Object.assign(use, isInlined || use === top ? schema : { $ref })
      if (!isInlined && $ref !== '#' && uses.some((use) => use !== top)) $defs[name] = schema
    }
    if (Object.keys($defs).length === 0) return top
    return isChoice ? { ...top, if: { allOf: [top.if], $defs } } : { ...top, $defs }
  }
}

/** The serializer compiles a schema with a list of types anew at each use, and so would never finish such a recursion. */
function recursesThroughTypeLists(start: Definition): boolean {
  const reached = new Set(isArray(start.schema.type) ? start.below : [])
  for (const { schema, below } of reached) if (isArray(schema.type)) for (const next of below) reached.add(next)
  return reached.has(start)
}

/** The same schema as a choice among single types. */
function byType({ default: fallback, ...schema }: SchemaObject): SchemaObject {
  const types = typeBits(schema.type) | (schema.nullable ? NULL : 0)
  const scalars = types & ~(OBJECT | ARRAY)
  let choice = scalars ? { ...pick(schema, ['format']), type: typeNames(scalars) } : refusing()
  for (const type of ['object', 'array'].filter((name) => types & typeBits(name)))
    choice = { if: { type }, then: { ...schema, type }, else: choice }
  return fallback === undefined ? choice : { ...choice, default: fallback }
}
