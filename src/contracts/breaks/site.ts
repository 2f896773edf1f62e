// A site is a place in a value, with the consumer's schemas for it. A question about the value there has to become one
// about the whole value, since only that can be a counterexample:
//
//   at /user/age:   NOT minimum(0)
//   at the root:    has('user', has('age', NOT minimum(0)))
//
// So each site knows the one around it, and how to wrap a term for that. `lift` goes all the way out, and `locate` goes
// back in along a value that was found.
import type { JsonObject } from '../../json/objects.js'
import { uriStep } from '../../json/pointer.js'
import type { SchemaSet } from '../../search/compile/schema-set.js'
import type { Compiled, Rule, Tag } from '../../search/compile/rule.js'
import type { Verdict } from '../../search/evaluate.js'
import type { Search } from '../../search/search.js'
import type { Term, Terms } from '../../search/terms.js'
import { keysOf, type Member } from './projection.js'

/** One of the consumer's schemas, and where it is written. */
export interface Written {
  compiled: Compiled
  /** In the form of Ajv's `schemaPath`. */
  path: string
  outer?: Written
}

export interface Site {
  schemas: Written[]
  /** What the provider allows here, or somewhat more. */
  provider: Term
  /** The provider's schemas that may apply here. */
  sources(): SchemaSet
  outer?: Site
  /** The way here from `outer`, unless this is the same value under a further condition. */
  member?: Member
  /** The branch of a union that this is, in words. */
  branch?: string
  /** What the value at `outer` has to fit, so that the value here fits `term`. */
  wrap(term: Term): Term
}

/** A keyword of the consumer that the provider may break at a site. */
export interface Suspect {
  site: Site
  written: Written
  rule: Rule
  /** The values at the site that break it. */
  goal: Term
  /** The property that it is about, if it has an entry for each. */
  name?: string
  /** For a closed object: the demand on those names only that fit. */
  onNames?: Rule['onNames']
  /** For a union: the property that tells its branches apart. */
  tag?: Tag
}

export function schemaPathOf({ path }: Written, { holder = '', keyword }: Rule): string {
  return `${path}${holder}/${keyword}`
}

/** A subschema that the rule applies, with where it is written. `step` is its name or index under the keyword. */
export function writtenUnder(outer: Written, rule: Rule, compiled: Compiled, step = rule.step): Written {
  if (rule.location) return { compiled, path: rule.location(), outer }
  // A base's variants are the base itself, and references to its children.
  if (rule.keyword === 'discriminator') return { compiled, path: outer.path, outer }
  if (rule.keyword !== '$ref')
    return { compiled, path: schemaPathOf(outer, rule) + (step === undefined ? '' : uriStep(step)), outer }
  // An object that contains itself is written where it was first met.
  let first = outer
  for (let around: Written | undefined = outer; around; around = around.outer)
    if (around.compiled.placed.node === compiled.placed.node) first = around
  return { compiled, path: first.path, outer }
}

/** The values at the site that fail its schemas. */
export function failing({ schemas }: Site, terms: Terms): Term {
  return terms.all(schemas.map(({ compiled }) => compiled.term)).not
}

/** What a whole value has to fit, so that its part at the site fits `term`. */
export function lift(site: Site, term: Term): Term {
  for (; site.outer; site = site.outer) term = site.wrap(term)
  return term
}

/** The part of a whole value that fits `term` at the site, and the way to it. A `*` stands for a name that is not known. */
export function locate(site: Site, term: Term, whole: unknown, search: Search): { steps: string[]; part: unknown } {
  const way: { member: Member; goal: Term }[] = []
  for (; site.outer; site = site.outer) {
    if (site.member) way.unshift({ member: site.member, goal: term })
    term = site.wrap(term)
  }
  const steps: string[] = []
  let part = whole
  for (const { member, goal } of way) {
    const parent = part as JsonObject
    const keys = keysOf(member, parent, search)
    const verdictAt = (key: string): Verdict => search.fits(goal, parent[key])
    const key = keys.find((candidate) => verdictAt(candidate) === true) ?? keys.find(verdictAt)
    part = key === undefined ? undefined : parent[key]
    steps.push(key ?? String(member.name ?? member.range?.[0] ?? '*'))
  }
  return { steps, part }
}
