// Tells the inputs that disagree from those that only pass by.
import type { SchemaObject } from '../../core/schema.js'
import { append, omit } from '../../json/objects.js'
import { interner } from '../../json/sets.js'
import { isConstraint } from '../../keywords/index.js'
import { claimOf, type Claim } from './claims.js'

type Clashes = (schemas: unknown[]) => boolean

/** Splits into schemas that hold together and the rest. Every clashing pair has one of the rest, usually few. */
function sift(schemas: unknown[], clashes: Clashes, agreeing: unknown[] = [], suspects: unknown[] = []): unknown[][] {
  if (schemas.length === 0 || !clashes([...agreeing, ...schemas])) for (const schema of schemas) agreeing.push(schema)
  else if (schemas.length === 1) suspects.push(schemas[0])
  else {
    sift(schemas.slice(0, schemas.length >> 1), clashes, agreeing, suspects)
    sift(schemas.slice(schemas.length >> 1), clashes, agreeing, suspects)
  }
  return [agreeing, suspects]
}

/** The claims that clash with another input's; or, if no two do, a smallest set that cannot hold together. */
export function blame(allClaims: Claim[], clashes: Clashes): Claim[] {
  // Equal claims are tried once, so many inputs that agree cost little.
  const intern = interner()
  const alike = new Map<unknown, Claim[]>()
  const byInput = new Map<number, Claim[]>()
  for (const claim of allClaims) append(byInput, claim.input, claim)
  for (const own of byInput.values()) {
    // What is impossible alone is no disagreement.
    if (!clashes(own.map(({ schema }) => schema))) for (const claim of own) append(alike, intern(claim.schema), claim)
  }
  const schemas = [...alike.keys()]

  const guilty = new Set<Claim>()
  const accuse = (schema: unknown, rivals: unknown[]): void => {
    const claims = alike.get(schema)!
    for (const rival of rivals) {
      if (claims.every((claim) => guilty.has(claim))) return
      if (rival === schema || !clashes([schema, rival])) continue
      for (const [own, others] of [
        [claims, alike.get(rival)!],
        [alike.get(rival)!, claims]
      ]) {
        for (const claim of own) if (others.some(({ input }) => input !== claim.input)) guilty.add(claim)
      }
    }
  }
  const [agreeing, suspects] = sift(schemas, clashes)
  const all = [...agreeing, ...suspects]
  for (const suspect of suspects) accuse(suspect, all)
  for (const schema of agreeing) accuse(schema, suspects)

  if (guilty.size === 0 && clashes(schemas)) {
    let needed = schemas
    for (const schema of [...schemas].reverse()) {
      const without = needed.filter((other) => other !== schema)
      if (clashes(without)) needed = without
    }
    for (const claim of needed.flatMap((schema) => alike.get(schema)!)) guilty.add(claim)
  }
  return allClaims.filter((claim) => guilty.has(claim))
}

/** Past this many keywords, finding the ones that matter would take too many tries. */
const MAX_KEYWORDS = 200

/**
 * Each whole claim, shown by a keyword without which the claims would not clash. `preferred` keywords come first, and
 * `type` last, since it often only says which keywords apply.
 */
export function narrowDown(wholes: Claim[], preferred: string[], clashes: Clashes): Claim[] {
  const parts = wholes.map(({ schema }) => [...(schema as { allOf: SchemaObject[] }).allOf])
  const rank = (keyword: string): number => (preferred.includes(keyword) ? 0 : keyword === 'type' ? 2 : 1)
  const candidates = parts
    .flatMap((own, i) =>
      own.flatMap((part, j) =>
        Object.keys(part)
          .filter(isConstraint)
          .map((keyword) => ({ i, j, keyword }))
      )
    )
    .sort((a, b) => rank(a.keyword) - rank(b.keyword))

  const needed = candidates.filter(({ i, j, keyword }) => {
    if (candidates.length > MAX_KEYWORDS) return true
    const part = parts[i][j]
    parts[i][j] = omit(part, [keyword])
    // Taking a keyword away can also make a part stricter, as `properties` beside `additionalProperties` does.
    const isNeeded = !clashes(parts.flat()) || clashes(parts[i])
    if (isNeeded) parts[i][j] = part
    return isNeeded
  })
  return wholes.map((whole, index) => {
    const [shown, ...rest] = needed.filter(({ i }) => i === index)
    const others = rest.map(({ keyword }) => keyword)
    return shown ? { ...claimOf(parts[index][shown.j], shown.keyword), input: whole.input, others } : whole
  })
}
