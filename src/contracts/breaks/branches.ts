// A value that fails a union fails each of its branches, but only one of those is worth telling of:
//
//   { anyOf: [{ type: 'string' },
//             { properties: { kind: { const: 'cat' }, lives: { type: 'integer' } } },
//             { properties: { kind: { const: 'dog' } } }] }
//
// For { kind: 'cat', lives: 'nine' } that is the second. A value is meant for the only branch of its type, or for the one
// that its tag selects. The term that says so is the branch's guard.
import type { SchemaObject } from '../../core/schema.js'
import { list, show } from '../../json/show.js'
import { NUMBER, OBJECT } from '../../json/types.js'
import { nameIn } from '../../keywords/discriminator.js'
import { findTag, hasTag } from '../../search/compile/listed-tags.js'
import type { Compiled, Rule, Tag } from '../../search/compile/rule.js'
import { typesOf, type Term, type Terms } from '../../search/terms.js'

export interface BranchGuards {
  /** For each branch, the values that are meant for it. */
  guards: Term[]
  /** The tag, if several branches can be objects. */
  tag?: Tag
}

export function guardsOf({ branches = [], choice, discriminator }: Rule, terms: Terms): BranchGuards {
  if (branches.length === 1 && !choice?.tag) return { guards: [terms.true] }
  const known = new Map<Term, number>()
  // A fraction is meant for a branch of integers, if no other takes numbers.
  const types = branches.map(({ term }) => typesOf(term, known)).map((bits) => (bits & NUMBER ? bits | NUMBER : bits))
  const shared = sharedTypes(types)

  const tag = choice?.tag ?? (shared & OBJECT ? tagAmong(branches, discriminator?.()) : undefined)
  const guards = types.map((bits, i) => {
    const byType = terms.type(bits & ~shared & ~(choice?.tag ? OBJECT : 0))
    if (tag?.values[i].length && !choice?.tag?.isExclusive) return terms.any([byType, hasTag(tag, i, terms)])
    return terms.any([byType, choice?.guards()[i] ?? terms.false])
  })
  return { guards, tag }
}

/** The types that more than one branch has. */
export function sharedTypes(types: number[]): number {
  let seen = 0
  let shared = 0
  for (const bits of types) {
    shared |= seen & bits
    seen |= bits
  }
  return shared
}

/** The tag whose values the branches list. By the letter, a `discriminator` still says which branch was meant. */
function tagAmong(branches: Compiled[], named?: Tag): Tag | undefined {
  const listed = findTag(branches.map(({ term }) => term))
  return listed && (!named || listed.name === named.name) ? listed : (named ?? listed)
}

export function describeBranch(keyword: string, branch: Compiled, index: number, tag?: Tag): string {
  const { $ref } = branch.schema as SchemaObject
  const values = tag?.values[index] ?? []
  const name = typeof $ref === 'string' ? nameIn($ref) : ''
  const selector = tag && values.length > 0 ? `${show(tag.name)}: ${list(values.map(show), ' or')}` : ''
  const details = [name, selector].filter(Boolean).join(', ')
  if (keyword === 'discriminator') return name ? `its variant ${name} (${selector})` : `its variant with ${selector}`
  return `branch ${index} of its "${keyword}"${details && ` (${details})`}`
}
