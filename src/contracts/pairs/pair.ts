// A pair is a provider's and a consumer's schema for one value. pair-graph.ts says how they are found.
import type { Axioms } from '../../search/assumptions.js'
import type { Compiled, Rule } from '../../search/compile/rule.js'
import type { Problem, Session } from '../../search/questions.js'
import type { Term } from '../../search/terms.js'
import type { Tolerance } from '../breaks/break-walk.js'
import type { Member } from '../breaks/projection.js'
import type { Written } from '../breaks/site.js'

/** One step from a pair to one that it links to: into a member, or into a branch of the same value. */
export interface WayStep {
  member?: Member
  /** What the value has to fit, so that a break further in is one of the whole. */
  conditions?: Term[]
  branch?: () => string
  /** For a branch: the provider's and the consumer's schemas that have the union. */
  holders?: Written[][]
}

export interface PairLink {
  from: Pair
  to: Pair
  way: WayStep[]
}

export interface Pair {
  provider: Written
  consumer: Written
  /** The same as they are matched. The provider's term also has what `around` asks. */
  position: Position
  /** Whether it may break though all the pairs that it links to hold. */
  isEdited: boolean
  links: PairLink[]
  parents: PairLink[]
  /** What it takes to hold, for the search, and by `positionKey` for the walks through both sides. */
  axioms: Axioms
  matched: Set<string>
  /** The schemas of those positions. */
  settled: Set<Compiled>
  /** For a value that travels as text. */
  tolerance?: Tolerance
}

/** A pair as a question for the search. */
export type PairProblem = Problem & { pair: Pair }

/** The schemas of both sides for one value. */
export interface Position {
  providers: Written[]
  consumers: Written[]
  /** The provider's schemas outside the branch that these are in. They declare properties too. */
  around: Compiled[]
}

export function positionKey(...sides: Compiled[][]): string {
  return sides.map((schemas) => schemas.map(({ id }) => id).sort()).join(' ')
}

/** Some rules as a schema of their own. */
export function schemaWith(rules: Rule[], like: Compiled, { compiler }: Session): Compiled {
  return { ...like, id: compiler.newId(), rules, term: compiler.terms.all(rules.map(({ term }) => term)) }
}

/** How far the matcher has come within a pair. */
export interface Progress {
  pair: Pair
  way: WayStep[]
  inBranch: boolean
}
