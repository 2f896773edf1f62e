// A union as its author means it. Read by the letter, this one has no plain cat, since a cat fits the open Dog too:
//
//   { oneOf: [{ $ref: Cat }, { $ref: Dog }], discriminator: { propertyName: 'kind' } }
//
// With `lenient` it is (has the tag 'Cat' AND Cat) OR (has the tag 'Dog' AND Dog). A base that stands for its children
// is such a union too. Without a discriminator, the branches may overlap, and declared-names.ts keeps them apart.
import { hasAny } from '../../json/objects.js'
import { once } from '../../json/once.js'
import type { Step } from '../../json/pointer.js'
import { ARRAY, NULL, OBJECT } from '../../json/types.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { isNullable } from '../../keywords/values.js'
import type { Variants } from '../context/discriminators.js'
import { subschemasOf, type Part } from '../context/expander.js'
import type { Meeting } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'
import { DeclaredNames } from './declared-names.js'
import { branchRules, type Compiled, type KeywordRule, type RuleSite, type Tag } from './rule.js'
import { hasTag } from './tags.js'
import { anyOf, areDisjoint, hasAnyTag, MANY_BRANCHES, tagTree } from './union-terms.js'

export function lenientUnion(keyword: string, site: RuleSite, meeting: Meeting): KeywordRule[] {
  const { terms, placed } = site
  const found =
    site.schema.discriminator === undefined && keyword !== 'discriminator'
      ? undefined
      : meeting.reader.discriminators.variantsOf(placed)
  const variants = found?.keyword === keyword ? found : undefined
  const schemas = variants?.list.map((variant) => variant.placed) ?? subschemasOf(site, keyword)
  const meetingIn = meeting.branchesOf(placed, keyword)
  const branches: Compiled[] = []
  for (const schema of schemas) {
    const steps: Step[] = schema === placed ? [undefined, undefined] : [keyword, branches.length]
    branches.push(site.compileIn(schema, meetingIn(schema, variants?.name), steps))
  }

  // A tag that is not sent in this direction picks nothing.
  const isPicked = variants && !branches.some((branch) => branch.meeting?.unsent().includes(variants.name))
  const tag = isPicked ? tagOfVariants(variants) : undefined
  const selectors = tag ? selectorsOf(variants!, tag, site, meeting) : branches.map(() => terms.true)
  const cases = branches.map(({ term }, i) => terms.all([selectors[i], term]))
  const declared: KeywordRule[] = tag ? [{ keyword: 'required', name: tag.name, term: terms.true }] : []
  const holder = variants?.holder

  if (tag?.isExclusive) {
    const flat = terms.any(cases)
    const term =
      tag.values.filter(({ length }) => length).length > MANY_BRANCHES
        ? tagTree(tag, cases, untaggedCases(cases, variants!, terms), flat, terms)
        : flat
    const guards = (): Term[] =>
      selectors.map((selector, i) => {
        const isTagged = tag.values[i].length > 0 && schemas[i] !== variants?.fallback
        return isTagged
          ? hasTag(tag, i, terms)
          : terms.all([terms.type(branches[i].meeting?.types() ?? 0), terms.type(OBJECT), selector])
      })
    const choice = { cases, guards: once(guards), tag }
    return [{ term, branches, choice, holder }, ...branchRules(branches, cases, () => true, terms), ...declared]
  }

  const names = once(() => {
    const outside = meetingIn(placed.place.at(true))
    return new DeclaredNames(
      schemas.map((schema) => meeting.apart([schema])),
      outside,
      terms
    )
  })
  const key = `declared ${cases.map(({ id }) => id).join()} ${keyword} ${meeting.key()} ${meeting.reader.sameness.idOf(placed)}`
  const term = terms.all([
    anyOf(cases, terms),
    terms.forType(
      OBJECT | ARRAY,
      terms.lazy(key, () => names().demandOn(cases))
    )
  ])
  const choice = { cases, guards: () => cases.map((_, i) => names().onlyIn(i)), tag }
  const excludesOthers = once(() => areDisjoint(cases, terms))
  return [{ term, branches, choice, holder }, ...branchRules(branches, cases, excludesOthers, terms), ...declared]
}

function tagOfVariants({ name, list }: Variants): Tag {
  const values = list.map(({ tags }) => tags)
  return { name, values, isExclusive: new Set(values.flat()).size === values.flat().length }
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
