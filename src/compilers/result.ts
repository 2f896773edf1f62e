// A result under construction. A schema that is needed in several places is written once and referred to, which also
// ends a recursion. It is made only when its turn comes, so no chain of references can use up the stack.
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, type JsonObject } from '../json/objects.js'

export interface Definition {
  kind: string
  name: string
  schema: SchemaObject
  /** The objects that stand for it. Each becomes a reference, or the schema itself. */
  uses: SchemaObject[]
  /** The definitions that it refers to, once for each use. */
  below: Definition[]
}

export class Definitions {
  private readonly byKey = new Map<string, Definition>()
  private readonly byUse = new Map<SchemaObject, Definition>()
  private readonly tasks: (() => void)[] = []
  private current?: Definition

  /** In the order in which they were first needed. */
  get all(): Definition[] {
    return [...this.byKey.values()]
  }

  /** Stands for the schema that `make` gives. Equal kinds and keys mean equal schemas. */
  refer(kind: string, key: string, make: () => SchemaObject, name = kind): SchemaObject {
    const definition = getOrAdd(this.byKey, `${kind} ${key}`, () => {
      const added: Definition = { kind, name: name + this.byKey.size, schema: {}, uses: [], below: [] }
      this.tasks.push(() => {
        this.current = added
        added.schema = make()
      })
      return added
    })
    const use = {}
    definition.uses.push(use)
    this.byUse.set(use, definition)
    this.current?.below.push(definition)
    return use
  }

  definitionOf(use: SchemaObject): Definition | undefined {
    return this.byUse.get(use)
  }

  /** Makes the definitions for as long as `goesOn` holds. It says whether all are made. */
  complete(goesOn = (): boolean => true): boolean {
    for (const task of this.tasks) {
      if (!goesOn()) return false
      task()
    }
    return true
  }

  /** The definitions from which a recursion can be reached, through those that pass the test. */
  leadingToCycles(counts: (definition: Definition) => boolean): Set<Definition> {
    const left = new Set(this.all.filter(counts))
    for (let size = Infinity; left.size < size;) {
      size = left.size
      for (const definition of [...left].reverse())
        if (!definition.below.some((next) => left.has(next))) left.delete(definition)
    }
    return left
  }

  /** Fills in each use: with the reference that `refTo` gives, or without one with the schema. It returns the `$defs`. */
  write(refTo: (definition: Definition, use: SchemaObject) => string | undefined): JsonObject {
    const $defs: JsonObject = {}
    const fill = (use: SchemaObject): void => {
      const definition = this.byUse.get(use)
      if (!definition) return
      this.byUse.delete(use)
      // A definition may be no more than the use of another.
      fill(definition.schema)
      const $ref = refTo(definition, use)
      Object.assign(use, $ref === undefined ? definition.schema : { $ref })
      if ($ref !== undefined && $ref !== '#') $defs[definition.name] = definition.schema
    }
    for (const use of this.byUse.keys()) fill(use)
    return $defs
  }
}
