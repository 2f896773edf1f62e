// One pass over the inputs, so that the merge can leave out the machinery that they do not need. For
//
//   [{ properties: { a: { allOf: [A, B] }, b: { properties: { c } } } }, { required: ['a'] }]
//
// it learns that there is no reference to link and no `unevaluated*` to protect, and that `b` has nothing to fold and
// need not be entered. On the way it refuses what is no JSON Schema at all, such as a promise or a zod schema.
import { InvalidSchemaError } from '../../core/errors.js'
import { enter, leave, MAX_DEPTH } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { isDate } from '../../json/dates.js'
import { has, hasAny, isArray, isObject, isPlainObject } from '../../json/objects.js'
import { toPointer, type Step } from '../../json/pointer.js'
import { mapMapping } from '../../keywords/discriminator.js'
import { dialectNamed, KEYWORDS } from '../../keywords/index.js'
import { hasForeignPattern } from '../../keywords/shared/foreign-patterns.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { REFINE } from '../../keywords/typebox.js'
import { isDataReference } from '../../keywords/values.js'
import { checkPlain } from '../../messages/malformed.js'
import { DYNAMIC_ANCHORS, DYNAMIC_REFS, nestedDialect } from '../resolve/document.js'

/** Past this many schemas, a leaf is not remembered. If it stands twice, it is then merged twice, to equal results. */
const ALWAYS_REMEMBERED = 32

/** The keywords that give references a meaning beyond following a pointer. */
const NOT_POINTERS = /* @__PURE__ */ DYNAMIC_REFS.concat(DYNAMIC_ANCHORS, '$anchor')

/** Beside a `$ref`, these may override its target. */
export const OVERRIDING = ['type', 'enum', 'const', 'properties', 'additionalProperties']

export class Scan {
  /** The number of schema objects. */
  size = 0
  /** The text of every reference, for each schema that was scanned. */
  readonly refs: string[][] = []
  /** The subschemas that declare a dialect, and whether each is a member of the top `allOf`. */
  readonly declaring: { node: SchemaObject; isTopMember: boolean }[] = []
  /** Whether there are dynamic references, anchors, embedded resources or hidden keys: more than pointers to link. */
  needsRewriting = false
  /** Whether a tuple, an exclusive bound or a dependency is written as older drafts do. */
  hasOldShapes = false
  /** Whether some value may have to be set aside; see exact/plan/set-aside.ts. */
  hasOpaque = false
  /** Whether some object occurs twice, as in a cycle. */
  hasShared = false
  hasAllOf = false
  hasUnevaluated = false
  /** Whether there is an `allOf`, a reference or an `unevaluated*`. */
  isComposed = false
  private readonly seen = new Set<object>()
  /** The schema at hand, from whose top an error finds its path. */
  private input: unknown = undefined
  /** Counts what may need folding: `allOf`, what a convention is about, and shared objects, which may hold those. */
  private foldable = 0
  /** The schemas that hold something to fold, at any depth. */
  private unfolded: Set<object> | undefined = undefined

  constructor(schemas: unknown[]) {
    for (const schema of schemas) this.add(schema, 0)
  }

  /** `depth` is 1 for a schema that stands inside a document. */
  add(schema: unknown, depth: number): void {
    if (depth === 0 || this.refs.length === 0) this.refs.push([])
    this.input = schema
    this.visit(schema, depth, 'allOf', depth === 0)
  }

  /** Whether the scan has met this object. Schemas without subschemas are not always remembered, and may get a no. */
  has(schema: object): boolean {
    return this.seen.has(schema)
  }

  /** Whether the schema is known to have nothing to fold at any depth. */
  isFlat(schema: object): boolean {
    return !this.unfolded?.has(schema) && this.has(schema)
  }

  // Every exact merge reads all of its inputs here, so this does without the general traversal.
  private visit(node: unknown, depth: number, under: string, isTopMember: boolean): void {
    if (!isObject(node)) return
    if (this.has(node)) {
      this.hasShared = true
      this.foldable++
      return
    }
    const foldableBefore = this.foldable
    // Remembering an object is the dearest step. A schema without subschemas can do no harm by standing twice.
    if (++this.size <= ALWAYS_REMEMBERED || depth <= 1) this.seen.add(node)
    if (depth > MAX_DEPTH || !isPlainObject(node)) refuse(this.input)
    if (node[REFINE] !== undefined) this.needsRewriting = true

    for (const keyword in node) {
      const value = node[keyword]
      if (keyword !== '$schema') this.learnFrom(node, keyword, depth)
      else if (depth > 0 && nestedDialect(node, dialectNamed(), under === 'allOf'))
        this.declaring.push({ node, isTopMember })
      if (typeof value !== 'object' || value === null) continue
      const holds = KEYWORDS.get(keyword)?.holds
      if (!holds) {
        this.hasOpaque ||= isArray(value) ? value.some(isDate) : isDataReference(value) || isDate(value)
        continue
      }
      this.seen.add(node)
      if (holds !== 'schemas') {
        // A map of schemas, which OpenAPI's `components` has one level down.
        const children = (holds === 'map' ? value : (value as SchemaObject).schemas) as SchemaObject
        if (!isArray(value) && !isPlainObject(value)) refuse(this.input)
        for (const name in children) this.visit(children[name], depth + 1, keyword, false)
      } else if (!isArray(value)) this.visit(value, depth + 1, keyword, false)
      else for (const child of value) this.visit(child, depth + 1, keyword, isTopMember && keyword === 'allOf')
    }
    if (this.foldable > foldableBefore) (this.unfolded ??= new Set()).add(node)
  }

  /** Sets the flags that one keyword calls for. */
  private learnFrom(node: SchemaObject, keyword: string, depth: number): void {
    const value = node[keyword]
    switch (keyword) {
      case '$ref':
        if (typeof value === 'string') this.addReference(value)
        if (hasAny(node, OVERRIDING)) this.foldable++
        this.isComposed = true
        break
      case 'allOf':
        this.hasAllOf = this.isComposed = true
        this.foldable++
        break
      case 'items':
      case 'dependencies':
      case 'exclusiveMinimum':
      case 'exclusiveMaximum':
        this.hasOldShapes ||= keyword === 'items' ? isArray(value) : typeof value !== 'number'
        if (keyword === 'dependencies') this.foldable++
        break
      case 'not':
      case 'if':
      case 'dependentSchemas':
        this.foldable++
        break
      case 'nullable':
      case 'x-nullable':
        if (node.$ref !== undefined || node.type === undefined) this.foldable++
        break
      case 'discriminator':
        mapMapping(value, (ref) => this.addReference(ref))
        break
      case 'unevaluatedProperties':
      case 'unevaluatedItems':
        this.hasUnevaluated = this.isComposed = true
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
      // The keys that zod's and the other validators' own schemas show.
      case 'def':
      case '~standard':
        if (isBuilder(node)) refuse(this.input)
        break
      default:
        if (keyword[0] === '$' && NOT_POINTERS.includes(keyword)) this.needsRewriting = this.isComposed = true
    }
  }

  private addReference(ref: string): string {
    this.refs[this.refs.length - 1].push(ref)
    return ref
  }
}

/** Whether the object is a validator's own schema. zod also hides `~standard` on the JSON that it makes. */
function isBuilder(node: SchemaObject): boolean {
  if (node['~standard'] === undefined) return false
  return Object.keys(node).includes('~standard') || '_zod' in node || !has(node, '~standard')
}

/** Takes the same way down again, this time keeping the path that the error needs. */
function refuse(input: unknown, path: Step[] = [], seen = new Set<unknown>()): void {
  if (!isObject(input) || seen.has(input)) return
  seen.add(input)
  checkPlain(input, toPointer(path))
  for (const keyword of Object.keys(input)) {
    if (KEYWORDS.get(keyword)?.holds === 'map') checkPlain(input[keyword], toPointer(path), keyword)
  }
  if (isBuilder(input)) {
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
