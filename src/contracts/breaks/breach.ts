// Says where a value breaks a schema, and in words why a provider does not satisfy a consumer.
import { where } from '../../core/errors.js'
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isArray, isObject, pick, type JsonObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { isFalse } from '../../schema/schema.js'
import { isInPlace, type Compiled, type Rule } from '../../search/compile/rule.js'
import type { Search } from '../../search/search.js'

export interface Breach {
  /** The way into the value. */
  steps: string[]
  /** The part of the value that is there. */
  value: unknown
  rule?: Rule
  /** The schema that has the rule. */
  schema: Schema
  /** The property or item that the rule forbids. */
  member?: string
}

/** The keys of the value to which a rule applies its subschema. */
function membersOf({ name, names, range }: Rule, value: unknown, search: Search): string[] {
  if (range) return isArray(value) ? Object.keys(value).slice(...range) : []
  const keys = isObject(value) ? Object.keys(value) : []
  return keys.filter((key) => (names ? search.fits(names, key) === true : key === name))
}

/** The innermost rule that the value breaks. A union is not entered, since no one branch is to blame. */
export function findBreach(compiled: Compiled, value: unknown, search: Search): Breach {
  const steps: string[] = []
  for (let outer: Breach | undefined; ;) {
    const rule = compiled.rules.find(({ term }) => search.fits(term, value) === false)
    // The schema `false` has no keyword, so the one that applies it is named.
    if (outer && (!rule || isFalse(compiled.schema))) return outer
    outer = { steps: [...steps], value, rule, schema: compiled.schema }
    if (!rule?.inner) return outer
    compiled = rule.inner()
    if (isInPlace(rule)) continue
    const parent = value as JsonObject
    outer.member = membersOf(rule, value, search).find((key) => search.fits(compiled.term, parent[key]) === false)!
    steps.push(outer.member)
    value = parent[outer.member]
  }
}

/** The first property on the way that the provider has nothing to say about. */
function undeclaredOn(steps: string[], provider: Compiled, value: unknown, search: Search): string | undefined {
  let schemas = new Set([provider])
  for (const step of steps) {
    const next = new Set<Compiled>()
    let isDeclared = isArray(value)
    for (const rule of allRules(schemas, value, search)) {
      if (!rule.inner || isInPlace(rule) || !membersOf(rule, value, search).includes(step)) continue
      next.add(rule.inner())
      isDeclared ||= rule.name !== undefined || rule.inner().term !== search.terms.true
    }
    if (!isDeclared) return step
    schemas = next
    value = (value as JsonObject)[step]
  }
  return undefined
}

function* allRules(schemas: Set<Compiled>, value: unknown, search: Search): Generator<Rule> {
  for (const { rules } of schemas) {
    for (const rule of rules) {
      if (isInPlace(rule) && search.fits(rule.when!, value)) schemas.add(rule.inner!())
      yield rule
    }
  }
}

export function describeBreach(
  breach: Breach,
  provider: Compiled,
  whole: unknown,
  search: Search,
  [from, to]: readonly string[]
): string {
  const { steps, value, rule, schema, member } = breach
  const place = `At ${where(toPointer(steps))}, ${from}`
  if (!rule) return `${place} allows ${show(value)}, but ${to} allows nothing.`

  const written = (schema as SchemaObject)[rule.keyword]
  const shown = rule.keyword === 'properties' ? pick(written as JsonObject, [rule.name!]) : written
  const needs = `${to} needs "${rule.keyword}": ${show(shown)}`
  let allowed = show(value)
  if (rule.keyword === 'required') allowed = `an object without ${show(rule.name)}`
  else if (member !== undefined && isObject(value)) allowed = `an object with ${show(member)}`
  const undeclared = undeclaredOn(member === undefined ? steps : [...steps, member], provider, whole, search)
  if (undeclared === undefined) return `${place} allows ${allowed}, but ${needs}.`
  return (
    `${place} does not declare ${show(undeclared)}, and so allows ${allowed}, but ${needs}. ` +
    'An undeclared property may hold anything, unless "additionalProperties" says otherwise.'
  )
}
