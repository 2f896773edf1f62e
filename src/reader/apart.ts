// Whether no value can fit two schemas, as far as types and listed values tell, at any depth:
//
//   { properties: { result: { properties: { kind: 'a' } } } }     { properties: { result: { properties: { kind: 'b' } } } }
//
// These are apart if `result` and `kind` are required. That a schema is closed proves nothing here.
import { getOrAdd } from '../json/objects.js'
import { intersection, union } from '../json/sets.js'
import { OBJECT } from '../json/types.js'
import type { Reader } from './reader.js'

/** Returns a function that remembers its answers. It may be told the `types` that the value is known to have. */
export function apartness(): (a: Reader, b: Reader, types?: number) => boolean {
  const known = new Map<string, boolean>()
  return function areApart(a, b, types = a.types): boolean {
    const common = a.types & b.types & types
    if (!common) return true
    if (a.listed && b.listed) return intersection([a.listed, b.listed]).length === 0
    const key = `${a.id} ${b.id} ${common}`
    return getOrAdd(known, key, () => {
      // A recursion proves nothing.
      known.set(key, false)
      a.readers.steps++
      const inProperty = (name: string): boolean => areApart(a.property(name), b.property(name))
      const inBranches = (own: Reader, other: Reader): boolean =>
        own.unions.some(({ branches }) => branches.every((branch) => areApart(branch, other, common)))
      return (
        (common === OBJECT && union([a.required, b.required]).some(inProperty)) || inBranches(a, b) || inBranches(b, a)
      )
    })
  }
}
