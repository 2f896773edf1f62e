// `anyOf` and `oneOf`: each branch of one union is merged with each branch of the others.
import { readLists } from '../core/keyword-values.js'
import type { Resolver } from '../core/walk.js'
import { set } from '../json/objects.js'

/** An approximation: any conflict drops a branch, even one in an optional property, `default` or `format`. */
export const defaultBranches: Resolver = (keyword, values, merged, _parts, walk) => {
  if (values.length === 1) return set(merged, keyword, values[0])
  const unions = readLists(keyword, values, walk)
  const count = unions.reduce((product, union) => union.length && product * union.length, 1) || 0
  walk.spend(count, keyword)

  const branches: unknown[] = []
  for (let combination = 0; combination < count; combination++) {
    const schemas = unions.slice() as unknown[]
    for (let i = unions.length, rest = combination; i-- > 0; rest = Math.floor(rest / unions[i].length)) {
      schemas[i] = unions[i][rest % unions[i].length]
    }
    const branch = walk.descendBranch(schemas, keyword, branches.length)
    if (branch !== undefined) branches.push(branch)
  }
  merged[keyword] = branches
}
