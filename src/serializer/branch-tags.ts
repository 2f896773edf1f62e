// Finds the property by which the branches of a union can be picked without validating the value: the one that its
// discriminator names, or one whose values each branch lists.
import { Discriminators } from '../conventions/discriminators.js'
import type { SchemaObject } from '../core/schema.js'
import { append, getOrAdd, isArray } from '../json/objects.js'
import { targetOf, type Placed } from '../references/resolve/places.js'
import { View, type Union } from './view.js'

export interface BranchTags {
  name: string
  /** For each value of the tag, the branches that it leaves. */
  branches: Map<unknown, Placed[]>
  /** The branches for an object without one of those values. */
  others: Placed[]
  isDiscriminator: boolean
}

/** `candidates` are the branches that can take an object. */
export function discriminatorTags(
  found: Union,
  candidates: Placed[],
  discriminators: Discriminators
): BranchTags | undefined {
  const hasDiscriminator = (found.holder.node as SchemaObject).discriminator !== undefined
  const variants = hasDiscriminator ? discriminators.variantsOf(found.holder) : undefined
  if (variants?.keyword !== found.keyword) return undefined
  const usable = variants.list.filter(({ placed }, i) =>
    i < variants.written ? candidates.includes(placed) : targetOf(placed)
  )
  const branches = new Map<unknown, Placed[]>()
  for (const { placed, tags } of usable) for (const tag of tags) append(branches, tag, placed)
  // A key of the mapping, or else the `$id` of a shared schema, also picks a branch that lists other tags.
  for (const { placed, mappedAs } of usable) {
    const { $id } = (targetOf(placed)?.node ?? {}) as SchemaObject
    const names = mappedAs?.length ? mappedAs : typeof $id === 'string' ? [$id] : []
    for (const name of names) getOrAdd(branches, name, () => [placed])
  }
  return {
    name: variants.name,
    branches,
    others: variants.fallback ? [variants.fallback] : candidates,
    isDiscriminator: true
  }
}

/** The property that every candidate limits to a list, and that tells the most of them apart. */
export function listedTags(candidates: Placed[], outer: View): BranchTags | undefined {
  const views = candidates.map((branch) => outer.of([branch]))
  let best: (BranchTags & { largest: number }) | undefined
  for (const name of views[0].keys('properties')) {
    const lists = views.map((view) => {
      const tag = view.property(name)
      return tag.listed && tag.isNullable ? [...tag.listed, null] : tag.listed
    })
    if (!lists.every(isArray) || lists.flat().some((value) => typeof value === 'object' && value !== null)) continue
    const branches = new Map<unknown, Placed[]>()
    lists.forEach((values, i) => new Set(values).forEach((value) => append(branches, value, candidates[i])))
    const largest = Array.from(branches.values()).reduce((most, { length }) => Math.max(most, length), 0)
    const needsTag = (view: View): boolean => view.required.includes(name) && !view.property(name).isHidden
    const others = candidates.filter((_, i) => !needsTag(views[i]))
    if (largest < (best?.largest ?? candidates.length))
      best = { name, branches, others, isDiscriminator: false, largest }
  }
  return best
}
