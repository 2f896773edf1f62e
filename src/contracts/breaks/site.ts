// A site is a place in a value, with the consumer's schemas for it and the conditions under which they apply.
import type { JsonObject } from '../../json/objects.js'
import { uriStep } from '../../json/pointer.js'
import type { Parts } from '../../search/compile/parts.js'
import type { Compiled, Rule, Tag } from '../../search/compile/rule.js'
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
  sources(): Parts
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

/** Where the rule's subschema, or one of its branches, is written. */
export function innerOf(outer: Written, rule: Rule, step = rule.step): Written {
  const compiled = rule.branches?.[step as number] ?? rule.inner!()
  if (rule.location) return { compiled, path: rule.location(), outer }
  // A base's variants are the base itself, and references to its children.
  if (rule.keyword === 'discriminator') return { compiled, path: outer.path, outer }
  if (rule.keyword !== '$ref')
    return { compiled, path: schemaPathOf(outer, rule) + (step === undefined ? '' : uriStep(step)), outer }
  // An object that contains itself is written where it was first met.
  let first = outer
  for (let own: Written | undefined = outer; own; own = own.outer)
    if (own.compiled.placed.node === compiled.placed.node) first = own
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

/** The way to the part of a whole value that fits `term` at the site. A `*` stands for a name that is not known. */
export function locate(site: Site, term: Term, value: unknown, search: Search): [steps: string[], part: unknown] {
  const way: [Member, Term][] = []
  for (; site.outer; term = site.wrap(term), site = site.outer) if (site.member) way.unshift([site.member, term])
  const steps = way.map(([member, goal]) => {
    const parent = value as JsonObject
    const keys = keysOf(member, parent, search)
    const key =
      keys.find((own) => search.fits(goal, parent[own]) === true) ?? keys.find((own) => search.fits(goal, parent[own]))
    value = key === undefined ? key : parent[key]
    return key ?? String(member.name ?? member.range?.[0] ?? '*')
  })
  return [steps, value]
}
