// Takes the `allOf` that is left at the root of an object away, as LLM tool APIs demand. Deliberately inexact.
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, isObject, omit, pick } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { siblings, type Rewrite, type RuleContext } from '../rewrite-rule.js'
import { CONDITIONAL } from './conditional.js'
import { isAboutObjects } from './widen.js'

const UNEVALUATED = ['unevaluatedProperties', 'unevaluatedItems']

/** Each conditional nests one level deeper. Those past this many go, with a note. */
const MAX_CONDITIONALS = 100

/** Puts each conditional under the `else` of the one before. Nothing is lost if their conditions exclude each other. */
function nested(
  conditionals: SchemaObject[],
  others: SchemaObject,
  { isEmpty }: RuleContext
): [SchemaObject, isExact: boolean] {
  const both = (own: unknown, more: unknown): unknown => (own === undefined ? more : { allOf: [own, more] })
  let isExact = true
  const chain = conditionals.reduceRight((rest, own, i) => {
    const later = conditionals.slice(i + 1)
    const excluded = later.filter((other) => isEmpty([others, own.if, other.if]))
    isExact &&= excluded.length === later.length
    // Where this condition holds, those that it excludes fail, and so their `else` applies.
    const then = excluded.flatMap((other) => other.else ?? []).reduce(both, own.then)
    return pick({ if: own.if, then, else: both(own.else, rest) }, CONDITIONAL)
  })
  return [chain, isExact]
}

export const dropRootMembers: Rewrite = (schema, context) => {
  const { dialect, note } = context
  if (!context.isTop || !isArray(schema.allOf) || hasUnion(schema)) return schema
  const members = schema.allOf.filter(isObject)
  if (![schema, ...members].some(isAboutObjects)) return schema

  // Without their `unevaluated*`, such members can be merged in.
  if (members.some((member) => hasAny(member, UNEVALUATED))) {
    note?.(
      'lenient',
      'A member of the "allOf" at the root lost its "unevaluatedProperties" or "unevaluatedItems", and so accepts more.'
    )
    return { ...omit(schema, UNEVALUATED), allOf: members.map((member) => omit(member, UNEVALUATED)) }
  }

  const isConditional = (own: SchemaObject): boolean => own.if !== undefined && !dialect.lacks.has('if')
  const conditionals = [schema, ...members].filter(isConditional).slice(0, MAX_CONDITIONALS)
  const lost = members.map((member) => (conditionals.includes(member) ? omit(member, CONDITIONAL) : member))
  const keywords = union(lost.map(Object.keys))
  if (keywords.length > 0)
    note?.('lenient', `The "allOf" at the root went, and with it ${list(keywords.map(show))}. The root accepts more.`)

  let result = omit(schema, ['allOf'])
  let isExact = keywords.length === 0
  if (conditionals.length > 0) {
    const [chain, areExclusive] = nested(
      conditionals.map((own) => pick(own, CONDITIONAL)),
      siblings(result, CONDITIONAL),
      context
    )
    if (!areExclusive)
      note?.(
        'lenient',
        'The conditions at the root were nested under "else". Where several hold, only the first now applies.'
      )
    result = { ...omit(result, CONDITIONAL), ...chain }
    isExact &&= areExclusive
  }
  // An `unevaluated*` would no longer see all that the members evaluated.
  return isExact ? result : omit(result, UNEVALUATED)
}
