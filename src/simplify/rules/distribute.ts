import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isArray, isObject, omit } from '../../json/objects.js'
import { isConstraint } from '../../keywords/index.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { inPlaceWith, meetInRecursion } from '../recursion.js'
import { siblings, withBranches, type Rewrite } from '../rewrite-rule.js'

/** Distributing may add this many schema objects at one union, and make the whole this large. Past that, it is a note. */
const MAX_GROWTH = 5000
const MAX_SIZE = 50_000

const TOO_MANY = 'What stands beside this union is not distributed, because the result would be too large.'
const ENDLESS =
  'What stands beside this union is not distributed, because recursion would bring the union back each time.'

function isConstant(branch: unknown): boolean {
  const keywords = isObject(branch) ? Object.keys(branch).filter((key) => isConstraint(key) && key !== 'type') : []
  return keywords.length === 1 && (keywords[0] === 'const' || keywords[0] === 'enum')
}

function countObjects(schema: SchemaObject): number {
  const nodes = new Set([schema])
  for (const node of nodes) eachSubschema(node, (child) => nodes.add(child))
  return nodes.size
}

/**
 * Moves what stands beside a union into each branch, and crosses it with the other unions of its kind. The same is
 * asked of every branch, so as many of them pass as before. An `unevaluated*` stays outside, and still sees all.
 */
export function distributor(size: number): Rewrite {
  return (schema, context) => {
    const keyword = ['oneOf', 'anyOf'].find((key) => isArray(schema[key]))
    if (!keyword) return schema
    const members = (schema.allOf ?? []) as unknown[]
    const isUnion = (member: unknown): boolean =>
      isObject(member) && isArray(member[keyword]) && Object.keys(member).length === 1
    const unions = [schema, ...members.filter(isUnion)].map((holder) => (holder as SchemaObject)[keyword] as unknown[])
    const others = members.filter((member) => !isUnion(member))
    const beside = { ...siblings(schema, [keyword, 'allOf']), ...(others.length > 0 && { allOf: others }) }
    // A form shows a list of constants as one field, and needs the `type` beside the list to pick that.
    if (unions.length === 1 && (isBlank(beside) || unions[0].every(isConstant))) return schema

    const groups = [[beside], ...unions]
    const leadsBack = inPlaceWith(groups.flat(), context).some(
      (node) => node[keyword] !== undefined && equal(node[keyword], unions[0]) && context.extentOf(node).isRecursive
    )
    const growth = unions.reduce((count, branches) => count * branches.length, countObjects(beside) + unions.length)
    const obstacle =
      growth > Math.min(MAX_GROWTH, MAX_SIZE - size)
        ? TOO_MANY
        : (leadsBack || meetInRecursion(groups, context)) && ENDLESS
    if (obstacle) {
      context.note?.('kept', obstacle)
      return schema
    }

    size += growth
    const rows = unions.reduce(
      (before: unknown[][], branches) => before.flatMap((row) => branches.map((branch) => [...row, branch])),
      [[beside]]
    )
    const crossed = rows.map((allOf) => ({ allOf }))
    return omit(withBranches(schema, keyword, crossed, context), [...Object.keys(beside), 'allOf'])
  }
}
