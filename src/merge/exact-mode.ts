// Exact mode. Wherever schemas meet it takes the same steps: expand, plan, ask the memo, fold.
// It only ever merges schemas from the inputs, never its own results, which may be unfinished.
import { isObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import type { Inputs } from '../references/inputs.js'
import { mapSubschemas, type Visitor } from '../resolvers/subschemas.js'
import { asLimitError } from '../schema/limits.js'
import { asAllOf, isBlank, type Schema, type SchemaObject } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'
import { fold, resolverFor, type FoldHooks } from './fold.js'
import { Memo } from './memo.js'
import { Planner, type Plan } from './plan.js'
import { Probe } from './probe.js'
import { Walk, type Strategy } from './walk.js'

/** References met deeper than this are merged later, from a fresh stack. */
const DEFER_DEPTH = 100

// How many parts one call may merge, and probe. Both grow with the input, so only a blow-up reaches them.
const MERGE_BUDGET = 100_000
const PROBE_BUDGET = 300_000
const BUDGET_PER_SCHEMA = 20

/** What exact mode can be handed: the caller's resolvers, or the eyes of the conflict finder. */
export interface Hooks extends FoldHooks {
  mergeBranch?: Strategy['mergeBranch']
  /** Called before the memo is asked about a merge. What it returns is called once the result is there. */
  onRecall?(key: unknown, walk: Walk): () => void
}

const NONE: SchemaObject[] = []

export class ExactMode implements Strategy {
  readonly walk: Walk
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
    readonly inputs: Inputs,
    options: Settings,
    readonly hooks: Hooks = {}
  ) {
    const { dialect, links, scan } = inputs
    this.walk = new Walk(this, options, dialect, links)
    this.planner = new Planner(MERGE_BUDGET + BUDGET_PER_SCHEMA * scan.size, hooks, scan.isComposed)
    this.mergeBranch = hooks.mergeBranch
    if (options.deep) this.flatten = (child, keyword, name) => this.walk.descend([child], keyword, name)
    if (links) this.results = new Map()
    if (links || scan.hasShared) this.memo = new Memo(inputs.canDefine)
  }

  /** Merges the inputs. */
  run(): Schema {
    try {
      return this.finish(this.merge(this.inputs.schemas, this.walk, this.inputs.start))
    } catch (error) {
      throw asLimitError(error, this.walk.path)
    }
  }

  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema {
    return this.results!.get(source) ?? this.finish(this.merge([source], this.walk))
  }

  private finish(result: Schema): Schema {
    while (this.deferred.length > 0) this.deferred.shift()!()
    return result
  }

  enters(schema: unknown): boolean {
    return this.flatten !== undefined && isObject(schema)
  }

  isEmpty(schemas: unknown[]): boolean {
    return (this.probe ??= this.newProbe()).isEmpty(schemas)
  }

  /** A probe with a full budget. */
  newProbe(): Probe {
    const budget = PROBE_BUDGET + BUDGET_PER_SCHEMA * this.inputs.scan.size
    return (this.probe = new Probe(this.walk, this.hooks.overrides?.keywords ?? [], budget))
  }

  /** `start` is given at the top: the `$schema` and `$id` of the result. */
  merge(schemas: unknown[], walk: Walk, start?: SchemaObject): Schema {
    let blanks = 0
    for (let i = 0; i < schemas.length; i++) {
      const schema = schemas[i]
      if (schema === false) return false
      if (schema !== true && !isObject(schema)) walk.notASchema(schema)
      if (isBlank(schema)) blanks++
    }
    if (blanks === schemas.length) return schemas.find(isObject) ?? (blanks > 0 || {})

    let sources = (blanks > 0 ? schemas.filter(isFilled) : schemas) as SchemaObject[]
    if (this.memo && sources.length > 1) sources = union([sources])
    if (sources.length === 1) {
      if (!start && !this.flatten) return sources[0]
    } else if (this.planner.budget < 0) return asAllOf(sources)

    const plan = this.planner.plan(sources, start, walk)
    if (!plan || plan.parts || plan.nodes[0] !== sources[0]) this.counts.rewritten++
    const result = plan && (this.memo ? this.once(plan, this.memo, !!start) : this.carryOut(plan))
    if (sources.length === 1) this.results?.set(sources[0], result)
    return result
  }

  /** Carries a plan out, unless the memo has its result. */
  private once(plan: Plan, memo: Memo, isTop: boolean): Schema {
    const { walk } = this
    const key = memo.keyOf(plan)
    const done = this.hooks.onRecall?.(key, walk)
    let result = memo.recall(key, plan, walk.path)
    if (result === undefined) {
      if (plan.refs && walk.path.length - walk.floor >= 2 * DEFER_DEPTH) result = this.defer(key, plan, memo)
      else result = memo.end(memo.begin(memo.open(key), plan), plan, this.carryOut(plan), isTop)
    }
    done?.()
    return result
  }

  private defer(key: unknown, plan: Plan, memo: Memo): Schema {
    if (!memo.canDefine) return asAllOf(plan.sources)
    const { walk } = this
    const entry = memo.open(key)
    const path = [...walk.path]
    this.deferred.push(() => {
      for (const step of path) walk.path.push(step)
      walk.floor = path.length
      memo.end(memo.begin(entry, plan), plan, this.carryOut(plan), false)
      walk.path.length = walk.floor = 0
    })
    return memo.share(entry, plan, path)
  }

  private carryOut({ nodes, parts, kept = NONE, start = {} }: Plan): Schema {
    let result: Schema = nodes[0]
    if (parts) result = fold(parts, kept, start, this.walk, this.hooks)
    else if (this.flatten) result = mapSubschemas(result, this.flatten)
    if (isObject(result) && result.allOf !== undefined) this.counts.withAllOf++
    return result
  }
}

const isFilled = (schema: unknown): boolean => !isBlank(schema)
