// The rules that apply to one value, each with the schema that has it and where that is written.
import { append, getOrAdd } from '../../json/objects.js'
import {
  isApplicator,
  isBranch,
  isInPlace,
  type Applicator,
  type Compiled,
  type InPlaceRule,
  type Rule
} from '../../search/compile/rule.js'
import { Search } from '../../search/search.js'
import { Terms } from '../../search/terms.js'
import type { Member } from '../breaks/projection.js'
import { writtenUnder, type Written } from '../breaks/site.js'

export interface Applied {
  rule: Rule
  holder: Written
}

export const compiledOf = (schemas: Written[]): Compiled[] => schemas.map(({ compiled }) => compiled)

export const subschemaOf = (rule: Applicator, holder: Written): Written => writtenUnder(holder, rule, rule.subschema())

/** Whether the rule always applies its subschema to the value itself, as a reference or a member of an `allOf` does. */
export function takesIn(rule: Rule, terms: Terms): rule is InPlaceRule {
  return isInPlace(rule) && rule.when === terms.true && !isBranch(rule)
}

/** The schemas and all that they take in. With `everyBranch`, also all that may apply under some condition,
 * `except` for some branches. */
export function withParts(schemas: Written[], terms: Terms, everyBranch = false, except?: Set<Compiled>): Written[] {
  const parts = new Map(schemas.map((written) => [written.compiled, written]))
  for (const holder of parts.values()) {
    for (const rule of holder.compiled.rules) {
      const applies = isInPlace(rule) && (everyBranch ? rule.keyword !== 'if' : takesIn(rule, terms))
      if (applies && !(rule.when !== terms.true && except?.has(rule.subschema())))
        getOrAdd(parts, rule.subschema(), () => subschemaOf(rule, holder))
    }
  }
  return [...parts.values()]
}

export function rulesOf(parts: Written[]): Applied[] {
  return parts.flatMap((holder) => holder.compiled.rules.map((rule) => ({ rule, holder })))
}

/** The subschemas for each property that the rules name. */
export function propertiesIn(rules: Applied[]): Map<string, Written[]> {
  const properties = new Map<string, Written[]>()
  for (const { rule, holder } of rules)
    if (isApplicator(rule) && rule.name !== undefined) append(properties, rule.name, subschemaOf(rule, holder))
  return properties
}

/** The subschemas that may apply to a member. */
export function schemasAt(rules: Applied[], { name, names, range }: Member, search: Search): Written[] {
  const applies = (rule: Rule): boolean => {
    if (range) return !!rule.range && rule.range[0] < range[1] && range[0] < rule.range[1]
    if (rule.name !== undefined) return names ? search.fits(names, rule.name) !== false : rule.name === name
    return !!rule.names && (name === undefined || search.fits(rule.names, name) !== false)
  }
  return rules.flatMap(({ rule, holder }) => (isApplicator(rule) && applies(rule) ? subschemaOf(rule, holder) : []))
}
