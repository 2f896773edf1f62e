// Goes through two versions of a schema in step, and shows a visitor each place:
//
//   { properties: { id: string, pay: { oneOf: [Card, Iban] } } }
//   { properties: { id: string, pay: { oneOf: [Iban, NewCard] } } }
//
// The places are the root, /id, /pay, and each pair of branches at /pay. The walk only pairs. What is a change, and
// where to go further in, is for the visitor to say.
import { append, isObject } from '../json/objects.js'
import { show } from '../json/show.js'

/** What the walk asks of one version's schemas for a value. `R` is the class itself, and `K` its key for a member. */
export interface Comparable<R, K> {
  /** Equal for two that have the same below them. */
  readonly identity: string
  /** The schema as it is written, by which a branch is paired. */
  readonly schema: unknown
  /** The keys of the members, each under something that is the same in both versions. */
  keys(): Map<unknown, K>
  member(key: K): R
  branches(): R[]
  /** Stands in for a branch that only the other version has. */
  none(): R
}

/** The two versions at one place. */
export interface Counterparts<R, K> {
  sides: R[]
  outer?: Counterparts<R, K>
  /** The way here from `outer`: into a member, or into a branch of the same value. */
  key?: K
  branch?: R
}

/** The shortest ways come first. What lies below two schemas is shown once, which `seen` keeps track of. */
export function compare<R extends Comparable<R, K>, K>(
  sides: R[],
  visit: (place: Counterparts<R, K>) => boolean,
  seen = new Set<string>()
): void {
  const queue: Counterparts<R, K>[] = [{ sides }]
  for (const outer of queue) {
    if (!visit(outer)) continue
    const [ours, theirs] = outer.sides
    const identity = `${ours.identity} ${theirs.identity}`
    if (seen.has(identity)) continue
    seen.add(identity)

    const [a, b] = [ours.branches(), theirs.branches()]
    const twins = twinsOf(a, b, ({ schema }) => schema)
    // A version without a union of its own is the counterpart of each branch.
    a.forEach((branch, i) =>
      queue.push({ sides: [branch, b.length > 0 ? (twins[i] ?? theirs.none()) : theirs], outer, branch })
    )
    const paired = new Set(twins)
    for (const branch of b)
      if (!paired.has(branch)) queue.push({ sides: [a.length > 0 ? ours.none() : ours, branch], outer, branch })
    for (const key of new Map([...ours.keys(), ...theirs.keys()]).values())
      queue.push({ sides: [ours.member(key), theirs.member(key)], outer, key })
  }
}

/** The keys that lead from the root to the place. */
export function keysTo<R, K>(place: Counterparts<R, K>): K[] {
  const keys: K[] = []
  for (let at: Counterparts<R, K> | undefined = place; at; at = at.outer) if (at.key !== undefined) keys.push(at.key)
  return keys.reverse()
}

/** What a branch is known by, whatever its position: its target, its type, its tag and the names of its properties. */
function traitsOf(branch: unknown): string {
  if (!isObject(branch)) return String(branch)
  const listed = (schema: unknown): unknown => isObject(schema) && (schema.const ?? schema.enum)
  const properties = Object.entries(isObject(branch.properties) ? branch.properties : {})
  const traits = properties.map(([name, schema]) => `${name} ${listed(schema) ? show(listed(schema)) : ''}`).sort()
  return [branch.$ref, branch.type, listed(branch), branch.required]
    .map((trait) => (typeof trait === 'object' ? show(trait) : String(trait)))
    .concat(traits)
    .join()
}

/** For each branch, the one of another union that it most likely became. With `pairsRest`, the others pair off in order. */
export function twinsOf<T>(
  branches: T[],
  others: T[],
  schemaOf: (branch: T) => unknown,
  pairsRest = true
): (T | undefined)[] {
  const byTraits = new Map<string, number[]>()
  others.forEach((other, i) => append(byTraits, traitsOf(schemaOf(other)), i))
  const matches = branches.map((branch) => byTraits.get(traitsOf(schemaOf(branch)))?.shift())
  const taken = new Set(matches)
  const rest = [...others.keys()].filter((i) => pairsRest && !taken.has(i))
  return matches.map((match) => others[match ?? rest.shift() ?? -1])
}
