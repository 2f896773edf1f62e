// What an entry about a schema says beyond the fields of `findBreaks`. That takes a look at the sender's schema too.
import type { BreakData } from '../../contracts/breaks/entries.js'
import type { Member } from '../../contracts/breaks/projection.js'
import { locate, schemaPathOf, type Site, type Suspect, type Written } from '../../contracts/breaks/site.js'
import { propertiesIn, rulesOf, schemasAt, withParts, type Applied } from '../../contracts/pairs/applied.js'
import type { PairProblem } from '../../contracts/pairs/pair.js'
import { has, isArray, isObject } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { valueAt } from '../../references/resolve/document.js'
import type { Direction } from '../../search/compile/direction.js'
import { isApplicator } from '../../search/compile/rule.js'
import { withEveryBranch } from '../../search/compile/schema-set.js'
import { Search } from '../../search/search.js'
import type { OpenApiBreakKind } from './break-report.js'
import { isDeprecated } from './removed-properties.js'

export interface BreakDetails {
  kind: OpenApiBreakKind
  /** Where the sender has the keyword, or else the schema. */
  senderLocation: string
  deprecated: boolean
  /** The edit in words, where it is plain. */
  edit?: string
}

export function detailsOf(entry: BreakData, { pair, search }: PairProblem, direction: Direction): BreakDetails {
  const { suspect, keyword, name, counterexample } = entry
  if (!suspect) return { kind: 'schema', senderLocation: pair.provider.path, deprecated: false }
  const { terms } = search
  const { site, goal, written } = suspect
  const { steps, part: value } = locate(site, goal, counterexample, search)

  // The sender's schemas on the way into the value, and in the branches that it fits.
  const fitting = (schemas: Written[], inside: unknown): Written[] =>
    withParts(schemas, terms, true).filter(({ compiled }) => inside === undefined || search.fits(compiled.term, inside))
  let senders = fitting(pair.position.providers, counterexample)
  const passed = [...senders]
  let senderLocation = pair.provider.path
  steps.forEach((step, i) => {
    const member: Member = isArray(valueAt(counterexample, steps.slice(0, i)))
      ? { range: [+step, +step + 1] }
      : { name: step }
    senders = fitting(schemasAt(rulesOf(senders), member, search), valueAt(counterexample, steps.slice(0, i + 1)))
    passed.push(...senders)
    senderLocation = senders[0]?.path ?? senderLocation
  })
  const rules = rulesOf(senders)
  const twin = rules.find(({ rule }) => rule.keyword === keyword)
  if (twin) senderLocation = schemaPathOf(twin.holder, twin.rule)

  const receivers = [written]
  for (let at: Site | undefined = site; at; at = at.outer) receivers.push(...withParts(at.schemas, terms))
  const old = direction === 'request' ? passed : receivers
  const named =
    name === undefined
      ? []
      : propertiesIn(rulesOf(direction === 'request' ? senders : withParts(site.schemas, terms))).get(name)
  const deprecated = isDeprecated([...old, ...withParts(named ?? [], terms)])

  const isDeclared = name !== undefined && propertiesIn(rules).has(name)
  let edit: string | undefined
  if (direction === 'response' && keyword === 'required' && !isDeclared) edit = `${show(name)} is gone`
  if (
    direction === 'response' &&
    keyword === 'type' &&
    senders.length > 0 &&
    rules.every(({ rule }) => !/^(type|enum|const|anyOf|oneOf)$/.test(rule.keyword))
  )
    edit = 'the schema no longer has a "type"'
  return { kind: kindOf(suspect, value, rules, isDeclared, search), senderLocation, deprecated, edit }
}

function kindOf(
  { rule, tag }: Suspect,
  value: unknown,
  senders: Applied[],
  isDeclared: boolean,
  search: Search
): OpenApiBreakKind {
  const { keyword, name, branches = [], ownTags } = rule
  if (keyword === 'required' || (/^dependen/.test(keyword) && !isApplicator(rule))) return 'required'
  if (/^(additional|unevaluated)Properties$/.test(keyword)) return isDeclared ? 'new-property' : 'schema'

  const lists = (rules: Applied[]): boolean => rules.some((applied) => /^(enum|const)$/.test(applied.rule.keyword))
  const tagName = ownTags ? name : tag?.name
  if (tagName !== undefined && isObject(value)) {
    if (!has(value, tagName)) return 'required'
    const isKnown = (ownTags ?? tag?.values.flat() ?? []).includes(value[tagName])
    const isListed =
      senders.some((applied) => applied.rule.ownTags || applied.rule.choice?.tag) ||
      lists(rulesOf(withParts(propertiesIn(senders).get(tagName) ?? [], search.terms, true)))
    return !isKnown && isListed ? 'new-value' : 'schema'
  }
  const receiverLists = /^(enum|const)$/.test(keyword) || withEveryBranch(branches, search).listed().length > 0
  return receiverLists && lists(senders) ? 'new-value' : 'schema'
}
