// Keywords that describe and never reject.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isArray } from '../../json/objects.js'
import { distinct } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import { each } from '../../keywords/facts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { addToAllOf, allMembers, firstInPlace } from './generic.js'
import type { Context, ExactResolver, Family } from './merging.js'

export function annotationResolvers(): Family {
  const picked = [
    'title',
    'description',
    'markdownDescription',
    'deprecationMessage',
    '$comment',
    'externalDocs',
    'xml'
  ]
  return {
    ...each([...picked, '$vocabulary', 'default', 'example'], { exact: annotation }),
    examples: { exact: examples },
    ...each(['readOnly', 'writeOnly'], { exact: direction }),
    deprecated: { exact: anySet },
    // Differing messages are set aside with their keywords; see exact/plan/set-aside.ts.
    errorMessage: { exact: firstInPlace },
    'x-kubernetes-validations': { exact: allMembers },
    discriminator: { exact: discriminator }
  }
}

/** The first discriminator that belongs to a union stays in place with it; see merge-unions.ts. */
const discriminator: ExactResolver = (keyword, values, merged, parts, walk) => {
  merged[keyword] = parts.find(isDiscriminated)?.discriminator ?? chosen(values, walk)
}

export function chosen<T>(values: T[], walk: Context): T {
  return values[walk.options.annotations === 'last' ? values.length - 1 : 0]
}

const annotation: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = chosen(values, walk)
}

/** For a value that tools act on, so that losing one is worth a note. */
export const chosenOrDropped: ExactResolver = (keyword, values, merged, _parts, walk) => {
  const kept = (merged[keyword] = chosen(values, walk))
  const lost = walk.note ? values.filter((value) => !equal(value, kept)) : []
  for (const value of lost) {
    walk.note?.(
      'dropped',
      `"${keyword}": ${show(value)} gave way to ${show(kept)}. The option "annotations" picks the other.`,
      keyword
    )
  }
}

const examples: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = values.length > 1 && values.every(isArray) ? distinct(values.flat()) : chosen(values, walk)
}

/** Real schemas also give `deprecated` a text, which counts as set. */
const anySet: ExactResolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = chosen(values.filter(Boolean), walk) ?? values[0]
}

/** The parts that make a schema both read-only and write-only, which OpenAPI 3.0 forbids; the first to speak first. */
export function opposedDirections(parts: SchemaObject[], { name }: Dialect): SchemaObject[] {
  const holders =
    name === 'openapi-3.0' ? parts.filter((part) => (part.readOnly === true) !== (part.writeOnly === true)) : []
  return holders.some((part) => (part.readOnly === true) !== (holders[0].readOnly === true)) ? holders : []
}

const direction: ExactResolver = (keyword, values, merged, parts, walk) => {
  const [first] = opposedDirections(parts, walk.dialect)
  if (first && first[keyword] !== true) addToAllOf(merged, { [keyword]: true })
  else anySet(keyword, values, merged, parts, walk)
}

/** Builders such as TypeBox mark their schemas with Symbol keys. It says whether there were any. */
export function copySymbols(merged: SchemaObject, parts: SchemaObject[], walk: Context): boolean {
  let hasSymbols = false
  for (let i = 0; i < parts.length; i++) {
    const symbols = Object.getOwnPropertySymbols(parts[i]) as unknown as string[]
    if (symbols.length === 0) continue
    hasSymbols = true
    for (const symbol of symbols) {
      const wins = walk.options.annotations === 'last' || !(symbol in merged)
      if (wins && parts[i][symbol] !== undefined) merged[symbol] = parts[i][symbol]
    }
  }
  return hasSymbols
}
