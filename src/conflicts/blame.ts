// Tells the inputs that disagree from those that only pass by.
import { append } from '../json/objects.js'
import { interner } from '../json/sets.js'

/** One thing that one input says. */
export interface Claim {
  input: number
  keyword: string
  /** What the input wrote. */
  value: unknown
  /** The claim as a schema. */
  schema: unknown
}

type Clashes = (schemas: unknown[]) => boolean

/** The claims that clash with another input's; or, if no two do, a smallest set that cannot hold together. */
export function blame(allClaims: Claim[], clashes: Clashes): Claim[] {
  // Equal claims are tried once, so many inputs that agree cost little.
  const intern = interner()
  const alike = new Map<unknown, Claim[]>()
  for (const claim of allClaims) append(alike, intern(claim.schema), claim)
  // What is impossible alone is no disagreement.
  const schemas = [...alike.keys()].filter((schema) => !clashes([schema]))

  const guilty = new Set<Claim>()
  for (const schema of schemas) {
    let open = alike.get(schema)!
    for (const other of schemas) {
      if (open.length === 0) break
      if (other === schema || !clashes([schema, other])) continue
      const rivals = alike.get(other)!
      open = open.filter((claim) => !(rivals.some(({ input }) => input !== claim.input) && guilty.add(claim)))
    }
  }

  if (guilty.size === 0 && clashes(schemas)) {
    let needed = schemas
    for (const schema of [...schemas].reverse()) {
      const without = needed.filter((other) => other !== schema)
      if (clashes(without)) needed = without
    }
    const claims = needed.map((schema) => alike.get(schema)!)
    const isOneInput = claims[0].some(({ input }) =>
      claims.every((same) => same.some((claim) => claim.input === input))
    )
    if (!isOneInput) for (const claim of claims.flat()) guilty.add(claim)
  }
  return allClaims.filter((claim) => guilty.has(claim))
}
