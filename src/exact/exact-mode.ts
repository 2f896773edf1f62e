// Exact mode. Wherever schemas meet, at the top and then for each property and item, it takes the same four steps:
//
//   { allOf: [{ $ref: Pet }, { required: ['name'] }] }
//
//   1. expand   follows `allOf` and `$ref` to plain parts: Pet, and the second member
//   2. plan     decides whether those are folded, or something has to stay as it is written
//   3. memo     gives the result, if the same parts have met before
//   4. fold     hands each keyword's values to its resolver, which comes back here for the subschemas
//
// It only ever merges schemas from the inputs, never its own results, which may be unfinished.
import { isCondition } from '../conventions/conditions.js'
import { AS_MEANT } from '../conventions/reading.js'
import { asLimitError } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { isObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { asAllOf, isBlank } from '../keywords/shared/shapes.js'
import { hasSubschemas, mapSubschemas, type Visitor } from '../keywords/shared/subschemas.js'
import type { Notes } from '../messages/notes.js'
import type { Inputs, Sources } from '../references/read/inputs.js'
import { ExactWalk, type Strategy } from './exact-walk.js'
import { fold, resolverFor } from './fold/fold.js'
import type { Hooks, Overrides } from './hooks.js'
import { Memo } from './memo.js'
import { noteBlanks, noteFalse, settleNotes } from './merge-notes.js'
import { conditionSettings } from './plan/by-the-letter.js'
import { Planner, type Plan } from './plan/plan.js'
import { Probe } from './probe.js'
import type { Settings } from './settings.js'

/** References met deeper than this are merged later, from a fresh stack. */
const DEFER_DEPTH = 100

// How many parts one call may merge, and probe. Both grow with the input, so only a blow-up reaches them. Past the first,
// schemas stay in `allOf`. Past the second, branches stay that nothing fits.
const MERGE_BUDGET = 100_000
const PROBE_BUDGET = 300_000
const BUDGET_PER_SCHEMA = 20

export class ExactMode implements Strategy {
  readonly walk: ExactWalk
  readonly planner: Planner
  readonly notes?: Notes
  readonly overrides?: Overrides
  readonly flatten?: Visitor
  readonly mergeBranch: Strategy['mergeBranch']
  readonly resolverFor = resolverFor
  /** How many places were rewritten, and at how many an `allOf` is left. */
  readonly counts: { rewritten: number; withAllOf: number }
  /** Without references or shared objects, no schemas can meet twice, and there is none. */
  protected readonly memo?: Memo
  /** What each schema that met no other has become, for the references to it. */
  protected readonly results?: Map<Schema, Schema>
  protected readonly deferred: (() => void)[]
  protected probe?: Probe
  /** With `lenient`, the mode for conditions. It writes into the same result. */
  protected byLetter?: ExactMode

  constructor(
    private readonly inputs: Sources,
    options: Settings,
    private readonly hooks: Hooks = {},
    outer?: ExactMode
  ) {
    const { dialect, linker, scan } = inputs
    const { notes, watcher } = hooks
    this.walk = new ExactWalk(this, options, dialect, linker)
    if (outer) this.walk.path = outer.walk.path
    this.counts = outer?.counts ?? { rewritten: 0, withAllOf: 0 }
    this.deferred = outer?.deferred ?? []
    this.notes = notes
    this.overrides = hooks.overridesFor?.(this.walk)
    this.planner = new Planner(MERGE_BUDGET + BUDGET_PER_SCHEMA * scan.size, inputs, !!this.overrides, options)
    this.mergeBranch = watcher?.mergeBranch.bind(watcher)
    if (notes) this.walk.note = (kind, message, ...steps) => notes.add(kind, [...this.walk.path, ...steps], message)
    if (options.deep) this.flatten = (child, keyword, name) => this.walkUnder(keyword).descend([child], keyword, name)
    if (linker) this.results = new Map()
    if (linker || scan.hasShared) this.memo = new Memo(inputs.canDefine, outer?.memo?.shared)
  }

  private walkUnder(keyword: string): ExactWalk {
    const { walk, inputs, hooks } = this
    if (walk.reading !== AS_MEANT || !isCondition(keyword)) return walk
    // With `hasOthers`, it also enters the schemas that have no more than references.
    this.byLetter ??= new ExactMode({ ...inputs, hasOthers: true }, conditionSettings(walk), hooks, this)
    return this.byLetter.walk
  }

  /** The merged schemas that are to be written once and referred to, each with a name for its definition. */
  get definitions(): Map<unknown, string> {
    return this.memo?.shared ?? new Map()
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
    return this.results?.get(source) ?? this.finish(this.merge([source], this.walk))
  }

  /** Carries out the merges that were put off, so that the result is whole. */
  protected finish(result: Schema): Schema {
    for (let work; (work = this.deferred.shift());) work()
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
    return (this.probe = new Probe(this.walk, this.overrides?.keywords ?? [], this.planner.mayBeOpaque, budget))
  }

  /** Only the merge of the inputs themselves gets `start`, which holds the `$schema` and `$id` of the result. */
  merge(schemas: unknown[], walk: ExactWalk, start?: SchemaObject): Schema {
    const { notes } = this
    let blanks = 0
    for (let i = 0; i < schemas.length; i++) {
      const schema = schemas[i]
      if (schema === false) {
        if (notes) noteFalse(schemas, notes, walk.path)
        return false
      }
      if (schema !== true && !isObject(schema)) walk.notASchema(schema)
      if (isBlank(schema)) blanks++
    }
    if (blanks > 0 && notes) noteBlanks(schemas, notes, walk.path)
    if (blanks === schemas.length) return schemas.find(isObject) ?? (blanks > 0 || {})

    let sources = (blanks > 0 ? schemas.filter(isFilled) : schemas) as SchemaObject[]
    if (this.memo && sources.length > 1) sources = union([sources])
    if (sources.length === 1) {
      if (!start && !this.enters(sources[0])) return sources[0]
    } else if (this.planner.budget < 0) {
      this.walk.isCutShort = true
      return asAllOf(sources)
    }

    const mark = notes?.pending.length ?? 0
    const plan = this.planner.plan(sources, start, walk)
    if (!plan || plan.parts || plan.nodes[0] !== sources[0]) this.counts.rewritten++
    let result = plan && (this.memo ? this.once(plan, this.memo, !!start) : this.carryOut(plan))
    if (notes) settleNotes(result, plan || { sources }, mark, notes, walk.path)
    if (!result && this.hooks.emptyAs && walk.path.length > 2) {
      result = this.hooks.emptyAs(sources)
      notes?.settle(result, mark, walk.path)
    }
    if (sources.length === 1) this.results?.set(sources[0], result)
    return result
  }

  /** Carries a plan out, unless the memo has its result. */
  private once(plan: Plan, memo: Memo, isTop: boolean): Schema {
    const { walk } = this
    const key = memo.keyOf(plan)
    const done = this.hooks.watcher?.onRecall(key)
    let result = memo.recall(key, plan, walk.path)
    if (result === undefined) {
      if (plan.refs && walk.path.length - walk.floor >= 2 * DEFER_DEPTH) result = this.defer(key, plan, memo)
      else result = memo.end(memo.begin(memo.open(key, plan), plan), plan, this.carryOut(plan), isTop)
    }
    done?.()
    return result
  }

  /** Leaves a reference to a merge that is carried out once the stack has unwound. */
  private defer(key: unknown, plan: Plan, memo: Memo): Schema {
    if (!memo.canDefine) return asAllOf(plan.sources)
    const { walk, notes } = this
    const known = memo.open(key, plan)
    const path = [...walk.path]
    this.deferred.push(() => {
      for (const step of path) walk.path.push(step)
      walk.floor = path.length
      const mark = notes?.pending.length ?? 0
      const result = memo.end(memo.begin(known, plan), plan, this.carryOut(plan), false)
      if (notes) settleNotes(result, plan, mark, notes, walk.path)
      walk.path.length = walk.floor = 0
    })
    return memo.share(known, plan, path)
  }

  private carryOut(plan: Plan): Schema {
    if (this.walk.note) for (const note of plan.notes ?? []) this.walk.note(...note)
    let result: Schema = plan.nodes[0]
    if (plan.parts) result = fold(plan, this.walk, this.overrides, this.hooks.watcher)
    else if (this.flatten) result = mapSubschemas(result, this.flatten)
    if (this.flatten && isObject(result) && result.allOf !== undefined) this.counts.withAllOf++
    return result
  }
}

const isFilled = (schema: unknown): boolean => !isBlank(schema)
