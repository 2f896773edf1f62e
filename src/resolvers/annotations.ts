// Keywords that describe and never reject.
import { isArray } from '../json/objects.js'
import { distinct } from '../json/sets.js'
import type { SchemaObject } from '../schema.js'
import type { Context, Resolver } from './context.js'

export function chosen<T>(values: T[], walk: Context): T {
  return values[walk.options.annotations === 'last' ? values.length - 1 : 0]
}

export const annotation: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = chosen(values, walk)
}

export const examples: Resolver = (keyword, values, merged, _parts, walk) => {
  merged[keyword] = values.length > 1 && values.every(isArray) ? distinct(values.flat()) : chosen(values, walk)
}

/** Real schemas also give `deprecated` a text, which counts as set. */
export const anySet: Resolver = (keyword, values, merged, _parts, walk) => {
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
