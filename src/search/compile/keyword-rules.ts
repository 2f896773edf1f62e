// What each keyword asks, as terms. Which keywords a dialect has, and of which type they speak, is in their entries.
import { where } from '../../core/errors.js'
import { readBooleans, readFactor, readLists, readNames, readNumber, readStrings } from '../../core/keyword-values.js'
import { isArray, isObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { ARRAY, isJson, NULL, NUMBER, STRING, TYPE_BITS, typeBits } from '../../json/types.js'
import { BOUNDS } from '../../keywords/facts.js'
import { KEYWORDS } from '../../keywords/index.js'
import { itemsOf } from '../../keywords/values.js'
import { typeLists } from '../../resolvers/type-resolvers.js'
import type { Term, Terms } from '../terms.js'
import { formatTerm } from './format-term.js'
import { hasTag, namedTag } from './listed-tags.js'
import { additionalProperties, entriesOf, patternProperties, patternTerm, properties } from './property-rules.js'
import { branchRules, type Compiled, type KeywordRule, type MakeRules, type RuleSite, type Tag } from './rule.js'
import { anyOf, areDisjoint, MANY_BRANCHES, oneOf } from './union-terms.js'

const typeOf = (keyword: string): number => typeBits(KEYWORDS.get(keyword)?.type)

const type: MakeRules = (value, keyword, site) => {
  const { schema, terms, dialect } = site
  const [names] = typeLists(keyword, [value], site)
  // Swagger has a type for uploads. In a whole API, it is a string of bytes.
  const unknown = names.find((name) => !TYPE_BITS.has(name))
  if (unknown === 'file' && site.mode.keepsFaults && dialect.name === 'swagger-2.0') return terms.type(STRING)
  if (unknown === 'file') return terms.opaque('file', `"type": "file" at ${where(site.pointer())} is no JSON type`)
  if (unknown !== undefined) site.invalid(keyword, 'a JSON type', unknown)
  if (dialect.nullable && schema[dialect.nullable] === true) return terms.type(typeBits(names) | NULL)
  const asAjv = schema.nullable === true ? terms.all([terms.type(NULL), site.ajvReading()]) : terms.false
  return terms.any([terms.type(typeBits(names)), asAjv])
}

const bound: MakeRules = (value, keyword, site) => {
  const [[inclusive, exclusive]] = BOUNDS.filter((pair) => pair.includes(keyword))
  // A flag is read with the bound beside it.
  if (keyword === exclusive && typeof value === 'boolean') return []
  const isInclusive = keyword === inclusive && site.schema[exclusive] !== true
  return site.terms[inclusive === 'minimum' ? 'above' : 'below'](readNumber(keyword, value, site), isInclusive)
}

const multipleOf: MakeRules = (value, keyword, site) => {
  const factor = readFactor(keyword, value, site)
  return site.terms.atom(factor, { kind: 'multiple', factor }, NUMBER)
}

const minSize: MakeRules = (value, keyword, site) =>
  site.terms.minSize(typeOf(keyword), Math.ceil(readNumber(keyword, value, site)))
const maxSize: MakeRules = (value, keyword, site) =>
  site.terms.maxSize(typeOf(keyword), Math.floor(readNumber(keyword, value, site)))

const format: MakeRules = (value, keyword, site) => {
  const [name] = readStrings(keyword, [value], site)
  return site.mode.formats === 'ignore' ? [] : formatTerm(name, site)
}

const items: MakeRules = (_value, keyword, site) => {
  const { tuple, rest, keywords } = itemsOf(site.schema, site)
  const rules: KeywordRule[] = []
  const add = (item: Compiled, range: [number, number], step?: number): void => {
    rules.push({ term: site.terms.items(...range, item.term), subschema: () => item, range, step })
  }
  if (keyword === keywords[1]) {
    // At a position of another part's tuple, the schema for the rest meets that part's.
    let end = Math.max(tuple.length, isObject(rest) ? (site.meeting?.declared().tupleLength ?? 0) : 0)
    while (end > tuple.length && !site.meeting?.mattersAt(end - 1)) end--
    for (let i = tuple.length; i < end; i++) add(site.compile(rest, keyword, undefined, i), [i, i + 1])
    add(site.compile(rest, keyword, undefined, end), [end, Infinity])
  } else if (keyword === keywords[0]) {
    for (let i = 0; i < tuple.length; i++) add(site.compile(tuple[i], keyword, i, i), [i, i + 1], i)
  }
  return rules
}

const CONTAINS_IN_2019 = 'validators differ on whether "unevaluatedItems" sees "contains" in 2019-09'

const contains: MakeRules = (_value, keyword, site) => {
  const { schema, terms, dialect } = site
  if (schema.contains === undefined) return []
  const { term } = site.compile(schema.contains, 'contains')
  const limit = (key: string): number => readNumber(key, schema[key], site)
  const atLeast = (count: number): Term => terms.forType(ARRAY, terms.count(0, Infinity, term, count - 1).not)
  if (keyword === 'maxContains') return terms.count(0, Infinity, term, Math.floor(limit(keyword)))
  if (keyword === 'minContains') return atLeast(Math.ceil(limit(keyword)))
  const isWaived = schema.minContains !== undefined && dialect.keywords.has('minContains') && limit('minContains') <= 0
  // 2019-09 says that `contains` evaluates no item, but the common validators let it.
  const matches = dialect.version === 2019 ? terms.opaque(`contains ${term.id}`, CONTAINS_IN_2019) : term
  return [{ term: atLeast(isWaived ? 0 : 1), matches }]
}

const uniqueItems: MakeRules = (value, keyword, site) =>
  readBooleans(keyword, [value], site)[0] ? site.terms.atom('', { kind: 'unique' }, ARRAY) : []

const requiredTerm = (name: string, { terms, meeting }: RuleSite): Term =>
  meeting?.waived().includes(name) ? terms.true : terms.required(name)

/** Draft-03's `required: true` is no constraint in any dialect here. */
const required: MakeRules = (value, keyword, site) =>
  typeof value === 'boolean'
    ? []
    : readNames(keyword, [value], site)[0].map((name) => ({ term: requiredTerm(name, site), name }))

const propertyNames: MakeRules = (value, keyword, site) =>
  site.terms.properties(site.compile(value, keyword).term.not, site.terms.false)

/** The subschema applies if the condition holds. */
function conditionalRule(when: Term, schema: Compiled, terms: Terms, step?: string | number): KeywordRule {
  return { term: terms.any([when.not, schema.term]), subschema: () => schema, when, step }
}

const dependencies: MakeRules = (_value, keyword, site) => {
  const { terms, dialect } = site
  // 2019-09 split this keyword in two. Some validators go on reading it, and some do not.
  const isRead =
    keyword === 'dependencies' && dialect.besideRef && dialect.name
      ? terms.opaque(
          keyword,
          `validators differ on "dependencies" at ${where(site.pointer())}, which ${dialect.name} has split in two`
        )
      : terms.true
  return entriesOf(keyword, site).map(([name, needs]) => {
    const when = terms.all([terms.has(name), isRead])
    if (keyword === 'dependentSchemas' || (keyword === 'dependencies' && !isArray(needs))) {
      return conditionalRule(when, site.compile(needs, keyword, name), terms, name)
    }
    const others = readNames(keyword, [needs], site)[0].map((other) => requiredTerm(other, site))
    return { term: terms.any([when.not, terms.all(others)]), name }
  })
}

/** An example should have the tag by which a `discriminator` selects its branch. */
function tagWish(branches: Compiled[], tag: Tag | undefined, terms: Terms): KeywordRule[] {
  if (!tag) return []
  const wish = terms.any(branches.map(({ term }, i) => terms.all([term, hasTag(tag, i, terms)])))
  return [{ term: terms.wish(wish) }]
}

const combination: MakeRules = (value, keyword, site) => {
  const { terms, meeting } = site
  const [schemas] = readLists(keyword, [value], site)
  const { lenientUnion } = site.mode
  if (lenientUnion && keyword !== 'allOf' && meeting?.reading.picksByTag) return lenientUnion(keyword, site, meeting)
  const members: Compiled[] = []
  for (const schema of schemas) members.push(site.compile(schema, keyword, members.length))
  if (keyword === 'allOf') return members.map((member, i) => conditionalRule(terms.true, member, terms, i))
  const cases = members.map((member) => member.term)
  const term = keyword === 'anyOf' ? anyOf(cases, terms) : oneOf(cases, terms)
  // Looking for a tag pays only among many branches.
  const excludesOthers = once(() => keyword === 'oneOf' || (cases.length > MANY_BRANCHES && areDisjoint(cases, terms)))
  const evaluations = branchRules(members, cases, excludesOthers, terms)
  const discriminator = (): Tag | undefined =>
    site.schema.discriminator === undefined ? undefined : namedTag(site.mode.variantsOf?.(site.placed), keyword)
  const wish = site.mode.takesHints ? tagWish(members, discriminator(), terms) : []
  return [{ term, branches: members, discriminator }, ...evaluations, ...wish]
}

const conditional: MakeRules = (value, keyword, site) => {
  if (site.schema.if === undefined) return []
  const { term } = site.compile(site.schema.if, 'if')
  return [conditionalRule(keyword === 'else' ? term.not : term, site.compile(value, keyword), site.terms)]
}

const hint: MakeRules = (value, keyword, { terms, mode }) => {
  const values = !mode.takesHints ? [] : keyword === 'examples' && isArray(value) ? value : [value]
  const json = values.filter(isJson)
  return json.length > 0 ? terms.atom(terms.keyOf(json), { kind: 'hint', values: json }) : []
}

/** References and `unevaluated*` need more than their own schema; see compiler.ts. */
export const KEYWORD_RULES: Record<string, MakeRules | undefined> = {
  type,
  enum: (value, keyword, site) => site.terms.enum(readLists(keyword, [value], site)[0]),
  const: (value, _keyword, site) => site.terms.enum([value]),
  minimum: bound,
  exclusiveMinimum: bound,
  maximum: bound,
  exclusiveMaximum: bound,
  multipleOf,
  minLength: minSize,
  maxLength: maxSize,
  pattern: patternTerm,
  format,
  prefixItems: items,
  items,
  additionalItems: items,
  contains,
  minContains: contains,
  maxContains: contains,
  minItems: minSize,
  maxItems: maxSize,
  uniqueItems,
  required,
  properties,
  patternProperties,
  additionalProperties,
  propertyNames,
  minProperties: minSize,
  maxProperties: maxSize,
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
  allOf: combination,
  anyOf: combination,
  oneOf: combination,
  not: (value, keyword, site) => site.compile(value, keyword).term.not,
  if: conditional,
  then: conditional,
  else: conditional,
  default: hint,
  example: hint,
  examples: hint
}
