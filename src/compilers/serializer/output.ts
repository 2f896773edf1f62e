// Puts the definitions together in the way that the serializer compiles rightly, and soon.
import type { SchemaObject } from '../../core/schema.js'
import { isArray, pick } from '../../json/objects.js'
import { CONTAINERS, NULL, typeBits, typeNames } from '../../json/types.js'
import { GUARD_IN_PLACE } from '../branches/guards.js'
import { typeTest } from '../branches/type-tests.js'
import { Definitions, type Definition } from '../result.js'

/** The serializer refuses a way that is longer. */
const MAX_LEVELS = 100

/** No value fits this, so the serializer throws. It would write the value of a `false` unfiltered. */
export const refusing = (): SchemaObject => ({ anyOf: [{ not: {} }] })

/** The kinds of definitions that the serializer writes by. The others are only for its Ajv. */
export const [PLAIN, CHOICE] = ['plain', 'choice']

const isSent = ({ kind }: Definition): boolean => kind === PLAIN || kind === CHOICE

export class Output extends Definitions {
  /**
   * A test as the serializer runs it. Behind a bare reference it is compiled once, and not again with each copy of the
   * schema around it. A guard's own name has a space, which keeps the serializer from following references to it.
   */
  test(make: () => unknown, key = String(this.tests++)): SchemaObject {
    return this.refer('test', key, () => ({ allOf: [make()] }))
  }

  private tests = 0

  /** Before it compiles, the serializer goes along every way through the references that meets no schema twice. */
  hasMoreWays(limit: number): boolean {
    const open = new Set<Definition>()
    let ways = 0
    const visit = (definition: Definition): boolean => {
      if (++ways > limit || open.size > MAX_LEVELS) return true
      if (open.has(definition)) return false
      open.add(definition)
      return definition.below.filter(isSent).some(visit) || !open.delete(definition)
    }
    const first = this.all.find(isSent)
    return first !== undefined && visit(first)
  }

  finish(top: SchemaObject): SchemaObject {
    for (const definition of this.all.filter(recursesThroughTypeLists)) definition.schema = byType(definition.schema)
    const root = this.definitionOf(top)
    // The serializer looks for recursion along every way through `definitions`, but leaves `$defs` alone. It copies
    // whatever stands beside an `if` into each branch, so they go into the nearest leaf.
    const way = wayToLeaf(root?.schema ?? top)
    const home = `#/${[...way, '$defs'].join('/')}/`
    const recursive = this.leadingToCycles((definition) => isSent(definition) || definition.kind === GUARD_IN_PLACE)
    const $defs = this.write((definition, use) => {
      const { kind, name, schema, uses } = definition
      const isChoice = (schema.if ?? schema.anyOf) !== undefined
      if (use === top || (kind === GUARD_IN_PLACE && !recursive.has(definition))) return undefined
      // A branch is copied, and a choice inside the copy would be taken for a new one at each turn of a recursion.
      if (isSent(definition) && uses.length === 1 && !(isChoice && recursive.has(definition))) return undefined
      return definition === root && !isChoice ? '#' : home + encodeURIComponent(name)
    })
    const withDefinitions = (schema: SchemaObject, [step, ...rest]: string[]): SchemaObject =>
      step ? { ...schema, [step]: withDefinitions(schema[step] as SchemaObject, rest) } : { ...schema, $defs }
    return Object.keys($defs).length === 0 ? top : withDefinitions(top, way)
  }
}

function wayToLeaf(schema: SchemaObject): string[] {
  if (schema.if === undefined) return []
  const [then, otherwise] = ['then', 'else'].map((step) => [step, ...wayToLeaf(schema[step] as SchemaObject)])
  return then.length <= otherwise.length ? then : otherwise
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
  const scalars = types & ~CONTAINERS
  let choice = scalars ? { ...pick(schema, ['format']), type: typeNames(scalars) } : refusing()
  for (const type of ['object', 'array'].filter((name) => types & typeBits(name)))
    choice = { if: typeTest(typeBits(type)), then: { ...schema, type }, else: choice }
  return fallback === undefined ? choice : { ...choice, default: fallback }
}
