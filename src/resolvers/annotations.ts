// Keywords that describe and never reject.
import { isArray } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import type { SchemaObject } from '../schema/schema.js'
import { sameValue } from './common.js'
import type { Context, Family, Keyword, Resolver } from './keyword.js'

export function annotationKeywords(): Family {
  const picked: Keyword = { role: 'annotation', exact: annotation }
  const flag: Keyword = { role: 'annotation', exact: anySet }
  return {
    title: picked,
    description: picked,
    markdownDescription: picked,
    deprecationMessage: picked,
    $comment: picked,
    externalDocs: picked,
    xml: picked,
    discriminator: picked,
    $vocabulary: picked,
    // An approximation in default mode: differing defaults count as a conflict.
    default: { ...picked, default: sameValue },
    example: picked,
    examples: { role: 'annotation', exact: examples },
    readOnly: flag,
    writeOnly: flag,
    deprecated: flag
  }
}

/** Keywords such as `x-enum-varnames` and `enumNames` hold one label for each member of `enum`. */
export const ENUM_LABELS = /^(x-enum.|enum[A-Z]|markdownEnum)/

/** Whether a keyword without an entry is an annotation all the same. */
export function isExtension(keyword: string): boolean {
  return keyword.startsWith('x-') || ENUM_LABELS.test(keyword)
}

export function chosen<T>(values: T[], walk: Context): T {
  return values[walk.options.annotations === 'last' ? values.length - 1 : 0]
}

export const annotation: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = chosen(values, walk)
}

const examples: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = values.length > 1 && values.every(isArray) ? distinct(values.flat()) : chosen(values, walk)
}

/** Real schemas also give `deprecated` a text, which counts as set. */
const anySet: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = chosen(values.filter(Boolean), walk) ?? values[0]
}

/** Builders such as TypeBox mark their schemas with Symbol keys. */
export function copySymbols(merged: SchemaObject, parts: SchemaObject[], walk: Context): void {
  for (let i = 0; i < parts.length; i++) {
    const symbols = Object.getOwnPropertySymbols(parts[i]) as unknown as string[]
    if (symbols.length === 0) continue
    for (const symbol of symbols) {
      const wins = walk.options.annotations === 'last' || !(symbol in merged)
      if (wins && parts[i][symbol] !== undefined) merged[symbol] = parts[i][symbol]
    }
  }
}
