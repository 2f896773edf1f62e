// A union as its author means it. Read by the letter, this one has no plain cat, since a cat fits the open Dog too:
//
//   { oneOf: [{ $ref: Cat }, { $ref: Dog }], discriminator: { propertyName: 'kind' } }
//
// With `lenient` it is (has the tag 'Cat' AND Cat) OR (has the tag 'Dog' AND Dog). A base that stands for its children
// is such a union too. Without a discriminator, the branches may overlap, and declared-names.ts keeps them apart.
import type { Variants } from '../../conventions/discriminators.js'
import type { Part } from '../../conventions/parts.js'
import { hasAny } from '../../json/objects.js'
import { once } from '../../json/once.js'
import type { Step } from '../../json/pointer.js'
import { CONTAINERS, NULL, OBJECT } from '../../json/types.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { isNullable } from '../../keywords/values.js'
import type { Placed } from '../../references/resolve/places.js'
import type { Meeting } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'
import { DeclaredNames } from './declared-names.js'
import { hasTag } from './listed-tags.js'
import { branchRules, type Choice, type Compiled, type KeywordRule, type RuleSite, type Tag } from './rule.js'
import { anyOf, areDisjoint, hasAnyTag, MANY_BRANCHES, tagTree } from './union-terms.js'

/** A union's branches, compiled. */
interface CompiledUnion {
  keyword: string
  schemas: Placed[]
  branches: Compiled[]
  /** For each branch, the values that count as fitting it. */
  cases: Term[]
}

/** A discriminator that picks the branches. */
interface Picking {
  variants: Variants
  tag: Tag
  /** For each branch, the values that it is picked for. */
  selectors: Term[]
}

/** What a union asks, and how its branches share the values. */
interface UnionTerms {
  term: Term
  guards: Choice['guards']
  excludesOthers(): boolean
}

export function lenientUnion(keyword: string, site: RuleSite, meeting: Meeting): KeywordRule[] {
  const { terms, placed } = site
  const mayPick = site.schema.discriminator !== undefined || keyword === 'discriminator'
  const found = mayPick ? meeting.catalog.discriminators.variantsOf(placed) : undefined
  const variants = found?.keyword === keyword ? found : undefined
  const schemas = variants?.list.map((variant) => variant.placed) ?? meeting.catalog.expander.branchesOf(site, keyword)
  const meetingIn = meeting.branchesOf(placed, keyword)
  const branches: Compiled[] = []
  for (const schema of schemas) {
    const steps: Step[] = schema === placed ? [undefined, undefined] : [keyword, branches.length]
    branches.push(site.compileIn(schema, meetingIn(schema, variants?.name), steps))
  }

  // A tag that is not sent in this direction picks nothing.
  const isSent = variants && !branches.some((branch) => branch.meeting?.unsent().includes(variants.name))
  const picking = isSent ? pickingBy(variants, site, meeting) : undefined
  const cases = branches.map(({ term }, i) => terms.all([picking?.selectors[i] ?? terms.true, term]))
  const union = { keyword, schemas, branches, cases }
  const tag = picking?.tag
  const { term, guards, excludesOthers } = picking?.tag.isExclusive
    ? pickedByTag(union, picking, terms)
    : overlapping(union, site, meeting, () => meetingIn(placed.place.at(true)))

  const rules = [
    { term, branches, choice: { cases, guards, tag }, holder: variants?.holder },
    ...branchRules(branches, cases, excludesOthers, terms)
  ]
  // This asks nothing, but makes the tag a declared property.
  return tag ? [...rules, { keyword: 'required', name: tag.name, term: terms.true }] : rules
}

/** Each tag picks one branch. */
function pickedByTag({ schemas, branches, cases }: CompiledUnion, picking: Picking, terms: Terms): UnionTerms {
  const { variants, tag, selectors } = picking
  const flat = terms.any(cases)
  const isLarge = tag.values.filter(({ length }) => length).length > MANY_BRANCHES
  const term = isLarge ? tagTree(tag, cases, untaggedCases(cases, variants, terms), flat, terms) : flat
  const guardOf = (selector: Term, i: number): Term =>
    tag.values[i].length > 0 && schemas[i] !== variants.fallback
      ? hasTag(tag, i, terms)
      : terms.all([terms.type(branches[i].meeting?.types() ?? 0), terms.type(OBJECT), selector])
  return { term, guards: once(() => selectors.map(guardOf)), excludesOthers: () => true }
}

/** A value may fit several branches. `outside` gives the meeting of the schemas beside the union. */
function overlapping(
  union: CompiledUnion,
  { terms, placed }: RuleSite,
  meeting: Meeting,
  outside: () => Meeting
): UnionTerms {
  const { keyword, schemas, cases } = union
  const names = once(() => {
    const beside = outside()
    const inBranches = schemas.map((schema) => meeting.apart([schema]))
    return new DeclaredNames(inBranches, beside, terms)
  })
  const key = `declared ${cases.map(({ id }) => id).join()} ${keyword} ${meeting.key()} ${meeting.catalog.sameness.idOf(placed)}`
  const fitsOne = anyOf(cases, terms)
  const excludesOthers = once(() => areDisjoint(cases, terms))
  const declaresNames = terms.lazy(key, () => names().demandOn(cases, excludesOthers))
  return {
    term: terms.all([fitsOne, terms.forType(CONTAINERS, declaresNames)]),
    guards: once(() => cases.map((_, i) => names().onlyIn(i))),
    excludesOthers
  }
}

function pickingBy(variants: Variants, site: RuleSite, meeting: Meeting): Picking {
  const values = variants.list.map(({ tags }) => tags)
  const fallback = variants.list.findIndex(({ placed }) => placed === variants.fallback)
  const tag = {
    name: variants.name,
    values,
    isExclusive: new Set(values.flat()).size === values.flat().length,
    fallback
  }
  return { variants, tag, selectors: selectorsOf(variants, tag, site, meeting) }
}

/** For each variant, the values that the discriminator gives to it. */
function selectorsOf({ list, fallback }: Variants, tag: Tag, site: RuleSite, meeting: Meeting): Term[] {
  const { terms } = site
  const untagged = hasAnyTag(tag, terms).not
  const nullable = isNullable(site.schema, site.dialect) ? NULL : 0
  return list.map(({ placed, tags }, i) => {
    if (tags.length === 0) return untagged
    const others = terms.type((statedTypes(meeting.apart([placed])) | nullable) & ~OBJECT)
    return terms.any([hasTag(tag, i, terms), placed === fallback ? untagged : others])
  })
}

/** Only an object can have a tag. So a variant has other values only as far as it says so, as with `type: 'string'`. */
function statedTypes(variant: Meeting): number {
  const parts = [...variant.parts().values()]
  const isStating = ({ schema }: Part): boolean => hasAny(schema, ['type', 'enum', 'const']) || hasUnion(schema)
  return parts.some(isStating) ? variant.types() : 0
}

/** What a value without a known tag has to fit. */
function untaggedCases(cases: Term[], { list, fallback }: Variants, terms: Terms): Term {
  const open = cases.filter((_, i) => list[i].tags.length === 0 || list[i].placed === fallback)
  return terms.any([...open, terms.all([terms.type(OBJECT).not, terms.any(cases)])])
}
