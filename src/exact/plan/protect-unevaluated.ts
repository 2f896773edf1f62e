// `unevaluatedProperties` and `unevaluatedItems` see the keywords of their own schema and of its in-place
// subschemas. In a merge they would see the other inputs' too:
//
//   { properties: { a }, unevaluatedProperties: false }   AND   { properties: { b } }
//
// Folded as they are, these would allow `b`. So the keyword is first restated, here as `additionalProperties`. Where what
// it sees depends on the value, as with a union, its schema stays whole.
import type { SchemaObject } from '../../core/schema.js'
import { isObject, omit } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { KEYWORDS } from '../../keywords/index.js'
import { keywordsWhere } from '../../keywords/shared/keyword.js'
import { isBlank, ORIGIN } from '../../keywords/shared/shapes.js'
import { mapKeyword } from '../../keywords/shared/subschemas.js'
import { itemsOf, longest } from '../../keywords/values.js'
import { declared, patternsOf } from '../../resolvers/properties-resolver.js'
import type { ExactWalk } from '../exact-walk.js'
import { Expansion, hasUnevaluated, type Exceptions } from '../expand/expand.js'
import { allTrue } from '../resolvers/merge-properties.js'

interface Kind {
  keyword: string
  type: 'object' | 'array'
  /** The keywords whose schemas the restated one would be merged with. */
  rivals: string[]
  /** Whether the part leaves nothing unevaluated. */
  coversAll(part: SchemaObject, walk: ExactWalk): boolean
  /** `schema` applied to what the parts do not evaluate, if plain keywords can say that. */
  restate(schema: unknown, parts: SchemaObject[], walk: ExactWalk): SchemaObject | undefined
}

const KINDS: Kind[] = [
  {
    keyword: 'unevaluatedProperties',
    type: 'object',
    rivals: ['additionalProperties', 'unevaluatedProperties'],
    coversAll: (part) => part.additionalProperties !== undefined,
    restate(additionalProperties, parts, walk) {
      const patterns = union(parts.map((part) => Object.keys(patternsOf(part, walk))))
      const isUnmatched = (name: string): boolean => !patterns.some((pattern) => walk.regex(pattern)?.test(name))
      const names = union(parts.map((part) => Object.keys(declared(part, walk)))).filter(isUnmatched)
      return {
        properties: names.length > 0 ? allTrue(names, walk) : undefined,
        patternProperties: patterns.length > 0 ? allTrue(patterns, walk) : undefined,
        additionalProperties
      }
    }
  },
  {
    keyword: 'unevaluatedItems',
    type: 'array',
    rivals: ['prefixItems', 'items', 'unevaluatedItems'],
    coversAll: (part, walk) => itemsOf(part, walk).rest !== undefined,
    restate(rest, parts, walk) {
      if (parts.some((part) => part.contains !== undefined)) return undefined
      const { tuple, keywords } = longest(parts.map((part) => itemsOf(part, walk)))
      return { [keywords[0]]: tuple.map(() => true), [keywords[1]]: rest }
    }
  }
]

const describes = (schema: unknown): boolean => typeof schema === 'object' && !isBlank(schema)

/** The keywords whose results an `unevaluated*` sees. */
function seenBy({ type }: Kind): string[] {
  return keywordsWhere(KEYWORDS, (entry) => entry.evaluates === type)
}

/** Whether any of the schemas, or of their in-place subschemas, may evaluate something of this kind. */
function evaluates(schemas: unknown[], kind: Kind, walk: ExactWalk): boolean {
  const pending = new Set(schemas)
  for (const node of pending) {
    if (!isObject(node)) continue
    for (const keyword of Object.keys(node)) {
      const entry = node[keyword] === undefined ? undefined : KEYWORDS.get(keyword)
      if (entry?.evaluates === kind.type || entry?.role === 'dynamicReference') return true
      // What a `not` evaluates does not count.
      if (entry?.inPlace && keyword !== 'not')
        mapKeyword(keyword, node[keyword], (child) => (pending.add(child), child))
    }
    if (node.$ref === undefined) continue
    const target = walk.linker?.target(node.$ref)
    if (target === undefined) return true
    pending.add(target)
  }
  return false
}

/** Expands the sources again, so that every `unevaluated*` among them goes on seeing what it saw. */
export function protectUnevaluated(all: Expansion, sources: unknown[], walk: ExactWalk): Expansion {
  const exceptions: Exceptions = new Map()
  const bare = (node: SchemaObject): SchemaObject => omit(node, ['allOf', '$ref'])

  const holders = new Map(all.nodes.filter(hasUnevaluated).map((holder) => [holder, new Expansion([holder], walk)]))

  for (const [holder, visible] of holders) {
    const others = all.nodes.filter((node) => !visible.includes(node))
    const otherRefs = all.kept.filter(({ $ref }) => !visible.kept.some((kept) => kept.$ref === $ref))
    let parts: SchemaObject[] | undefined = [holder]

    for (const kind of KINDS) {
      const { keyword } = kind
      if (!parts || holder[keyword] === undefined || walk.dialect.lacks.has(keyword)) continue
      const isRepeatedInside = visible.nodes.some((node) => node !== holder && node[keyword] !== undefined)
      if (others.length === 0 && !isRepeatedInside) continue

      const isIdle = isRepeatedInside || visible.parts.some((part) => kind.coversAll(part, walk))
      const conditionals = visible.parts.map((part) => omit(bare(part), seenBy(kind)))
      const isFixed = !isIdle && !evaluates([...conditionals, ...visible.kept], kind, walk)
      // Restated, its schema would meet another member's, and with `lenient` one of the two might give way.
      const meetsAnother =
        describes(holder[keyword]) && others.some((node) => kind.rivals.some((key) => describes(node[key])))
      const restated =
        isFixed && !(walk.reading.prefersSpecific && meetsAnother) && kind.restate(holder[keyword], visible.parts, walk)
      // This keyword leaves nothing unevaluated, so the same one in a schema around it has no effect and is left out.
      const active = (node: SchemaObject): SchemaObject =>
        omit(bare(node), holders.get(node)?.includes(holder) ? [keyword] : [])
      if (isIdle || restated) parts[0] = omit(parts[0], [keyword])
      else if (evaluates([...others.map(active), ...otherRefs], kind, walk)) parts = undefined
      if (restated) parts?.push({ ...restated, [ORIGIN]: holder[ORIGIN] })
    }
    // To find conflicts, it is better to see the rest of such a schema than none of it.
    const without = holder[ORIGIN] ? [omit(holder, ['unevaluatedProperties', 'unevaluatedItems'])] : undefined
    exceptions.set(holder, parts ?? without ?? 'whole')
  }
  return new Expansion(sources, walk, exceptions)
}
