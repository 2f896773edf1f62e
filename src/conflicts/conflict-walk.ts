// The exact walk, noting each contradiction between inputs as it goes.
import { forbiddenBy, leavesNothing, type Clash } from '../exact/clashes.js'
import { ExactWalk } from '../exact/exact-walk.js'
import type { Job } from '../exact/job.js'
import type { Memo } from '../exact/memo.js'
import { append, get, pick } from '../json/objects.js'
import { toPointer } from '../json/pointer.js'
import { union } from '../json/sets.js'
import { itemAt, itemsOf } from '../resolvers/exact-arrays.js'
import { schemasFor } from '../resolvers/exact-objects.js'
import { declared } from '../resolvers/properties.js'
import { isFalse, ORIGIN, type Origin, type Schema, type SchemaObject } from '../schema.js'
import { blame, type Claim } from './blame.js'

export interface Finding {
  path: string
  keyword: string
  claims: Claim[]
}

/** A conflict in a shared definition is listed at each place that uses it, until the list is this long. */
const MAX_REPEATS = 1000

/** Keywords that mean something only together with the one that they follow. */
const COMPANIONS: Record<string, string[]> = {
  type: ['nullable'],
  minimum: ['exclusiveMinimum'],
  maximum: ['exclusiveMaximum'],
  items: ['prefixItems', 'additionalItems'],
  prefixItems: ['items']
}

const FORBIDDING = ['properties', 'patternProperties', 'additionalProperties', 'propertyNames', 'not']

export class ConflictWalk extends ExactWalk {
  readonly findings: Finding[] = []
  /** For each path where nothing fits, the finding that is to blame. */
  readonly fatal = new Map<string, Finding | undefined>()
  private readonly earlier = new Map<unknown, [path: string, findings: Finding[], fatal?: Finding]>()
  /** Within the one schema of `mergeAllOf` there are no inputs to tell apart, and any two claims may clash. */
  isOneSchema = false
  private claimed = 0

  override attempt(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown {
    return isUnavoidable?.() ? this.descend(schemas, keyword, index) : true
  }

  protected override remembered(job: Job, memo: Memo, isTop: boolean): Schema {
    const key = memo.keyOf(job)
    const start = this.findings.length
    const result = super.remembered(job, memo, isTop)
    if (this.findings.length === start) this.repeat(key)
    else this.earlier.set(key, [this.pointer, this.findings.slice(start), this.fatal.get(this.pointer)])
    return result
  }

  /** Lists again, at this place, what was found when the same schemas met elsewhere. */
  private repeat(key: unknown): void {
    const [from, findings = [], fatal] = this.earlier.get(key) ?? []
    for (const finding of findings) {
      if (this.findings.length >= MAX_REPEATS && finding !== fatal) continue
      const repeat = { ...finding, path: this.pointer + finding.path.slice(from!.length) }
      this.findings.push(repeat)
      if (finding === fatal) this.fatal.set(this.pointer, repeat)
    }
  }

  protected override isSatisfiable(merged: SchemaObject, clashes: Clash[], allParts: SchemaObject[]): boolean {
    if (this.isTrial) return true
    // Blame must not go short because of what was probed before.
    if (clashes.length > 0) this.probe = undefined
    const parts = allParts.filter((part) => part[ORIGIN])
    const forbidden = this.noteForbiddenProperties(parts)
    this.noteForbiddenItems(parts)

    const causes = clashes.map(({ keywords, type, name }) => {
      if (name !== undefined)
        return forbidden.get(name) ?? this.fatal.get(toPointer([...this.path, 'properties', name]))
      const claims = parts.flatMap((part) => keywords.flatMap((keyword) => this.claims(part, keyword)))
      const guilty = blame(claims, (schemas) =>
        this.isEmpty(schemas, type && !keywords.includes('type') ? [{ type }] : [])
      )
      return this.note(
        [],
        keywords.find((keyword) => guilty.some((claim) => claim.keyword === keyword)),
        guilty
      )
    })

    if (!leavesNothing(merged, clashes, this)) return true
    const isFatal = (i: number): boolean => leavesNothing(merged, [clashes[i]], this)
    const cause =
      causes.find((finding, i) => finding && isFatal(i)) ??
      (clashes.some((_, i) => isFatal(i)) ? undefined : causes.find(Boolean))
    this.fatal.set(
      this.pointer,
      cause ?? this.noteWholeInputs(parts, (clashes.find((_, i) => isFatal(i)) ?? clashes[0]).keywords)
    )
    return false
  }

  private claim(part: SchemaObject, keyword: string, schema: unknown, value?: unknown): Claim {
    const { input, node } = part[ORIGIN] as Origin
    const written = keyword in node ? node : part
    return {
      input: this.isOneSchema ? this.claimed++ : input,
      keyword,
      schema,
      value: value ?? written[keyword]
    }
  }

  private claims(part: SchemaObject, keyword: string): Claim[] {
    const isFlag = keyword.startsWith('exclusive') && typeof part[keyword] === 'boolean'
    if (part[keyword] === undefined || isFlag) return []
    const companions = (COMPANIONS[keyword] ?? []).filter((key) => typeof part[key] !== 'number')
    return [this.claim(part, keyword, pick(part, [keyword, ...companions]))]
  }

  private note(steps: string[], keyword: string | undefined, claims: Claim[]): Finding | undefined {
    if (keyword === undefined || claims.length === 0) return undefined
    const finding = { path: toPointer([...this.path, ...steps]), keyword, claims }
    this.findings.push(finding)
    return finding
  }

  /** Notes that some inputs want what others forbid. An input that does both wants nothing. */
  private noteForbidden(steps: string[], wanting: Claim[], forbidding: Claim[]): Finding | undefined {
    const forbidders = new Set(forbidding.map(({ input }) => input))
    const wants = wanting.filter(({ input }) => !forbidders.has(input))
    if (wants.length === 0 || forbidding.length === 0) return undefined
    const keyword = wants.some((claim) => claim.keyword === 'required') ? 'required' : forbidding[0].keyword
    return this.note(steps, keyword, [...wants, ...forbidding])
  }

  private noteForbiddenProperties(parts: SchemaObject[]): Map<string, Finding | undefined> {
    const wanted = new Map<string, Claim[]>()
    const declaring = new Map<string, SchemaObject[]>()
    for (const part of parts) {
      const written = declared((part[ORIGIN] as Origin).node, this)
      for (const name of (part.required ?? []) as string[]) append(wanted, name, this.claim(part, 'required', true))
      for (const [name, schema] of Object.entries(declared(part, this))) {
        append(declaring, name, part)
        if (!isFalse(schema) && get(written, name) !== undefined)
          append(wanted, name, this.claim(part, 'properties', true, { [name]: written[name] }))
      }
    }

    if (parts.some((part) => part.patternProperties !== undefined)) this.addWanting(wanted)

    const closed = parts.filter((part) => FORBIDDING.slice(1).some((keyword) => part[keyword] !== undefined))
    const findings = new Map<string, Finding | undefined>()
    for (const [name, wanting] of wanted) {
      const isRequired = wanting.some(({ keyword }) => keyword === 'required')
      const forbidding = union([closed, declaring.get(name) ?? []]).flatMap((part) => {
        // A schema that contradicts itself forbids the property as well.
        const isImpossible = isRequired && this.isEmpty(schemasFor(part, name, this))
        const keyword =
          forbiddenBy(part, name, this) ??
          (isImpossible ? FORBIDDING.find((key) => part[key] !== undefined) : undefined)
        if (!keyword || (keyword === 'additionalProperties' && this.options.ignoreAdditionalProperties)) return []
        return this.claim(
          part,
          keyword,
          false,
          keyword === 'properties' ? pick(declared((part[ORIGIN] as Origin).node, this), [name]) : undefined
        )
      })
      findings.set(name, this.noteForbidden(['properties', name], wanting, forbidding))
    }
    return findings
  }

  /** Different patterns meet only at a name that some input wants, which makes that input a party to their conflict. */
  private addWanting(wanted: Map<string, Claim[]>): void {
    const { pointer } = this
    const byStep = new Map(Array.from(wanted, ([name, claims]) => [toPointer(['properties', name]), claims]))
    for (let i = this.findings.length - 1; this.findings[i]?.path.startsWith(pointer); i--) {
      const finding = this.findings[i]
      const step = finding.path.slice(pointer.length).split('/', 3).join('/')
      const declaring = byStep.get(step)?.filter(({ keyword }) => keyword === 'properties') ?? []
      if (!declaring.some(({ input }) => finding.claims.some((claim) => claim.input === input))) {
        finding.claims = [...finding.claims, ...declaring.slice(0, 1)]
      }
    }
  }

  private noteForbiddenItems(parts: SchemaObject[]): void {
    const all = parts.map((part) => itemsOf(part, this))
    const longest = all.reduce((a, b) => (b.tuple.length > a.tuple.length ? b : a), itemsOf({}, this))
    // One step past the tuples stands for all further items.
    for (let i = 0; i <= longest.tuple.length; i++) {
      const isRest = i === longest.tuple.length
      const [wanting, forbidding]: Claim[][] = [[], []]
      all.forEach((items, at) => {
        const claim = (): Claim => this.claim(parts[at], items.keywords[Number(i >= items.tuple.length)], true)
        if (isFalse(itemAt(items, i))) forbidding.push(claim())
        else if (i < items.tuple.length || (i === 0 && isRest && items.rest !== undefined)) wanting.push(claim())
      })
      this.noteForbidden(isRest ? ['items'] : [longest.keywords[0], String(i)], wanting, forbidding)
    }
  }

  /** For a contradiction that takes several keywords: finds the inputs that clash as wholes. */
  private noteWholeInputs(parts: SchemaObject[], keywords: string[]): Finding | undefined {
    const byInput = new Map<number, SchemaObject[]>()
    for (const part of parts) append(byInput, this.claim(part, 'type', true).input, part)
    const claims = Array.from(byInput.values(), (own) => {
      const keyword = [...keywords, 'type'].find((key) => own.some((part) => part[key] !== undefined))
      const part = own.find((part) => keyword && part[keyword] !== undefined) ?? own[0]
      return this.claim(part, keyword ?? '', { allOf: own }, keyword ? undefined : (part[ORIGIN] as Origin).node)
    })
    let guilty = blame(claims, (schemas) => this.isEmpty(schemas))
    // One schema that nothing fits is an error even if a single member is the cause.
    if (guilty.length === 0 && this.isOneSchema) guilty = claims.filter(({ keyword }) => keyword)
    return this.note([], keywords.find((key) => guilty.some((claim) => claim.keyword === key)) ?? keywords[0], guilty)
  }
}
