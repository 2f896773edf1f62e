import type { Dialect } from '../dialects.js'
import { isArray, isObject, omit, pick } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { distinct, intersection, union } from '../json/sets.js'
import { enter, leave } from '../limits.js'
import type { Links } from '../references/links.js'
import { definitionName } from '../references/names.js'
import { copySymbols } from '../resolvers/annotations.js'
import type { Resolver, Settings } from '../resolvers/context.js'
import { unknown } from '../resolvers/exact-groups.js'
import { exactResolver } from '../resolvers/exact-table.js'
import { narrow } from '../resolvers/exact-values.js'
import { isBlank, type Schema, type SchemaObject } from '../schema.js'
import { mapKeyword, mapSubschemas, type Visitor } from '../subschemas.js'
import { Walk } from '../walk.js'
import { clashesIn, leavesNothing, type Clash } from './clashes.js'
import { gather, isAmbiguous, isComposed, type Gathered, type Linked } from './gather.js'
import { loneReference } from './lone-reference.js'
import { apart, Memo, type Job } from './memo.js'
import { Probe } from './probe.js'
import { prepare, type Prepared } from './prepare.js'
import { hasUnevaluated, protectUnevaluated } from './unevaluated.js'

/** References met deeper than this are merged later, from a fresh stack. */
const DEFER_DEPTH = 100

// How many parts one call may merge, and probe. Both grow with the input, so only a blow-up reaches them.
const MERGE_BUDGET = 100_000
const PROBE_BUDGET = 300_000
const BUDGET_PER_SCHEMA = 20

/** Merges the keywords that the caller's resolvers take. The built-in ones do not see those. */
export interface Overrides {
  keywords: string[]
  take(parts: SchemaObject[]): [taken: string[], resolve: (merged: SchemaObject) => void]
}

/** One call's walk in exact mode. It only ever merges schemas from the inputs, never its own results. */
export class ExactWalk extends Walk implements Linked {
  readonly prepared: Prepared
  readonly dialect: Dialect
  readonly links?: Links
  readonly memo?: Memo
  overrides?: Overrides
  hasLeftAllOf = false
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
    this.budget = MERGE_BUDGET + BUDGET_PER_SCHEMA * prepared.survey.size
    if (prepared.links || prepared.survey.hasShared) this.memo = new Memo(!options.root || tracksOrigins)
  }

  /** Merges the inputs. */
  run(): Schema {
    return this.finish(this.merge(this.prepared.schemas, this.prepared.head))
  }

  /** What a schema from the inputs has become. */
  resultOf(source: Schema): Schema {
    return this.memo?.peek(source) ?? this.finish(this.subschema([source]) as Schema)
  }

  private finish(result: Schema): Schema {
    for (let job; (job = this.deferred.shift());) job()
    return result
  }

  override descend(schemas: unknown[], keyword: string, name?: Step): unknown {
    let merged = schemas[0]
    if (!this.isTrial && (schemas.length !== 1 || this.options.deep)) {
      enter(this.path, keyword, name, this.floor)
      merged = this.subschema(schemas)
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

  private subschema(schemas: unknown[]): unknown {
    return schemas.length === 1 && !(this.options.deep && isObject(schemas[0])) ? schemas[0] : this.merge(schemas)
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
    if (sources.length === 1) return head || this.options.deep ? this.flatten(sources[0], head) : sources[0]
    if (this.budget < 0) return apart(sources)
    if (this.prepared.survey.isComposed && sources.some(needsGathering)) return this.expand(sources, head)
    this.budget -= sources.length
    return this.memo ? this.foldOnce(sources, head) : this.fold(sources, NONE, head ?? {})
  }

  private foldOnce(sources: SchemaObject[], head?: SchemaObject): Schema {
    return this.once(this.memo!.keyOf(sources), sources, undefined, () => this.fold(sources, NONE, head ?? {}), head)
  }

  /** Folds a single schema's `allOf` in. */
  private flatten(source: SchemaObject, head?: SchemaObject): Schema {
    const build = (): Schema =>
      this.needsFolding(source) && this.budget >= 0 ? this.expand([source], head) : this.unfolded(source)
    return this.once(source, [source], undefined, build, head)
  }

  private needsFolding(source: SchemaObject): boolean {
    if (source.allOf !== undefined) return !isAmbiguous(source, this)
    // The root's other parts are likely to be flattened too, which would move the target.
    const link = this.options.deep ? this.links?.get(source.$ref) : undefined
    return link !== undefined && !link.isLocal && link.found?.isUnderAllOf === true && !isAmbiguous(source, this)
  }

  private unfolded(source: SchemaObject): SchemaObject {
    return this.visit ? mapSubschemas(source, this.visit) : source
  }

  /** Merges schemas that have `allOf`, `$ref` or `unevaluated*`. */
  private expand(sources: SchemaObject[], top?: SchemaObject): Schema {
    const sole = sources.length === 1 ? sources[0] : undefined
    const head = { ...(sole && pick(sole, ['$schema', ...this.dialect.identifiers])), ...top }
    let found = gather(sources, this)
    this.budget -= found.seen.size
    if (found.hasFalse) return false
    const lone = loneReference(found, head, this)
    if (lone) return lone === true ? this.unfolded(found.own[0]) : this.fold(found.own, [lone], head)

    const key = this.memo?.keyOf(found.nodes)
    if (found.nodes.some(hasUnevaluated)) found = protectUnevaluated(found, sources, this)
    const build = (): Schema => this.fold(found.parts, found.kept, head)
    if (!sole || found.refs.length > 0) return this.once(key, sources, found, build, top)
    return this.isAsFlatAsItGets(sole, found) ? this.unfolded(sole) : build()
  }

  /** Whether folding would only give the same members back. Leaving such a schema alone keeps flattening idempotent. */
  private isAsFlatAsItGets({ allOf }: SchemaObject, found: Gathered): boolean {
    if (this.overrides || this.isTrial || !isArray(allOf) || !allOf.every(canRemain)) return false
    this.isTrial = true
    const merged = this.fold(found.parts, found.kept, {})
    this.isTrial = false
    const after = isObject(merged) && merged.allOf
    if (!isArray(after) || after.length !== allOf.length) return false
    return distinct(allOf).length === allOf.length && intersection([allOf, after]).length === allOf.length
  }

  protected once(
    key: unknown,
    sources: SchemaObject[],
    found: Gathered | undefined,
    build: () => Schema,
    top?: object
  ): Schema {
    if (!this.memo) return build()
    const refs = found?.refs ?? []
    const name = (): string =>
      definitionName(
        refs.map(({ $ref }) => this.links!.get($ref)!.text),
        this.path
      )
    const job: Job = { sources, name, build, followsRefs: refs.length > 0 }
    if (!job.followsRefs || this.path.length - this.floor < 2 * DEFER_DEPTH) return this.memo.once(key, job, !!top)

    const [result, later] = this.memo.defer(key, job)
    const path = [...this.path]
    if (later) {
      this.deferred.push(() => {
        ;[this.path, this.floor] = [path, path.length]
        later()
        ;[this.path, this.floor] = [[], 0]
      })
    }
    return result
  }

  /** Merges plain parts into `merged`, and adds the schemas that are kept as they are. */
  private fold(parts: SchemaObject[], kept: SchemaObject[], merged: SchemaObject): Schema {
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
    const [taken, resolveTaken] = overrides.take(parts)
    const visible = parts.map((part) => omit(part, taken))
    this.combine(visible, merged)
    if (!taken.some((keyword) => NARROWED.includes(keyword))) narrow(merged, visible, this)
    resolveTaken(merged)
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
const NARROWED = ['type', 'enum', 'const']

const isFilled = (schema: unknown): boolean => !isBlank(schema)
const needsGathering = (schema: SchemaObject): boolean => isComposed(schema) || hasUnevaluated(schema)

function isReference(schema: unknown): boolean {
  return isObject(schema) && schema.$ref !== undefined && Object.keys(schema).length === 1
}

/** A quick way to see that a member will fold in: what remains in an `allOf` rarely has a `type`. */
function canRemain(member: unknown): boolean {
  return isObject(member) && (member.type === undefined || hasUnevaluated(member) || member.$ref !== undefined)
}
