// Narrows a union down to the branches that a value may fit, by a look at its tag:
//
//   { anyOf: [{ kind: 'a', … }, { kind: 'a', … }, { kind: 'b', … }, null] }
//
//   kind is 'a': the first two     kind is 'b': the third     otherwise: the last
//
// That only skips branches. Whether the value fits one of the rest is for a guard to say.
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd } from '../../json/objects.js'
import { OBJECT } from '../../json/types.js'
import { asksOnly, isOnlyUnion } from '../../keywords/shared/short-unions.js'
import type { Reader, Union } from '../../reader/reader.js'
import { listedTags, requires, takesAnyString, type Tags } from '../../reader/tags.js'
import { BY_SHAPE } from '../readings.js'
import { tagTest } from './type-tests.js'

/** The one schema among the parts that asks anything. Nothing if several do. */
export function soleSchema({ parts, isFalse }: Reader): SchemaObject | undefined {
  const asking = parts.filter(({ schema }) => !asksOnly(schema, ['$ref', 'allOf'], BY_SHAPE))
  return isFalse || asking.length > 1 ? undefined : (asking[0]?.schema ?? {})
}

/** The branches, with those of an `anyOf` inside an `anyOf` in its place. */
export function liftedBranches({ keyword, holder, branches }: Union): Reader[] {
  if (keyword !== 'anyOf' || holder.schema.discriminator !== undefined) return branches
  const seen = new Set<Reader>()
  const lift = (branch: Reader): Reader[] => {
    if (seen.has(branch)) return []
    seen.add(branch)
    return isOnlyUnion(soleSchema(branch), keyword, BY_SHAPE) ? branch.unions[0].branches.flatMap(lift) : [branch]
  }
  return branches.flatMap(lift)
}

/** Some values of a tag, and what they lead to. */
export interface Case<T> {
  values: unknown[]
  outcome: T
}

export interface Split {
  name: string
  cases: Case<Reader[]>[]
  /** The branches for every other value. */
  rest: Reader[]
}

/** One case for the tags that leave the same branches. */
export function casesOf({ branches }: Tags): Case<Reader[]>[] {
  const cases = new Map<string, Case<Reader[]>>()
  for (const [value, outcome] of branches)
    getOrAdd(cases, outcome.map(({ id }) => id).join(), () => ({ values: [], outcome })).values.push(value)
  return [...cases.values()]
}

/** Nothing if no property tells the branches for objects apart. */
export function splitByTag(branches: Reader[]): Split | undefined {
  const tags = listedTags(branches.filter(({ types }) => types & OBJECT))
  if (!tags) return undefined
  // A Date is an object that fits a branch for strings.
  const forDates = branches.filter((branch) => !(branch.types & OBJECT) && takesAnyString(branch))
  return {
    name: tags.name,
    cases: casesOf(tags).map(({ values, outcome }) => ({ values, outcome: [...outcome, ...forDates] })),
    rest: branches.filter((branch) => branch.types & ~OBJECT || !requires(branch, tags.name))
  }
}

/**
 * The outcome of the case that has the tag's value, or else `rest`. `fork` makes one question. Halving takes the fewest
 * of them, and keeps the nesting shallow.
 */
export function selectByTag<T>(
  name: string,
  cases: Case<T>[],
  rest: T,
  fork: (test: SchemaObject, then: T, otherwise: T) => T
): T {
  if (cases.length === 0) return rest
  const head = cases.slice(0, (cases.length + 1) >> 1)
  return fork(
    tagTest(
      name,
      head.flatMap(({ values }) => values)
    ),
    selectByTag(name, head.slice(0, -1), head[head.length - 1].outcome, fork),
    selectByTag(name, cases.slice(head.length), rest, fork)
  )
}

export const ifThenElse = (test: unknown, then: unknown, otherwise: unknown): SchemaObject => ({
  if: test,
  then,
  else: otherwise
})

/** The same as a schema, with `write` for the branches of each case. */
export function selectBranches<T>(
  name: string,
  cases: Case<Reader[]>[],
  write: (branches: Reader[]) => T,
  rest: T
): T | SchemaObject {
  const written = cases.map(({ values, outcome }) => ({ values, outcome: write(outcome) }))
  return selectByTag<T | SchemaObject>(name, written, rest, ifThenElse)
}
