// The rules of `properties`, `patternProperties` and `additionalProperties`.
import { where } from '../../core/errors.js'
import { readMap, readStrings } from '../../core/keyword-values.js'
import { isObject } from '../../json/objects.js'
import { compilePattern } from '../../json/patterns.js'
import { show } from '../../json/show.js'
import { STRING } from '../../json/types.js'
import { isForeignPattern } from '../../keywords/shared/foreign-patterns.js'
import { isBlank, isFalse } from '../../keywords/shared/shapes.js'
import type { Meeting } from '../context/meeting.js'
import type { Term, Terms } from '../terms.js'
import type { Compiled, KeywordRule, MakeRules, RuleSite } from './rule.js'

export function patternTerm(value: unknown, keyword: string, site: RuleSite): Term {
  const [source] = readStrings(keyword, [value], site)
  if (isForeignPattern(source)) {
    return site.terms.opaque(
      `pattern ${source}`,
      `the pattern ${show(source)} at ${where(site.pointer())} is written for another regex engine`,
      STRING
    )
  }
  if (!compilePattern(source)) site.invalid(keyword, 'a regular expression', source)
  return site.terms.atom(source, { kind: 'pattern', source }, STRING)
}

export function entriesOf(keyword: string, site: RuleSite): [string, unknown][] {
  return Object.entries(readMap(keyword, site.schema[keyword], site)).filter(([, schema]) => schema !== undefined)
}

const keysOf = (keyword: string, site: RuleSite): string[] => entriesOf(keyword, site).map(([key]) => key)

/** The names that are among `names` or fit one of the patterns. */
function namesTerm(names: string[], patterns: string[], site: RuleSite): Term {
  return site.terms.any([
    site.terms.enum(names),
    ...patterns.map((source) => patternTerm(source, 'patternProperties', site))
  ])
}

/** The names that any schema of the meeting declares. */
export function declaredNames(meeting: Meeting, site: RuleSite): Term {
  const { names, patterns } = meeting.declared()
  return namesTerm(names, patterns, site)
}

function nameRule(name: string, schema: Compiled, terms: Terms, step?: string): KeywordRule {
  return { term: terms.property(name, schema.term), subschema: () => schema, name, step }
}

function namesRule(names: Term, schema: Compiled, terms: Terms, step?: string): KeywordRule {
  return { term: terms.properties(names, schema.term), subschema: () => schema, names, step }
}

/** The meeting, if what it says of a property can make a difference to this schema for the property. */
function meetingFor(schema: unknown, { meeting }: RuleSite): Meeting | undefined {
  return isObject(schema) && !isFalse(schema) && !isBlank(schema) ? meeting : undefined
}

export const properties: MakeRules = (_value, keyword, site) => {
  const rules = []
  for (const [name, schema] of entriesOf(keyword, site))
    rules.push(nameRule(name, site.compile(schema, keyword, name, name), site.terms, name))
  return rules
}

/** Under a name that the meeting declares, a pattern's schema meets others. So each such name gets a rule of its own. */
export const patternProperties: MakeRules = (_value, keyword, site) => {
  const { terms } = site
  const rules = []
  for (const [pattern, schema] of entriesOf(keyword, site)) {
    const fitting = patternTerm(pattern, keyword, site)
    const meeting = meetingFor(schema, site)
    const named =
      meeting?.declared().names.filter((name) => meeting.matches(pattern, name) && meeting.mattersAt(name)) ?? []
    for (const name of named) rules.push(nameRule(name, site.compile(schema, keyword, pattern, name), terms, pattern))
    const others = terms.all([fitting, terms.enum(named).not])
    rules.push(namesRule(others, site.compile(schema, keyword, pattern, { pattern }), terms, pattern))
  }
  return rules
}

/** The names and patterns that other schemas declare get rules of their own here too. With `lenient`, they get none. */
export const additionalProperties: MakeRules = (value, keyword, site) => {
  const { terms } = site
  const [ownNames, ownPatterns] = [keysOf('properties', site), keysOf('patternProperties', site)]
  let others = namesTerm(ownNames, ownPatterns, site).not
  const meeting = site.meeting?.reading.unitesClosed ? site.meeting : meetingFor(value, site)
  const rules = []
  if (meeting) {
    const isOwn = new Set(ownNames)
    const isAdditional = (name: string): boolean =>
      !isOwn.has(name) && !ownPatterns.some((pattern) => meeting.matches(pattern, name))
    const names = meeting.declared().names.filter((name) => isAdditional(name) && meeting.mattersAt(name))
    const patterns = meeting
      .declared()
      .patterns.filter((pattern) => !ownPatterns.includes(pattern) && meeting.mattersAt({ pattern }))
    others = terms.all([others, terms.enum(names).not])
    if (!meeting.reading.unitesClosed) {
      for (const name of names) rules.push(nameRule(name, site.compile(value, keyword, undefined, name), terms))
      for (const pattern of patterns) {
        const fitting = terms.all([others, namesTerm([], [pattern], site)])
        rules.push(namesRule(fitting, site.compile(value, keyword, undefined, { pattern }), terms))
      }
    }
    others = terms.all([others, namesTerm([], patterns, site).not])
  }
  return [...rules, namesRule(others, site.compile(value, keyword, undefined, {}), terms)]
}
