import { isArray } from '../../json/objects.js'
import { isOnlyUnion } from '../../keywords/shared/short-unions.js'
import type { Rewrite } from '../rewrite-rule.js'
import { areApart, isBare, isUntouchable } from './compact-unions.js'

/** The branches of a union inside a union take its place. A `oneOf` counts them, so there they have to be apart. */
export const liftUnions: Rewrite = (schema, context) => {
  for (const keyword of ['anyOf', 'oneOf']) {
    const branches = schema[keyword]
    if (!isArray(branches) || isUntouchable(schema)) continue
    // An inner `oneOf` whose branches are apart is an `anyOf` by now.
    const lifted = branches.flatMap((branch) => {
      const isInner = isOnlyUnion(branch, 'anyOf', context.dialect) && isBare(branch) && !context.isTarget(branch)
      return isInner && (keyword === 'anyOf' || areApart(branch.anyOf as unknown[], {}, context))
        ? branch.anyOf
        : [branch]
    })
    if (lifted.length > branches.length) schema = { ...schema, [keyword]: lifted }
  }
  return schema
}
