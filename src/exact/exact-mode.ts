// Exact mode. Wherever schemas meet it takes the same steps: expand, plan, ask the memo, fold.
// It only ever merges schemas from the inputs, never its own results, which may be unfinished.
import { asLimitError } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { union } from '../json/sets.js'
import { FORBIDDEN } from '../keywords/properties.js'
import type { Settings } from '../keywords/shared/settings.js'
import { asAllOf, isBlank, isFalse } from '../keywords/shared/shapes.js'
import { hasSubschemas, mapSubschemas, type Visitor } from '../keywords/shared/subschemas.js'
import type { Notes } from '../messages/notes.js'
import type { Inputs, Sources } from '../references/read/inputs.js'
import { ExactWalk, type Strategy } from './exact-walk.js'
import { fold, resolverFor, type FoldHooks } from './fold/fold.js'
import { Memo } from './memo.js'
import { Planner, type Plan } from './plan/plan.js'
import { Probe } from './probe.js'

/** References met deeper than this are merged later, from a fresh stack. */
const DEFER_DEPTH = 100

// How many parts one call may merge, and probe. Both grow with the input, so only a blow-up reaches them.
const MERGE_BUDGET = 100_000
const PROBE_BUDGET = 300_000
const BUDGET_PER_SCHEMA = 20

/** What exact mode can be handed: the caller's resolvers, a place for notes, and callbacks that watch it. */
export interface Hooks extends FoldHooks {
  notes?: Notes
  /** What stands for a subschema that nothing fits, if not `false`. */
  emptyAs?(sources: SchemaObject[]): SchemaObject
  mergeBranch?: Strategy['mergeBranch']
  /** Called before the memo is asked about a merge. What it returns is called once the result is there. */
  onRecall?(key: unknown, walk: ExactWalk): () => void
}

const EMPTY = 'Nothing fits this schema, because its parts contradict each other.'

export class ExactMode implements Strategy {
  readonly walk: ExactWalk
  readonly planner: Planner
  readonly memo?: Memo
  readonly flatten?: Visitor
  readonly mergeBranch: Strategy['mergeBranch']
  readonly resolverFor = resolverFor
  /** How many places were rewritten, and at how many an `allOf` is left. */
  readonly counts = { rewritten: 0, withAllOf: 0 }
  /** What each schema that met no other has become, for the references to it. */
  private readonly results?: Map<Schema, Schema>
  private readonly deferred: (() => void)[] = []
  private probe?: Probe

  constructor(
    private readonly inputs: Sources,
    options: Settings,
    readonly hooks: Hooks = {}
  ) {
    const { dialect, linker, scan } = inputs
    this.walk = new ExactWalk(this, options, dialect, linker)
    this.planner = new Planner(MERGE_BUDGET + BUDGET_PER_SCHEMA * scan.size, inputs, hooks, options)
    this.mergeBranch = hooks.mergeBranch?.bind(hooks)
    const { notes } = hooks
    if (notes) this.walk.note = (kind, message, ...steps) => notes.add(kind, [...this.walk.path, ...steps], message)
    if (options.deep) this.flatten = (child, keyword, name) => this.walk.descend([child], keyword, name)
    if (linker) this.results = new Map()
    if (linker || scan.hasShared) this.memo = new Memo(inputs.canDefine)
  }

  /** Merges the inputs, into a result that has the keywords of `start`. */
  run({ schemas, start }: Inputs): Schema {
    try {
      return this.finish(this.merge(schemas, this.walk, start))
    } catch (error) {
      throw asLimitError(error, this.walk.path)
    }
  }

  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema {
    return this.results!.get(source) ?? this.finish(this.merge([source], this.walk))
  }

  /** Flattens one of a document's schemas. After an error, the next one can still be flattened. */
  mergeAt(schema: SchemaObject, keyword: string, name: Step): Schema {
    const { walk } = this
    try {
      walk.path.push(keyword, name)
      const result = this.merge([schema], walk)
      walk.path.length = 0
      return this.finish(result)
    } catch (error) {
      const cause = asLimitError(error, walk.path)
      walk.path.length = walk.floor = this.deferred.length = 0
      this.probe = undefined
      this.memo!.abandon()
      throw cause
    }
  }

  /** Makes the references to a schema go on leading to it as it is written. */
  leaveAsItIs(schema: SchemaObject): void {
    this.results!.set(schema, schema)
  }

  private finish(result: Schema): Schema {
    while (this.deferred.length > 0) this.deferred.shift()!()
    return result
  }

  enters(schema: unknown): boolean {
    const { scan, hasOthers } = this.inputs
    return (
      this.flatten !== undefined &&
      isObject(schema) &&
      (schema.$ref !== undefined || hasSubschemas(schema)) &&
      (hasOthers || !scan.isFlat(schema))
    )
  }

  isEmpty(schemas: unknown[]): boolean {
    return (this.probe ??= this.newProbe()).isEmpty(schemas)
  }

  /** A probe with a full budget. */
  newProbe(): Probe {
    const budget = PROBE_BUDGET + BUDGET_PER_SCHEMA * this.inputs.scan.size
    return (this.probe = new Probe(this.walk, this.hooks.overrides?.keywords ?? [], this.planner.mayBeOpaque, budget))
  }

  /** Only the merge of the inputs themselves gets `start`, which holds the `$schema` and `$id` of the result. */
  merge(schemas: unknown[], walk: ExactWalk, start?: SchemaObject): Schema {
    let blanks = 0
    for (let i = 0; i < schemas.length; i++) {
      const schema = schemas[i]
      if (schema === false) return this.forbid(schemas, walk)
      if (schema !== true && !isObject(schema)) walk.notASchema(schema)
      if (isBlank(schema)) blanks++
    }
    if (blanks > 0 && walk.note) this.noteBlanks(schemas)
    if (blanks === schemas.length) return schemas.find(isObject) ?? (blanks > 0 || {})

    let sources = (blanks > 0 ? schemas.filter(isFilled) : schemas) as SchemaObject[]
    if (this.memo && sources.length > 1) sources = union([sources])
    if (sources.length === 1) {
      if (!start && !this.enters(sources[0])) return sources[0]
    } else if (this.planner.budget < 0) {
      this.walk.isCutShort = true
      return asAllOf(sources)
    }

    const mark = this.hooks.notes?.pending.length
    const plan = this.planner.plan(sources, start, walk)
    if (!plan || plan.parts || plan.nodes[0] !== sources[0]) this.counts.rewritten++
    let result = plan && (this.memo ? this.once(plan, this.memo, !!start) : this.carryOut(plan))
    if (mark !== undefined) this.settleNotes(result, sources, mark, plan ? plan.met : undefined)
    if (!result && this.hooks.emptyAs && walk.path.length > 2) {
      result = this.hooks.emptyAs(sources)
      this.hooks.notes?.settle(result, mark!, walk.path)
    }
    if (sources.length === 1) this.results?.set(sources[0], result)
    return result
  }

  /** The merge of schemas of which one is `false`. */
  private forbid(schemas: unknown[], walk: ExactWalk): false {
    if (walk.note && !schemas.every(isFalse)) {
      if (walk.path.at(-2) === 'properties') walk.note('forbidden', FORBIDDEN)
      else if (!schemas.every((schema) => isFalse(schema) || isBlank(schema))) walk.note('empty', EMPTY)
    }
    return false
  }

  /** A schema may be blank because a keyword was dropped from it. It takes no part in the merge, but its notes stay. */
  private noteBlanks(schemas: unknown[]): void {
    const notes = this.hooks.notes!
    const result = schemas.every(isBlank) && schemas.find(isObject)
    for (const note of schemas.flatMap((schema) => (isBlank(schema) && schema !== result ? notes.of(schema) : [])))
      notes.pending.push({ ...note, path: this.walk.pointer + note.path })
  }

  private settleNotes(result: Schema, sources: SchemaObject[], mark: number, met?: Set<unknown>): void {
    const { walk } = this
    const notes = this.hooks.notes!
    if (result === false) {
      // What was noted inside a schema that nothing fits no longer matters.
      const last = notes.pending.splice(mark).at(-1)
      walk.note!('empty', last?.kind === 'empty' && last.path === walk.pointer ? last.message : EMPTY)
    } else if (result !== true) {
      notes.settle(result, mark, walk.path)
      for (const source of sources) notes.carry(source, result)
      for (const member of met ?? []) notes.carry(member, result, ['lenient', 'dropped'])
    }
  }

  /** Carries a plan out, unless the memo has its result. */
  private once(plan: Plan, memo: Memo, isTop: boolean): Schema {
    const { walk } = this
    const key = memo.keyOf(plan)
    const done = this.hooks.onRecall?.(key, walk)
    let result = memo.recall(key, plan, walk.path)
    if (result === undefined) {
      if (plan.refs && walk.path.length - walk.floor >= 2 * DEFER_DEPTH) result = this.defer(key, plan, memo)
      else result = memo.end(memo.begin(memo.open(key, plan), plan), plan, this.carryOut(plan), isTop)
    }
    done?.()
    return result
  }

  private defer(key: unknown, plan: Plan, memo: Memo): Schema {
    if (!memo.canDefine) return asAllOf(plan.sources)
    const { walk } = this
    const entry = memo.open(key, plan)
    const path = [...walk.path]
    this.deferred.push(() => {
      for (const step of path) walk.path.push(step)
      walk.floor = path.length
      const mark = this.hooks.notes?.pending.length
      const result = memo.end(memo.begin(entry, plan), plan, this.carryOut(plan), false)
      if (mark !== undefined) this.settleNotes(result, plan.sources, mark, plan.met)
      walk.path.length = walk.floor = 0
    })
    return memo.share(entry, plan, path)
  }

  private carryOut(plan: Plan): Schema {
    if (this.walk.note) for (const note of plan.notes ?? []) this.walk.note(...note)
    let result: Schema = plan.nodes[0]
    if (plan.parts) result = fold(plan, this.walk, this.hooks)
    else if (this.flatten) result = mapSubschemas(result, this.flatten)
    if (this.flatten && isObject(result) && result.allOf !== undefined) this.counts.withAllOf++
    return result
  }
}

const isFilled = (schema: unknown): boolean => !isBlank(schema)
