// Finds where inputs contradict each other, by watching their exact merge:
//
//   [{ properties: { id: { type: 'string' } } }, { properties: { id: { type: 'integer' } } }]
//
// The merge makes `id` false and goes on. Each schema object carries a mark that says which input it comes from, so
// when the fold at /properties/id has a clash, this can blame the inputs 0 and 1. The merge's result is thrown away.
import type { SchemaObject } from '../../core/schema.js'
import { ExactMode } from '../../exact/exact-mode.js'
import type { ExactWalk } from '../../exact/exact-walk.js'
import { leavesNothing } from '../../exact/fold/clashes.js'
import type { Watcher } from '../../exact/hooks.js'
import { opposedDirections } from '../../exact/resolvers/merge-annotations.js'
import { schemasFor } from '../../exact/resolvers/merge-properties.js'
import type { Clash } from '../../exact/resolvers/merging.js'
import type { Settings } from '../../exact/settings.js'
import { toPointer } from '../../json/pointer.js'
import type { Inputs } from '../../references/read/inputs.js'
import { blame, narrowDown } from './blame.js'
import { claimOf, keywordClaims, originOf, wholeClaims, type Claim } from './claims.js'
import { itemDisputes, propertyDisputes, type Dispute } from './forbidden.js'

export interface Finding {
  path: string
  keyword: string
  claims: Claim[]
}

/** Adds to `findings` what takes more than the keywords' own clashes to see. */
export type LookDeeper = (parts: SchemaObject[], findings: Finding[], walk: ExactWalk) => void

/** A conflict in a shared definition is listed at each place that uses it, until the list is this long. Then once. */
const MAX_REPEATS = 1000

export class Finder implements Watcher {
  readonly findings: Finding[] = []
  /** For each path where nothing fits, the finding that is to blame. */
  readonly fatal = new Map<string, Finding | undefined>()
  /** What was found in each merge that the memo may be asked for again. */
  private readonly earlier = new Map<unknown, { path: string; findings: Finding[]; fatal?: Finding }>()
  private readonly mode: ExactMode
  readonly walk: ExactWalk
  private claimed = 0

  /** Within the one schema of `mergeAllOf` there are no inputs to tell apart, and any two claims may clash. */
  constructor(
    private readonly inputs: Inputs,
    settings: Settings,
    private readonly isOneSchema: boolean,
    private readonly lookDeeper?: LookDeeper
  ) {
    this.mode = new ExactMode(inputs, { ...settings, deep: false, onConflict: 'first' }, { watcher: this })
    this.walk = this.mode.walk
  }

  run(): this {
    this.mode.run(this.inputs)
    return this
  }

  /** A contradiction in a branch that an instance can avoid is no conflict. */
  mergeBranch(schemas: unknown[], keyword: string, index: number, isUnavoidable?: () => boolean): unknown {
    return isUnavoidable?.() ? this.walk.descend(schemas, keyword, index) : true
  }

  onRecall(key: unknown): () => void {
    const start = this.findings.length
    return () => {
      if (this.findings.length === start) return this.repeat(key)
      const path = this.walk.pointer
      this.earlier.set(key, { path, findings: this.findings.slice(start), fatal: this.fatal.get(path) })
    }
  }

  /** Lists again, at this place, what was found when the same schemas met elsewhere. */
  private repeat(key: unknown): void {
    const { path = '', findings = [], fatal } = this.earlier.get(key) ?? {}
    for (const finding of findings) {
      if (this.findings.length >= MAX_REPEATS && finding !== fatal) continue
      const repeat = { ...finding, path: this.walk.pointer + finding.path.slice(path.length) }
      this.findings.push(repeat)
      if (finding === fatal) this.fatal.set(this.walk.pointer, repeat)
    }
  }

  onFold(merged: SchemaObject, clashes: Clash[], allParts: SchemaObject[]): void {
    // A fresh probe has its full budget, so that finding the culprits does not depend on earlier work.
    if (clashes.length > 0) this.mode.newProbe()
    const parts = allParts.filter(originOf)

    const properties = propertyDisputes(parts, this.walk)
    if (parts.some((part) => part.patternProperties !== undefined)) this.meetPatterns(parts, properties)
    const forbidden = new Map(properties.map((dispute) => [dispute.steps[1], this.noteDispute(dispute)]))
    for (const dispute of itemDisputes(parts, this.walk)) this.noteDispute(dispute)

    const directions = opposedDirections(parts, this.walk.dialect)
    if (directions.some((part) => originOf(part).input !== originOf(directions[0]).input)) {
      const claims = directions.map((part) => claimOf(part, part.readOnly === true ? 'readOnly' : 'writeOnly'))
      this.note([], ['readOnly'], claims)
    }

    const causes = clashes.map(({ keywords, type, name }) => {
      if (name !== undefined)
        return forbidden.get(name) ?? this.fatal.get(toPointer([...this.walk.path, 'properties', name]))
      return this.note(
        [],
        keywords,
        this.blame(keywordClaims(parts, keywords, this.walk.dialect), keywords.includes('type') ? undefined : type)
      )
    })
    if (!leavesNothing(merged, clashes, this.walk)) return this.lookDeeper?.(parts, this.findings, this.walk)

    // A clash that is enough by itself explains more than one that merely contributes.
    const enough = clashes.filter((clash) => leavesNothing(merged, [clash], this.walk))
    const decisive = enough.length > 0 ? enough : clashes
    const cause = causes.find((finding, i) => finding && decisive.includes(clashes[i]))
    this.fatal.set(this.walk.pointer, cause ?? this.noteWholes(parts, decisive[0].keywords))
  }

  /** `type` is the type of instance for which the claims are to clash. */
  private blame(claims: Claim[], type?: string): Claim[] {
    return blame(this.attributed(claims), (schemas) => this.walk.isEmpty(type ? [...schemas, { type }] : schemas))
  }

  private attributed(claims: Claim[]): Claim[] {
    return this.isOneSchema ? claims.map((claim) => ({ ...claim, input: this.claimed++ })) : claims
  }

  /** The finding is named for the first of the keywords that a claim has. */
  private note(steps: string[], keywords: string[], claims: Claim[]): Finding | undefined {
    if (claims.length === 0) return undefined
    const keyword = keywords.find((key) => claims.some((claim) => claim.keyword === key)) ?? keywords[0]
    const finding = { path: toPointer([...this.walk.path, ...steps]), keyword, claims }
    this.findings.push(finding)
    return finding
  }

  private noteDispute({ steps, wanting, forbidding }: Dispute): Finding | undefined {
    if (forbidding.length === 0) return undefined
    const against = this.attributed(forbidding)
    const forbidders = new Set(against.map(({ input }) => input))
    // An input that both declares and forbids a name contradicts only itself.
    const wants = this.attributed(wanting).filter(({ input }) => !forbidders.has(input))
    return this.note(steps, ['required', against[0].keyword], wants.length > 0 ? [...wants, ...against] : [])
  }

  /** For a contradiction that takes several keywords: finds the inputs that clash as wholes. */
  private noteWholes(parts: SchemaObject[], keywords: string[]): Finding | undefined {
    const claims = wholeClaims(parts, (part) => (this.isOneSchema ? part : originOf(part).input))
    const guilty = this.blame(claims)
    // One schema that nothing fits is an error even if a single member is the cause.
    const blamed = guilty.length === 0 && this.isOneSchema ? this.attributed(claims) : guilty
    const narrowed = narrowDown(blamed, keywords, (schemas) => this.walk.isEmpty(schemas))
    return this.note([], keywords, guilty.length > 0 ? narrowed : narrowed.filter(({ keyword }) => keyword))
  }

  /** Different patterns meet only at a name that some input wants, which makes that input a party to their conflict. */
  private meetPatterns(parts: SchemaObject[], properties: Dispute[]): void {
    const declares = ({ keyword }: Claim): boolean => keyword === 'properties'
    for (const { steps, wanting } of properties) {
      // The merge itself has visited only the names that are declared.
      const schemas = wanting.some(declares) ? [] : parts.flatMap((part) => schemasFor(part, steps[1], this.walk))
      if (schemas.length > 1) this.walk.descend(schemas, 'properties', steps[1])
    }

    const { pointer } = this.walk
    const byStep = new Map(properties.map(({ steps, wanting }) => [toPointer(steps), wanting]))
    for (let i = this.findings.length - 1; this.findings[i]?.path.startsWith(pointer); i--) {
      const finding = this.findings[i]
      const step = finding.path.slice(pointer.length).split('/', 3).join('/')
      const wanting = byStep.get(step) ?? []
      if (!this.isOneSchema && !wanting.some(({ input }) => finding.claims.some((claim) => claim.input === input))) {
        finding.claims = [...finding.claims, ...wanting.slice(0, 1)]
      }
    }
  }
}
