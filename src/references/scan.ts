// One pass over the inputs, so that the merge can leave out the machinery that they do not need.
import { has, isArray, isObject } from '../json/objects.js'
import { toPointer, type Step } from '../json/pointer.js'
import { isDataReference } from '../resolvers/common.js'
import { mapMapping } from '../resolvers/discriminator.js'
import type { Keyword } from '../resolvers/keyword.js'
import { dialectNamed, KEYWORDS } from '../resolvers/keywords.js'
import { hasForeignPattern } from '../resolvers/patterns.js'
import { eachSubschema } from '../resolvers/subschemas.js'
import { REFINE } from '../resolvers/typebox.js'
import { InvalidSchemaError } from '../schema/errors.js'
import { enter, leave, MAX_DEPTH } from '../schema/limits.js'
import type { SchemaObject } from '../schema/schema.js'
import { nestedDialect } from './document.js'

/** Lists up to this long are cheaper to set up than a set. */
const SHORT = 32

export class Scan {
  /** The number of schema objects. */
  size = 0
  /** The text of every reference, for each schema that was scanned. */
  readonly refs: string[][] = []
  /** The subschemas that declare a dialect, and whether each is a member of the top `allOf`. */
  readonly declaring: [node: SchemaObject, isTopMember: boolean][] = []
  /** Whether there are dynamic references, anchors, embedded resources or hidden keys: more than pointers to link. */
  needsRewriting = false
  /** Whether a tuple, an exclusive bound or a dependency is written as older drafts do. */
  hasOldShapes = false
  /** Whether some value may have to be set aside; see merge/set-aside.ts. */
  hasOpaque = false
  /** Whether some object occurs twice, as in a cycle. */
  hasShared = false
  hasAllOf = false
  hasUnevaluated = false
  /** Whether there is an `allOf`, a reference or an `unevaluated*`. */
  isComposed = false
  private seen: object[] | Set<object> = []
  private input: unknown
  /** Counts what may need folding: an `allOf`, `nullable` beside a reference, and a shared object, which may hold either. */
  private foldable = 0
  /** The schemas that hold something to fold, at any depth. */
  private readonly unfolded = new Set<object>()

  constructor(schemas: unknown[]) {
    for (const schema of schemas) this.add(schema, 0)
  }

  /** `depth` is 1 for a schema that stands inside a document. */
  add(schema: unknown, depth: number): void {
    if (depth === 0 || this.refs.length === 0) this.refs.push([])
    this.input = schema
    this.visit(schema, depth, 'allOf', depth === 0)
  }

  /** Whether the schema is one of the inputs' own objects, and has nothing to fold at any depth. */
  isFlat(schema: object): boolean {
    const { seen } = this
    return !this.unfolded.has(schema) && (Array.isArray(seen) ? seen.includes(schema) : seen.has(schema))
  }

  // Every exact merge reads all of its inputs here, so this does without the general traversal.
  private visit(node: unknown, depth: number, under: string, isTopMember: boolean): void {
    if (!isObject(node)) return
    if (this.hasSeen(node)) {
      this.hasShared = true
      this.foldable++
      return
    }
    const { foldable } = this
    this.size++
    if (depth > MAX_DEPTH || (node['~standard'] !== undefined && isBuilder(node))) refuse(this.input)
    if (node[REFINE] !== undefined) this.needsRewriting = true
    if (node.$schema !== undefined && depth > 0 && nestedDialect(node, dialectNamed(), under === 'allOf')) {
      this.declaring.push([node, isTopMember])
    }

    for (const keyword in node) {
      const value = node[keyword]
      const entry = KEYWORDS.get(keyword)
      if (!entry) continue
      this.note(keyword, entry, value, depth)
      if (typeof value !== 'object' || value === null) continue
      if (!entry.holds) this.hasOpaque ||= isDataReference(value)
      else if (entry.holds !== 'schemas') {
        const children = (entry.holds === 'map' ? value : (value as SchemaObject).schemas) as SchemaObject
        for (const name in children) this.visit(children[name], depth + 1, keyword, false)
      } else if (!isArray(value)) this.visit(value, depth + 1, keyword, false)
      else for (const child of value) this.visit(child, depth + 1, keyword, isTopMember && keyword === 'allOf')
    }
    if (node.$ref !== undefined && (node.nullable ?? node['x-nullable']) !== undefined) this.foldable++
    if (this.foldable > foldable) this.unfolded.add(node)
  }

  private hasSeen(node: object): boolean {
    const { seen } = this
    if (!Array.isArray(seen)) return seen.add(node).size === this.size
    if (seen.includes(node)) return true
    if (seen.push(node) > SHORT) this.seen = new Set(seen)
    return false
  }

  private note(keyword: string, { role, since }: Keyword, value: unknown, depth: number): void {
    switch (keyword) {
      case '$ref':
        if (typeof value === 'string') this.refs.at(-1)!.push(value)
        this.isComposed = true
        break
      case 'discriminator':
        mapMapping(value, (ref) => (this.refs.at(-1)!.push(ref), ref))
        break
      case 'allOf':
        this.hasAllOf = this.isComposed = true
        this.foldable++
        break
      case 'unevaluatedProperties':
      case 'unevaluatedItems':
        this.hasUnevaluated = this.isComposed = true
        break
      case 'items':
      case 'dependencies':
      case 'exclusiveMinimum':
      case 'exclusiveMaximum':
        this.hasOldShapes ||= keyword === 'items' ? isArray(value) : typeof value !== 'number'
        break
      case 'patternProperties':
        this.hasOpaque ||= hasForeignPattern(value)
        break
      case 'errorMessage':
        this.hasOpaque = true
        break
      case '$id':
      case 'id':
        this.needsRewriting ||= depth > 0
        break
      default:
        // The identifiers that came with a later draft are the anchors.
        if (role === 'dynamicReference' || (role === 'identifier' && since))
          this.needsRewriting = this.isComposed = true
    }
  }
}

/** Whether an object with `~standard` is a validator's own schema. zod also hides that key on the JSON that it makes. */
function isBuilder(node: SchemaObject): boolean {
  return Object.keys(node).includes('~standard') || '_zod' in node || !has(node, '~standard')
}

/** Takes the same way down again, this time keeping the path that the error needs. */
function refuse(input: unknown, path: Step[] = [], seen = new Set<unknown>()): void {
  if (!isObject(input) || seen.has(input)) return
  seen.add(input)
  if (input['~standard'] !== undefined && isBuilder(input)) {
    const { vendor } = input['~standard'] as { vendor?: string }
    const problem = `this is a ${vendor} schema; convert it to JSON Schema first, as with zod's toJSONSchema`
    throw new InvalidSchemaError(problem, toPointer(path))
  }
  eachSubschema(input, (child, keyword, name) => {
    enter(path, keyword, name)
    refuse(child, path, seen)
    leave(path)
  })
}
