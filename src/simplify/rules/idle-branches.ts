import { isArray, isObject } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { isConstraint } from '../../keywords/index.js'
import { keywordIn } from '../../keywords/shared/keyword.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { meetInRecursion } from '../recursion.js'
import { siblings, withBranches, withMembers, type Rewrite, type RuleContext } from '../rewrite-rule.js'

/**
 * Removes the branches that cannot fit beside the other keywords, and unwraps a union of one. Such a branch fails
 * wherever the schema could pass, so it neither counts in `oneOf` nor evaluates anything. A repeated branch, or one
 * that allows anything, matters only to `oneOf` and to `unevaluated*`.
 */
export const pruneBranches: Rewrite = (schema, context) => {
  for (const keyword of ['anyOf', 'oneOf']) {
    const branches = schema[keyword]
    if (!isArray(branches)) continue
    const others = siblings(schema, [keyword])
    const possible = (keyword === 'anyOf' ? distinct(branches) : branches).filter(
      (branch) => !context.isEmpty([others, branch])
    )
    if (possible.length === 0) return false
    if (possible.length === 1 && !meetInRecursion([[others], possible], context)) {
      return withMembers(withBranches(schema, keyword, undefined, context), possible[0])
    }
    if (
      keyword === 'anyOf' &&
      !context.isWatched &&
      possible.every((branch) => isBlank(branch) || !hasAnnotations(branch, context)) &&
      possible.some(isBlank)
    ) {
      return withBranches(schema, keyword, undefined, context)
    }
    if (possible.length < branches.length) schema = withBranches(schema, keyword, possible, context)
  }
  return schema
}

/** Whether there may be something in the branch for people to read. */
function hasAnnotations(branch: unknown, { dialect }: RuleContext): boolean {
  const mayDescribe = (keyword: string): boolean =>
    keyword === '$ref' || !isConstraint(keyword) || !!keywordIn(keyword, dialect)?.holds
  return isObject(branch) && Object.keys(branch).some(mayDescribe)
}
