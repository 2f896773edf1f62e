// The conflicts that no keyword sees by itself, and that take the search to find:
//
//   [{ type: 'string', pattern: '^[0-9]+$' }, { pattern: '^[a-z]' }]
//
// Wherever inputs meet, this asks whether they leave any value, any of each type that they speak of, and any with each
// name that one of them wants. What the keywords' own clashes have reported is not listed again.
import type { SchemaObject } from '../../core/schema.js'
import type { ExactWalk } from '../../exact/exact-walk.js'
import type { Context } from '../../exact/resolvers/merging.js'
import { hasAny, isObject, omit } from '../../json/objects.js'
import { isWithin, toPointer } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { isConstraint, KEYWORDS } from '../../keywords/index.js'
import { requiredNames } from '../../keywords/values.js'
import { declared } from '../../resolvers/properties-resolver.js'
import { blame, narrowDown } from './blame.js'
import { originOf, wholeClaims, type Claim } from './claims.js'
import type { Finding } from './finder.js'

/** Whether no value fits all of the schemas. `false` may mean "not known", and `undefined` that a limit was passed. */
export type IsEmpty = (schemas: unknown[], isWorthMoreSteps: boolean) => boolean | undefined

/** A contradiction for the values that fit `among`, in what `claims` say. */
interface Suspicion {
  steps: string[]
  among: unknown[]
  claims: Claim[]
  /** Whether these parts alone would raise it. If only a bystander does, the others do not disagree. */
  isRaisedBy?(parts: SchemaObject[]): boolean
}

const typesOf = (parts: SchemaObject[]): unknown[] =>
  union([parts.flatMap((part) => Object.keys(part).flatMap((keyword) => KEYWORDS.get(keyword)?.type ?? []))])

/** The names that the parts want, if they have a keyword that can rule one out indirectly. */
function namesAtRisk(parts: SchemaObject[], walk: Context): string[] {
  const dependents = ['dependencies', 'dependentRequired', 'dependentSchemas']
  if (!parts.some((part) => hasAny(part, ['not', 'if', ...dependents]))) return []
  const maps = parts.flatMap((part) => [...dependents.map((key) => part[key]), declared(part, walk)])
  return union(maps.filter(isObject).map(Object.keys))
}

const SIMPLE = /^(type|minimum|maximum|minLength|maxLength|format|items|properties|required)$/

const isSimple = (keyword: string): boolean => !isConstraint(keyword) || SIMPLE.test(keyword)

/** Whether the parts, and the properties that they require, have only types, bounds and declared properties. */
function areSimple(parts: SchemaObject[]): boolean {
  const schemas = new Set(parts)
  const required = new Set(parts.flatMap(requiredNames))
  for (const schema of schemas) {
    if (!Object.keys(schema).every(isSimple)) return false
    for (const name of requiredNames(schema)) required.add(name)
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      if (required.has(name) && isObject(property)) schemas.add(property)
    }
  }
  return true
}

/** Where to look: at all values; at one type, as crossed bounds rule out; and at objects with a name that is wanted. */
function* suspicions(parts: SchemaObject[], walk: Context): Generator<Suspicion> {
  const claimsOf = (some: SchemaObject[]): Claim[] => wholeClaims(some, (part) => originOf(part).input)
  const claims = claimsOf(parts)
  if (claims.length < 2) return
  yield { steps: [], among: [], claims }

  // A listed value or a branch that goes while others stay is no conflict.
  const unlisted = claimsOf(parts.map((part) => omit(part, ['enum', 'const', 'anyOf', 'oneOf'])))
  for (const type of typesOf(parts)) {
    yield { steps: [], among: [{ type }], claims: unlisted, isRaisedBy: (guilty) => typesOf(guilty).includes(type) }
  }

  for (const name of namesAtRisk(parts, walk)) {
    yield {
      steps: ['properties', name],
      among: [{ type: 'object', required: [name] }],
      claims: unlisted,
      isRaisedBy: (guilty) => namesAtRisk(guilty, walk).includes(name)
    }
  }
}

/** Whether a finding at `below`, from the place at hand, is about the contradiction between the claims. */
function isSameConflict(finding: Finding, below: string, steps: string[], claims: Claim[]): boolean {
  const isBetweenThem = finding.claims.some(({ input }) => claims.some((claim) => claim.input === input))
  if (steps.length > 0 && below !== '') return isBetweenThem && isWithin(below, toPointer(steps))
  // Further in, the way to the finding starts with a keyword of the same type as one that takes part here.
  const keywords = below === '' ? finding.claims.map(({ keyword }) => keyword) : [below.split('/')[1], finding.keyword]
  const isRelated = (a: string, b: string): boolean => {
    const [first, second] = [KEYWORDS.get(a), KEYWORDS.get(b)]
    return a === b || (below !== '' && !!first?.evaluates && first.evaluates === second?.evaluates)
  }
  const needed = claims
    .flatMap(({ keyword, others = [] }) => [keyword, ...others])
    .filter((keyword) => keyword !== 'type')
  return isBetweenThem && keywords.some((keyword) => needed.some((other) => isRelated(keyword, other)))
}

/** Asks the search, and adds what it finds unless a finding here, or further in, has said so already. */
export function lookDeeper(parts: SchemaObject[], findings: Finding[], walk: ExactWalk, isEmpty: IsEmpty): void {
  // For such parts the keywords' own clashes find every contradiction, and the search would add nothing.
  if (areSimple(parts)) return

  // Otherwise the hard part is in the members, and those have their own turn.
  const needsSearch = parts.some((part) => !Object.keys(omit(part, ['$ref', 'allOf'])).every(isSimple))
  for (const { steps, among, claims, isRaisedBy } of suspicions(parts, walk)) {
    const clashes = (schemas: unknown[]): boolean => {
      const verdict = isEmpty([...among, ...schemas], needsSearch && findings.length === 0)
      walk.isCutShort ||= verdict === undefined && needsSearch
      return !!verdict
    }
    if (!clashes(claims.map(({ schema }) => schema))) continue
    const { pointer } = walk
    const guilty = narrowDown(blame(claims, clashes), [], clashes)
    const guiltyParts = parts.filter((part) => guilty.some(({ input }) => input === originOf(part).input))
    let isNew = guilty.length > 0 && (isRaisedBy?.(guiltyParts) ?? true)
    for (let i = findings.length - 1; isNew && isWithin(`${findings[i]?.path}`, pointer); i--) {
      isNew = !isSameConflict(findings[i], findings[i].path.slice(pointer.length), steps, guilty)
    }
    const keyword = guilty.find((claim) => claim.keyword !== 'type')?.keyword ?? 'type'
    if (isNew) findings.push({ path: pointer + toPointer(steps), keyword, claims: guilty })
    // What rules out every value rules out those of each type too.
    if (among.length === 0) return
  }
}
