// Says in words how a value breaks a keyword.
import type { SchemaObject } from '../../core/schema.js'
import { isDate } from '../../json/dates.js'
import { equal } from '../../json/equal.js'
import { get, has, isArray, isObject, pick, type JsonObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { distinct } from '../../json/sets.js'
import { isCut, list, show } from '../../json/show.js'
import { isContainer, valueBit } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import { BRANCH_TERMS, conjuncts, listedProperties } from '../../search/compile/listed-tags.js'
import type { Compiled, Tag } from '../../search/compile/rule.js'
import { withEveryBranch } from '../../search/compile/schema-set.js'
import { sizeOf } from '../../search/evaluate.js'
import type { Search } from '../../search/search.js'
import { typesOf } from '../../search/terms.js'
import { firstBroken } from './guides.js'
import { Projector } from './projection.js'
import { locate, type Site, type Suspect } from './site.js'

/** A message lists this many of the values that an `enum` lacks, and counts the rest. */
export const MAX_VALUES = 12

/** It gives a reason for this many branches of a union, and then says "and so on". */
const MAX_REASONS = 3

const SIZES: Record<string, [one: string, several: string]> = {
  Length: ['character', 'characters'],
  Items: ['item', 'items'],
  Properties: ['property', 'properties']
}

function typeName(value: unknown): string {
  if (value === null) return 'null'
  if (isArray(value)) return 'an array'
  if (isDate(value)) return 'a string'
  return isObject(value) ? 'an object' : `a ${typeof value}`
}

/** The value itself if it is short, and otherwise its type. */
function brief(value: unknown): string {
  return isCut(value) ? typeName(value) : show(value)
}

/** The keyword with its value. A subschema that is too long to show is left out. */
export function demandOf({ written, rule: { keyword, name, ownTags } }: Suspect): string {
  if (ownTags) return `its tag, ${show(name)}: ${list(ownTags.map(show), ' or')}`
  if (keyword === 'required') return `${show(name)} in "required"`
  if (keyword === 'discriminator') return 'a tag that its "discriminator" knows'
  const value = (written.compiled.schema as SchemaObject)[keyword]
  const shown = name !== undefined && isObject(value) ? pick(value, [name]) : value
  return isCut(shown) && KEYWORDS.get(keyword)?.holds ? `its "${keyword}" to hold` : `"${keyword}": ${show(shown)}`
}

/** The values that the provider lists, and that break the keyword. */
export function lostValues({ site, goal }: Suspect, search: Search): unknown[] {
  const failing = search.terms.all([site.provider, goal])
  return distinct(site.sources().listed()).filter((value) => search.fits(failing, value) === true)
}

/** The tags under `name` that the consumer knows, and the provider's others. */
export function tagsAt(
  { site, rule, tag }: Suspect,
  name: string,
  search: Search
): { known: unknown[]; unknown: unknown[] } {
  const { branches = [], choice, ownTags } = rule
  const tagsOf = ({ term }: Compiled, i: number): unknown[] =>
    (!choice?.tag && listedProperties(conjuncts(term, BRANCH_TERMS)).get(name)) || (tag?.values[i] ?? [])
  const known = ownTags ?? distinct(branches.flatMap(tagsOf))
  const sources = site.sources()
  const listed = withEveryBranch(sources.at(name), search).listed()
  const given = sources.rules.flatMap(({ choice: theirs }) =>
    theirs?.tag?.name === name ? theirs.tag.values.flat() : []
  )
  const { terms } = search
  const possible = terms.all([new Projector(search).project(site.provider, { name }), terms.enum(known).not])
  return { known, unknown: distinct([...listed, ...given]).filter((value) => search.fits(possible, value) === true) }
}

/** The values, with the one that was found. */
function listWith(values: unknown[], found: unknown): string {
  return list(
    (values.some((value) => equal(value, found)) ? values : [found, ...values]).map(brief),
    ' and',
    MAX_VALUES
  )
}

/** What the provider allows, and what the consumer does instead. */
type Clauses = [allowed: string, demand: string]

/** For an object that lacks the union's tag, or has one that no branch knows. */
function tagClauses(suspect: Suspect, tag: Tag, object: JsonObject, search: Search): Clauses | undefined {
  const { keyword } = suspect.rule
  if (!has(object, tag.name))
    return [`an object without ${show(tag.name)}`, `needs it to choose a branch of its "${keyword}"`]
  const { known, unknown } = tagsAt(suspect, tag.name, search)
  if (known.includes(object[tag.name])) return undefined
  const values = listWith(unknown, object[tag.name])
  return [`${show(tag.name)}: ${values}`, `knows only ${list(known.map(show), ' and', MAX_VALUES)} in its "${keyword}"`]
}

function unionClauses(suspect: Suspect, value: unknown, search: Search): Clauses {
  const { rule, tag } = suspect
  const branches = (rule.branches ?? []).map((compiled, i) => ({ compiled, i }))
  const fitting = branches.filter(({ compiled }) => search.fits(compiled.term, value) === true)
  const [first, second] = fitting
  if (second && !rule.choice)
    return [
      `${brief(value)}, which fits both branch ${first.i} and branch ${second.i}`,
      'needs exactly one branch of "oneOf" to fit'
    ]
  const atTag =
    tag && isObject(value) && (!first || !rule.choice || rule.choice.tag) && tagClauses(suspect, tag, value, search)
  if (atTag) return atTag

  const allowed = isContainer(value) ? brief(value) : listWith(lostValues(suspect, search), value)
  const near = branches.filter((branch) => typesOf(branch.compiled.term) & valueBit(value) && !fitting.includes(branch))
  const reasons = near.slice(0, MAX_REASONS).flatMap(({ compiled, i }) => {
    const broken = firstBroken(value, { compiled, path: '#' }, search)
    const path = broken && toPointer(locate(broken.site, broken.goal, value, search).steps)
    return broken ? `branch ${i} needs ${demandOf(broken)}${path && ` at ${path}`}` : []
  })
  const fits = first && isContainer(value) ? 'fits and declares its properties' : 'fits'
  const why =
    near.length === 0
      ? ` for ${typeName(value)}`
      : ` that ${fits}${reasons.length > 0 ? ': ' : ''}${reasons.join('; ')}`
  return [allowed, `has no branch in its "${rule.keyword}"${why}${near.length > MAX_REASONS ? '; and so on' : ''}`]
}

/** The property that a closed object or a `false` refuses. */
export function refusedName({ rule, name, onNames }: Suspect, value: unknown, search: Search): string | undefined {
  if (!onNames) return rule.keyword === 'properties' ? name : undefined
  return Object.keys(value as object).find((key) => search.fits(onNames(search.terms.enum([key])), value) === false)
}

function clausesOf(suspect: Suspect, value: unknown, search: Search): Clauses {
  const { rule, name } = suspect
  const needs = `needs ${demandOf(suspect)}`
  if (rule.branches) return unionClauses(suspect, value, search)
  if (rule.keyword === 'required') return [`an object without ${show(name)}`, 'has it in "required"']
  if (rule.keyword === 'type')
    return [isContainer(value) || value === null ? typeName(value) : `${typeName(value)} such as ${show(value)}`, needs]
  if (rule.keyword === 'enum' || rule.keyword === 'const') {
    const values = listWith(lostValues(suspect, search), value)
    const isLong = isCut((suspect.written.compiled.schema as SchemaObject)[rule.keyword])
    return [values, isLong ? `does not allow that in its "${rule.keyword}"` : needs]
  }
  const refused = refusedName(suspect, value, search)
  if (refused !== undefined) return [`an object with ${show(refused)}`, needs]
  const units = get(SIZES, rule.keyword.slice(3))
  return [units ? `${typeName(value)} of ${sizeOf(value)} ${units[Number(sizeOf(value) !== 1)]}` : brief(value), needs]
}

function branchOf(site: Site): string {
  while (site.outer && !site.branch) site = site.outer
  return site.branch ? `in ${site.branch}` : ''
}

/** `undeclared` leads to the property that the provider says nothing about, if the value is in one. */
export function describeBreak(
  suspect: Suspect,
  path: string,
  value: unknown,
  undeclared: string[],
  search: Search,
  [from, to]: readonly string[]
): string {
  const [allowed, demand] = clausesOf(suspect, value, search)
  const branch = branchOf(suspect.site)
  const isInside = path.startsWith(`${toPointer(undeclared)}/`)
  const property = isInside ? `${toPointer(undeclared)} at all` : show(undeclared.at(-1))
  const cause = undeclared.length > 0 ? `does not declare ${property}, and so ` : ''
  return `${from} ${cause}allows ${allowed}, but ${to}${branch && `, ${branch},`} ${demand}.`
}

export function describeDoubt(suspect: Suspect, doubt: string, [from, to]: readonly string[]): string {
  const branch = branchOf(suspect.site)
  return `${to}${branch && `, ${branch},`} needs ${demandOf(suspect)}. It is not known whether ${from} keeps to that: ${doubt}.`
}

export function notKnown(doubt: string, [from, to]: readonly string[]): string {
  return `it is not known whether ${from} satisfies ${to}: ${doubt}.`
}
