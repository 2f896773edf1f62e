// Tells the inputs that disagree from those that only pass by:
//
//   [{ minimum: 5 }, { minimum: 0 }, { maximum: 3 }]     the first and the last are to blame
//
// To try each pair would be slow among hundreds of inputs. So the claims are first sifted into a large set that holds
// together and a few suspects. Each clashing pair has a suspect in it.
import type { SchemaObject } from '../../core/schema.js'
import { append, omit } from '../../json/objects.js'
import { interner } from '../../json/sets.js'
import { isConstraint } from '../../keywords/index.js'
import { claimOf, type Claim } from './claims.js'

type Clashes = (schemas: unknown[]) => boolean

/** The claims that have one schema. They are tried once, so that many inputs that agree cost little. */
interface BlamedPlace {
  schema: unknown
  claims: Claim[]
}

const schemasOf = (list: { schema?: unknown }[]): unknown[] => list.map(({ schema }) => schema)

/** The claims that clash with another input's; or, if no two do, a smallest set that cannot hold together. */
export function blame(claims: Claim[], clashes: Clashes): Claim[] {
  const positions = positionsOf(claims, clashes)
  const agreeing: BlamedPlace[] = []
  const suspects: BlamedPlace[] = []
  sift(positions, clashes, agreeing, suspects)

  const guilty = new Set<Claim>()
  const all = [...agreeing, ...suspects]
  for (const suspect of suspects) accuse(suspect, all, clashes, guilty)
  for (const position of agreeing) accuse(position, suspects, clashes, guilty)

  if (guilty.size === 0 && clashes(schemasOf(positions))) {
    let needed = positions
    for (const position of [...positions].reverse()) {
      const without = needed.filter((other) => other !== position)
      if (clashes(schemasOf(without))) needed = without
    }
    for (const claim of needed.flatMap((position) => position.claims)) guilty.add(claim)
  }
  return claims.filter((claim) => guilty.has(claim))
}

function positionsOf(claims: Claim[], clashes: Clashes): BlamedPlace[] {
  const byInput = new Map<number, Claim[]>()
  for (const claim of claims) append(byInput, claim.input, claim)
  const intern = interner()
  const bySchema = new Map<unknown, Claim[]>()
  for (const ofInput of byInput.values()) {
    // What is impossible alone is no disagreement.
    if (!clashes(schemasOf(ofInput))) for (const claim of ofInput) append(bySchema, intern(claim.schema), claim)
  }
  return Array.from(bySchema, ([schema, alike]) => ({ schema, claims: alike }))
}

/** Adds the positions to those that hold together. If they do not all fit in, it tries each half. */
function sift(positions: BlamedPlace[], clashes: Clashes, agreeing: BlamedPlace[], suspects: BlamedPlace[]): void {
  if (positions.length === 0 || !clashes(schemasOf([...agreeing, ...positions])))
    for (const position of positions) agreeing.push(position)
  else if (positions.length === 1) suspects.push(positions[0])
  else {
    sift(positions.slice(0, positions.length >> 1), clashes, agreeing, suspects)
    sift(positions.slice(positions.length >> 1), clashes, agreeing, suspects)
  }
}

/** Adds the claims to `guilty` by which the position and one of its rivals clash, if they come from different inputs. */
function accuse(position: BlamedPlace, rivals: BlamedPlace[], clashes: Clashes, guilty: Set<Claim>): void {
  const addOpposed = (ours: Claim[], theirs: Claim[]): void => {
    for (const claim of ours) if (theirs.some(({ input }) => input !== claim.input)) guilty.add(claim)
  }
  for (const rival of rivals) {
    if (position.claims.every((claim) => guilty.has(claim))) return
    if (rival === position || !clashes([position.schema, rival.schema])) continue
    addOpposed(position.claims, rival.claims)
    addOpposed(rival.claims, position.claims)
  }
}

/** Past this many keywords, finding the ones that matter would take too many tries, and all count as needed. */
const MAX_KEYWORDS = 200

/**
 * Each whole claim, shown by a keyword without which the claims would not clash. `preferred` keywords come first, and
 * `type` last, since it often only says which keywords apply.
 */
export function narrowDown(wholes: Claim[], preferred: string[], clashes: Clashes): Claim[] {
  const partsByClaim = wholes.map(({ schema }) => [...(schema as { allOf: SchemaObject[] }).allOf])
  const rank = (keyword: string): number => (preferred.includes(keyword) ? 0 : keyword === 'type' ? 2 : 1)
  const candidates = partsByClaim
    .flatMap((parts) =>
      parts.flatMap((part, index) =>
        Object.keys(part)
          .filter(isConstraint)
          .map((keyword) => ({ parts, index, keyword }))
      )
    )
    .sort((a, b) => rank(a.keyword) - rank(b.keyword))

  // Each keyword is taken out, and put back if the clash went with it.
  const needed = candidates.filter(({ parts, index, keyword }) => {
    if (candidates.length > MAX_KEYWORDS) return true
    const part = parts[index]
    parts[index] = omit(part, [keyword])
    // Taking a keyword away can also make a part stricter, as `properties` beside `additionalProperties` does.
    const isNeeded = !clashes(partsByClaim.flat()) || clashes(parts)
    if (isNeeded) parts[index] = part
    return isNeeded
  })
  return wholes.map((whole, i) => {
    const [shown, ...rest] = needed.filter(({ parts }) => parts === partsByClaim[i])
    const others = rest.map(({ keyword }) => keyword)
    return shown ? { ...claimOf(shown.parts[shown.index], shown.keyword), input: whole.input, others } : whole
  })
}
