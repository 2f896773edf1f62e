import type { Dialect } from '../dialects.js'
import { isArray, isObject, omit } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { distinct, union } from '../json/sets.js'
import { asLimitError, enter, leave } from '../limits.js'
import type { Links } from '../references/links.js'
import { copySymbols } from '../resolvers/annotations.js'
import type { Resolver, Settings } from '../resolvers/context.js'
import { unknown } from '../resolvers/exact-groups.js'
import { exactResolver } from '../resolvers/exact-table.js'
import { narrow } from '../resolvers/exact-values.js'
import { isBlank, type Schema, type SchemaObject } from '../schema.js'
import { mapKeyword, mapSubschemas, type Visitor } from '../subschemas.js'
import { Walk } from '../walk.js'
import { clashesIn, leavesNothing, type Clash } from './clashes.js'
import { isComposed, type Gathered } from './gather.js'
import { jobForComposed, jobForOne, type Job, type Planner } from './job.js'
import { apart, Memo } from './memo.js'
import { prepare, type Prepared } from './prepare.js'
import { Probe } from './probe.js'
import { hasUnevaluated } from './unevaluated.js'

/** References met deeper than this are merged later, from a fresh stack. */
const DEFER_DEPTH = 100

// How many parts one call may merge, and probe. Both grow with the input, so only a blow-up reaches them.
const MERGE_BUDGET = 100_000
const PROBE_BUDGET = 300_000
const BUDGET_PER_SCHEMA = 20

/** Merges the keywords that the caller's resolvers take. The built-in ones do not see those. */
export interface Overrides {
  keywords: string[]
  take(parts: SchemaObject[]): { taken: string[]; resolve(merged: SchemaObject): void }
}

/** One call's walk in exact mode. It only ever merges schemas from the inputs, never its own results. */
export class ExactWalk extends Walk implements Planner {
  readonly prepared: Prepared
  readonly dialect: Dialect
  readonly links?: Links
  readonly memo?: Memo
  overrides?: Overrides
  hasFolded = false
  hasLeftAllOf = false
  /** What each schema that met no other has become, for the references to it. */
  private readonly results?: Map<Schema, Schema>
  protected probe?: Probe
  /** Flattens a subschema that meets no other; only a deep walk has it. */
  private readonly visit?: Visitor
  private readonly deferred: (() => void)[] = []
  /** Where on the path the depth is counted from. */
  private floor = 0
  /** Past this many merged parts, schemas stay apart in `allOf`. */
  budget: number
  /** A trial merges one level only, and so leaves no trace in the memo. */
  protected isTrial = false

  constructor(inputs: Schema[], options: Settings, tracksOrigins = false) {
    super(options)
    const prepared = (this.prepared = prepare(inputs, options, tracksOrigins))
    this.dialect = prepared.dialect
    if (options.deep) this.visit = (child, keyword, name) => this.descend([child], keyword, name)
    this.links = prepared.links
    if (this.links) this.results = new Map()
    this.budget = MERGE_BUDGET + BUDGET_PER_SCHEMA * prepared.survey.size
    if (prepared.links || prepared.survey.hasShared) this.memo = new Memo(!options.root || tracksOrigins)
  }

  /** Merges the inputs. */
  run(): Schema {
    try {
      return this.finish(this.merge(this.prepared.schemas, this.prepared.head))
    } catch (error) {
      throw asLimitError(error, this.path)
    }
  }

  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema {
    return this.results!.get(source) ?? this.finish(this.merge([source]))
  }

  private finish(result: Schema): Schema {
    while (this.deferred.length > 0) this.deferred.shift()!()
    return result
  }

  override descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    let merged = schemas[0]
    if (!this.isTrial && (schemas.length !== 1 || (this.options.deep && isObject(merged)))) {
      enter(this.path, keyword, name, this.floor)
      merged = this.merge(schemas)
      leave(this.path)
    }
    // These two take booleans in every dialect.
    return keyword === 'additionalProperties' || keyword === 'additionalItems' ? merged : this.spell(merged)
  }

  spell(schema: unknown): unknown {
    return typeof schema !== 'boolean' || this.dialect.booleans ? schema : schema ? {} : { not: {} }
  }

  override attempt(schemas: unknown[], keyword: string, index: number): unknown {
    return this.descend(schemas, keyword, index)
  }

  alone(keyword: string, value: unknown): unknown {
    return this.visit ? mapKeyword(keyword, value, this.visit) : value
  }

  isEmpty(schemas: unknown[], context?: unknown[]): boolean {
    this.probe ??= new Probe(
      this,
      this.overrides?.keywords ?? [],
      PROBE_BUDGET + BUDGET_PER_SCHEMA * this.prepared.survey.size
    )
    this.probe.path = this.path
    return this.probe.isEmpty(schemas, context)
  }

  /** `head` is given at the top: the `$schema` and `$id` of the result. */
  override merge(schemas: unknown[], head?: SchemaObject): Schema {
    let blanks = 0
    for (let i = 0; i < schemas.length; i++) {
      const schema = schemas[i]
      if (schema === false) return false
      if (schema !== true && !isObject(schema)) this.notASchema(schema)
      if (isBlank(schema)) blanks++
    }
    if (blanks === schemas.length) return schemas.find(isObject) ?? (blanks > 0 || {})

    let sources = (blanks > 0 ? schemas.filter(isFilled) : schemas) as SchemaObject[]
    if (this.memo && sources.length > 1) sources = union([sources])
    if (sources.length === 1) {
      if (!head && !this.options.deep) return sources[0]
    } else if (this.budget < 0) return apart(sources)

    const job = this.jobFor(sources, head)
    this.hasFolded ||= !job || job.parts !== undefined || job.nodes[0] !== sources[0]
    const result = job && (this.memo ? this.remembered(job, this.memo, !!head) : this.perform(job))
    if (sources.length === 1) this.results?.set(sources[0], result)
    return result
  }

  private jobFor(sources: SchemaObject[], head?: SchemaObject): Job | false {
    if (sources.length === 1) return jobForOne(sources[0], head, this)
    if (this.prepared.survey.isComposed && sources.some(needsGathering))
      return jobForComposed(sources, head ?? {}, this)
    this.budget -= sources.length
    return { sources, nodes: sources, parts: sources, head }
  }

  protected remembered(job: Job, memo: Memo, isTop: boolean): Schema {
    const key = memo.keyOf(job)
    const known = memo.recall(key, job, this.path)
    if (known !== undefined) return known
    if (job.refs && this.path.length - this.floor >= 2 * DEFER_DEPTH) return this.defer(key, job, memo)
    const entry = memo.open(key)
    memo.begin(entry, job)
    return memo.end(entry, job, this.perform(job), isTop)
  }

  private defer(key: unknown, job: Job, memo: Memo): Schema {
    if (!memo.canDefine) return apart(job.sources)
    const entry = memo.open(key)
    const path = [...this.path]
    this.deferred.push(() => {
      this.path = path
      this.floor = path.length
      memo.begin(entry, job)
      memo.end(entry, job, this.perform(job), false)
      this.path = []
      this.floor = 0
    })
    return memo.share(entry, job, path)
  }

  tryFold({ parts, kept }: Gathered): Schema | undefined {
    if (this.overrides) return undefined
    this.isTrial = true
    const folded = this.perform({ sources: parts, nodes: parts, parts, kept })
    this.isTrial = false
    return folded
  }

  private perform({ nodes, parts, kept = NONE, head: merged = {} }: Job): Schema {
    if (!parts) return this.visit ? mapSubschemas(nodes[0], this.visit) : nodes[0]
    if (this.overrides) this.combineWith(this.overrides, parts, merged)
    else narrow(this.combine(parts, merged), parts, this)
    copySymbols(merged, parts, this)

    if (!this.isSatisfiable(merged, clashesIn(merged, this), parts)) return false
    return kept.length === 0 && merged.allOf === undefined ? merged : this.withAllOf(merged, kept)
  }

  private withAllOf(merged: SchemaObject, kept: SchemaObject[]): Schema {
    const others = distinct(
      kept.map((schema, i) => (isReference(schema) ? schema : this.descend([schema], 'allOf', i)))
    )
    if (others.includes(false)) return false
    const { allOf = [], ...flat } = merged
    const references = others.filter(isReference)
    if (references.length === 1 && (this.dialect.besideRef || (others.length === 1 && isBlank(merged)))) {
      Object.assign(flat, ...others.splice(others.indexOf(references[0]), 1))
    }
    const members = [...others, ...(allOf as unknown[])]
    this.hasLeftAllOf ||= members.length > 0
    return members.length > 0 ? { ...flat, allOf: members } : flat
  }

  private combineWith(overrides: Overrides, parts: SchemaObject[], merged: SchemaObject): void {
    const { taken, resolve } = overrides.take(parts)
    const visible = parts.map((part) => omit(part, taken))
    narrow(this.combine(visible, merged), visible, this)
    const hasNoMembers = isArray(merged.enum) && merged.enum.length === 0
    resolve(merged)
    // A resolver for `enum` must not paper over two different `const`s.
    if (hasNoMembers) merged.enum = []
  }

  protected isSatisfiable(merged: SchemaObject, clashes: Clash[], _parts: SchemaObject[]): boolean {
    return clashes.length === 0 || !leavesNothing(merged, clashes, this)
  }

  override knows(keyword: string): boolean {
    return exactResolver(keyword, this.dialect) !== undefined
  }

  override resolverFor(keyword: string): Resolver {
    return (exactResolver(keyword, this.dialect) ?? unknown) as Resolver
  }
}

const NONE: SchemaObject[] = []

const isFilled = (schema: unknown): boolean => !isBlank(schema)
const needsGathering = (schema: SchemaObject): boolean => isComposed(schema) || hasUnevaluated(schema)

function isReference(schema: unknown): boolean {
  return isObject(schema) && schema.$ref !== undefined && Object.keys(schema).length === 1
}
