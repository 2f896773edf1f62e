import { hasAny, omit } from '../../json/objects.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { meetInRecursion } from '../recursion.js'
import { siblings, withMembers, type Rewrite } from '../rewrite-rule.js'

export const CONDITIONAL = ['if', 'then', 'else']

/**
 * Replaces a conditional that the other keywords have decided by the branch that applies. An `if` that passes
 * evaluates, so where an `unevaluated*` may be looking it stays, as a member.
 */
export const settleConditional: Rewrite = (schema, context) => {
  const { dialect, isEmpty, isWatched } = context
  if (dialect.lacks.has('if') || !hasAny(schema, CONDITIONAL)) return schema
  const { if: condition, then = true, else: otherwise = true } = schema
  const rest = omit(schema, CONDITIONAL)
  if (condition === undefined || (!isWatched && isBlank(then) && isBlank(otherwise))) return rest

  const others = siblings(schema, CONDITIONAL)
  const members = isEmpty([others, condition])
    ? [otherwise]
    : isEmpty([others], [condition]) && [then, !isWatched || condition]
  return members && !meetInRecursion([[others], members], context) ? withMembers(rest, ...members) : schema
}
