// Which tag picks which branch of a union. A discriminator names the tag's property. Without one, it is a property for
// which each branch lists its values:
//
//   { oneOf: [{ properties: { kind: { const: 'a' } } }, { properties: { kind: { enum: ['b', 'c'] } } }] }
import type { SchemaObject } from '../core/schema.js'
import { append, getOrAdd, isArray } from '../json/objects.js'
import { union } from '../json/sets.js'
import { isContainer, OBJECT, STRING } from '../json/types.js'
import { targetOf } from '../references/resolve/places.js'
import type { Reader, Union } from './reader.js'

export interface Tags {
  name: string
  /** For each value of the tag, the branches that it leaves, in their order. */
  branches: Map<unknown, Reader[]>
}

export interface DiscriminatorTags extends Tags {
  /** What `defaultMapping` leads to. */
  fallback?: Reader
  /** The names by `mapping` or `$id` that a branch's own `const` or `enum` rules out. The branch's own values count. */
  contradicted: string[]
}

/** Nothing if the union has no discriminator, or one that names no branch. */
export function discriminatorTags({ holder, keyword, branches: written }: Union): DiscriminatorTags | undefined {
  const { readers } = written[0] ?? {}
  const isRead = readers?.reading.picksByTag && holder.schema.discriminator !== undefined
  const variants = isRead ? readers.discriminators.variantsOf(holder.placed) : undefined
  if (variants?.keyword !== keyword) return undefined
  const { name, list } = variants
  const found: DiscriminatorTags = { name, branches: new Map(), contradicted: [] }
  const byId = new Map<string, Reader>()
  list.forEach(({ placed, tags, mappedAs = [] }, i) => {
    const target = targetOf(placed)
    if (i >= variants.written && !target) return
    const branch = written[i] ?? readers.of([{ placed, location: () => `${holder.location()}/discriminator` }])
    for (const tag of tags) append(found.branches, tag, branch)
    if (placed === variants.fallback) found.fallback = branch
    // A shared schema's name is its `$id`.
    const { $id } = (target?.node ?? {}) as SchemaObject
    const names = mappedAs.length === 0 && typeof $id === 'string' ? [$id] : mappedAs
    const own = branch.property(name).listed?.map(String)
    if (own) found.contradicted.push(...names.filter((given) => !own.includes(given)))
    else if (names !== mappedAs) byId.set(names[0], branch)
  })
  for (const [id, branch] of byId) getOrAdd(found.branches, id, () => [branch])
  return found
}

/** The only values that an object's property can have, also where that takes a look at each branch of a union. */
export function valuesOf(reader: Reader, name: string, open: Reader[] = []): unknown[] | undefined {
  const own = reader.property(name).listed
  if (own || open.includes(reader)) return own
  for (const { branches } of reader.unions) {
    const lists = branches.map((branch) => (branch.types & OBJECT ? valuesOf(branch, name, [...open, reader]) : []))
    // A branch for strings may take an object too: the serializer writes a Date by it.
    if (lists.every(isArray) && !branches.some(takesAnyString)) return union(lists)
  }
  return undefined
}

export const takesAnyString = ({ statedTypes = 0, types, listed }: Reader): boolean =>
  !!(statedTypes & types & STRING) && !listed

/** Whether each object that fits has the property. */
export function requires(reader: Reader, name: string, open: Reader[] = []): boolean {
  const inBranch = (branch: Reader): boolean => !(branch.types & OBJECT) || requires(branch, name, [...open, reader])
  if (open.includes(reader)) return false
  return reader.required.includes(name) || reader.unions.some(({ branches }) => branches.every(inBranch))
}

/** The property that every candidate limits to a list, and that tells the most of them apart. */
export function listedTags(candidates: Reader[]): Tags | undefined {
  let [best, fewest]: [Tags | undefined, number] = [undefined, candidates.length]
  for (const name of fewest < 2 ? [] : union(candidates[0].possible.map(({ names }) => names))) {
    const isListed = (branch: Reader): boolean => valuesOf(branch, name)?.some(isContainer) === false
    if (!candidates.every(isListed)) continue
    const branches = new Map<unknown, Reader[]>()
    for (const branch of candidates)
      for (const value of new Set(valuesOf(branch, name))) append(branches, value, branch)
    const largest = Array.from(branches.values()).reduce((most, { length }) => Math.max(most, length), 0)
    if (largest < fewest) [best, fewest] = [{ name, branches }, largest]
  }
  return best
}
