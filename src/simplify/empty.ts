import { equal } from '../json/equal.js'
import { omit, pickWhere } from '../json/objects.js'
import { list, show } from '../json/show.js'
import { isConstraint } from '../resolvers/keywords.js'
import type { Rewrite } from './rule.js'

/**
 * A schema that nothing fits becomes `false`. One that fails evaluates nothing, so no `unevaluated*` can tell the
 * difference.
 */
export const emptyToFalse: Rewrite = (schema, { dialect, isEmpty, note }) => {
  const isPlainlyEmpty = !dialect.booleans && equal(schema, { not: {} })
  if (isPlainlyEmpty || !isEmpty([schema])) return schema
  if (note) {
    // The keywords without which something would fit.
    let needed = pickWhere(schema, isConstraint)
    for (const keyword of Object.keys(needed)) {
      if (!keyword.startsWith('unevaluated') && isEmpty([omit(needed, [keyword])])) needed = omit(needed, [keyword])
    }
    const claims = Object.entries(needed).map(([keyword, value]) => `"${keyword}": ${show(value)}`)
    note('empty', `Nothing fits this schema, which has ${list(claims)}.`)
  }
  return false
}
