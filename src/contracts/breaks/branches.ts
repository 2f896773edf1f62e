// Says which branch of a union a value is meant for: the only one of its type, or the one that its tag selects.
import type { SchemaObject } from '../../core/schema.js'
import { list, show } from '../../json/show.js'
import { NUMBER, OBJECT } from '../../json/types.js'
import { tagOf } from '../../keywords/discriminator.js'
import type { Compiled, Rule } from '../../search/compile/rule.js'
import { discriminatorTag, findTag, hasTag, type Tag } from '../../search/compile/tags.js'
import { typesOf, type Term, type Terms } from '../../search/terms.js'

export interface Choice {
  /** For each branch, the values that are meant for it. */
  guards: Term[]
  /** The tag, if several branches can be objects. */
  tag?: Tag
}

export function choiceAmong(branches: Compiled[], schema: SchemaObject, terms: Terms): Choice {
  if (branches.length === 1) return { guards: [terms.true] }
  const known = new Map<Term, number>()
  // A fraction is meant for a branch of integers, if no other takes numbers.
  const types = branches.map(({ term }) => typesOf(term, known)).map((own) => (own & NUMBER ? own | NUMBER : own))
  let [seen, shared] = [0, 0]
  for (const own of types) [seen, shared] = [seen | own, shared | (seen & own)]

  const listed = shared & OBJECT ? findTag(branches.map(({ term }) => term)) : undefined
  const named = shared & OBJECT ? discriminatorTag(schema, branches) : undefined
  const tag = listed && (!named || listed.name === named.name) ? listed : (named ?? listed)
  const guards = types.map((own, i) =>
    terms.any([terms.type(own & ~shared), tag?.values[i].length ? hasTag(tag, i, terms) : terms.false])
  )
  return { guards, tag }
}

export function describeBranch({ keyword, branches }: Rule, index: number, tag?: Tag): string {
  const { $ref } = branches![index].schema as SchemaObject
  const values = tag?.values[index] ?? []
  const name = typeof $ref === 'string' ? tagOf($ref) : ''
  const selector = values.length > 0 ? `${show(tag!.name)}: ${list(values.map(show), ' or')}` : ''
  const details = [name, selector].filter(Boolean).join(', ')
  return `branch ${index} of its "${keyword}"${details && ` (${details})`}`
}
